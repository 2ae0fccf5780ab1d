import { expect, test } from 'vitest';
import { originOf } from '../../src/http/call.ts';
import { urlsForPhones } from '../../src/operations/network.ts';
import { addressesToTry } from '../../src/web/pages/centre/phones.tsx';

const adapters = () => ({
  Loopback: [{ address: '127.0.0.1', internal: true }],
  'vEthernet (WSL)': [{ address: '198.51.100.1' }],
  Ethernet: [{ address: '169.254.3.4' }],
  'Wi-Fi': [{ address: 'fe80::1' }, { address: '192.0.2.10' }],
});

test.each([
  [{ host: '127.0.0.1' }, []],
  [{ host: '0.0.0.0' }, ['http://192.0.2.10:3000']],
  [{ host: '2001:db8::1' }, ['http://[2001:db8::1]:3000']],
  [{ host: '127.0.0.1', publicUrl: 'https://fitmark.example' }, ['https://fitmark.example']],
  [{ host: '127.0.0.1', publicUrl: 'http://localhost:3000' }, []],
])('with %j, phones open %j', (settings, urls) =>
  expect(urlsForPhones({ port: 3000, ...settings }, adapters)).toEqual(urls),
);

const ON_THE_NETWORK = 'http://192.0.2.10:3000';

test.each([
  ['localhost:3000', '127.0.0.1', [ON_THE_NETWORK], ON_THE_NETWORK],
  ['localhost:3000', '127.0.0.1', [], 'http://localhost:3000'],
  ['localhost:3000', '192.0.2.10', [ON_THE_NETWORK], 'http://localhost:3000'],
  ['workshop-pc:3000', '127.0.0.1', [ON_THE_NETWORK], 'http://workshop-pc:3000'],
])('printed at %s through %s, with %j for phones, a link is %s', (host, localAddress, urls, link) =>
  expect(originOf({ host, localAddress }, { phoneUrls: () => urls })).toBe(link),
);

test.each([
  ['http://localhost:3000', [], []],
  [ON_THE_NETWORK, [ON_THE_NETWORK], [ON_THE_NETWORK]],
  ['http://fitmark.example', [], ['http://fitmark.example']],
  ['http://fitmark.example', [ON_THE_NETWORK], ['http://fitmark.example', ON_THE_NETWORK]],
])('an admin at %s, with %j for phones, is shown %j', (origin, urls, shown) =>
  expect(addressesToTry(origin, urls)).toEqual(shown),
);
