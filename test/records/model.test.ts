// Plays random sequences of every role's actions, and checks after each what must always hold.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import postgres from 'postgres';
import { afterAll, expect, test } from 'vitest';
import { BACKED_UP_TABLES, backUp, restore } from '../../src/db/backup.ts';
import { withPool } from '../../src/db/connection.ts';
import { actorFor, startSession } from '../../src/training/access/sessions.ts';
import { requireAttempt } from '../../src/training/attempts/attempt.ts';
import { expireOverdue } from '../../src/training/attempts/closing.ts';
import { whyNotStart } from '../../src/training/attempts/rules.ts';
import { viewAttempt } from '../../src/training/attempts/view.ts';
import { verifyRecords } from '../../src/training/records/verify.ts';
import { clientFor } from '../support/client.mjs';
import { emptyDatabase, startFitmark, today } from '../support/fitmark.ts';
import { keyOf } from '../support/papers.ts';
import { FULL, scaled } from '../support/scale.mjs';

const fitmark = await startFitmark();
const { admin, sql } = fitmark;
const folder = mkdtempSync(join(tmpdir(), 'fitmark-model-'));
afterAll(() => rmSync(folder, { recursive: true }));
const reason = 'A sample reason';
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();
const among = (items, choice) => items[choice % items.length];

const sections = [{ kind: 'bush-bore', count: 3 }];
await admin.post('/templates', { key: 'short', title: 'Short', purpose: 'self-test', sections });
await admin.post('/templates', { key: 'held', title: 'Held', feedback: 'on-release', sections });

/** Three learners, staff of two classes, and the pass mark that each sitting was last given. */
async function newWorld() {
  const first = await fitmark.classOf(3);
  const second = await admin.post('/cohorts', { name: 'Sample other class' });
  const moderator = await fitmark.person(['moderator'], first.cohortId);
  await admin.put(`/cohorts/${second.id}/staff`, {
    userIds: [first.assessor.id, first.trainer.id],
  });
  return {
    ...first,
    moderator,
    cohortIds: [first.cohortId, second.id],
    passMarks: new Map(),
    classOfPaper: new Map(),
  };
}

const papersIn = ({ learners }) => sql`
  select attempts.*, content from attempts join papers on attempt_id = id join users on users.id = coalesce(issued_to, learner_id)
  where learner_id in ${sql(learners.map(({ id }) => id))} order by attempts.created_at, users.username`;

const answersTo = ({ content }, wrong) =>
  Object.fromEntries(
    Object.entries(keyOf(content)).map(([id, text], at) => [id, at < wrong ? '' : text]),
  );

const UNSENT = ['open', 'missed', 'absent'];
const MARKED = [
  'not-passed',
  'learner-to-sign',
  'trainer-to-sign',
  'signed-off',
  'to-decide',
  'competent',
  'not-yet-competent',
];

/**
 * Each action names the stages in which it is likely to be allowed, and gives [who, method, path,
 * body].
 * One time in five it is tried on any paper, where it must be refused cleanly.
 */
