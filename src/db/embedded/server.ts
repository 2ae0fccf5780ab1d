// This folder is for the Postgres that Fitmark runs for a centre that has none.

import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  chownSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';

import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import postgres from 'postgres';
import { Refusal } from '../../engine/refusal.ts';
import { rootCause } from '../connection.ts';
import { type Account, type Binaries, findBinaries, forPostgres } from './binaries.ts';
import { lockFolder } from './folder-lock.ts';
import { renameOnceFree } from './windows.ts';

/** Part of the stored format: another major cannot open these files. */
const POSTGRES_MAJOR = '18';

const SETTINGS = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
jit = off
# A failed statement's text and detail can hold a learner's answers.
log_min_error_statement = panic
log_error_verbosity = terse
log_checkpoints = off
`;

const ASK_EVERY_MS = 250;
const LONGEST_RECOVERY_MS = 300_000;
/** Postgres listens for all but the first and last moments of its life, even to say "not yet". */
const LONGEST_SILENCE_MS = 5000;

export interface Database {
  url: string;
  /** Starts the embedded server again if it has died. */
  revive(): Promise<void>;
  close(): Promise<void>;
}

function isAlive(pid: number): boolean {
  try {
    // After a reboot the number may be another program's, and a killed server may linger as a
    // zombie.
    if (process.platform === 'linux')
      return /\(postgres\) [^Z]/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

interface Running {
  pid: number;
  port: number;
  status: string;
}

/**
 * What the cluster's pid file says, if that process is alive. The file may be stale, and the number
 * another server's.
 */
function claimedServer(cluster: string): Running | undefined {
  try {
    const [pid, , , port, , , , status = ''] = readFileSync(
      join(cluster, 'postmaster.pid'),
      'utf8',
    ).split('\n');
    return isAlive(Number(pid))
      ? { pid: Number(pid), port: Number(port), status: status.trim() }
      : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Asks a server to read a file that has just been put in the cluster. A copy of the folder has the
 * same password and pid file, so nothing less proves that the server holds this one.
 */
async function servesCluster(
  url: string,
  cluster: string,
  mayListenSoon: boolean,
): Promise<boolean | 'not yet'> {
  const proof = `proof-${randomBytes(12).toString('hex')}`;
  writeFileSync(join(cluster, proof), '');
  const sql = postgres(url, { max: 1, connect_timeout: 5 });
  try {
    return (
      (await sql`select pg_stat_file(${proof}, true) is null as missing`)[0]?.missing === false
    );
  } catch (error) {
    const { code = '' } = rootCause(error);
    return /^(5[37]|CONNECT_TIMEOUT)/.test(code) || (code === 'ECONNREFUSED' && mayListenSoon)
      ? 'not yet'
      : false;
  } finally {
    rmSync(join(cluster, proof));
    await sql.end({ timeout: 0 });
  }
}

/**
 * The server that holds this cluster, whoever started it. It waits for one that is starting or
 * stopping.
 */
async function runningServer(
  cluster: string,
  urlFor: (port: number) => string,
): Promise<Running | undefined> {
  for (let waited = 0; waited < LONGEST_RECOVERY_MS; waited += ASK_EVERY_MS) {
    const claimed = claimedServer(cluster);
    if (!claimed) return undefined;
    const mayListenSoon = claimed.status !== 'ready' && waited < LONGEST_SILENCE_MS;
    const isServing = await servesCluster(urlFor(claimed.port), cluster, mayListenSoon);
    if (isServing !== 'not yet') return isServing ? claimed : undefined;
    await delay(ASK_EVERY_MS);
  }
  throw new Refusal(`Postgres is still starting or stopping in ${cluster}. See server.log there.`);
}

const freePort = (): Promise<number> =>
  new Promise((resolve) => {
    const probe = createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });

/** Another user cannot reach into the data folder, and so gets a copy. */
async function withReadableFile(
  path: string,
  account: Account | undefined,
  use: (file: string) => Promise<void>,
): Promise<void> {
  if (!account) return use(forPostgres(path));
  const copy = `/tmp/fitmark-${randomBytes(8).toString('hex')}`;
  writeFileSync(copy, readFileSync(path), { mode: 0o600, flag: 'wx' });
  chownSync(copy, account.uid, account.gid);
  await use(copy).finally(() => rmSync(copy));
}

/**
 * Builds the cluster under another name first, so that an interrupted first start leaves nothing
 * half made.
 */
async function createCluster(
  { account, run }: Binaries,
  folder: string,
  cluster: string,
): Promise<void> {
  const building = `${cluster}.new`;
  rmSync(building, { recursive: true, force: true });
  mkdirSync(building, { mode: 0o700 });
  if (account) chownSync(building, account.uid, account.gid);
  const passwordFile = join(folder, 'password');
  writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  await withReadableFile(passwordFile, account, (file) =>
    run('initdb', building, [
      '--username=fitmark',
      `--pwfile=${file}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ]),
  );
  appendFileSync(join(building, 'postgresql.conf'), SETTINGS);
  await renameOnceFree(building, cluster);
}

