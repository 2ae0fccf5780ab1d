import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { classOf } = fitmark;

test('a class list says which column it took, asks when it is not sure, and warns of a double', async () => {
  const { cohortId, assessor } = await classOf(0);
  const send = (list, query = '') =>
    assessor.send('POST', `/cohorts/${cohortId}/roster${query}`, list);
  const unnumbered =
    'Last Name,First Name,Email Address,Quiz\nDate,,,1 Feb\nPoints,,,10\nSample,One,one@example.org,7';
  expect((await send(unnumbered)).body).toMatchObject({
    status: 422,
    parameter: 'numberColumn',
    candidates: ['Email Address', 'Quiz'],
  });
  expect((await send(unnumbered, '?numberColumn=Email Address')).body).toMatchObject({
    learners: [{ username: 'one@example.org', name: 'One Sample' }],
    columns: {
      numberColumn: 'Email Address',
      nameColumn: 'First Name',
      surnameColumn: 'Last Name',
    },
  });
  await send('Learner number,Name\n0041,Émile Sample\nZ2,Zulu Sample\nZ3,de Wet Sample');
  expect((await send('Learner number,Name\n41,Émile Sample')).body).toMatchObject({
    added: [],
    warnings: [expect.stringMatching(/41 .* looks like 0041/)],
  });
  expect(
    (await assessor.get(`/cohorts/${cohortId}/grid`)).items.map(({ name }) => name.split(' ')[0]),
  ).toEqual(['de', 'Émile', 'One', 'Zulu']);
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