const ACTIONS = {
  issue: [
    [],
    (w, _, n) => [
      w.assessor,
      'POST',
      '/assessments',
      {
        template: among(['short', 'held'], n),
        cohortId: w.cohortId,
        mode: among(['online', 'online', 'paper'], n >> 1),
        attemptLimit: 2,
        closesAt: among([null, inMinutes(60)], n >> 3),
      },
    ],
  ],
  nextPapers: [[], (w) => [w.trainer, 'POST', `/cohorts/${w.cohortId}/next-papers`]],
  save: [
    ['open'],
    (w, p, n) => [
      among([p.owner, w.trainer], n),
      'PUT',
      `${p.path}/answers`,
      { answers: answersTo(p, n % 3) },
    ],
  ],
  submit: [
    ['open'],
    (w, p, n) => [
      p.mode === 'paper' ? w.trainer : p.owner,
      'POST',
      `${p.path}/submission`,
      { answers: answersTo(p, among([0, 0, 0, 1, 3], n)) },
    ],
  ],
  typeIn: [
    ['open'],
    (w, p, n) => [w.trainer, 'POST', `${p.path}/submission`, { answers: answersTo(p, n % 2) }],
  ],
  retry: [['not-passed', 'sent-back'], (_, p) => [p.owner, 'POST', `${p.path}/retry`]],
  extend: [UNSENT, (w, p, n) => [w.trainer, 'PUT', `${p.path}/extra-time`, { minutes: n % 30 }]],
  reschedule: [
    UNSENT,
    (w, p, n) => [
      w.assessor,
      'PUT',
      `${p.sitting}/sitting`,
      { closesAt: among([inMinutes(-600), inMinutes(90), null], n), attemptLimit: 2 },
    ],
  ],
  regrade: [
    MARKED,
    (w, p, n) => [
      w.assessor,
      'POST',
      `${p.sitting}/regrade`,
      {
        reason,
        passMark: among([50, 80, 100], n),
        [among(['voidQuestion', 'restoreQuestion', 'neither'], n >> 2)]: 3,
      },
    ],
  ],
  release: [['to-decide'], (w, p) => [w.assessor, 'POST', `${p.sitting}/release`]],
  correct: [
    MARKED,
    (w, p) => [
      w.assessor,
      'POST',
      `${p.path}/corrections`,
      { type: 'answer', fieldId: 'q1-max', text: '', reason },
    ],
  ],
  retype: [
    MARKED,
    (w, p, n) => [
      w.trainer,
      'POST',
      `${p.path}/retyping`,
      { answers: answersTo(p, n % 2), reason },
    ],
  ],
  moveAnswers: [
    MARKED,
    (w, p, n, all) => [
      w.trainer,
      'POST',
      `${p.path}/answer-move`,
      {
        toAttemptId: among(
          [
            ...all.filter((other) => other.id !== p.id && other.assessment_id === p.assessment_id),
            p,
          ],
          n,
        ).id,
        reason,
      },
    ],
  ],
  signAsLearner: [
    ['learner-to-sign'],
    (_, p) => [p.owner, 'POST', `${p.path}/signoffs`, { as: 'learner' }],
  ],
  signAsTrainer: [
    ['trainer-to-sign'],
    (w, p) => [w.trainer, 'POST', `${p.path}/signoffs`, { as: 'trainer' }],
  ],
  signInInk: [
    ['learner-to-sign', 'trainer-to-sign'],
    (w, p) => [w.trainer, 'POST', '/paper-signoffs', { attemptIds: [p.id], signedOn: today() }],
  ],
  sendBack: [
    ['learner-to-sign', 'trainer-to-sign'],
    (w, p) => [w.trainer, 'POST', `${p.path}/send-back`, { comment: reason }],
  ],
  decide: [
    ['to-decide'],
    (w, p) => [
      w.assessor,
      'POST',
      `${p.path}/decision`,
      { outcome: p.passed ? 'competent' : 'not-yet-competent', feedback: reason },
    ],
  ],
  moderate: [
    ['competent', 'not-yet-competent'],
    (w, p, n) => [
      w.moderator,
      'POST',
      `${p.path}/moderation`,
      { verdict: among(['agreed', 'disagreed'], n), comment: reason },
    ],
  ],
  revoke: [
    [
      'withdrawn',
      'absent',
      'sent-back',
      'trainer-to-sign',
      'signed-off',
      'competent',
      'not-yet-competent',
    ],
    async (_, p, n) => {
      const { signoffs, reviews } = await admin.get(p.path);
      const standing = [...signoffs, ...reviews].filter(
        ({ state, verdict }) => state === 'valid' && verdict !== 'revoked',
      );
      return [
        admin,
        'POST',
        `${p.path}/revocations`,
        { targetId: among(standing, n)?.id ?? p.id, reason },
      ];
    },
  ],
  withdraw: [[], (w, p) => [w.assessor, 'POST', `${p.path}/withdrawal`, { reason }]],
  withdrawSitting: [[], (w, p) => [w.assessor, 'POST', `${p.sitting}/withdrawal`, { reason }]],
  restoreSitting: [
    ['withdrawn'],
    (w, p) => [w.assessor, 'POST', `${p.sitting}/restoration`, { reason }],
  ],
  reopen: [
    ['missed', 'absent', 'to-decide', 'not-passed'],
    (w, p) => [w.assessor, 'POST', `${p.path}/reopening`, { reason }],
  ],
  markAbsent: [['open'], (w, p) => [w.trainer, 'POST', `${p.path}/absence`, { reason }]],
  join: [
    ['withdrawn'],
    (w, p) => [w.assessor, 'POST', `${p.sitting}/learners`, { learnerIds: [p.learner_id] }],
  ],
  move: [
    [],
    (w, p, n) => [
      w.assessor,
      'PATCH',
      `/users/${p.learner_id}`,
      { cohortId: among(w.cohortIds, n), name: `Sample name ${n}` },
    ],
  ],
  enrol: [
    [],
    (w, _, n) => [
      w.assessor,
      'POST',
      `/cohorts/${among(w.cohortIds, n)}/enrolments`,
      { learnerIds: [among(w.learners, n >> 1).id] },
    ],
  ],
  depart: [
    [],
    (w, _, n) => [
      w.assessor,
      'POST',
      `/cohorts/${among(w.cohortIds, n)}/departures`,
      {
        learnerIds: [among(w.learners, n >> 2).id],
        toCohortId: among([undefined, among(w.cohortIds, n + 1)], n >> 1),
        reason,
      },
    ],
  ],
  undoEnrolment: [
    [],
    async (w, _, n) => {
      const changes = await sql`select id from (
        select coalesce(end_change_id, start_change_id) as id, coalesce(ended_at, started_at) as at
        from enrolments where cohort_id in ${sql(w.cohortIds)}) made where id is not null order by at`;
      return [
        w.assessor,
        'POST',
        `/enrolment-changes/${among(changes, n)?.id ?? w.cohortId}/revocation`,
        { reason },
      ];
    },
  ],
  signInkAndScreen: [
    ['learner-to-sign'],
    (w, p, n) => [
      w.trainer,
      'POST',
      '/paper-signoffs',
      { attemptIds: [p.id], signedOn: today(), trainerSigns: among(['on-screen', 'later'], n) },
    ],
  ],
  decideTogether: [
    ['to-decide'],
    async (w, p) => [
      w.assessor,
      'POST',
      '/decisions',
      { papers: [{ attemptId: p.id, digest: (await admin.get(p.path)).result?.digest ?? '' }] },
    ],
  ],
  credit: [
    [],
    (w, p) => [
      w.assessor,
      'POST',
      `/users/${p.learner_id}/credits`,
      { template: 'self-test-1', reason },
    ],
  ],
  merge: [
    [],
    (w, _, n) => [
      w.assessor,
      'POST',
      `/users/${among(w.learners, n).id}/merge`,
      { intoId: among(w.learners, n + 1 + ((n >> 2) % 2)).id, reason },
    ],
  ],
  unmerge: [
    [],
    async (w, _, n) => {
      const doubles =
        await sql`select id from users where merged_into in ${sql(w.learners.map(({ id }) => id))} order by username`;
      return [
        w.assessor,
        'POST',
        `/users/${(among(doubles, n) ?? w.learner).id}/unmerge`,
        { reason },
      ];
    },
  ],
  archive: [
    [],
    (w, _, n) => [w.assessor, 'POST', `/cohorts/${among(w.cohortIds, n)}/archival`, { reason }],
  ],
  unarchive: [
    [],
    async (w) => {
      const [archived] =
        await sql`select id from cohorts where id in ${sql(w.cohortIds)} and archived_at is not null order by created_at`;
      return [w.assessor, 'POST', `/cohorts/${archived?.id ?? w.cohortId}/restoration`, { reason }];
    },
  ],
  deidentify: [
    [],
    (w, _, n) => [admin, 'POST', `/users/${among(w.learners.slice(1), n).id}/deidentification`],
  ],
  startAlone: [[], (_, p) => [p.owner, 'POST', '/attempts', { template: 'self-test-1' }]],
  print: [MARKED, (w, p) => [w.assessor, 'GET', `/users/${p.learner_id}/evidence.pdf`]],
};
const worked = new Set();

