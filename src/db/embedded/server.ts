import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  chownSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from '../../engine/refusal.ts';
import { type Account, type Binaries, findBinaries } from './binaries.ts';
import { lockFolder } from './folder-lock.ts';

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

export interface Database {
  url: string;
  /** Starts the embedded server again if it has died. */
  revive(): Promise<void>;
  close(): Promise<void>;
}

function isAlive(pid: number): boolean {
  try {
    // After a reboot the number may be another program's, and a killed server may linger as a zombie.
    if (process.platform === 'linux') return /\(postgres\) [^Z]/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The server that is running on this cluster, whoever started it. */
function runningServer(cluster: string): { port: number; status: string } | undefined {
  try {
    const [pid, , , port, , , , status = ''] = readFileSync(join(cluster, 'postmaster.pid'), 'utf8').split('\n');
    return isAlive(Number(pid)) ? { port: Number(port), status: status.trim() } : undefined;
  } catch {
    return undefined;
  }
}

const freePort = (): Promise<number> =>
  new Promise((resolve) => {
    const probe = createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });

async function withPasswordFile(
  password: string,
  account: Account | undefined,
  use: (file: string) => Promise<void>,
): Promise<void> {
  const file = join(account ? '/tmp' : tmpdir(), `fitmark-${randomBytes(8).toString('hex')}`);
  writeFileSync(file, password, { mode: 0o600, flag: 'wx' });
  if (account) chownSync(file, account.uid, account.gid);
  await use(file).finally(() => rmSync(file));
}

/** Builds the cluster under another name first, so that an interrupted first start leaves nothing half made. */
async function createCluster({ account, run }: Binaries, folder: string, cluster: string): Promise<void> {
  const building = `${cluster}.new`;
  rmSync(building, { recursive: true, force: true });
  mkdirSync(building, { mode: 0o700 });
  if (account) chownSync(building, account.uid, account.gid);
  const password = randomBytes(24).toString('hex');
  writeFileSync(join(folder, 'password'), password, { mode: 0o600, flush: true });
  await withPasswordFile(password, account, (file) =>
    run('initdb', building, [
      '--username=fitmark',
      `--pwfile=${file}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ]),
  );
  appendFileSync(join(building, 'postgresql.conf'), SETTINGS);
  renameSync(building, cluster);
}

async function start({ run }: Binaries, cluster: string, port: number): Promise<void> {
  rmSync(join(cluster, 'postmaster.pid'), { force: true });
  await run('pg_ctl', cluster, [
    'start',
    '--wait',
    '--timeout=300',
    '--log=server.log',
    `--options=-p ${port}`,
  ]).catch((error: Error) => {
    throw new Error(`${error.message} See ${join(cluster, 'server.log')}.`);
  });
}

/** Adopts a server that outlived its process, or starts one. The children of a killed one take a moment to go. */
async function ensureRunning(binaries: Binaries, cluster: string): Promise<number> {
  for (let tries = 1; ; tries++) {
    const running = runningServer(cluster);
    if (running?.status === 'ready') return running.port;
    try {
      if (!running) await start(binaries, cluster, await freePort());
      else if (tries > 1200) throw new Error(`Postgres is still ${running.status} in ${cluster}.`);
      else await delay(250);
    } catch (error) {
      if (tries >= 10) throw error;
      await delay(300);
    }
  }
}

/** With `share`, a folder that a running service holds is used through that service's server, not refused. */
export async function openEmbedded(folder: string, { share = false } = {}): Promise<Database> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const cluster = join(folder, 'postgres');
  const urlFor = (port: number): string =>
    `postgres://fitmark:${readFileSync(join(folder, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;

  const lock = await lockFolder(folder);
  if (!lock) {
    const running = share ? runningServer(cluster) : undefined;
    if (running) return { url: urlFor(running.port), revive: async () => {}, close: async () => {} };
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
  const port = await ensureRunning(binaries, cluster);

  return {
    url: urlFor(port),
    async revive() {
      if (!runningServer(cluster)) await start(binaries, cluster, port);
    },
    async close() {
      if (runningServer(cluster)) await binaries.run('pg_ctl', cluster, ['stop', '--wait', '--mode=fast']);
      lock.release();
    },
  };
}
