import { expect, test } from 'vitest';
import { competentLearner, printRecord, startFitmark } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { admin, sql } = fitmark;
const reason = 'A sample reason';

/** The double has a passed self-test, and is merged into the other learner. */
async function merged() {
  const group = await fitmark.classOf(2);
  const [double, kept] = group.learners;
  const { path } = await group.issue('self-test-1', { learnerIds: [double.id] });
  await fitmark.submit(double, path);
  await admin.post(`/users/${double.id}/merge`, { intoId: kept.id, reason });
  return {
    ...group,
    double,
    kept,
    path,
    unmerge: () => admin.post(`/users/${double.id}/unmerge`, { reason }),
  };
}

test('a signature on the other entry’s paper lapses when the merge is undone, and so does its printed record', async () => {
  const { kept, trainer, path, unmerge } = await merged();
  await kept.post(`${path}/signoffs`, { as: 'learner' });
  await trainer.post(`${path}/signoffs`, { as: 'trainer' });
  const check = await printRecord(trainer, kept);
  await unmerge();
  expect(await trainer.get(path)).toMatchObject({
    stage: 'learner-to-sign',
    signoffs: [{ state: 'revoked' }, { state: 'revoked' }],
  });
  expect((await fitmark.anyone.get(check)).status).toBe('revoked');
  expect(await fitmark.faults()).toEqual([]);
});

test.each([
  ['kept', 'Untidy work'],
  ['double', null],
])(
  'a comment follows its paper: once the %s entry is de-identified, it is %s',
  async (whom, remark) => {
    const world = await merged();
    await world.trainer.post(`${world.path}/send-back`, { comment: 'Untidy work' });
    await world.unmerge();
    await admin.post(`/users/${world[whom].id}/deidentification`);
    expect((await admin.get(world.path)).reviews).toMatchObject([{ remark }]);
    expect(await fitmark.faults()).toEqual([]);
  },
);

test('two entries in one sitting leave one live paper and the request, and get their own back', async () => {
  const { learners, issue, assessor, cohortId } = await fitmark.classOf(2);
  const [double, kept] = learners;
  const { paths } = await issue('theory');
  await double.put(`${paths[0]}/answers`, { answers: await fitmark.storedKey(paths[0]) });
  for (const step of [1, 2, 3])
    await assessor.post(`/users/${double.id}/credits`, { template: `self-test-${step}`, reason });
  await double.post('/requests', {});
  const stages = () => Promise.all(paths.map(async (path) => (await admin.get(path)).stage));
  const asking = async () =>
    (await assessor.get(`/queues/requests?cohortId=${cohortId}`)).items.map(
      ({ learnerId }) => learnerId,
    );

  await admin.post(`/users/${double.id}/merge`, { intoId: kept.id, reason });
  expect(await stages()).toEqual(['open', 'withdrawn']);
  expect(await asking()).toEqual([kept.id]);

  await admin.post(`/users/${double.id}/unmerge`, { reason });
  expect(await stages()).toEqual(['open', 'open']);
  expect(await asking()).toEqual([double.id]);
});

test('a learner of an archived class gets no new paper, and is told why', async () => {
  const { learner, cohortId } = await fitmark.classOf(1);
  const failed = `/attempts/${(await learner.post('/attempts', { template: 'self-test-1' })).id}`;
  await fitmark.submit(learner, failed, 3);
  await admin.post(`/cohorts/${cohortId}/archival`, { reason });
  const asks = [
    ['/attempts', { template: 'self-test-1' }],
    ['/attempts', { template: 'practice' }],
    [`${failed}/retry`],
    [`/users/${learner.id}/practice`],
    ['/requests', {}],
  ];
  for (const [path, body] of asks)
    await expect(learner.post(path, body), path).rejects.toThrow(
      '409 The class “Sample class” has ended',
    );
  expect((await siteFor(fitmark, learner).get('/')).text).toContain('has ended');
  expect(await sql`select from attempts where learner_id = ${learner.id}`).toHaveLength(1);
});

test('withdrawing a decided assessment names the decisions, and its undoing reads as no revocation', async () => {
  const { assessor, id, path } = await competentLearner(fitmark);
  const site = siteFor(fitmark, assessor);
  const sitting = await site.get(`/assessments/${id}`);
  expect(sitting.text).toContain('This takes 1 decision out of the training record');
  await (await sitting.press('Withdraw it', { reason })).press('Restore it', { reason });
  const { text } = await site.get(path);
  expect(text).toContain('withdrawn in error, and restored');
  expect(text).not.toMatch(/Revocation|revoked/);
});