class Action {
  constructor(name, paper, choice) {
    Object.assign(this, { name, paper, choice });
  }
  check = () => true;
  toString = () => `${this.name}(${this.paper}, ${this.choice})`;

  async run(world) {
    const all = await papersIn(world);
    // One time in three it gives way to an action that has not worked yet, so that any seed reaches
    // them all.
    const isPossible = ([stages]) =>
      stages.length === 0 || all.some(({ stage }) => stages.includes(stage));
    const missing = Object.keys(ACTIONS).filter(
      (name) => !worked.has(name) && isPossible(ACTIONS[name]),
    );
    if (this.paper % 3 === 0) this.name = among(missing, this.choice >> 4) ?? this.name;
    const [stages, request] = ACTIONS[this.name];
    const likely = all.filter(({ stage }) => stages.includes(stage));
    const paper = among(likely.length > 0 && this.paper % 5 > 0 ? likely : all, this.paper);
    const handles = {
      // A merge ends a log-in, and its undoing does not bring that back.
      owner: clientFor(fitmark.url, await startSession(fitmark.db(), paper.learner_id)),
      path: `/attempts/${paper.id}`,
      sitting: `/assessments/${paper.assessment_id}`,
    };
    const [who, method, path, body] = await request(
      world,
      { ...paper, ...handles },
      this.choice,
      all,
    );
    const { status } = await who.send(method, path, body);
    expect(status).toBeLessThan(500);
    if (status < 300) worked.add(this.name);
    if (status < 300 && this.name === 'regrade')
      world.passMarks.set(paper.assessment_id, body.passMark);
    if (status < 300 && this.name === 'merge')
      await checkOneEntryEach(body.intoId, path.split('/')[2]);
    await expireOverdue(fitmark.db());
    await checkAlways(world);
  }
}

