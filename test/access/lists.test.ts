// routes.test.ts checks who gets a reply. This checks what is in it, for every route that can be
// read.
import { expect, test } from 'vitest';
import { idOf, startFitmark } from '../support/fitmark.ts';
import { buildWorld, request } from '../support/routes.ts';

const fitmark = await startFitmark();
const { people, ids, routes, tokenFor } = await buildWorld(fitmark);
const { owner, classmate, trainer, assessor, outsider } = people;

async function issueToOwner(template, more) {
  const waiver = { learnerIds: [owner.id], reason: 'Sample waiver' };
  const { attempts } = await assessor.post('/assessments', {
    template,
    cohortId: ids.cohort,
    learnerIds: [owner.id],
    waiver,
    ...more,
  });
  return `/attempts/${attempts[0].id}`;
}

// Something of the owner's must wait in each queue, or its silence would prove nothing.
await fitmark.submit(trainer, await issueToOwner('self-test-3', { mode: 'paper' }));
await issueToOwner('self-test-3', { mode: 'paper' });
const decided = await issueToOwner('formative');
await fitmark.submit(owner, decided);
await assessor.post(`${decided}/decision`, { outcome: 'not-yet-competent', feedback: 'Again.' });
await fitmark.submit(owner, await issueToOwner('formative'));
const written = { key: 'words', title: 'Words', sections: [{ kind: 'written', count: 1 }] };
await assessor.post('/templates', written);
await owner.post(`${await issueToOwner('words')}/submission`, { answers: { 'q1-text': 'Words.' } });
await fitmark.sql`insert into requests (learner_id, course) values (${owner.id}, 'workshop-fits')`;
await fitmark.sql`update scan_pages set attempt_id = ${ids.open}, problem = 'no-layout'`;

const readable = routes.filter(({ method }) => method === 'GET');
const QUEUES = 'typing ink signoffs requests marking decisions releases moderation queries'.split(
  ' ',
);
const queues = QUEUES.flatMap((queue) => [`/api/v1/queues/${queue}`, `/queues/${queue}`]);
/** Anyone who holds a printed record may check it, and the check names its learner. */
const patterns = [...new Set([...readable.map(({ pattern }) => pattern), ...queues])].filter(
  (pattern) => !pattern.includes('{token}'),
);

const OWNERS_TRACES = [owner.id, owner.name, ids.open, ids.passed, ids.typed, idOf(decided)];
const CLASS_TRACES = [
  ...OWNERS_TRACES,
  classmate.id,
  classmate.name,
  'Sample class',
  ids.assessment,
  'Sample LMS course',
];

async function tracesFor(token, pattern, traces) {
  const response = await request(fitmark.url, { method: 'GET', pattern }, ids, token);
  const text = await response.text();
  // An error page may repeat the address that was asked for.
  return response.ok ? traces.filter((trace) => text.includes(trace)) : [];
}

test.each(QUEUES)('an admin finds the learner in the queue of %s', async (queue) => {
  expect(await tracesFor(await tokenFor('admin'), `/api/v1/queues/${queue}`, [owner.id])).toEqual([
    owner.id,
  ]);
});

test.each([
  ['another class’s staff', outsider, CLASS_TRACES],
  ['a classmate', classmate, OWNERS_TRACES],
])('%s finds nothing of it in any list', async (_, { token }, traces) => {
  const leaks = {};
  for (const pattern of patterns) {
    const found = await tracesFor(token, pattern, traces);
    if (found.length > 0) leaks[pattern] = found;
  }
  expect(leaks).toEqual({});
});

test('an admin finds the paper of a learner who is in no class', async () => {
  const loner = await fitmark.person(['learner']);
  const { id } = await loner.post('/attempts', { template: 'self-test-1' });
  await fitmark.submit(loner, `/attempts/${id}`);
  await loner.post(`/attempts/${id}/signoffs`, { as: 'learner' });
  expect(await tracesFor(await tokenFor('admin'), '/api/v1/queues/signoffs', [id])).toEqual([id]);
});
