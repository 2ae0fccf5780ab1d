// This folder is for starting, stopping and looking after a running Fitmark.

import { once, setMaxListeners } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { createAdaptorServer } from '@hono/node-server';
import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { connect, type Pool, withPool } from '../db/connection.ts';
import { migrate } from '../db/migrate.ts';
import { chainKeeper } from '../db/seals.ts';
import { analyseGrownTables } from '../db/statistics.ts';
import { Refusal } from '../engine/refusal.ts';
import type { BackupStatus, TourStop } from '../http/call.ts';
import { logFailure } from '../http/failure.ts';
import { requestCounter } from '../http/guards.ts';
import { forgetExpired } from '../training/access/sessions.ts';
import { expireOverdue } from '../training/attempts/closing.ts';
import { ensureCentre } from '../training/centre/centre.ts';
import { prepareFirstAdmin } from '../training/centre/setup.ts';
import { loadShippedCourses } from '../training/courses/editing.ts';
import { sendWaitingScores } from '../training/lms/score-job.ts';
import { refreshScores } from '../training/lms/scores.ts';
import { forgetUnfiledPages } from '../training/scans/images.ts';
import { readWaitingScans } from '../training/scans/reading-job.ts';
import { loadShippedTemplates } from '../training/templates/templates.ts';
import { createApp } from './app.ts';
import { DailyBackups } from './daily-backup.ts';
import { explainConnectionFailure, openDatabase } from './database.ts';
import { urlOf, urlsForPhones } from './network.ts';
import type { Settings } from './settings.ts';

export interface Service {
  url: string;
  db: Pool;
  phoneUrls: string[];
  /** Set while there is no admin yet. */
  setupLink?: string;
  /** Finishes the requests under way, then closes the database. */
  stop(): Promise<void>;
}

const DRAIN_MS = 20_000;

function createLog(level: string): Logger {
  // A log that no one reads is dropped, so that it can never stall the service.
  return pino(
    { level, base: { pid: process.pid }, timestamp: stdTimeFunctions.isoTime },
    destination({ dest: 2, sync: false, maxLength: 4_000_000 }),
  );
}

async function repeat(
  everyMs: number,
  signal: AbortSignal,
  log: Logger,
  chore: () => Promise<void>,
  name: string,
): Promise<void> {
  while (await delay(everyMs, true, { signal }).catch(() => false))
    await chore().catch((error) => logFailure({ log }, error, name));
}

/** Gives the port, which the system chooses when the setting is 0. */
async function listen(server: Server, { port, host }: Settings): Promise<number> {
  await once(server.listen(port, host), 'listening').catch(({ code }) => {
    const advice =
      code === 'EADDRINUSE'
        ? 'Another program is using it: set PORT to a free one.'
        : 'Check HOST and PORT.';
    throw new Refusal(`Cannot listen on ${host} port ${port} (${code}). ${advice}`);
  });
  return (server.address() as AddressInfo).port;
}

async function drain(server: Server): Promise<void> {
  server.prependListener('request', (_, response) => response.setHeader('Connection', 'close'));
  const closing = [
    setInterval(() => server.closeIdleConnections(), 100),
    setTimeout(() => server.closeAllConnections(), DRAIN_MS),
  ];
  await once(server.close(), 'close');
  closing.forEach(clearTimeout);
}

function prepare(url: string, { adminPassword }: Settings): Promise<string | undefined> {
  return withPool(url, async (pool) => {
    await migrate(pool.$client);
    await ensureCentre(pool);
    await loadShippedTemplates(pool);
    await loadShippedCourses(pool);
    return prepareFirstAdmin(pool, adminPassword);
  }).catch(explainConnectionFailure);
}

export async function startService(settings: Settings, tour: TourStop[] = []): Promise<Service> {
  const log = createLog(settings.logLevel);
  const database = await openDatabase(settings);
  const db = connect(database.url);
  const close = async (): Promise<void> => {
    await db.close();
    await database.close();
  };

  try {
    const setupToken = await prepare(database.url, settings);
    const { publicUrl, trustProxy, requestsPerMinute } = settings;
    const daily =
      settings.databaseUrl || settings.backupsKept === 0 ? undefined : new DailyBackups(settings);
    const backups = async (): Promise<BackupStatus | undefined> => daily?.status();
    let urls: string[] = [];
    const app = createApp({
      phoneUrls: () => urls,
      tour,
      db,
      log,
      publicUrl,
      trustProxy,
      backups,
      countRequest: requestCounter(requestsPerMinute),
    });
    const server = createAdaptorServer({ fetch: app.fetch }) as Server;
    // Longer than a proxy's own, so that the proxy never reuses a connection that is closing.
    server.keepAliveTimeout = 65_000;
    const port = await listen(server, settings);
    const url = urlOf(settings.host, port);
    // A computer that has just started may have no address yet, and a laptop moves.
    const findAddresses = async (): Promise<void> => {
      urls = urlsForPhones({ ...settings, port });
    };

    await findAddresses().catch((error) => logFailure({ log }, error, 'finding its address'));

    const stopping = new AbortController();
    const extendChain = chainKeeper(db);
    const { signal } = stopping;
    // Every chore listens to it.
    setMaxListeners(0, signal);
    const every = (ms: number, doing: string, chore: () => Promise<void>): Promise<void> =>
      repeat(ms, signal, log, chore, doing);
    const chores = [
      every(500, 'restarting Postgres', database.revive),
      every(200, 'reading scans', () => readWaitingScans(db, signal)),
      every(500, 'working out scores for an LMS', () => refreshScores(db)),
      every(500, 'sending scores to an LMS', () => sendWaitingScores(db, signal)),
      every(1000, 'closing overdue papers', () => expireOverdue(db)),
      every(1000, 'analysing tables', () => analyseGrownTables(db)),
      every(2000, 'extending the chain', extendChain),
      every(3000, 'taking the daily back-up', async () =>
        daily?.takeIfDue(db, database.url, signal),
      ),
      every(10_000, 'finding its address', findAddresses),
      every(3_600_000, 'forgetting unused scans', () => forgetUnfiledPages(db)),
      every(3_600_000, 'forgetting old log-ins', () => forgetExpired(db)),
    ];
    log.info({ url }, 'serving');
    return {
      url,
      db,
      phoneUrls: urls,
      setupLink: setupToken && `${publicUrl ?? url}/setup/${setupToken}`,
      async stop() {
        await drain(server);
        stopping.abort();
        await Promise.all(chores);
        await extendChain().catch((error) => logFailure({ log }, error, 'extending the chain'));
        await close();
        log.info('stopped');
      },
    };
  } catch (error) {
    await close();
    throw error;
  }
}
