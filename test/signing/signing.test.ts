import { describe, expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { solve } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
const { sql } = fitmark;
async function pass(learner, path) {
  return learner.post(`${path}/submission`, {
    answers: solve((await learner.get(path)).questions),
  });
}
const start = async (learner, template) =>
  `/attempts/${(await learner.post('/attempts', { template })).id}`;

describe('signing', async () => {
  const { cohortId, trainer } = await fitmark.classOf(0);
  async function signedByLearner(roles = ['learner']) {
    const learner = await fitmark.person(roles, cohortId);
    const path = await start(learner, 'self-test-1');
    await pass(learner, path);
    return { learner, path, signoff: await learner.post(`${path}/signoffs`, { as: 'learner' }) };
  }

  test('nobody signs as trainer for their own work, or as learner for another’s', async () => {
    const { learner, path } = await signedByLearner(['learner', 'trainer']);
    await expect(learner.post(`${path}/signoffs`, { as: 'trainer' })).rejects.toThrow(
      /403 .*your own work/,
    );
    await expect(trainer.post(`${path}/signoffs`, { as: 'learner' })).rejects.toThrow('403');
  });

  test('simultaneous signatures make one, bound to the result’s digest', async () => {
    const { path } = await signedByLearner();
    await expect(
      trainer.post(`${path}/signoffs`, { as: 'trainer', digest: 'of other marks' }),
    ).rejects.toThrow('409');
    await Promise.all(
      Array.from({ length: 8 }, () => trainer.send('POST', `${path}/signoffs`, { as: 'trainer' })),
    );
    const { signoffs, result } = await trainer.get(path);
    expect(signoffs).toMatchObject([
      { as: 'learner', resultDigest: result.digest },
      { as: 'trainer', resultDigest: result.digest },
    ]);
  });

  test.each(['papers', 'results', 'signoffs', 'reviews', 'waivers', 'evidence', 'audit_events'])(
    'the database refuses to change %s',
    async (table) => {
      const column = table === 'papers' ? 'digest' : 'at';
      for (const statement of [
        `update ${table} set ${column} = ${column}`,
        `delete from ${table}`,
        `truncate ${table} cascade`,
      ]) {
        await expect(sql.unsafe(statement)).rejects.toThrow('append-only');
      }
    },
  );

  test('a revocation is a new record, and closes the next section again', async () => {
    const { learner, path, signoff } = await signedByLearner();
    await trainer.post(`${path}/signoffs`, { as: 'trainer' });
    await trainer.post(`${path}/revocations`, {
      targetId: signoff.id,
      reason: 'Signed by a classmate.',
    });
    expect(await learner.get(path)).toMatchObject({
      stage: 'learner-to-sign',
      signoffs: [{ state: 'revoked' }, { state: 'revoked' }],
    });
    await expect(start(learner, 'self-test-2')).rejects.toThrow('409');
  });

  test('work that is sent back needs a fresh paper', async () => {
    const { learner, path } = await signedByLearner();
    await trainer.post(`${path}/send-back`, { comment: 'Show your working.' });
    expect(await learner.get(path)).toMatchObject({
      stage: 'sent-back',
      reviews: [{ remark: 'Show your working.' }],
    });
    await expect(trainer.post(`${path}/signoffs`, { as: 'trainer' })).rejects.toThrow('409');
    expect(await start(learner, 'self-test-1')).not.toBe(path);
  });
});
