// The work that goes on while things are killed. Each load notes what was acknowledged, and checks
// it at the end.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { startLms } from '../test/support/lms.mjs';
import { visitor } from '../test/support/lms-visitor.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';

const TEMPLATE = 'self-test-2';
const once = () => ({ 'idempotency-key': randomUUID() });

async function eventually(isTrue, what) {
  for (let waited = 0; !(await isTrue()); waited += 200) {
    assert.ok(waited < 120_000, what);
    await delay(200);
  }
}

async function answering(centre, insist) {
  const { id: cohortId, learners } = await centre.cohortOf(8);
  const answers = [];
  const marked = [];
  const signed = [];

  async function sitPaper(learner) {
    const issued = await insist(
      centre.admin,
      'POST',
      '/assessments',
      { template: TEMPLATE, cohortId, learnerIds: [learner.id] },
      once(),
    );
    const [{ id }] = issued.body.attempts;
    const path = `/attempts/${id}`;
    for (const [field, text] of Object.entries(
      solve((await insist(learner, 'GET', path)).body.questions),
    )) {
      assert.equal(
        (await insist(learner, 'PUT', `${path}/answers`, { answers: { [field]: text } })).status,
        200,
      );
      answers.push({ id, field, text });
    }
    // The submission carries no answers, so it passes only if every save survived.
    assert.equal((await insist(learner, 'POST', `${path}/submission`, {})).body.score, 10);
    marked.push(id);
    for (const [as, signer] of Object.entries({ learner, trainer: centre.admin })) {
      const { status, body, repeated } = await insist(signer, 'POST', `${path}/signoffs`, { as });
      if (status === 201) signed.push(body.id);
      else assert.ok(repeated && /already signed/.test(body.detail), body.detail);
    }
  }

  async function check() {
    const { sql } = centre;
    const papers =
      await sql`select attempts.id, answers from attempts where cohort_id = ${cohortId}`;
    const stored = new Map(papers.map((paper) => [paper.id, paper.answers]));
    for (const { id, field, text } of answers)
      assert.equal(stored.get(id)?.[field], text, 'An answer was lost.');
    assert.deepEqual([...stored.keys()].sort(), marked.sort(), 'A paper was issued twice.');
    const results =
      await sql`select attempt_id from results where score = 10 and attempt_id = any(${marked})`;
    assert.deepEqual(
      results.map((row) => row.attempt_id).sort(),
      marked,
      'A mark was lost or doubled.',
    );
    const signoffs = new Set(
      (await sql`select id from signoffs where attempt_id = any(${marked})`).map(({ id }) => id),
    );
    assert.ok(
      signed.every((id) => signoffs.has(id)),
      'A sign-off was lost.',
    );
    assert.equal(signoffs.size, marked.length * 2, 'A sign-off was doubled.');
    const audited =
      await sql`select from audit_events where action in ('attempt.submitted', 'attempt.signed') and subject_id = any(${marked})`;
    assert.equal(audited.length, marked.length * 3, 'The audit trail does not match.');
    return `${answers.length} answers, ${marked.length} marks and ${signed.length} sign-offs`;
  }
  return {
    workers: learners.map((learner) => () => sitPaper(learner)),
    done: () => signed.length,
    check,
  };
}

