// Every route, who may use it, and a valid request for it. The access, bad-input and accessibility
// tests all walk this table.
import { randomUUID } from 'node:crypto';
import sharp from 'sharp';
import { actorWithId, startSession } from '../../src/training/access/sessions.ts';
import { startImport } from '../../src/training/bank/importing.ts';
import { startRun } from '../../src/training/practice/runs.ts';
import { idOf, pdfText, today } from './fitmark.ts';
import { OWN_SAMPLES } from './own-questions.mjs';

/** The outsider is an assessor and trainer of another class. The admin holds no other role. */
export const WHO = [
  'anonymous',
  'owner',
  'classmate',
  'trainer',
  'assessor',
  'outsider',
  'admin',
  'moderator',
  'lecturer',
];
const LOGGED_IN = WHO.slice(1);
const LEARNERS = ['owner', 'classmate'];
const OWN_STAFF = ['trainer', 'assessor', 'admin'];
const ANY_STAFF = [...OWN_STAFF, 'outsider'];
const OWN_ORGANISERS = ['assessor', 'admin'];
const ANY_ORGANISER = [...OWN_ORGANISERS, 'outsider'];
const OWNER_AND_STAFF = ['owner', ...OWN_STAFF];
const OWN_READERS = [...OWN_STAFF, 'moderator', 'lecturer'];
const ANY_READER = [...ANY_STAFF, 'moderator', 'lecturer'];
const OWN_LINKERS = [...OWN_STAFF, 'lecturer'];
const OWNER_AND_READERS = ['owner', ...OWN_READERS];

export const LOGO = await sharp({
  create: { width: 60, height: 40, channels: 3, background: '#246' },
})
  .png()
  .toBuffer();

/** Nothing here makes Fitmark call it. */
const PLATFORM = {
  issuer: 'https://lms.example',
  clientId: 'sample',
  deploymentIds: ['1'],
  authUrl: 'https://lms.example/auth',
  tokenUrl: 'https://lms.example/token',
  jwksUrl: 'https://lms.example/keys',
};

const PASTED = '1. Is H7 a hole?\nAnswer: True\n2. Which is a shaft?\nA. H7\nB. g6';

const QUESTION = { subject: 'Samples', kind: 'own-choice', parameters: OWN_SAMPLES['own-choice'] };

/** Each only redirects, so the page that it leads to decides who gets in. */
export const OLD_ADDRESSES = [
  '/cohorts',
  '/cohorts/{cohort}/paper',
  '/cohorts/{cohort}/assessments',
  '/cohorts/{cohort}/insight',
  '/cohorts/{cohort}/lms',
  '/assessments/{assessment}/capture',
  '/assessments/{assessment}/moderation',
  '/attempts/{typed}/retype',
  '/papers',
  '/scans/signatures',
  '/templates',
  '/shafts/{shaft}',
  '/allowance-tables',
  '/lms',
  '/calculator/deviations',
  '/calculator/design',
];

