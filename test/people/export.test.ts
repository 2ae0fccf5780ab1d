import { expect, test } from 'vitest';
import { competentLearner, idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { admin } = fitmark;

test('an export holds no token that opens a record', async () => {
  const { learner, check } = await competentLearner(fitmark);
  expect(JSON.stringify(await admin.get(`/users/${learner.id}/export.json`))).not.toContain(
    idOf(check),
  );
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