/** Stages at which nothing more needs to happen to the paper itself. */
const AT_REST = [
  'signed-off',
  'competent',
  'not-passed',
  'not-yet-competent',
  'sent-back',
  'done',
  'withdrawn',
];
const FORWARD = [
  'start',
  'answer',
  'reopen',
  'signAsLearner',
  'signAsTrainer',
  'recordInk',
  'decide',
];

async function checkOneEntryEach(keptId, doubleId) {
  const shared = await sql`select assessment_id from attempts
    where learner_id = ${keptId} and stage <> 'withdrawn' and assessment_id is not null
    group by assessment_id having count(distinct issued_to is not distinct from ${doubleId}) > 1`;
  expect(shared, 'sittings in which both entries still have a paper').toEqual([]);
}

async function checkPeople() {
  const signedByAnother = await sql`select signoffs.id from signoffs
    join attempts on attempts.id = attempt_id and attempts.result_version = signoffs.result_version
    join users signer on signer.id = by_id
    where role = 'learner' and coalesce(signer.merged_into, signer.id) <> learner_id
      and not exists (select from reviews where target_id = signoffs.id)`;
  expect(signedByAnother, 'learner signatures that stand on someone else’s paper').toEqual([]);

  const survivingComments =
    await sql`select record_id from remarks join reviews on reviews.id = record_id
    join attempts on attempts.id = attempt_id join users on users.id = attempts.learner_id
    where reviews.at < users.deidentified_at`;
  expect(survivingComments, 'comments on a de-identified learner’s papers').toEqual([]);

  const issuedSinceArchiving = await sql`select attempts.id from attempts
    join assessments on assessments.id = assessment_id join cohorts on cohorts.id = assessments.cohort_id
    where attempts.created_at > archived_at`;
  expect(issuedSinceArchiving, 'papers issued in an archived class').toEqual([]);
}

async function checkClasses({ cohortIds, classOfPaper }, papers) {
  for (const { id, cohort_id: classId } of papers) {
    if (!classOfPaper.has(id)) classOfPaper.set(id, classId);
    expect(classId, 'the class of a paper').toBe(classOfPaper.get(id));
  }
  for (const classId of cohortIds) {
    const own = papers.filter((paper) => paper.cohort_id === classId);
    const results = String(await admin.get(`/cohorts/${classId}/results.csv`));
    const listed = papers.filter(({ code }) => results.includes(code));
    expect(
      listed.map(({ id }) => id),
      'a class’s results',
    ).toEqual(own.filter(({ stage }) => stage !== 'withdrawn').map(({ id }) => id));

    const strangers =
      await sql`select attempts.id from attempts where cohort_id = ${classId} and not exists (
      select from enrolments where enrolments.learner_id = attempts.learner_id and enrolments.cohort_id = ${classId})`;
    expect(strangers, 'papers whose learner was never in their class').toEqual([]);
  }
}

