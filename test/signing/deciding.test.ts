import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { cohortId, assessor, learner, issue } = await fitmark.classOf(1);
const moderator = await fitmark.person(['moderator'], cohortId);
const sections = [{ kind: 'bush-bore', count: 1 }];
await assessor.post('/templates', { key: 'short', title: 'Short', sections });

async function submitted({ wrong = 0 } = {}) {
  const { path } = await issue('short');
  await fitmark.submit(learner, path, wrong);
  return {
    path,
    decide: (outcome, feedback) => assessor.post(`${path}/decision`, { outcome, feedback }),
    moderate: (verdict, more) => moderator.post(`${path}/moderation`, { verdict, ...more }),
    stage: async () => (await assessor.get(path)).stage,
  };
}

test('below the pass mark nobody is competent, and not yet competent needs feedback', async () => {
  const { decide, stage } = await submitted({ wrong: 2 });
  await expect(decide('competent')).rejects.toThrow('below the pass mark');
  await expect(decide('not-yet-competent')).rejects.toThrow('Give feedback');
  await decide('not-yet-competent', 'Find the row first.');
  expect(await stage()).toBe('not-yet-competent');
});

test('a disagreement needs a reason, and so does the decision after it', async () => {
  const { decide, moderate, stage } = await submitted();
  await decide('competent');
  await expect(moderate('disagreed')).rejects.toThrow('Say why');
  await moderate('disagreed', { comment: 'Look again.' });
  await expect(decide('competent')).rejects.toThrow('Give your reasons');
  await decide('competent', 'I did.');
  await moderate('agreed');
  expect(await stage()).toBe('competent');
});

test('nobody moderates their own decision, or marks that they did not see', async () => {
  const { path, decide, moderate } = await submitted();
  await decide('competent');
  await expect(assessor.post(`${path}/moderation`, { verdict: 'agreed' })).rejects.toThrow(
    'your own decision',
  );
  await expect(moderate('agreed', { digest: 'old' })).rejects.toThrow('409');
});

test('a revocation takes back only what it names, and a learner is refused before it is looked for', async () => {
  const { path, decide, stage } = await submitted();
  const revoke = (who, targetId) =>
    who.post(`${path}/revocations`, { targetId, reason: 'A sample reason.' });
  const { id } = await decide('competent');
  await expect(revoke(learner, learner.id)).rejects.toThrow('403');
  await expect(revoke(moderator, id)).rejects.toThrow('403');
  await revoke(assessor, id);
  expect(await stage()).toBe('to-decide');
});