async function start({ run }: Binaries, cluster: string, port: number): Promise<Running> {
  rmSync(join(cluster, 'postmaster.pid'), { force: true });
  await run('pg_ctl', cluster, [
    'start',
    '--wait',
    '--timeout=300',
    '--log=server.log',
    `--options=-p ${port}`,
  ]).catch((error: Error) => {
    if (error instanceof Refusal) throw error;
    throw new Error(`${error.message} See ${join(cluster, 'server.log')}.`);
  });
  return { pid: claimedServer(cluster)?.pid ?? 0, port, status: 'ready' };
}

/** The children of a killed server take a moment to go. */
async function startOnFreePort(
  binaries: Binaries,
  cluster: string,
  triesLeft = 10,
): Promise<Running> {
  return start(binaries, cluster, await freePort()).catch(async (error) => {
    if (triesLeft === 1 || error instanceof Refusal) throw error;
    await delay(300);
    return startOnFreePort(binaries, cluster, triesLeft - 1);
  });
}

/**
 * With `share`, a folder that a running service holds is used through that service's server, and a
 * server that was found running is left running.
 */
export async function openEmbedded(folder: string, { share = false } = {}): Promise<Database> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const cluster = join(folder, 'postgres');
  const urlFor = (port: number): string =>
    `postgres://fitmark:${readFileSync(join(folder, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;

  const lock = await lockFolder(folder);
  if (!lock) {
    const running = share ? await runningServer(cluster, urlFor) : undefined;
    if (running)
      return { url: urlFor(running.port), revive: async () => {}, close: async () => {} };
    throw new Refusal(
      `Fitmark is already running on the data folder ${folder}. Stop it first, or choose another folder with FITMARK_DATA_DIR.`,
    );
  }

  const binaries = await findBinaries();
  if (!existsSync(cluster)) await createCluster(binaries, folder, cluster);
  const major = readFileSync(join(cluster, 'PG_VERSION'), 'utf8').trim();
  if (major !== POSTGRES_MAJOR)
    throw new Refusal(
      `${cluster} was made by Postgres ${major}, and this Fitmark has Postgres ${POSTGRES_MAJOR}. Move it with a back-up.`,
    );
  const adopted = await runningServer(cluster, urlFor);
  let server = adopted ?? (await startOnFreePort(binaries, cluster));
  const isUp = (): boolean => claimedServer(cluster)?.pid === server.pid;
  return {
    url: urlFor(server.port),
    async revive() {
      if (!isUp())
        server =
          (await runningServer(cluster, urlFor)) ?? (await start(binaries, cluster, server.port));
    },
    async close() {
      if (isUp() && !(share && adopted))
        await binaries.run('pg_ctl', cluster, ['stop', '--wait', '--mode=fast']);
      lock.release();
    },
  };
}
