import { expect, test } from 'vitest';
import { idOf, pdfText, startFitmark, today } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const reason = 'A sample reason';
const pageOf = (who, path = '/') => siteFor(fitmark, who).get(path);
const credit = ({ assessor }, { id }, template) =>
  assessor.post(`/users/${id}/credits`, { template, reason });
const issueNext = async ({ trainer, cohortId }, query = '') =>
  (await trainer.post(`/cohorts/${cohortId}/next-papers${query}`)).assessments.flatMap(
    ({ attempts }) => attempts,
  );

test('a class with two courses prints, types in and hands back the chosen course only', async () => {
  const group = await fitmark.classOf(2);
  const { cohortId, assessor, trainer } = group;
  await assessor.put(`/cohorts/${cohortId}/courses`, { keys: ['workshop-fits', 'measuring'] });
  const [fits] = await issueNext(group);
  await issueNext(group, '?course=measuring');
  await fitmark.submit(trainer, `/attempts/${fits.id}`);

  const page = await pageOf(trainer, `/cohorts/${cohortId}?course=measuring`);

  expect(page.text).toContain('Print 2 papers');
  expect(page.text).not.toMatch(/Marked scripts|Sign off|Self-test 1: Running/);
  const printed = pdfText(await trainer.get(`/cohorts/${cohortId}/papers.pdf?course=measuring`));
  expect(printed.match(/Name: /g)).toHaveLength(2);
  expect((await pageOf(trainer, `/piles/${cohortId}?course=measuring`)).text).toContain(
    '2 papers left',
  );
});

test('a paper learner who is ready, or needs a resit, waits for the assessor', async () => {
  const group = await fitmark.classOf(1);
  const { cohortId, assessor, trainer, learner, issue } = group;
  await issue('self-test-3', { mode: 'paper' });
  for (const step of [1, 2, 3]) await credit(group, learner, `self-test-${step}`);

  expect((await assessor.get(`/cohorts/${cohortId}/grid`)).items[0].waitingFor).toBe('assessor');
  expect((await pageOf(assessor)).text).toContain('Assess 1 learner on paper');

  const { path } = await issue('formative', { mode: 'paper' });
  await fitmark.submit(trainer, path, 3);
  await assessor.post(`${path}/decision`, { outcome: 'not-yet-competent', feedback: reason });
  expect((await pageOf(assessor)).text).toContain('Give 1 resit on paper');
});

test('a credit offers to withdraw the paper that is out for that step', async () => {
  const group = await fitmark.classOf(2);
  const papers = await issueNext(group);
  await credit(group, group.learner, 'self-test-1');

  const offer = await pageOf(group.trainer, `/people/${group.learner.id}`);
  expect(offer.text).toContain('This step is credited');
  await offer.press('Withdraw the ticked papers');

  const stages = await Promise.all(
    papers.map(async ({ id }) => (await group.trainer.get(`/attempts/${id}`)).stage),
  );
  expect(stages).toEqual(['withdrawn', 'open']);
});

test('a swap that is put right offers to withdraw both next papers', async () => {
  const group = await fitmark.classOf(2);
  const { trainer, cohortId } = group;
  const [first, second] = (await issueNext(group)).map(({ id }) => `/attempts/${id}`);
  await fitmark.submit(trainer, first, 1);
  await fitmark.submit(trainer, second);
  await trainer.post('/paper-signoffs', { attemptIds: [idOf(second)], signedOn: today() });
  await issueNext(group);

  await trainer.post(`${first}/retyping`, { answers: await fitmark.storedKey(first), reason });
  await trainer.post(`${second}/retyping`, { answers: { 'q1-max': '1' }, reason });

  expect((await pageOf(trainer, `/cohorts/${cohortId}`)).text).toMatch(
    /They have passed another paper.*They must pass Running fit first/,
  );
});

test('a trainer withdraws next papers that were issued by mistake, but not once one is marked', async () => {
  const group = await fitmark.classOf(2);
  const { trainer, cohortId } = group;
  await issueNext(group);
  const withdraw = (page) => page.press('Withdraw these papers', { reason });

  expect((await withdraw(await pageOf(trainer, `/cohorts/${cohortId}`))).text).toContain(
    'The papers are withdrawn',
  );

  const [paper] = await issueNext(group);
  const stale = await pageOf(trainer, `/cohorts/${cohortId}`);
  await fitmark.submit(trainer, `/attempts/${paper.id}`);
  expect((await withdraw(stale)).text).toContain('Nothing was withdrawn');
});

test.each([
  ['self-test-2', /The step before this one, Running fit, is not signed off yet for Sample/],
  ['iso-1', /which this class does not follow/],
  ['self-test-1', /^(?!.*(not signed off yet|does not follow))/],
])('the check page for %s', async (template, says) => {
  const { cohortId, assessor } = await fitmark.classOf(1);
  const form = await pageOf(assessor, `/cohorts/${cohortId}/issue`);

  expect((await form.press('Check who gets what', { template })).text).toMatch(says);
});

test('an assessor with no class is told whom to ask', async () => {
  expect((await pageOf(await fitmark.person(['assessor']))).text).toContain('add you to its staff');
});

test('one search finds a learner, a class and a paper', async () => {
  const { trainer, learner, issue } = await fitmark.classOf(1);
  const { path } = await issue('self-test-1', { mode: 'paper' });
  const search = (text) => pageOf(trainer, `/people?${new URLSearchParams({ search: text })}`);

  expect((await search(learner.username)).text).toContain(learner.name);
  expect((await search('sample cl')).html).toContain('>Sample class</a>');
  expect((await search((await trainer.get(path)).code.toLowerCase())).path).toBe(
    `${path}?capture=yes`,
  );
});
