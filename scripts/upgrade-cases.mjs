// Each case does something in an old release, and gives back what must then hold in this one.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { logIn, PASSWORD } from '../test/support/client.mjs';
import { startLms } from '../test/support/lms.mjs';
import { visitor } from '../test/support/lms-visitor.mjs';
import { pileOf, printed, readPile, scanned, writtenPages } from '../test/support/scanner.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';

const reason = 'A sample reason';

/** What must read the same before and after. */
async function recordOf(admin, path) {
  const { answers, result, signoffs, questions, passMark } = await admin.get(path);
  return {
    answers,
    passMark,
    signed: signoffs.map(({ id, digest, state }) => ({ id, digest, state })),
    prompts: questions.map(({ prompt }) => prompt),
    marks: result?.marks,
    digest: result?.digest,
  };
}

const keyOf = async (who, path) => solve((await who.get(path)).questions);

/** A new class, with a self-test for each of its learners. */
async function issuedTo({ admin }, usernames, more = {}) {
  const { id: cohortId } = await admin.post('/cohorts', { name: `Sample ${usernames[0]}` });
  const learnerIds = [];
  for (const username of usernames) {
    const person = { username, name: `Sample ${username}`, password: PASSWORD, roles: ['learner'] };
    learnerIds.push((await admin.post('/users', { ...person, cohortId })).id);
  }
  const issue = { template: 'self-test-2', cohortId, seed: 'upgrade', ...more };
  const { id, attempts } = await admin.post('/assessments', issue);
  const pathOf = (learner) => `/attempts/${attempts.find((a) => a.learnerId === learner).id}`;
  return { id, cohortId, learnerIds, paths: learnerIds.map(pathOf) };
}

export async function signedAndOpenPapers(old) {
  const { id, learnerIds, paths } = await issuedTo(old, ['S1', 'S2']);
  const [signed, open] = paths;
  const first = await logIn(old.url, 'S1');
  const second = await logIn(old.url, 'S2');
  const answers = { ...(await keyOf(first, signed)), 'q1-max': '1' };
  await first.post(`${signed}/submission`, { answers });
  await second.put(`${open}/answers`, { answers: await keyOf(second, open) });
  await old.admin.post(`/assessments/${id}/regrade`, { voidQuestion: 1, reason });
  await first.post(`${signed}/signoffs`, { as: 'learner' });
  await old.admin.post(`${signed}/signoffs`, { as: 'trainer' });
  const evidence = await old.admin.get(`/users/${learnerIds[0]}/evidence.pdf`);
  const [, token] = /verify\/([\w-]+)/.exec(
    execFileSync('pdftotext', ['-', '-'], { input: evidence }),
  );
  const { code } = await old.admin.get(open);
  const recordsIn = ({ admin }) => Promise.all(paths.map((path) => recordOf(admin, path)));
  const records = await recordsIn(old);

  return async (now) => {
    assert.deepEqual(await recordsIn(now), records);
    assert.equal((await now.admin.get(signed)).stage, 'signed-off');
    assert.equal((await now.admin.get(`/evidence/${token}`)).status, 'valid');
    const byItsQrCode = await fetch(`${now.url}/p/${code}`, {
      headers: { cookie: `fitmark_session=${now.admin.token}` },
      redirect: 'manual',
    });
    assert.ok(byItsQrCode.headers.get('location').startsWith(open));
    const { score, outOf } = await (await logIn(now.url, 'S2')).post(`${open}/submission`, {});
    assert.deepEqual([score, outOf], [8, 8]);
  };
}

export async function movedLearner(old) {
  const { cohortId, learnerIds, paths } = await issuedTo(old, ['M1']);
  await old.admin.post(`${paths[0]}/submission`, { answers: await keyOf(old.admin, paths[0]) });
  const next = await old.admin.post('/cohorts', { name: 'Sample next intake' });
  await old.admin.patch(`/users/${learnerIds[0]}`, { cohortId: next.id });

  return async ({ admin, sql }) => {
    assert.deepEqual((await admin.get(`/users/${learnerIds[0]}`)).cohortIds, [next.id]);
    const resultsOf = async (id) => String(await admin.get(`/reports/results.csv?cohortId=${id}`));
    assert.match(await resultsOf(cohortId), /M1/);
    assert.doesNotMatch(await resultsOf(next.id), /M1/);
    const past = await sql`select from enrolments where cohort_id = ${cohortId}`;
    assert.equal(past.length, 1);
  };
}

/** One paper is marked from its scan, one is scanned but not checked, and one is in a drawer. */
export async function printedAndScannedPapers(old) {
  const { paths } = await issuedTo(old, ['P1', 'P2', 'P3'], { mode: 'paper' });
  const random = seedrandom('upgrade');
  const papers = [];
  for (const path of paths) {
    const { pdf, layout } = await printed(old.admin, old.sql, path.split('/').at(-1));
    const key = await keyOf(old.admin, path);
    const sides = await writtenPages(pdf, layout, key, random);
    const jpegs = await Promise.all(sides.map((side) => scanned(side, random)));
    papers.push({ path, key, pile: await pileOf(jpegs) });
  }
  async function checkAndMark(admin, { boxes }, { key }) {
    const checked = boxes.map((box) => ({ ...box, answer: key[box.fieldId] }));
    await admin.post('/scan-checks', { boxes: checked });
    const { marked } = await admin.post('/scanned-papers/marking');
    assert.deepEqual(
      marked.map(({ passed }) => passed),
      [true],
    );
  }
  const [filed, waiting, inADrawer] = papers;
  const filedScan = await readPile(old.admin, filed.pile);
  await checkAndMark(old.admin, filedScan, filed);
  const picturePath = `/scanned-pages/${filedScan.pages[0].id}/page.jpg`;
  const picture = await old.admin.get(picturePath);
  const record = await recordOf(old.admin, filed.path);
  const waitingScan = await readPile(old.admin, waiting.pile);

  return async ({ admin }) => {
    assert.deepEqual(await recordOf(admin, filed.path), record);
    assert.deepEqual(await admin.get(picturePath), picture);
    await checkAndMark(admin, waitingScan, waiting);
    const scan = await readPile(admin, inADrawer.pile);
    const readings = scan.boxes.map(({ fieldId, reading }) => [fieldId, reading]);
    assert.deepEqual(Object.fromEntries(readings), inADrawer.key);
    await checkAndMark(admin, scan, inADrawer);
  };
}

export async function lmsLink(old, whenDone) {
  let { url } = old;
  const lms = await startLms(() => url);
  whenDone(() => lms.close());
  await old.admin.post('/lti-platforms', lms.registration);
  const visit = () => visitor(lms, () => url);
  const activity = await visit().link(lms.enrol('1', 'Instructor'), 'template:self-test-1');
  const person = lms.enrol('1');
  const { goTo: path } = await visit().arrive(person, activity);

  return async (now) => {
    url = now.url;
    const again = visit();
    assert.equal((await again.arrive(person, activity)).goTo, path);
    const before = lms.gradeOf(person, activity);
    await again.api().post(`${path}/submission`, { answers: await keyOf(again.api(), path) });
    for (let waited = 0; lms.gradeOf(person, activity) === before; waited++) {
      assert.ok(waited < 300, 'No score reached the LMS.');
      await delay(200);
    }
  };
}
