// Deciding many papers at once, and a learner's ink beside a trainer's signature on screen.
import { describe, expect, test } from 'vitest';
import { idOf, pdfText, startFitmark, today } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const reason = 'A sample reason';

describe('deciding together', async () => {
  const { cohortId, assessor, learners, issue } = await fitmark.classOf(5);
  const { id, paths } = await issue('formative');
  await assessor.post(`/assessments/${id}/regrade`, { passMark: 50, reason });
  for (const [index, learner] of learners.entries())
    await fitmark.submit(learner, paths[index], index === 2 ? 1 : 0);
  await assessor.post(`${paths[3]}/decision`, { outcome: 'competent' });
  const moderator = await fitmark.person(['moderator'], cohortId);
  await moderator.post(`${paths[3]}/moderation`, { verdict: 'disagreed', comment: reason });
  const shown = (await assessor.get('/queues/decisions?sort=name')).items;
  const papers = shown.map(({ attemptId, digest }, index) => ({
    attemptId,
    digest: index === 4 ? '' : digest,
  }));
  const decided = await assessor.post('/decisions', { papers });

  test('takes only undisputed full marks that are as they were shown', () => {
    expect(decided.signed).toEqual(paths.slice(0, 2).map(idOf));
    expect(decided.skipped.map((each) => each.reason)).toEqual([
      expect.stringContaining('does not have full marks'),
      expect.stringContaining('A moderator did not agree'),
      expect.stringContaining('The marks changed'),
    ]);
  });

  test('releases the result, and the record says how it was decided', async () => {
    expect((await learners[0].get(paths[0])).stage).toBe('competent');
    expect(pdfText(await assessor.get(`/users/${learners[0].id}/evidence.pdf`))).toContain(
      'one of 2 papers with full marks that were decided together',
    );
    expect(await fitmark.faults()).toEqual([]);
  });

  test('is undone as one, but not by a trainer', async () => {
    const undo = (who) =>
      who.send('POST', `/signoff-batches/${decided.batchId}/revocation`, { reason });

    expect((await undo(await fitmark.person(['trainer'], cohortId))).status).toBe(403);
    expect((await undo(assessor)).body).toEqual({ papers: 2 });
    expect((await assessor.get(paths[0])).stage).toBe('to-decide');
  });
});

describe('a learner’s ink', async () => {
  const { assessor, trainer, issue } = await fitmark.classOf(3);
  const { paths } = await issue('self-test-1', { mode: 'paper' });
  for (const path of paths) await fitmark.submit(trainer, path);
  const record = (who, path, more) =>
    who.send('POST', '/paper-signoffs', { attemptIds: [idOf(path)], signedOn: today(), ...more });

  test('pairs with the trainer’s signature on screen', async () => {
    await record(trainer, paths[0], { trainerSigns: 'on-screen' });

    expect(await trainer.get(paths[0])).toMatchObject({
      stage: 'signed-off',
      signoffs: [
        { as: 'learner', method: 'ink' },
        { as: 'trainer', method: 'log-in', name: trainer.name },
      ],
    });
  });

  test('can be recorded alone, for a trainer to sign later', async () => {
    await record(assessor, paths[1], { trainerSigns: 'later' });

    expect((await trainer.get(paths[1])).stage).toBe('trainer-to-sign');
    expect((await record(assessor, paths[1], { trainerSigns: 'later' })).status).toBe(409);
  });

  test('does not let anyone sign on screen for a trainer', async () => {
    expect((await record(assessor, paths[2], { trainerSigns: 'on-screen' })).status).toBe(403);
    expect(
      (await record(assessor, paths[2], { trainerSigns: 'on-screen', trainerId: trainer.id }))
        .status,
    ).toBe(422);
  });
});