export async function buildWorld(fitmark) {
  const { cohortId, assessor, trainer, learners, issue } = await fitmark.classOf(4);
  const [owner, classmate, spare, leaver] = learners;
  const outsider = await fitmark.person(
    ['assessor', 'trainer'],
    (await fitmark.admin.post('/cohorts', { name: 'Another' })).id,
  );
  const admin = await fitmark.person(['admin']);
  const moderator = await fitmark.person(['moderator'], cohortId);
  const lecturer = await fitmark.person(['lecturer'], cohortId);
  const people = { owner, classmate, trainer, assessor, outsider, admin, moderator, lecturer };
  const typed = await issue('self-test-2', { mode: 'paper' });
  const spent = await issue('practice');
  await trainer.post(`${typed.path}/submission`, { answers: await fitmark.storedKey(typed.path) });
  const retired = await fitmark.admin.post('/cohorts', { name: 'Sample old class' });
  const staff = [assessor.id, trainer.id, moderator.id, lecturer.id];
  await fitmark.admin.put(`/cohorts/${retired.id}/staff`, { userIds: staff });
  await fitmark.admin.put('/centre/logo', LOGO);

  const open = await issue('self-test-1', { timeLimitMinutes: 60 });
  const passed = await issue('self-test-1');
  await owner.post(`${open.path}/start`);
  await owner.post(`${passed.path}/submission`, { answers: await fitmark.storedKey(passed.path) });
  const signoff = await owner.post(`${passed.path}/signoffs`, { as: 'learner' });
  const query = await owner.post(`${passed.path}/queries`, { question: 1, text: 'Sample query' });
  const shaft = await assessor.post('/shafts', {
    number: '1',
    diameter: '25.03',
    tolerance: '0.01',
  });
  const scanId = randomUUID();
  const pageId = randomUUID();
  await fitmark.sql`insert into scans (id, by_id, page_count, pages_read) values (${scanId}, ${trainer.id}, 1, 1)`;
  await fitmark.sql`insert into scan_pages (id, scan_id, position, problem, image) values (${pageId}, ${scanId}, 1, 'unreadable', ${LOGO})`;
  const platform = await fitmark.admin.post('/lti-platforms', PLATFORM);
  const [lmsCourse] =
    await fitmark.sql`insert into lms_courses (platform_id, deployment_id, context_id, title, cohort_id)
    values (${platform.id}, '1', '1', 'Sample LMS course', ${cohortId}) returning id`;
  await fitmark.submit(trainer, typed.paths[1]);
  const { batchId: batch } = await trainer.post('/paper-signoffs', {
    attemptIds: [idOf(typed.paths[1])],
    signedOn: today(),
  });

  const evening = await assessor.post('/cohorts', { name: 'Sample evening group' });
  const { changeId: change } = await assessor.post(`/cohorts/${evening.id}/enrolments`, {
    learnerIds: [classmate.id],
  });
  await assessor.put(`/cohorts/${cohortId}/due-dates`, {
    course: 'workshop-fits',
    dates: { 'self-test-1': '2020-01-01' },
  });
  const run = await startRun(
    fitmark.db(),
    { id: owner.id, roles: ['learner'] },
    { template: 'practice' },
  );
  const author = await actorWithId(fitmark.db(), assessor.id);
  const previewed = await startImport(fitmark.db(), author, Buffer.from(PASTED), 'Pasted');
  const ids = {
    run: run.id,
    previewed: previewed.id,
    practice: (await owner.post('/attempts', { template: 'practice-measuring' })).id,
    change,
    evening: evening.id,
    batch,
    platform: platform.id,
    invitation: (await fitmark.admin.post('/lti-invitations')).url.split('/').at(-1),
    scan: scanId,
    page: pageId,
    cohort: cohortId,
    owner: owner.id,
    spare: spare.id,
    leaver: leaver.id,
    open: open.path.split('/').at(-1),
    passed: passed.path.split('/').at(-1),
    typed: typed.path.split('/').at(-1),
    spent: spent.path.split('/').at(-1),
    spentSitting: spent.id,
    retired: retired.id,
    assessment: passed.id,
    shaft: shaft.id,
    code: (await owner.get(passed.path)).code,
    token: /verify\/([\w-]+)/.exec(pdfText(await owner.get(`/users/${owner.id}/evidence.pdf`)))[1],
    question: (await assessor.post('/questions', QUESTION)).id,
    picture: (await assessor.post('/pictures', LOGO)).id,
    course: 'measuring',
    ownCourse: 'workshop-fits',
    template: 'self-test-1',
    queue: 'queries',
  };
  const tokenFor = (who) => people[who] && startSession(fitmark.db(), people[who].id);
  return {
    people,
    ids,
    tokenFor,
    routes: routesFor({
      cohortId,
      signoff,
      query,
      leaver,
      staff,
      trainer,
      typed: ids.typed,
      question: ids.question,
      page: pageId,
      platform: platform.id,
      courseId: lmsCourse.id,
      batch,
      shaft: shaft.id,
      evening: evening.id,
      previewed: previewed.id,
    }),
  };
}

