import { scrypt } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { commandOf } from '../scripts/releases.mjs';
import { logIn, PASSWORD } from '../test/support/client.mjs';
import { embeddedPostgres, spawnServer } from '../test/support/process.mjs';
import { openCentre } from './centre.mjs';
import { mediansOf, millisecondsOf, percentile, rateOf } from './measure.mjs';

const oneAnswer = (index) => ({ answers: { 'q1-max': `25,${index % 100}` } });
const asLearner = ({ id, learner }, method, what, body) => ({
  method,
  path: `/api/v1/attempts/${id}/${what}`,
  headers: { authorization: `Bearer ${learner.token}`, 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

async function papersWithKeys(centre, cohort) {
  const { id, attempts } = await cohort.issue();
  const rows = await centre.sql`
    select id, (select json_object_agg(field->>'id', round((field->>'key')::numeric / 1000000, 2)::text)
                from jsonb_path_query(content::jsonb, '$.questions[*].fields[*]') field) as answers
    from papers join attempts on id = attempt_id where assessment_id = ${id}`;
  const keys = new Map(rows.map((row) => [row.id, row.answers]));
  return attempts.map((attempt) =>
    asLearner(attempt, 'POST', 'submission', { answers: keys.get(attempt.id) }),
  );
}

/** Two measures: autosaves a second, and submissions a second. */
async function loadsOn(centre) {
  const cohort = await centre.cohortOf(3200);
  const writing = (await cohort.issue()).attempts.slice(0, 320);
  const save = (index) => asLearner(writing[index % 320], 'PUT', 'answers', oneAnswer(index));
  async function submissions() {
    const requests = await papersWithKeys(centre, cohort);
    return rateOf(centre.server.url, requests.length, (index) => requests[index % requests.length]);
  }
  return [() => rateOf(centre.server.url, 9600, save), submissions];
}

const bareSave = (index) => ({
  method: 'PUT',
  path: `/${(index % 320) + 1}`,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(oneAnswer(index)),
});

export async function throughput(centre, report) {
  const floor = await spawnServer(
    { DATABASE_URL: embeddedPostgres(centre.dataDir).url },
    { command: [process.execPath, 'bench/baseline-server.mjs'] },
  );
  const old = await openCentre({ command: [...commandOf('1.1.0'), 'serve'] });
  try {
    const [bare, saves, submissions, oldSaves, oldSubmissions] = await mediansOf(
      5,
      () => rateOf(floor.url, 9600, bareSave),
      ...(await loadsOn(centre)),
      ...(await loadsOn(old)),
    );
    const unit = 'a second';
    report('autosave, against a bare route', saves, bare, unit, { atLeast: 0.6 });
    report('submission, against a bare route', submissions, bare, unit, {});
    report('autosave, against release 1.1.0', saves, oldSaves, unit, { atLeast: 0.9 });
    report('submission, against release 1.1.0', submissions, oldSubmissions, unit, {
      atLeast: 0.9,
    });
    report('app memory under that load', centre.peakMemoryMb(), undefined, 'MB', { atMost: 300 });
  } finally {
    await Promise.all([floor.stop(), old.close()]);
  }
}

/**
 * Sends on the clock, not after each reply, so that a stall shows in full. Any other status fails
 * the run.
 */
export async function autosaveTimes(attempts, finished, statuses = [200]) {
  const unexpected = new Set();
  async function save({ id, learner }, index) {
    const { status } = await learner.send('PUT', `/attempts/${id}/answers`, oneAnswer(index));
    if (!statuses.includes(status)) unexpected.add(status);
  }
  let going = true;
  const ended = finished.finally(() => {
    going = false;
  });
  const times = [];
  const started = performance.now();
  for (let index = 0; going && index < 60_000; index++) {
    times.push(millisecondsOf(() => save(attempts[index % attempts.length], index)));
    await delay(Math.max(0, started + (index + 1) * 5 - performance.now()));
  }
  await ended;
  const settled = await Promise.all(times);
  if (unexpected.size > 0) throw new Error(`Saves were answered with ${[...unexpected]}.`);
  return settled;
}

export const autosaveP99 = async (...load) => percentile(await autosaveTimes(...load), 0.99);

const sharingAdminsPassword = (centre, { id }) =>
  centre.sql`update users set password_hash = (select password_hash from users where username = 'admin') where id in (select learner_id from enrolments where cohort_id = ${id}) returning password_hash`;

export async function loggingIn(centre, report) {
  const cohort = await centre.cohortOf(300);
  const [{ password_hash }] = await sharingAdminsPassword(centre, cohort);
  const [N, r, p] = password_hash.split('$').slice(1).map(Number);
  await logIn(centre.server.url, 'admin');
  const hashHalf = () =>
    millisecondsOf(async () => {
      for (const { username } of cohort.learners.slice(cohort.learners.length / 2))
        await promisify(scrypt)(PASSWORD, username, 32, { N, r, p, maxmem: 2 ** 28 });
    });
  // Half before and half after, since the machine's own speed drifts.
  const before = await hashHalf();
  const atOnce = await millisecondsOf(() =>
    Promise.all(cohort.learners.map(({ username }) => logIn(centre.server.url, username))),
  );
  const inTurn = before + (await hashHalf());
  report('300 learners log in at once, against their hashes in turn', atOnce, inTurn, 'ms', {
    atMost: 0.65,
  });
}

export async function latencyWhileBusy(centre, report) {
  const cohort = await centre.cohortOf(300);
  const { id, attempts } = await cohort.issue();
  await sharingAdminsPassword(centre, cohort);

  const printAndLogIn = () =>
    Promise.all([
      centre.admin.get(`/assessments/${id}/papers.pdf`),
      ...cohort.learners.slice(0, 100).map(({ username }) => logIn(centre.server.url, username)),
    ]);
  const [alone, busy] = await mediansOf(
    3,
    () => autosaveP99(attempts, delay(10_000)),
    () => autosaveP99(attempts, printAndLogIn()),
  );
  report('autosave p99 while 300 papers print and 100 learners log in', busy, alone, 'ms', {
    atMost: 3,
  });
  report('app memory under that load', centre.peakMemoryMb(), undefined, 'MB', { atMost: 300 });
}
