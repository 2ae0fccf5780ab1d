// Where a classroom's phones find this computer.

import { type NetworkInterfaceInfo, networkInterfaces } from 'node:os';
import { namesThisComputer } from '../http/this-computer.ts';
import type { Settings } from './settings.ts';

type Adapters = Record<string, Pick<NetworkInterfaceInfo, 'address' | 'internal'>[] | undefined>;

const EVERY_ADDRESS = ['0.0.0.0', '::'];
/** Only virtual machines and containers are on these. */
const VIRTUAL_ADAPTER = /^(docker|br-|veth|virbr|vmnet|vbox)|VirtualBox|VMware|WSL|Default Switch/i;
/** An adapter with no network gives itself an address that starts 169.254. */
const USABLE_ADDRESS = /^(?!169\.254\.)[\d.]+$/;

export function urlOf(host: string, port: number): string {
  const name = EVERY_ADDRESS.includes(host) ? 'localhost' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

/** The likeliest is first. There are none while Fitmark serves only this computer. */
export function urlsForPhones(
  { host, port, publicUrl }: Pick<Settings, 'host' | 'port' | 'publicUrl'>,
  adapters: () => Adapters = networkInterfaces,
): string[] {
  if (publicUrl || !EVERY_ADDRESS.includes(host)) {
    const url = publicUrl || urlOf(host, port);
    return namesThisComputer(url) ? [] : [url];
  }
  return Object.entries(adapters())
    .filter(([name]) => !VIRTUAL_ADAPTER.test(name))
    .flatMap(([, addresses]) => addresses ?? [])
    .filter(({ address, internal }) => !internal && USABLE_ADDRESS.test(address))
    .map(({ address }) => urlOf(address, port));
}
