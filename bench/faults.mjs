// Kills the app and Postgres under load, then checks that all that was acknowledged is there, once.
// `npm run faults -- 2` runs two rounds of each in place of twenty.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { embeddedPostgres, fitmarkCommand } from '../test/support/process.mjs';
import { openCentre } from './centre.mjs';
import { LOADS } from './fault-loads.mjs';

const rounds = Number(process.argv[2] ?? 20);
const random = seedrandom('faults');
const centre = await openCentre();
const away = { replies: 0, slowestMs: 0 };
let loading = true;

/** Repeats a request until the service gives it a proper answer, as a learner's device would. */
async function insist(client, method, path, body, headers) {
  for (let tries = 0; tries < 600; tries++) {
    const started = performance.now();
    const reply = await client.send(method, path, body, headers).catch(() => undefined);
    assert.notEqual(
      reply?.status,
      500,
      `${method} ${path} gave 500: ${centre.server.output.stderr.slice(-2000)}`,
    );
    if (reply && reply.status !== 503) return { ...reply, repeated: tries > 0 };
    if (reply)
      Object.assign(away, {
        replies: away.replies + 1,
        slowestMs: Math.max(away.slowestMs, performance.now() - started),
      });
    await delay(100);
  }
  assert.fail('The service did not come back.');
}

/**
 * Odd rounds kill the whole server; even rounds only its parent, which leaves its children to
 * notice.
 */
function killPostgres(round) {
  const { pid } = embeddedPostgres(centre.dataDir);
  const children =
    round % 2 === 1
      ? execFileSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' })
          .trim()
          .split('\n')
      : [];
  for (const each of [pid, ...children]) {
    try {
      process.kill(Number(each), 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}

/** Waits until every kind of load has got something done since the last fault. */
async function underLoad(loads) {
  const before = loads.map(({ done }) => done());
  for (
    let waited = 0;
    loading && loads.some(({ done }, index) => done() === before[index]);
    waited += 20
  ) {
    assert.ok(waited < 120_000, 'The load stopped making progress.');
    await delay(20);
  }
  await delay(random() * 400);
}

async function injectFaults(loads) {
  for (let round = 1; round <= rounds && loading; round++) {
    await underLoad(loads);
    await centre.restart('SIGKILL');
    await underLoad(loads);
    killPostgres(round);
    await delay(100);
    console.error(`round ${round} of ${rounds}`);
  }
  await underLoad(loads);
}

const loads = [];
try {
  for (const prepare of LOADS) loads.push(await prepare(centre, insist));
  const working = loads
    .flatMap(({ workers }) => workers)
    .map(async (work) => {
      while (loading) await work();
    });
  const outcomes = await Promise.allSettled(
    [injectFaults(loads), ...working].map((work) =>
      work.finally(() => {
        loading = false;
      }),
    ),
  );
  for (const { reason } of outcomes) if (reason) throw reason;

  console.log(
    `After ${rounds} kills of the app and ${rounds} of Postgres, none of these was lost or doubled:`,
  );
  for (const { check } of loads) console.log(`  ${await check()}`);
  assert.equal(
    (await fitmarkCommand(['verify'], centre.settings)).code,
    0,
    'A digest does not hold.',
  );
  console.log(
    `While the database was away, ${away.replies} requests got 503. The slowest took ${Math.round(away.slowestMs)} ms.`,
  );
} finally {
  for (const { close } of loads) close?.();
  await centre.close();
}
