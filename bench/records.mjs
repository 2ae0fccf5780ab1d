// Work on the whole record, at ten times the size. Release 1.0.0 itself makes the data.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { commandOf } from '../scripts/releases.mjs';
import { fitmarkCommand, spawnServer } from '../test/support/process.mjs';
import { answerSheet, openCentre, peakMemoryMbOf } from './centre.mjs';
import { mediansOf, millisecondsOf } from './measure.mjs';

const COHORT_SIZE = 500;
// Node's own maxRSS starts from that of the process that forked it.
const REPORT_MEMORY = `--import=data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from "node:fs";
  process.on("exit", () => console.error(readFileSync("/proc/self/status", "utf8")));`)}`;

async function command(args, settings) {
  let result;
  const ms = await millisecondsOf(async () => {
    result = await fitmarkCommand(args, { ...settings, NODE_OPTIONS: REPORT_MEMORY });
  });
  if (result.code !== 0) throw new Error(result.stdout + result.stderr);
  return { ms, mb: Number(/VmHWM:\s+(\d+)/.exec(result.stderr)[1]) / 1024 };
}

async function startUp(settings, options) {
  const started = performance.now();
  const server = await spawnServer(settings, options);
  const figures = { ms: performance.now() - started, mb: peakMemoryMbOf(server) };
  const libraries = readFileSync(`/proc/${server.pid}/maps`, 'utf8');
  await server.stop();
  if (libraries.includes('sharp'))
    throw new Error('The picture library was loaded with no scan to read.');
  return figures;
}

async function costsAt(papers) {
  const centre = await openCentre({ command: [...commandOf('1.0.0'), 'serve'] });
  const file = join(centre.dataDir, 'backup.gz');
  const copy = { FITMARK_DATA_DIR: `${centre.dataDir}-copy` };
  try {
    for (let made = 0; made < papers; made += COHORT_SIZE) {
      const { id, attempts } = await (await centre.cohortOf(COHORT_SIZE)).issue();
      await centre.admin.post(`/assessments/${id}/capture`, await answerSheet(centre, attempts));
    }
    await centre.server.stop();
    return {
      'the upgrade from 1.0.0': await startUp(centre.settings),
      verify: await command(['verify'], centre.settings),
      'back-up': await command(['backup', file], centre.settings),
      restore: await command(['restore', file], copy),
    };
  } finally {
    await centre.close();
    if (existsSync(copy.FITMARK_DATA_DIR)) rmSync(copy.FITMARK_DATA_DIR, { recursive: true });
  }
}

export async function wholeRecord(_, report) {
  const small = await costsAt(2000);
  const large = await costsAt(20_000);
  for (const work of Object.keys(small)) {
    report(`${work}: 20,000 marked papers, against 2,000`, large[work].ms, small[work].ms, 'ms', {
      atMost: 11,
    });
    report(`${work}: memory for the same`, large[work].mb, small[work].mb, 'MB', { atMost: 2 });
  }
}

/** Release 1.0.0 had no scanner. */
export async function starting(centre, report) {
  const old = await openCentre({ command: [...commandOf('1.0.0'), 'serve'] });
  try {
    await Promise.all([centre.server.stop(), old.server.stop()]);
    const starts = [
      () => startUp(old.settings, { command: [...commandOf('1.0.0'), 'serve'] }),
      () => startUp(centre.settings),
    ];
    const [oldMs, ms, oldMb, mb] = await mediansOf(
      5,
      ...['ms', 'mb'].flatMap((figure) =>
        starts.map((start) => async () => (await start())[figure]),
      ),
    );
    report('start-up with no scans, against release 1.0.0', ms, oldMs, 'ms', { atMost: 1.5 });
    report('memory after that start-up', mb, oldMb, 'MB', { atMost: 1.25 });
  } finally {
    await old.close();
  }
}

export async function demo(centre, report) {
  async function timeToServe(command) {
    const dataDir = join(centre.dataDir, 'first-start');
    const started = performance.now();
    const server = await spawnServer(
      { FITMARK_DATA_DIR: dataDir },
      { command: [process.execPath, 'dist/cli.js', command] },
    );
    const ms = performance.now() - started;
    await server.stop();
    rmSync(dataDir, { recursive: true, force: true });
    return ms;
  }
  const [serve, sample] = await mediansOf(
    3,
    () => timeToServe('serve'),
    () => timeToServe('demo'),
  );
  report('the demo serves, against a first `serve`', sample, serve, 'ms', { atMost: 3 });
}
