// Kills the app and Postgres under load, then checks that all that was acknowledged is there, once.
// `npm run faults -- 2` runs two rounds of each in place of twenty.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { embeddedPostgres, fitmarkCommand } from '../test/support/process.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { openCentre } from './centre.mjs';

const rounds = Number(process.argv[2] ?? 20);
const random = seedrandom('faults');
const centre = await openCentre();
const acknowledged = { answers: [], results: [], signoffs: [] };
const away = { replies: 0, slowestMs: 0 };
let loading = true;

/** Repeats a request until the service gives it a proper answer, as a learner's device would. */
async function insist(client, method, path, body, headers) {
  for (let tries = 0; tries < 600; tries++) {
    const started = performance.now();
    const reply = await client.send(method, path, body, headers).catch(() => undefined);
    assert.notEqual(reply?.status, 500, `${method} ${path} gave 500: ${centre.server.output.stderr.slice(-2000)}`);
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

async function sitPaper(learner, cohortId) {
  const wanted = { template: 'self-test-2', cohortId, learnerIds: [learner.id] };
  const issued = await insist(centre.admin, 'POST', '/assessments', wanted, { 'idempotency-key': randomUUID() });
  const [{ id }] = issued.body.attempts;
  const path = `/attempts/${id}`;
  for (const [field, text] of Object.entries(solve((await insist(learner, 'GET', path)).body.questions))) {
    assert.equal((await insist(learner, 'PUT', `${path}/answers`, { answers: { [field]: text } })).status, 200);
    acknowledged.answers.push({ id, field, text });
  }
  // The submission carries no answers, so it passes only if every save survived.
  assert.equal((await insist(learner, 'POST', `${path}/submission`, {})).body.score, 10);
  acknowledged.results.push(id);
  for (const [signer, as] of [
    [learner, 'learner'],
    [centre.admin, 'trainer'],
  ]) {
    const { status, body, repeated } = await insist(signer, 'POST', `${path}/signoffs`, { as });
    if (status === 201) acknowledged.signoffs.push(body.id);
    else assert.ok(repeated && /already signed/.test(body.detail), body.detail);
  }
}

/** Odd rounds kill the whole server; even rounds only its parent, which leaves its children to notice. */
function killPostgres(round) {
  const { pid } = embeddedPostgres(centre.dataDir);
  const children =
    round % 2 === 1
      ? execFileSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' })
          .trim()
          .split('\n')
      : [];
  for (const each of [pid, ...children]) process.kill(Number(each), 'SIGKILL');
}

async function underLoad() {
  const target = acknowledged.signoffs.length + 8;
  for (let waited = 0; loading && acknowledged.signoffs.length < target; waited += 20) {
    assert.ok(waited < 90_000, 'The load stopped making progress.');
    await delay(20);
  }
  await delay(random() * 400);
}

async function injectFaults() {
  for (let round = 1; round <= rounds && loading; round++) {
    await underLoad();
    await centre.restart('SIGKILL');
    await underLoad();
    killPostgres(round);
    await delay(100);
    console.error(`round ${round} of ${rounds}: ${acknowledged.answers.length} answers so far`);
  }
  await underLoad();
}

async function checkNothingLost({ sql }) {
  const stored = new Map((await sql`select id, answers from attempts`).map(({ id, answers }) => [id, answers]));
  for (const { id, field, text } of acknowledged.answers)
    assert.equal(stored.get(id)?.[field], text, 'An answer was lost.');
  assert.deepEqual(
    (await sql`select attempt_id from results where score = 10`).map((row) => row.attempt_id).sort(),
    acknowledged.results.toSorted(),
    'A mark was lost or doubled.',
  );

  assert.deepEqual([...stored.keys()].sort(), acknowledged.results.toSorted(), 'A paper was issued twice.');

  const signed = new Set((await sql`select id from signoffs`).map(({ id }) => id));
  assert.ok(
    acknowledged.signoffs.every((id) => signed.has(id)),
    'A sign-off was lost.',
  );
  assert.equal(signed.size, acknowledged.results.length * 2, 'A sign-off was doubled.');
  const [{ audited }] =
    await sql`select count(*)::int as audited from audit_events where action in ('attempt.submitted', 'attempt.signed')`;
  assert.equal(audited, acknowledged.results.length * 3, 'The audit trail does not match.');
  assert.equal((await fitmarkCommand(['verify'], centre.settings)).code, 0, 'A digest does not hold.');
}

try {
  const cohort = await centre.cohortOf(8);
  const load = cohort.learners.map(async (learner) => {
    while (loading) await sitPaper(learner, cohort.id);
  });
  const outcomes = await Promise.allSettled(
    [injectFaults(), ...load].map((work) =>
      work.finally(() => {
        loading = false;
      }),
    ),
  );
  for (const { reason } of outcomes) if (reason) throw reason;
  await checkNothingLost(centre);

  const { answers, results, signoffs } = acknowledged;
  console.log(
    `${rounds} kills of the app and ${rounds} of Postgres: none of ${answers.length} answers, ${results.length} marks and ${signoffs.length} sign-offs was lost or doubled.`,
  );
  console.log(
    `While the database was away, ${away.replies} requests got 503. The slowest took ${Math.round(away.slowestMs)} ms.`,
  );
} finally {
  await centre.close();
}
