import { expect, test } from 'vitest';
import { logIn } from '../support/client.mjs';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { url, admin } = fitmark;
const { cohortId, assessor, trainer } = await fitmark.classOf(0);
const newLearner = () => fitmark.person(['learner'], cohortId);

test('a learner number is the same in any case, and belongs to one person', async () => {
  const learner = await newLearner();
  expect((await (await logIn(url, ` ${learner.username.toUpperCase()} `)).get('/me')).id).toBe(
    learner.id,
  );
  await expect(
    admin.post('/users', {
      username: learner.username.toUpperCase(),
      name: 'Twin',
      roles: ['learner'],
    }),
  ).rejects.toThrow('409');
});

test('only an admin can make or take over a staff account', async () => {
  const both = await fitmark.person(['learner', 'assessor'], cohortId);
  await expect(
    assessor.post('/users', { username: 'boss', name: 'Boss', roles: ['admin'], cohortId }),
  ).rejects.toThrow('403');
  await expect(
    assessor.patch(`/users/${(await newLearner()).id}`, { roles: ['admin'] }),
  ).rejects.toThrow('403');
  await expect(trainer.post(`/users/${both.id}/password-reset`)).rejects.toThrow('403');
  await expect(
    admin.patch(`/users/${(await admin.get('/me')).id}`, { roles: ['trainer'] }),
  ).rejects.toThrow('409 This is the last admin');
});

test('a learner who moves is seen by the new class’s staff, and one who is deactivated cannot log in', async () => {
  const learner = await newLearner();
  const other = await fitmark.classOf(0);
  const { id } = await learner.post('/attempts', { template: 'practice' });
  await expect(
    assessor.patch(`/users/${learner.id}`, { cohortId: other.cohortId }),
  ).rejects.toThrow('404');
  await admin.patch(`/users/${learner.id}`, { cohortId: other.cohortId });
  await expect(trainer.get(`/users/${learner.id}`)).rejects.toThrow('404');
  await admin.put(`/cohorts/${other.cohortId}/staff`, { userIds: [trainer.id] });
  await trainer.get(`/attempts/${id}`);
  await admin.patch(`/users/${learner.id}`, { active: false });
  await expect(learner.get('/me')).rejects.toThrow('401');
  await expect(logIn(url, learner.username)).rejects.toThrow('401');
});