async function checkAlways(world) {
  await checkPeople();
  const papers = await papersIn(world);
  await checkClasses(world, papers);
  const asAdmin = await actorFor(fitmark.db(), admin.token);
  const outcomes = new Map();
  for (const paper of papers.filter(({ stage }) => stage !== 'withdrawn')) {
    const { may, history, signoffs, reviews } = await viewAttempt(fitmark.db(), asAdmin, paper.id);
    const waysOn = [
      ...FORWARD.filter((move) => may[move]),
      ...(paper.keys_seen_at && may.withdraw ? ['withdraw'] : []),
    ];
    const learner = { id: paper.learner_id, roles: ['learner'] };
    if (!whyNotStart(learner, await requireAttempt(fitmark.db(), learner, paper.id)))
      waysOn.push('answer as learner');
    if (!AT_REST.includes(paper.stage))
      expect(waysOn, `A way on from ${paper.stage}`).not.toEqual([]);

    const resultAt = (version) => history[version - 1]?.at ?? paper.created_at;
    const inOrder = [
      [paper.created_at, paper.started_at ?? paper.created_at, paper.submitted_at ?? new Date()],
      [paper.created_at, ...history.map(({ at }) => at)],
      ...[...signoffs, ...reviews].map(({ resultVersion, at }) => [resultAt(resultVersion), at]),
    ];
    for (const times of inOrder) expect(times).toEqual(times.toSorted((a, b) => a - b));

    if (!paper.submitted_at) continue;
    expect(paper.passed).toBe(
      paper.score * 100 >= (world.passMarks.get(paper.assessment_id) ?? 100) * paper.out_of,
    );
    const key = keyOf(paper.content);
    // Answers that were moved from another paper are not this paper's own, right or blank.
    if (Object.entries(paper.answers).some(([id, text]) => text && text !== key[id])) continue;
    const alike = `${paper.assessment_id} ${Object.keys(key).map((id) => Boolean(paper.answers[id]))}`;
    const outcome = [paper.score, paper.out_of, paper.passed];
    expect(outcome).toEqual(outcomes.get(alike) ?? outcome);
    outcomes.set(alike, outcome);
  }
  expect(await fitmark.faults()).toEqual([]);
}

/** The chain is left out, because it grows by itself. `verify` checks the copy's. */
async function contentsOf(url) {
  const client = postgres(url);
  const tables = BACKED_UP_TABLES.filter((table) => table !== 'chain');
  const all = await Promise.all(
    tables.map(
      (table) =>
        client`select md5(string_agg(row::text, '' order by row::text)) from ${client(table)} row`,
    ),
  );
  await client.end();
  return all.map(([{ md5 }], index) => `${tables[index]} ${md5}`);
}

async function checkBackUp(name) {
  const file = join(folder, name);
  const copy = await emptyDatabase();
  await backUp(fitmark.db().$client, file, () => {});
  await withPool(copy, async (pool) => {
    await restore(pool.$client, file, () => {});
    expect((await verifyRecords(pool)).faults).toEqual([]);
  });
  expect(await contentsOf(copy)).toEqual(await contentsOf(fitmark.databaseUrl));
}

test('whatever is done in whatever order, the record stays whole', {
  timeout: 600_000,
}, async () => {
  const names = [
    ...Object.keys(ACTIONS),
    'submit',
    'submit',
    'submit',
    'typeIn',
    'signAsLearner',
    'decide',
    'unmerge',
    'unarchive',
  ];
  const action = fc
    .noBias(fc.tuple(fc.constantFrom(...names), fc.nat(999), fc.nat(999)))
    .map((parts) => new Action(...parts));
  const sequences = fc.commands([action], {
    maxCommands: scaled({ full: 90, short: 40 }),
    size: 'max',
  });
  const staysWhole = fc.asyncProperty(sequences, async (actions) => {
    const world = await newWorld();
    await world.issue('short', { attemptLimit: 2, closesAt: inMinutes(60) });
    await world.issue('held');
    await fc.asyncModelRun(() => ({ model: world, real: fitmark }), actions);
    await checkBackUp(world.cohortId);
  });
  const seed = Number(process.env.FITMARK_TEST_SEED ?? 8);
  await fc.assert(staysWhole, { seed, numRuns: scaled({ full: 6, short: 1 }), endOnFailure: true });
  if (!FULL) return;

  // Papers are drawn at random, so six sequences can miss an action that needs several before it.
  const neverWorked = () => Object.keys(ACTIONS).filter((name) => !worked.has(name));
  for (let more = 1; more <= 20 && neverWorked().length > 0; more++)
    await fc.assert(staysWhole, { seed: seed + more, numRuns: 1, endOnFailure: true });
  expect(neverWorked()).toEqual([]);
});
