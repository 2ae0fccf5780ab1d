// This folder is for the centre's settings, and its first start.

import { TZDate } from '@date-fns/tz';
import { z } from 'zod';
import { type Db, prepared } from '../../db/connection.ts';
import { centre } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { Letterhead } from '../../pdf/booklet.ts';
import { tidyPicture } from '../../pictures/tidy.ts';
import { type Actor, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { line } from '../use-case/inputs.ts';
import { found, invalid } from '../use-case/problem.ts';

const LOGO_PIXELS = 480;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const centreInput = z.object({
  name: line(LIMITS.nameCharacters),
  decimalMark: z.enum(['.', ',']),
  timeZone: line(60).refine(isTimeZone, 'Use a time zone such as Africa/Johannesburg.'),
});
export type Centre = z.output<typeof centreInput>;

const readCentre = prepared((db) =>
  db
    .select({ name: centre.name, decimalMark: centre.decimalMark, timeZone: centre.timeZone })
    .from(centre)
    .prepare('centre'),
);

export const centreOf = async (db: Db): Promise<Centre> =>
  found(await readCentre(db).execute(), 'centre');

export async function ensureCentre(db: Db): Promise<void> {
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const settings = {
    name: 'Training centre',
    decimalMark: '.',
    timeZone: timeZone && isTimeZone(timeZone) ? timeZone : 'UTC',
  } as const;
  await db.transaction(async (tx) => {
    if ((await tx.insert(centre).values(settings).onConflictDoNothing().returning()).length > 0)
      await saveCentre(tx, null, settings);
  });
}

/** The record prints these, so `verify` checks them against the audit trail. */
export async function saveCentre(tx: Db, actor: Actor | null, settings: Centre): Promise<void> {
  await tx.update(centre).set(settings);
  await audit(tx, actor, { action: 'centre.changed', detail: settings });
}

export async function changeCentre(db: Db, actor: Actor, settings: Centre): Promise<Centre> {
  requireRole(actor, 'admin');
  await db.transaction((tx) => saveCentre(tx, actor, settings));
  return settings;
}

export async function letterhead(db: Db, title: string): Promise<Letterhead> {
  const { name, decimalMark, logo } = found(await db.select().from(centre), 'centre');
  return { centre: name, decimalMark, title, logo: logo ?? undefined };
}

export const logoOf = async (db: Db): Promise<Buffer | null> =>
  found(await db.select({ logo: centre.logo }).from(centre), 'centre').logo;

/** Empty bytes take the logo away. */
export async function changeLogo(db: Db, actor: Actor, bytes: Uint8Array): Promise<void> {
  requireRole(actor, 'admin');
  const logo = bytes.length === 0 ? null : await tidyPicture(bytes, LOGO_PIXELS);
  await db.transaction(async (tx) => {
    await tx.update(centre).set({ logo });
    await audit(tx, actor, { action: 'centre.logo-changed' });
  });
}

const formats = new Map<string, Intl.DateTimeFormat>();

function format(date: Date, locale: string, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify([locale, options]);
  const formatter = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, formatter);
  return formatter.format(date);
}

/** 18 Dec 2026, 14:05 GMT+2 */
export const showTime = (date: Date, { timeZone }: Centre): string =>
  format(date, 'en-GB', {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'short',
    timeZone,
  });

const yearUnlessNow = (day: string): 'numeric' | undefined =>
  day.startsWith(String(new Date().getFullYear())) ? undefined : 'numeric';

/** 18 Dec, from 2026-12-18. Another year is named. */
export const shortDay = (day: string): string =>
  format(new Date(day), 'en-GB', {
    day: 'numeric',
    month: 'short',
    year: yearUnlessNow(day),
    timeZone: 'UTC',
  });

/** 18 Dec, 14:05 */
export function shortTime(date: Date, settings: Centre): string {
  const [day = '', time] = sortableTime(date, settings).split(' ');
  return `${shortDay(day)}, ${time}`;
}

/** 18 Dec 2026, from 2026-12-18. */
export const showDay = (day: string): string =>
  format(new Date(day), 'en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

/** 2026-12-18, by the centre's clock. */
export const dayOf = (date: Date, settings: Centre): string =>
  sortableTime(date, settings).slice(0, 10);
/** 2026-12-18 14:05, which sorts, and which spreadsheets read as a time. */
export const sortableTime = (date: Date, { timeZone }: Centre): string =>
  format(date, 'sv-SE', { dateStyle: 'short', timeStyle: 'short', timeZone });

/** A time on the centre's clock, such as 2026-12-18T14:05, as a moment. */
export function fromCentreTime(local: string, centreSettings: Centre): string {
  const [year, month = 1, day = 1, hour = 0, minute = 0] =
    /^(2\d{3})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)/.exec(local)?.slice(1).map(Number) ?? [];
  const date =
    year && new Date(+new TZDate(year, month - 1, day, hour, minute, centreSettings.timeZone));
  if (!date || sortableTime(date, centreSettings) !== local.slice(0, 16).replace('T', ' ')) {
    throw invalid(
      `“${local.slice(0, 30)}” is not a time in ${centreSettings.timeZone}. Write it like 2027-03-01 09:00.`,
    );
  }
  return date.toISOString();
}