function routesFor({
  cohortId,
  signoff,
  query,
  leaver,
  staff,
  trainer,
  typed,
  question,
  page,
  platform,
  courseId,
  batch,
  shaft,
  evening,
  previewed,
}) {
  const reason = 'A sample reason';
  const template = {
    key: 'mine',
    title: 'Mine',
    sections: [{ kind: 'bush-bore', count: 1, parameters: { minSize: 10 } }],
  };
  const builder = {
    title: 'Built',
    purpose: 'practice',
    feedback: 'immediate',
    kind: 'iso-choose-fit',
    '0.count': 1,
  };
  const written = {
    subject: 'Samples',
    kind: 'own-choice',
    'q.prompt': 'Which?',
    'q.right': 'This',
    'q.wrong': 'That',
  };
  const course = {
    key: 'ours',
    title: 'Ours',
    steps: [{ template: 'iso-1', name: 'One', lesson: { parts: [{ text: ['Read.'] }] } }],
    assessment: 'theory',
  };
  const edited = {
    title: 'Edited',
    'steps.rows': 1,
    'steps.0.name': 'One',
    'steps.0.template': 'iso-1',
    assessment: 'theory',
  };
  const centre = { name: 'Sample centre', decimalMark: '.', timeZone: 'UTC' };
  const issue = {
    template: 'practice',
    cohortId,
    mode: 'online',
    closesAt: undefined,
    timeLimitMinutes: 5,
  };
  const file = (pattern, allowed) => [allowed, `GET ${pattern}`, `GET ${pattern}`];

  const dueDates = { course: 'workshop-fits', dates: { 'self-test-1': '2020-01-01' } };
  const leaving = { learnerIds: [typed], reason };
  /** A form that is on its own page now, and is still taken where an earlier release had it. */
  const movedForm = (allowed, api, [here, before], body) => [
    [allowed, api, `POST ${here}`, body],
    [allowed, null, `POST ${before}`, body],
  ];
  const setting = (action, before, which = '{cohort}') => [
    `/cohorts/${which}/settings ${action}`,
    `/cohorts/${which}${before} ${action}`,
  ];
  const onCentre = (action) => [`/centre ${action}`, `/lms ${action}`];

  // [who may, API route, page or "POST page action", body]. {name} stands for one of the world's
  // ids.
  return [
    [WHO, 'GET /openapi.json', 'GET /healthz'],
    [
      WHO,
      'POST /sessions',
      'POST /login log-in',
      { username: 'admin', password: 'a sample password' },
    ],
    [WHO, null, 'GET /login'],
    [WHO, null, 'POST /login log-out'],
    [WHO, 'GET /evidence/{token}', 'GET /verify/{token}'],
    [[], null, 'GET /setup/{token}'],
    [
      [],
      null,
      'POST /setup/{token} set-up',
      { ...centre, adminName: 'Again', password: 'a sample password' },
    ],
    [LOGGED_IN, 'GET /me', 'GET /account'],
    [LOGGED_IN, 'GET /centre', 'GET /'],
    [LOGGED_IN, 'DELETE /sessions/current', null],
    [LOGGED_IN, 'DELETE /sessions', 'POST /account log-out-everywhere'],
    [
      LOGGED_IN,
      'PUT /me/password',
      'POST /account change-password',
      { current: 'a sample password', password: 'a sample password' },
    ],
    [LOGGED_IN, null, 'GET /lessons/{template}'],
    [LOGGED_IN, null, 'POST /lessons/{template} try', { about: '3-1', 'answer.3-1-q1-max': '1' }],
    file('/courses/{ownCourse}/workbook.pdf', LOGGED_IN),
    [LOGGED_IN, null, 'POST / practise'],
    [LEARNERS, null, 'POST / start-practice', { template: 'self-test-1' }],
    [['owner'], null, 'GET /practice/{run}'],
    ...['check', 'hint', 'made-all', 'missed-some', 'next'].map((action) => [
      ['owner'],
      null,
      `POST /practice/{run} ${action}`,
      { question: 1, hints: 1 },
    ]),
    [
      ['owner'],
      'POST /attempts/{practice}/checks',
      'POST /attempts/{practice} check',
      { answers: {} },
    ],
    [OWNER_AND_READERS, 'GET /users/{owner}/practice', null],
    [LEARNERS, 'POST /attempts', 'POST / start', { template: 'practice' }],
    [LEARNERS, 'POST /requests', 'POST / request'],

    [['admin'], null, 'GET /centre'],
    [['admin'], 'PUT /centre', 'POST /centre save', centre],
    [['admin'], 'GET /audit?person=a&from=2026-01-01T00:00:00Z', 'GET /audit'],
    [
      ['admin'],
      null,
      'POST /people add-staff',
      { username: 'staff', name: 'Sample Staff', roles: 'trainer' },
    ],
    file('/users/{owner}/export.json', ['admin']),
    [ANY_READER, 'GET /users?search=a&page=1', 'GET /people?search=a'],
    [
      OWN_ORGANISERS,
      'POST /users',
      'POST /cohorts/{cohort}/people add-learner',
      { username: 'new', name: 'Sample New', roles: ['learner'], cohortId },
    ],
    [OWNER_AND_READERS, 'GET /users/{owner}', 'GET /people/{owner}'],
    [OWNER_AND_READERS, 'GET /users/{owner}/progress', null],
    [OWNER_AND_READERS, 'GET /users/{owner}/attempts', null],
    [OWNER_AND_STAFF, 'POST /users/{owner}/practice', 'POST /people/{owner} practise'],
    file('/users/{owner}/evidence.pdf', OWNER_AND_READERS),
    [
      OWN_ORGANISERS,
      'PATCH /users/{spare}',
      'POST /people/{spare} change',
      { name: 'Sample Spare', active: true, roles: ['learner'] },
    ],
    [OWN_STAFF, 'POST /users/{spare}/password-reset', 'POST /people/{spare} reset-password'],
    [
      ['admin'],
      'POST /users/{leaver}/deidentification',
      'POST /people/{leaver} deidentify',
      { username: leaver.username },
    ],

    ...['jwks', 'login', 'launch', 'arrive', 'register/{invitation}'].map((step) => [
      WHO,
      null,
      `GET /lti/${step}`,
    ]),
    ...['go-on', 'new', 'prove', 'teach', 'learn'].map((action) => [
      [],
      null,
      `POST /lti/arrive ${action}`,
      { ticket: 'made-up' },
    ]),
    [[], null, 'POST /lti/arrive choose', { ticket: 'made-up', content: 'course:measuring' }],
    [['admin'], 'GET /lti-platforms', null],
    ...movedForm(['admin'], 'POST /lti-platforms', onCentre('add'), {
      ...PLATFORM,
      clientId: 'second',
    }),
    ...movedForm(['admin'], 'PUT /lti-platforms/{platform}', onCentre('change'), {
      ...PLATFORM,
      about: platform,
      active: true,
    }),
    ...movedForm(['admin'], 'POST /lti-invitations', onCentre('invite')),
    ...movedForm(['admin'], 'POST /lti-keys', onCentre('rotate')),
    [OWN_READERS, 'GET /cohorts/{cohort}/lms', 'GET /cohorts/{cohort}/settings'],
    ...movedForm(OWN_LINKERS, 'POST /cohorts/{cohort}/lms/stopping', setting('stop', '/lms')),
    ...movedForm(OWN_LINKERS, 'POST /cohorts/{cohort}/lms/resending', setting('resend', '/lms')),
    ...movedForm(OWN_ORGANISERS, 'POST /cohorts/{cohort}/lms/move', setting('move', '/lms'), {
      courseId,
      cohortId,
      reason,
    }),
    [OWN_LINKERS, null, 'POST /cohorts/{cohort}/people lms-roster', { about: courseId }],
    [
      OWN_STAFF,
      'POST /users/{spare}/lms-parting',
      'POST /people/{spare} part-from-lms',
      { reason },
    ],

    ...OLD_ADDRESSES.map((path) => [LOGGED_IN, null, `GET ${path}`]),
    [ANY_READER, 'GET /cohorts', null],
    ...movedForm(ANY_ORGANISER, 'POST /cohorts', ['/ create', '/cohorts create'], {
      name: 'Sample new class',
    }),
    ...movedForm(OWN_ORGANISERS, 'PATCH /cohorts/{cohort}', setting('rename', '/people'), {
      name: 'Sample class',
    }),
    [OWN_READERS, 'GET /cohorts/{cohort}/staff', 'GET /cohorts/{cohort}/people'],
    ...movedForm(OWN_ORGANISERS, 'PUT /cohorts/{cohort}/staff', setting('staff', '/people'), {
      userIds: staff,
    }),

    [OWN_READERS, 'GET /cohorts/{cohort}/enrolments', null],
    [
      OWN_ORGANISERS,
      'POST /cohorts/{cohort}/enrolments',
      'POST /cohorts/{cohort}/people enrol',
      { learnerIds: [leaver.id] },
    ],
    [
      OWN_ORGANISERS,
      'POST /cohorts/{cohort}/departures',
      'POST /cohorts/{cohort}/people depart',
      leaving,
    ],
    [OWN_ORGANISERS, null, 'POST /people/{spare} join-class', { cohortId }],
    [OWN_ORGANISERS, null, 'POST /people/{owner} leave-class', { about: evening, reason }],
    // The first to try this undoes it, and then there is nothing to find.
    [['assessor'], 'POST /enrolment-changes/{change}/revocation', null, { reason }],
    [[], null, 'POST /cohorts/{cohort}/people undo-enrolments', { about: typed, reason }],
    [OWN_READERS, 'GET /cohorts/{cohort}/due-dates', null],
    [OWN_ORGANISERS, 'PUT /cohorts/{cohort}/due-dates', null, dueDates],
    [
      OWN_ORGANISERS,
      null,
      'POST /cohorts/{cohort}/settings due-dates',
      { 'due.self-test-1': '2020-01-01' },
    ],
    [ANY_READER, 'GET /reports/behind', 'GET /reports?show=behind'],
    [ANY_READER, null, 'GET /reports'],
    [ANY_READER, null, 'GET /reports?show=results'],
    [
      OWN_READERS,
      'GET /reports/behind?cohortId={cohort}',
      'GET /reports?show=teach&cohortId={cohort}',
    ],
    ...['results', 'behind', 'progress'].flatMap((name) => [
      file(`/reports/${name}.csv`, ANY_READER),
      file(`/reports/${name}.xlsx?cohortId={cohort}`, OWN_READERS),
    ]),
    ...[
      '/cohorts/{cohort}',
      '/cohorts/{cohort}/people',
      '/people/{owner}',
      '/attempts/{typed}',
    ].map((path) => [
      OWN_STAFF,
      null,
      `POST ${path} withdraw-papers`,
      { attemptIds: typed, reason },
    ]),
    [OWN_STAFF, null, 'POST /cohorts/{cohort} withdraw-round', { reason }],
    [OWN_STAFF, null, 'POST /cohorts/{cohort} undo-batch', { about: batch, reason }],
    [['assessor'], 'POST /decisions', null, { papers: [{ attemptId: typed, digest: 'old' }] }],
    [['assessor'], null, 'POST /queues/{queue} decide', { papers: `${typed} old` }],
    [OWN_ORGANISERS, null, 'POST /cohorts/{cohort}/issue change', issue],
    [
      OWN_ORGANISERS,
      'POST /cohorts/{cohort}/roster?dryRun=true',
      'POST /cohorts/{cohort}/people import',
      'number,name\nZ1,Sample Z',
    ],
    [OWN_STAFF, 'POST /cohorts/{cohort}/slips', 'POST /cohorts/{cohort}/people slips'],
    [OWN_READERS, 'GET /cohorts/{cohort}/grid', 'GET /cohorts/{cohort}'],
    [OWN_STAFF, null, 'POST /cohorts/{cohort} practise', { about: leaver.id }],
    [OWN_READERS, 'GET /cohorts/{cohort}/insight', null],
    [OWN_READERS, 'GET /cohorts/{cohort}/assessments', null],
    [OWN_ORGANISERS, 'POST /eligibility', 'GET /cohorts/{cohort}/issue', issue],
    [OWN_ORGANISERS, 'POST /assessments', 'POST /cohorts/{cohort}/issue issue', issue],
    ...['results.csv', 'results.xlsx'].map((name) =>
      file(`/cohorts/{cohort}/${name}`, OWN_READERS),
    ),
    [['trainer', 'outsider', 'admin'], 'GET /queues/signoffs', null],
    ...['requests', 'marking', 'decisions'].map((name) => [
      ANY_ORGANISER,
      `GET /queues/${name}`,
      null,
    ]),
    [ANY_STAFF, 'GET /queues/queries', 'GET /queues/{queue}'],

    [OWN_READERS, 'GET /assessments/{assessment}', 'GET /assessments/{assessment}'],
    [
      OWN_ORGANISERS,
      'PUT /assessments/{assessment}/sitting',
      'POST /assessments/{assessment} reschedule',
      { attemptLimit: 2, opensAt: null },
    ],
    [
      OWN_ORGANISERS,
      'POST /assessments/{assessment}/release',
      'POST /assessments/{assessment} release',
    ],
    ...movedForm(
      OWN_STAFF,
      'POST /assessments/{assessment}/capture',
      ['/assessments/{assessment} import', '/assessments/{assessment}/capture import'],
      'code,q1-max\nX,1',
    ),
    [['assessor'], null, 'GET /assessments/{assessment}/regrade'],
    [
      ['assessor'],
      'POST /assessments/{assessment}/regrade?dryRun=true',
      'POST /assessments/{assessment}/regrade regrade',
      { voidQuestion: 1, tolerance: '0.01', reason },
    ],
    [OWN_READERS, 'GET /assessments/{assessment}/moderation-sample', null],
    ...['papers.pdf', 'memo.pdf', 'results.csv', 'results.xlsx', 'capture.csv', 'capture.xlsx'].map(
      (name) =>
        file(
          `/assessments/{assessment}/${name}`,
          name.startsWith('capture') ? OWN_STAFF : OWN_READERS,
        ),
    ),

    [OWNER_AND_READERS, 'GET /attempts/{passed}', 'GET /attempts/{passed}'],
    [OWNER_AND_READERS, 'GET /papers/{code}', 'GET /p/{code}'],

    [OWN_STAFF, null, 'POST /papers find', { code: '{code}' }],
    file('/attempts/{open}/paper.pdf', OWNER_AND_READERS),
    file('/attempts/{open}/memo.pdf', OWN_READERS),
    [['owner'], 'POST /attempts/{open}/start', 'POST /attempts/{open} start'],
    [
      OWNER_AND_STAFF,
      'PUT /attempts/{open}/answers',
      'PUT /attempts/{open}/answers',
      { answers: { 'q1-max': '1' }, seen: { 'q1-max': 0 } },
    ],
    [
      OWNER_AND_STAFF,
      null,
      'POST /attempts/{open} save',
      { 'answer.q2-max': '1', 'seen.q2-max': 0, flip: 'q2-max' },
    ],
    [OWN_STAFF, 'PUT /attempts/{open}/extra-time', 'POST /attempts/{open} extend', { minutes: 5 }],
    [
      OWNER_AND_STAFF,
      'POST /attempts/{open}/submission',
      'POST /attempts/{open} submit',
      { answers: { 'q1-min': 'x' } },
    ],
    [['owner'], 'POST /attempts/{passed}/retry', 'POST /attempts/{passed} retry'],
    [
      ['owner'],
      'POST /attempts/{passed}/signoffs',
      'POST /attempts/{passed} sign',
      { as: 'learner' },
    ],
    [
      ['trainer'],
      'POST /attempts/{passed}/signoffs',
      'POST /attempts/{passed} sign',
      { as: 'trainer' },
    ],
    [
      ['trainer'],
      'POST /attempts/{passed}/send-back',
      'POST /attempts/{passed} send-back',
      { comment: reason },
    ],
    [
      ['assessor'],
      'POST /attempts/{passed}/decision',
      'POST /attempts/{passed} decide',
      { outcome: 'competent', feedback: reason },
    ],
    [
      ['assessor', 'moderator'],
      'POST /attempts/{passed}/moderation',
      'POST /attempts/{passed} moderate',
      { verdict: 'agreed' },
    ],
    [
      OWN_STAFF,
      'POST /attempts/{passed}/revocations',
      'POST /attempts/{passed} revoke',
      { targetId: signoff.id, about: signoff.id, reason },
    ],
    [['assessor'], null, 'GET /attempts/{passed}/corrections'],
    [
      ['assessor'],
      'POST /attempts/{passed}/corrections',
      'POST /attempts/{passed}/corrections correct',
      { type: 'override', fieldId: 'q1-max', points: 1, reason },
    ],
    [['assessor'], null, 'POST /attempts/{passed} mark-written', { about: 'q1-max', points: 1 }],
    [
      ['owner'],
      'POST /attempts/{passed}/queries',
      'POST /attempts/{passed} query',
      { question: 1, about: 1, text: reason },
    ],
    [
      OWN_STAFF,
      'POST /attempts/{passed}/query-answers',
      'POST /attempts/{passed} answer-query',
      { queryId: query.id, about: query.id, answer: reason },
    ],

    [ANY_READER, 'GET /kinds', null],
    [ANY_STAFF, 'GET /queues/typing', null],
    [ANY_STAFF, 'GET /queues/ink?sort=score', null],
    [ANY_STAFF, 'GET /queues/releases', null],
    [[...ANY_ORGANISER, 'moderator'], 'GET /queues/moderation', null],
    file('/centre/logo.png', LOGGED_IN),
    [['admin'], 'PUT /centre/logo', 'POST /centre logo', 'No picture'],
    [['admin'], null, 'POST /centre remove-logo'],
    [OWNER_AND_READERS, null, 'GET /attempts/{open}/clock'],
    ...movedForm(OWN_STAFF, 'POST /cohorts/{cohort}/next-papers', [
      '/cohorts/{cohort} issue',
      '/cohorts/{cohort}/paper issue',
    ]),
    [OWN_STAFF, null, 'GET /piles/{cohort}'],
    ...['papers', 'memo', 'key', 'marked', 'evidence'].map((name) =>
      file(`/cohorts/{cohort}/${name}.pdf`, OWN_READERS),
    ),
    ...['key', 'marked', 'moderation'].map((name) =>
      file(`/assessments/{assessment}/${name}.pdf`, OWN_READERS),
    ),
    [OWN_READERS, 'GET /assessments/{assessment}/questions', null],
    [
      OWN_ORGANISERS,
      'POST /assessments/{assessment}/sitting-previews',
      null,
      { timeLimitMinutes: 5 },
    ],
    [OWN_ORGANISERS, null, 'POST /cohorts/{cohort}/issue preview', issue],
    [
      OWN_ORGANISERS,
      'POST /assessments/{assessment}/learners',
      'POST /assessments/{assessment} join',
      { learnerIds: [leaver.id], reason },
    ],
    [['trainer', 'assessor'], null, 'GET /attempts/{typed}/corrections'],
    ...movedForm(
      ['trainer', 'assessor'],
      'POST /attempts/{typed}/retyping',
      ['/attempts/{typed}/corrections retype', '/attempts/{typed}/retype retype'],
      { answers: { 'q1-max': 'x' }, reason },
    ),
    ...movedForm(
      ['trainer', 'assessor'],
      'POST /attempts/{typed}/answer-move',
      ['/attempts/{typed}/corrections move', '/attempts/{typed}/retype move'],
      { toAttemptId: typed, reason },
    ),
    [['assessor'], null, 'POST /attempts/{passed} read-answer', { about: 'q1-max', text: 'x' }],
    [['trainer'], 'POST /signoffs', null, { papers: [{ attemptId: typed, digest: 'old' }] }],
    [['trainer'], null, 'POST /queues/{queue} sign', { papers: `${typed} old` }],
    [
      OWN_STAFF,
      'POST /paper-signoffs',
      'POST /attempts/{typed} ink',
      { attemptIds: [typed], signedOn: '2999-01-01', trainerId: trainer.id },
    ],
    [
      OWN_STAFF,
      null,
      'POST /queues/{queue} ink',
      { papers: `${typed} old`, signedOn: '2999-01-01', trainerId: trainer.id },
    ],
    [
      OWN_STAFF,
      'POST /signoff-batches/{batch}/revocation',
      'POST /queues/{queue} undo-batch',
      { about: batch, reason },
    ],
    [OWN_STAFF, null, 'POST /scans undo-batch', { about: batch, reason }],
    [OWN_STAFF, null, 'POST /queues/{queue} release', { papers: `${typed} old` }],
    [OWN_STAFF, 'POST /attempts/{spent}/absence', 'POST /attempts/{spent} absent', { reason }],
    [
      OWN_ORGANISERS,
      'POST /attempts/{passed}/reopening',
      'POST /attempts/{passed} reopen',
      { reason },
    ],
    [
      OWN_ORGANISERS,
      'POST /attempts/{spent}/withdrawal',
      'POST /attempts/{spent} withdraw',
      { reason },
    ],
    [
      OWN_ORGANISERS,
      'POST /assessments/{spentSitting}/withdrawal',
      'POST /assessments/{spentSitting} withdraw',
      { reason },
    ],
    [
      OWN_ORGANISERS,
      'POST /assessments/{spentSitting}/restoration',
      'POST /assessments/{spentSitting} restore',
      { reason },
    ],
    ...movedForm(
      OWN_ORGANISERS,
      'POST /cohorts/{retired}/archival',
      setting('archive', '/people', '{retired}'),
      { reason },
    ),
    ...movedForm(
      OWN_ORGANISERS,
      'POST /cohorts/{retired}/restoration',
      setting('unarchive', '/people', '{retired}'),
      { reason },
    ),
    [
      OWN_ORGANISERS,
      'POST /users/{spare}/merge',
      'POST /people/{spare} merge',
      { intoId: leaver.id, reason },
    ],
    [OWN_ORGANISERS, 'POST /users/{spare}/unmerge', 'POST /people/{spare} unmerge', { reason }],
    [
      ['assessor'],
      'POST /users/{spare}/credits',
      'POST /people/{spare} credit',
      { template: 'self-test-3', reason },
    ],
    [
      ['assessor'],
      'POST /users/{spare}/credit-revocations',
      'POST /people/{spare} revoke-credit',
      { creditId: typed, about: typed, reason },
    ],
    [ANY_READER, 'GET /templates', null],
    [ANY_READER, 'GET /templates/{template}?version=1', 'GET /templates/{template}'],
    [ANY_READER, 'POST /template-previews', null, template],
    [ANY_ORGANISER, 'POST /templates', null, template],
    ...movedForm(
      ANY_ORGANISER,
      null,
      ['/courses import-template', '/templates import'],
      JSON.stringify(template),
    ),
    [ANY_ORGANISER, null, 'GET /builder?copy=iso-286'],
    [
      ANY_ORGANISER,
      null,
      'POST /builder update',
      { ...builder, change: 'add ', newKind: 'theory' },
    ],
    [ANY_ORGANISER, null, 'POST /builder save', builder],
    file('/templates/{template}/template.json', ANY_READER),
    file('/templates/{template}/moodle.xml?variants=1', ANY_READER),
    [OWN_READERS, 'GET /attempts/{open}/layout', null],
    [ANY_STAFF, 'POST /scans', 'PUT /scans/upload', 'No scan'],
    [ANY_STAFF, null, 'POST /scans upload'],
    [['trainer', 'admin'], 'GET /scans/{scan}', 'GET /scanned-pages/{page}'],
    file('/scanned-pages/{page}/page.jpg', ['trainer', 'admin']),
    [
      ['trainer', 'admin'],
      'PUT /scanned-pages/{page}/place',
      'POST /scanned-pages/{page} place',
      { code: 'NONE', page: 1 },
    ],
    [
      ['trainer', 'admin'],
      'DELETE /scanned-pages/{page}/place',
      'POST /scanned-pages/{page} aside',
    ],
    [ANY_STAFF, 'GET /scanned-papers', 'GET /scans'],
    ...['matches', 'boxes'].map((name) => [ANY_STAFF, null, `GET /scans/${name}`]),
    [
      ['trainer', 'admin'],
      'POST /scan-checks',
      null,
      { boxes: [{ pageId: page, fieldId: 'q1-max', answer: '1' }] },
    ],
    [['trainer', 'admin'], null, 'POST /scans/matches confirm', { shown: `${page} q1-max 1` }],
    [
      ['trainer', 'admin'],
      null,
      'POST /scans/boxes check',
      { about: `${page} q1-max`, answer: '1' },
    ],
    [ANY_STAFF, 'POST /scanned-papers/marking', 'POST /scans mark'],
    ...['type', 'check-again'].map((action) => [
      OWN_STAFF,
      null,
      `POST /scans ${action}`,
      { about: typed },
    ]),
    [
      OWN_STAFF,
      null,
      'POST /scans/signatures ink',
      { papers: `${typed} old`, signedOn: '2999-01-01', trainerId: trainer.id },
    ],
    [ANY_READER, 'GET /questions?subject=Samples', 'GET /questions'],
    [ANY_ORGANISER, 'POST /questions', null, QUESTION],
    [ANY_ORGANISER, 'POST /questions/import?subject=Pasted&dryRun=true', null, PASTED],
    [ANY_ORGANISER, null, 'POST /questions import', { subject: 'Pasted', pasted: PASTED }],
    [['assessor'], null, 'GET /questions?import={previewed}'],
    [['assessor'], null, 'POST /questions add-import', { about: previewed, page: 1 }],
    [
      ['assessor'],
      'POST /question-imports/{previewed}/revocation',
      'POST /questions undo-import',
      { about: previewed },
    ],
    [ANY_READER, 'GET /templates/{template}/old-keys', null],
    [['assessor', 'outsider'], null, 'POST /templates/{template} use-corrected-keys', { reason }],
    [['assessor'], null, 'POST /assessments/{assessment}/regrade use-corrected-keys', { reason }],
    [ANY_ORGANISER, 'PUT /questions/{question}', null, QUESTION],
    [ANY_ORGANISER, 'DELETE /questions/{question}', 'POST /questions retire', { about: question }],
    [
      ANY_ORGANISER,
      'POST /questions/{question}/restoration',
      'POST /questions restore',
      { about: question },
    ],
    [ANY_ORGANISER, null, 'GET /question-editor?kind=formula'],
    [ANY_ORGANISER, null, 'POST /question-editor update', written],
    [ANY_ORGANISER, null, 'POST /question-editor save', written],
    [ANY_ORGANISER, 'POST /pictures', null, 'No picture'],
    file('/pictures/{picture}/picture.png', LOGGED_IN),
    [ANY_READER, 'GET /courses', 'GET /courses'],
    [ANY_READER, 'GET /courses/{course}?version=1', 'GET /courses/{course}'],
    file('/courses/{course}/course.json', ANY_READER),
    [ANY_ORGANISER, 'POST /courses', null, course],
    [ANY_ORGANISER, null, 'POST /courses import', JSON.stringify(course)],
    [ANY_ORGANISER, null, 'GET /course-editor?copy=workshop-fits'],
    [ANY_ORGANISER, null, 'POST /course-editor update', { ...edited, change: 'add steps' }],
    [ANY_ORGANISER, null, 'POST /course-editor save', edited],
    [OWN_READERS, 'GET /cohorts/{cohort}/courses', null],
    ...movedForm(OWN_ORGANISERS, 'PUT /cohorts/{cohort}/courses', setting('follow', ''), {
      keys: ['workshop-fits'],
    }),
    ...[
      'deviations?size=25&holeUpper=0.05&holeLower=0&shaftUpper=-0.02&shaftLower=-0.05',
      'design?size=50&minClearance=0.05&maxClearance=0.15&ratio=1.5',
    ].map((problem) => [
      ANY_READER,
      `GET /fits/${problem}`,
      `GET /calculator?problem=${problem.replace('?', '&')}`,
    ]),
    [ANY_READER, 'GET /shafts', 'GET /shafts'],

    [
      ANY_STAFF,
      'POST /shafts',
      'POST /shafts register',
      { number: '2', diameter: '20', tolerance: '0' },
    ],
    [
      ANY_STAFF,
      'POST /shafts/import?encoding=cp850',
      'POST /shafts import',
      'shaft,diameter,tolerance\n3,20,0.01',
    ],
    ...movedForm(
      ['assessor', 'outsider'],
      'POST /shafts/{shaft}/correction',
      ['/shafts correct', '/shafts/{shaft} correct'],
      { about: shaft, diameter: '25.04', reason },
    ),
    ...movedForm(
      ANY_STAFF,
      'DELETE /shafts/{shaft}',
      ['/shafts retire', '/shafts/{shaft} retire'],
      { about: shaft },
    ),
    [ANY_READER, 'GET /allowance-tables', null],
    ...movedForm(
      ANY_ORGANISER,
      'POST /allowance-tables?name=Ours',
      ['/shafts import-table', '/allowance-tables import'],
      'fit,from,to,allowance,plus,minus\npush,4,9,0.01,0,0',
    ),
    [ANY_READER, 'GET /fits/workshop?shaft=25&fit=push', 'GET /calculator?size=25&fit=K7'],
    [ANY_READER, 'GET /fits/iso?size=25&hole=H7&shaft=g6', null],
    [ANY_READER, 'GET /fits/ansi?size=1&class=FN2', null],
  ].flatMap(([allowed, api, page, body]) =>
    [api?.replace(' ', ' /api/v1'), page].filter(Boolean).map((route) => {
      const [method, pattern, action] = route.split(' ');
      return { route, method, pattern, action, allowed, body: method === 'GET' ? undefined : body };
    }),
  );
}

export const fillIn = (pattern, ids) => pattern.replace(/\{(\w+)\}/g, (_, name) => ids[name]);

/**
 * Sends a route's request as the API or a browser would. Text is a file: its bytes to the API, and
 * pasted into a form.
 */
export function request(origin, { method, pattern, action, body }, ids, token) {
  const headers = pattern.startsWith('/api')
    ? { authorization: `Bearer ${token}` }
    : { cookie: `fitmark_session=${token}`, origin };
  const fields = typeof body === 'string' ? { pasted: body, name: 'Ours' } : (body ?? {});
  const pairs = Object.entries({ do: action, ...fields }).flatMap(([name, value]) =>
    [value ?? []].flat().map((each) => [name, each === '{code}' ? ids.code : each]),
  );
  const sent = action
    ? new URLSearchParams(pairs)
    : typeof body === 'string'
      ? body
      : JSON.stringify(body);
  return fetch(origin + fillIn(pattern, ids), { method, headers, body: sent, redirect: 'manual' });
}
