import { expect, test } from 'vitest';
import { actorWithId } from '../../src/training/access/sessions.ts';
import { noteKeysSeen, releaseChosen } from '../../src/training/attempts/releasing.ts';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const db = fitmark.db();
const { assessor, trainer, learners, issue } = await fitmark.classOf(3);
const [learner, classmate] = learners;
const sections = [{ kind: 'bush-bore', count: 1 }];
for (const purpose of ['self-test', 'assessment'])
  await assessor.post('/templates', {
    key: purpose,
    title: purpose,
    purpose,
    feedback: 'on-release',
    sections,
  });

/** The first two learners have handed in, and the third is still writing. */
async function heldSitting(template) {
  const { paths } = await issue(template);
  await fitmark.submit(learner, paths[0]);
  await fitmark.submit(classmate, paths[1]);
  return { path: paths[0], paths, ids: paths.map(idOf) };
}
const release = async (who, ids) => releaseChosen(db, await actorWithId(db, who.id), ids);
const isReleased = async (path) => (await learner.get(path)).stage !== 'held';

test('a held result shows its learner no key and no score, until it is released', async () => {
  const { path, paths, ids } = await heldSitting('self-test');
  const key = (await fitmark.storedKey(path))['q1-max'];
  const shown = async () => JSON.stringify(await learner.get(path));
  expect(await shown()).not.toMatch(/"expected"|"score":\d/);
  expect(await release(trainer, [ids[0], ids[2]])).toEqual({ released: 1 });
  expect(await shown()).toContain(`"expected":"${key}"`);
  expect((await classmate.get(paths[1])).stage).toBe('held');
  expect(
    await fitmark.sql`select from audit_events where action = 'attempt.released' and subject_id = ${ids[0]}`,
  ).toHaveLength(1);
});

test('an assessment is released by an organiser, and by nobody else', async () => {
  const { path, ids } = await heldSitting('assessment');
  await expect(release(trainer, [ids[0]])).rejects.toThrow('admin or assessor');
  await expect(release(learner, [])).rejects.toThrow('needs the role');
  await release(assessor, [ids[0]]);
  expect(await isReleased(path)).toBe(true);
});

test('keys count as seen from the first look, and only on a paper that is handed in', async () => {
  const { ids } = await heldSitting('assessment');
  const seenAt = async (id) =>
    (await fitmark.sql`select keys_seen_at::text at from attempts where id = ${id}`)[0].at;
  await noteKeysSeen(db, [ids[0], ids[2]]);
  const firstLook = await seenAt(ids[0]);
  await noteKeysSeen(db, [ids[0]]);
  expect(firstLook).not.toBeNull();
  expect(await Promise.all(ids.map(seenAt))).toEqual([firstLook, null, null]);
});

test.each([
  ['sending back', 'self-test', trainer, 'send-back', { comment: 'Again.' }],
  ['a decision', 'assessment', assessor, 'decision', { outcome: 'competent' }],
])(
  '%s releases the result, unless the marks have changed since they were shown',
  async (_, template, who, move, body) => {
    const { path } = await heldSitting(template);
    await expect(who.post(`${path}/${move}`, { ...body, digest: 'old' })).rejects.toThrow('409');
    await expect(learner.post(`${path}/${move}`, body)).rejects.toThrow('403');
    expect(await isReleased(path)).toBe(false);
    await who.post(`${path}/${move}`, body);
    expect(await isReleased(path)).toBe(true);
  },
);