/** A class is signed in one request: in ink, and by a trainer who is logged in, by turns. */
async function signingMany(centre, insist) {
  const { admin } = centre;
  const { id: cohortId, learners } = await centre.cohortOf(5);
  const classes = [];

  async function signClass() {
    const inInk = classes.length % 2 === 0;
    const wanted = { template: TEMPLATE, cohortId, mode: inInk ? 'paper' : 'online' };
    const papers = [];
    for (const { id, learnerId } of (await insist(admin, 'POST', '/assessments', wanted, once()))
      .body.attempts) {
      const path = `/attempts/${id}`;
      const writer = inInk ? admin : learners.find((each) => each.id === learnerId);
      await insist(writer, 'POST', `${path}/submission`, {
        answers: solve((await insist(writer, 'GET', path)).body.questions),
      });
      if (!inInk) await insist(writer, 'POST', `${path}/signoffs`, { as: 'learner' });
      papers.push({ attemptId: id, digest: (await insist(admin, 'GET', path)).body.result.digest });
    }
    const attemptIds = papers.map(({ attemptId }) => attemptId);
    const [route, body] = inInk
      ? ['/paper-signoffs', { attemptIds, signedOn: new Date().toISOString().slice(0, 10) }]
      : ['/signoffs', { papers }];
    assert.equal(
      (await insist(admin, 'POST', route, body, once())).body.signed?.length,
      5,
      'A class was signed in part.',
    );
    classes.push(attemptIds);
  }

  async function check() {
    const counts =
      await centre.sql`select count(*)::int from signoffs where attempt_id = any(${classes.flat()}) group by attempt_id`;
    assert.deepEqual(
      counts.map(({ count }) => count),
      classes.flat().map(() => 2),
      'A signature for a class was lost or doubled.',
    );
    return `${classes.length} classes signed at once`;
  }
  return { workers: [signClass], done: () => classes.length, check };
}

async function scanning(centre, insist) {
  const { admin } = centre;
  const { id: cohortId } = await centre.cohortOf(2);
  const piles = [];
  const isRead = async (id) => (await insist(admin, 'GET', `/scans/${id}`)).body.status === 'read';

  async function scanPile() {
    const { body } = await insist(
      admin,
      'POST',
      '/assessments',
      { template: TEMPLATE, cohortId, mode: 'paper' },
      once(),
    );
    const { body: pdf } = await insist(admin, 'GET', `/assessments/${body.id}/papers.pdf`);
    const { id } = (await insist(admin, 'POST', '/scans', pdf)).body;
    piles.push({ id, attemptIds: body.attempts.map((attempt) => attempt.id) });
    // The next is uploaded while this one waits, so the reader is never idle.
    if (piles.length > 1) await eventually(() => isRead(piles.at(-2).id), 'A pile was never read.');
  }

  async function check() {
    for (const { id, attemptIds } of piles) {
      await eventually(() => isRead(id), 'A pile was never read.');
      const rows =
        await centre.sql`select position from scan_pages where scan_id = ${id} order by 1`;
      assert.deepEqual(
        rows.map(({ position }) => position),
        [1, 2, 3, 4],
        'A scanned page was lost or doubled.',
      );
      const placed =
        await centre.sql`select from scan_pages where attempt_id = any(${attemptIds}) and state = 'new' and problem is null`;
      assert.equal(placed.length, 4, 'A scanned page did not reach its paper once.');
    }
    return `${piles.length * 4} scanned pages`;
  }
  return { workers: [scanPile], done: () => piles.length, check };
}

/** The LMS is also down for every other learner. */
async function sendingScores(centre, insist) {
  const url = () => centre.server.url;
  const lms = await startLms(url);
  await centre.admin.post('/lti-platforms', lms.registration);
  const activity = await visitor(lms, url).link(
    lms.enrol('1', 'Instructor'),
    `template:${TEMPLATE}`,
  );
  const graded = [];

  async function arriveAndSubmit() {
    const visit = visitor(lms, url);
    const person = lms.enrol('1');
    let path;
    lms.state = 'up';
    await eventually(async () => {
      path = (await visit.arrive(person, activity).catch(() => undefined))?.goTo;
      return path;
    }, 'A learner could not arrive from the LMS.');
    lms.state = graded.length % 2 ? 'down' : 'up';
    const answers = {
      ...solve((await insist(visit.api(), 'GET', path)).body.questions),
      ...(graded.length % 3 === 0 && { 'q1-max': '' }),
    };
    graded.push({
      person,
      grade: 10 * (await insist(visit.api(), 'POST', `${path}/submission`, { answers })).body.score,
    });
    await delay(500);
  }

  async function check() {
    lms.state = 'up';
    await eventually(
      () => graded.every(({ person, grade }) => lms.gradeOf(person, activity)?.grade === grade),
      'A grade did not reach the LMS.',
    );
    return `${graded.length} grades sent to an LMS`;
  }
  return { workers: [arriveAndSubmit], done: () => graded.length, check, close: lms.close };
}

export const LOADS = [answering, signingMany, scanning, sendingScores];
