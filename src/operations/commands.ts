// What each command does. Results go to standard output; progress and logs go to standard error.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import qrcode from 'qrcode';
import { backUp, type Progress, restore } from '../db/backup.ts';
import type { Pool } from '../db/connection.ts';
import { migrate, refuseNewer, schemaVersion } from '../db/migrate.ts';
import { Refusal } from '../engine/refusal.ts';
import type { TourStop } from '../http/call.ts';
import { resetAdminPassword } from '../training/access/password-changes.ts';
import { randomText } from '../training/records/digest.ts';
import { verifyRecords } from '../training/records/verify.ts';
import { withDatabase } from './database.ts';
import { type Service, startService } from './service.ts';
import type { Settings } from './settings.ts';

/** A line for each new thing, and at most one a second after that. */
function progressLines(): Progress {
  let lastWhat = '';
  let lastAt = 0;
  return (what, count) => {
    if (what === lastWhat && Date.now() - lastAt < 1000) return;
    lastWhat = what;
    lastAt = Date.now();
    console.error(`  ${what}: ${count} so far`);
  };
}

/** Stays subscribed, because npm passes on a second copy of the terminal's signal. */
const stopSignal = (): Promise<void> =>
  new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGBREAK']) process.on(signal, resolve);
    // npx signals only the shell between it and Fitmark, so losing that parent is a stop signal
    // too.
    const parent = process.ppid;
    if (/^['"]?fitmark\b/.test(process.env.npm_lifecycle_script ?? ''))
      setInterval(() => process.ppid === parent || resolve(), 200).unref();
  });

async function showPhonesTheWay({ phoneUrls: [url, ...others] }: Service): Promise<void> {
  if (!url) return;
  console.log(`On a phone, open ${[url, ...others].join(' or ')}`);
  // A terminal's own colours may be either way round, so there the code sets its own.
  const type = process.stdout.isTTY ? 'terminal' : 'utf8';
  console.log(await qrcode.toString(url, { type, small: true } as { type: 'utf8' }));
}

export async function serve(settings: Settings): Promise<void> {
  // On a machine with memory to spare, V8 lets a heap grow to four times what is in use before it
  // collects.
  setFlagsFromString('--heap-growing-percent=60');
  const stopped = stopSignal();
  const service = await startService(settings);
  console.log(`Fitmark is serving at ${service.url}`);
  if (service.setupLink) console.log(`To set it up, open this one-time link: ${service.setupLink}`);
  await showPhonesTheWay(service);
  await stopped;
  await service.stop();
}

/** Never touches the centre's own data: it has a folder of its own, which goes when it stops. */
export async function demo(settings: Settings): Promise<void> {
  const stopped = stopSignal();
  const dataDir = await mkdtemp(join(tmpdir(), 'fitmark-demo-'));
  const password = `sample-${randomText('23456789', 6)}`;
  try {
    console.error('Making a sample centre…');
    const tour: TourStop[] = [];
    const throwAway = { dataDir, databaseUrl: undefined, backupsKept: 0, adminPassword: password };
    // Its sample pile needs the picture libraries, which a server's main thread does without.
    const { DEMO_USERS, seedDemo } = await import('./demo/centre.ts');
    const service = await startService({ ...settings, ...throwAway, logLevel: 'warn' }, tour);
    try {
      tour.push(...(await seedDemo(service.db, password)));
      console.log(`The Fitmark demo is serving at ${service.url}. Nothing in it is kept.`);
      for (const [role, username] of Object.entries(DEMO_USERS))
        console.log(`  ${role.padEnd(9)} username: ${username.padEnd(9)} password: ${password}`);
      await showPhonesTheWay(service);
      await stopped;
    } finally {
      await service.stop();
    }
  } finally {
    await rm(dataDir, { recursive: true, force: true });
  }
}

/**
 * A failed restore leaves a database with no tables or no people, and that must never pass for a
 * sound one.
 */
async function requireData({ $client }: Pool): Promise<void> {
  const version = await schemaVersion($client);
  refuseNewer(version, 'This database');
  if (version === 0 || (await $client`select from users limit 1`).length === 0)
    throw new Refusal(
      'This database holds no Fitmark data. If you have just restored a back-up, the restore did not work.',
    );
}

export async function backUpTo(
  settings: Settings,
  file = `fitmark-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}.backup.gz`,
): Promise<void> {
  await withDatabase(settings, async (pool) => {
    await requireData(pool);
    await backUp(pool.$client, file, progressLines());
  });
  console.log(`Backed up to ${file}`);
}

export async function restoreFrom(settings: Settings, file: string): Promise<void> {
  await withDatabase(settings, ({ $client }) => restore($client, file, progressLines()), {
    mayCreate: true,
  });
  console.log(`Restored from ${file}`);
}

const migrated =
  <Result>(work: (pool: Pool) => Promise<Result>) =>
  async (pool: Pool): Promise<Result> => {
    await migrate(pool.$client);
    return work(pool);
  };

export async function verify(settings: Settings, anchor?: string): Promise<void> {
  const progress = progressLines();
  const { attempts, signed, faults, head } = await withDatabase(settings, async (pool) => {
    await requireData(pool);
    return migrated((ready) =>
      verifyRecords(ready, (count) => progress('attempts', count), anchor),
    )(pool);
  });
  if (head) console.log(`Head of the chain: ${head}`);
  for (const fault of faults) console.log(fault);
  console.log(
    `Checked ${attempts} attempts and ${signed} signed records: ${faults.length === 0 ? 'all digests hold' : `${faults.length} faults`}.`,
  );
  if (faults.length > 0) process.exitCode = 1;
}

export async function resetAdmin(settings: Settings, username: string): Promise<void> {
  const password = await withDatabase(
    settings,
    migrated((pool) => resetAdminPassword(pool, username)),
  );
  console.log(`One-time password for ${username}: ${password}`);
}
