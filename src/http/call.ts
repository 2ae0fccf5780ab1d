// This folder is for what the API and the site share: guards, bodies, errors and downloads.

import type { HttpBindings } from '@hono/node-server';
import type { Context as HonoContext } from 'hono';
import type { Logger } from 'pino';
import type { Db } from '../db/connection.ts';
import type { Actor } from '../training/access/actor.ts';
import { id as idSchema } from '../training/use-case/inputs.ts';
import { checkedText } from '../training/use-case/json.ts';
import { notFound } from '../training/use-case/problem.ts';

export type Env = { Bindings: HttpBindings };
export type Context = HonoContext<Env>;

export interface BackupStatus {
  folder: string;
  kept: number;
  lastAt: Date | null;
  /** Why the last try failed. */
  problem: string | null;
}

/** A button on the demo's log-in page, which logs a sample person in and opens `next`. */
export interface TourStop {
  label: string;
  username: string;
  password: string;
  next: string;
}

export interface Services {
  /** Undefined where the service takes none by itself. */
  backups(): Promise<BackupStatus | undefined>;
  db: Db;
  log: Logger;
  publicUrl?: string;
  /** Where other devices reach this service, the likeliest first. */
  phoneUrls(): string[];
  /** Empty, except in the demo. */
  tour: TourStop[];
  trustProxy: boolean;
  /** Counts a request against a log-in or an address, and refuses it past the limit. */
  countRequest(key: string): Promise<void>;
}

/** What a handler gets, in the API and on a page alike. */
export interface Call<Who = Actor> extends Pick<Services, 'backups' | 'phoneUrls' | 'tour'> {
  db: Db;
  actor: Who;
  /** The `:id` in the path, checked. */
  id: string;
  /** The `:key` in the path: a template's key, a paper's code, a token. */
  key: string;
  query: Record<string, string>;
  /** Where people reach this service, for links that are printed. */
  origin: string;
  address: string;
}

export function addressOf(c: Context, { trustProxy }: Services): string {
  const forwarded = trustProxy
    ? c.req.header('x-forwarded-for')?.split(',').at(-1)?.trim()
    : undefined;
  return forwarded || c.env.incoming.socket.remoteAddress || 'unknown';
}

/** Staff often print at the server itself, and "localhost" on a log-in card would help no one. */
export function originOf(
  { host = '', localAddress = '' }: { host?: string; localAddress?: string },
  { publicUrl, phoneUrls }: Pick<Services, 'publicUrl' | 'phoneUrls'>,
): string {
  // Through a container's port, "localhost" names another machine.
  const isAtTheServer =
    /^(localhost|127\.0\.0\.1|\[::1\])(:|$)/.test(host) &&
    /^((::ffff:)?127\.|::1$)/.test(localAddress);
  return publicUrl ?? (isAtTheServer ? phoneUrls()[0] : undefined) ?? `http://${host}`;
}

export function callFrom<Who>(c: Context, services: Services, actor: Who): Call<Who> {
  const { id, key = '' } = c.req.param() as Record<string, string>;
  const checkedId = id === undefined ? '' : idSchema.safeParse(id).data;
  if (checkedId === undefined || key.includes('\0')) throw notFound('address');
  const query = Object.entries(c.req.query())
    .filter(([, value]) => value !== '')
    .map(([name, value]) => [name, checkedText(value)]);
  const { localAddress } = c.env.incoming.socket;
  return {
    db: services.db,
    backups: services.backups,
    phoneUrls: services.phoneUrls,
    tour: services.tour,
    actor,
    id: checkedId,
    key,
    query: Object.fromEntries(query),
    origin: originOf({ host: c.req.header('host'), localAddress }, services),
    address: addressOf(c, services),
  };
}
