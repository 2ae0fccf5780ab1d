import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { learner, trainer, issue } = await fitmark.classOf(1);
const begin = async (template) => `/attempts/${(await learner.post('/attempts', { template })).id}`;

test('a check marks only the boxes that are sent, gives no key, and saves them', async () => {
  const path = await begin('practice');
  const key = await fitmark.storedKey(path);
  const answers = { 'q1-max': key['q1-max'], 'q2-min': '1' };
  const { marks } = await learner.post(`${path}/checks`, { answers });
  expect(Object.keys(marks)).toEqual(['q1-max', 'q2-min']);
  expect(marks).toMatchObject({ 'q1-max': { correct: true }, 'q2-min': { correct: false } });
  expect(JSON.stringify(marks)).not.toContain(key['q2-min']);
  expect(await learner.get(path)).toMatchObject({ answers, submittedAt: null });
  await expect(trainer.post(`${path}/checks`, { answers })).rejects.toThrow('403');
  await fitmark.submit(learner, path);
});

test.each(['self-test-1', 'formative'])('%s is a test, so it has no check', async (template) => {
  const { path } = await issue(template);
  await expect(learner.post(`${path}/checks`, { answers: { 'q1-max': '1' } })).rejects.toThrow(
    '409 This is a test',
  );
  const site = siteFor(fitmark, learner);
  expect((await site.post(path, { do: 'check' })).status).toBe(409);
  expect((await site.get(`${path}?checked=1`)).text).not.toContain('Not yet');
});

test('practice whose marks are held back has no check', async () => {
  const sections = [{ kind: 'bush-bore', count: 1 }];
  const held = {
    key: 'held',
    title: 'Held',
    purpose: 'practice',
    feedback: 'on-release',
    sections,
  };
  await fitmark.admin.post('/templates', held);
  const { path } = await issue('held');
  await expect(learner.post(`${path}/checks`, { answers: {} })).rejects.toThrow('409');
});
