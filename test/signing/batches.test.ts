import { expect, test } from 'vitest';
import { showDay } from '../../src/training/centre/centre.ts';
import { idOf, startFitmark, today } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { admin, sql } = fitmark;
const reason = 'A sample reason';
const yesterday = new Date(Date.now() - 86_400_000).toLocaleDateString('sv');

async function passedPile(size) {
  const group = await fitmark.classOf(size);
  const { paths } = await group.issue('self-test-1', { mode: 'paper' });
  for (const path of paths) await fitmark.submit(group.trainer, path);
  const colleague = await fitmark.person(['trainer'], group.cohortId, { name: 'Sample Colleague' });
  return {
    ...group,
    paths,
    colleague,
    queue: () => siteFor(fitmark, group.trainer).get('/queues/ink'),
  };
}
const stagesOf = async (paths) =>
  (await sql`select distinct stage from attempts where id in ${sql(paths.map(idOf))}`).map(
    ({ stage }) => stage,
  );

test('Tick all and the Enter key keep the signer, the date and the ticks', async () => {
  const { queue, colleague } = await passedPile(3);
  const typed = { trainerId: colleague.id, signedOn: yesterday };
  const ticked = await (await queue()).press('Tick all', typed);
  expect(Object.fromEntries(ticked.fieldsAt('Record'))).toMatchObject(typed);

  const two = ticked.fieldsAt('Record').getAll('papers').slice(1);
  const kept = await ticked.press('Keep my changes', { papers: two });
  expect(Object.fromEntries(kept.fieldsAt('Record'))).toMatchObject(typed);
  expect(kept.fieldsAt('Record').getAll('papers').sort()).toEqual(two.sort());
  expect(await sql`select from signoffs`).toHaveLength(0);
});

test('a class’s ink signatures are confirmed by signer and date, and undone as one', async () => {
  const { queue, colleague, paths, trainer } = await passedPile(25);
  const ticked = await (await queue()).press('Tick all', { trainerId: colleague.id });
  const recorded = await ticked.press('Record');
  expect(recorded.text).toContain(`25 papers: signed by Sample Colleague on ${showDay(today())}`);
  expect((await trainer.get(paths[0])).signoffs[1]).toMatchObject({
    name: 'Sample Colleague',
    signedOn: today(),
  });

  const undone = await recorded.press('Undo these signatures', { reason });
  expect(undone.text).toContain('Undid it on 25 papers');
  expect(undone.text).not.toContain('Undo these signatures');
  expect(await stagesOf(paths)).toEqual(['learner-to-sign']);
  expect(await fitmark.faults()).toEqual([]);
});

test('undoing a batch leaves a signature that the learner made on screen', async () => {
  const { paths, learner, trainer } = await passedPile(1);
  await learner.post(`${paths[0]}/signoffs`, { as: 'learner' });
  const { batchId } = await trainer.post('/paper-signoffs', {
    attemptIds: paths.map(idOf),
    signedOn: today(),
  });
  await trainer.post(`/signoff-batches/${batchId}/revocation`, { reason });
  expect(await stagesOf(paths)).toEqual(['trainer-to-sign']);
  await expect(trainer.post(`/signoff-batches/${batchId}/revocation`, { reason })).rejects.toThrow(
    'nothing to undo',
  );
});

test.each([
  ['is deactivated', { active: [] }],
  ['loses the role', { roles: 'moderator' }],
])('a trainer who %s is warned of, and can still be named', async (_, change) => {
  const { queue, colleague, cohortId, trainer } = await passedPile(2);
  const saved = await (await siteFor(fitmark, admin).get(`/people/${colleague.id}`)).press(
    'Save details',
    change,
  );
  expect(saved.text).toContain('still wait for signatures (2)');
  await admin.put(`/cohorts/${cohortId}/staff`, { userIds: [trainer.id] });

  const ticked = await (await queue()).press('Tick all');
  expect(ticked.text).toContain('Sample Colleague (former trainer)');
  expect((await ticked.press('Record', { trainerId: colleague.id })).text).toContain(
    'signed by Sample Colleague',
  );
});
