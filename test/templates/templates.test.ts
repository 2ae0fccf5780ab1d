import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { solve } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
const { admin } = fitmark;

test('a template goes out and comes back as a file, an edit is a new version, and issued papers stay', async () => {
  const { assessor, learner, issue } = await fitmark.classOf(1);
  await assessor.post(
    '/allowance-tables?name=Ours',
    'Fit;From;To;Allowance;Plus;Minus\nRunning;10;120;0,205;0,02;-0,01',
  );
  const mine = {
    key: 'ours',
    title: 'Ours',
    sections: [
      {
        kind: 'bush-bore',
        count: 2,
        parameters: { fits: ['running'], table: 'Ours', maxSize: 120 },
      },
    ],
  };
  await assessor.post('/templates', mine);
  const { path } = await issue('ours');

  const file = await assessor.get('/templates/ours/template.json');
  expect(await assessor.post('/templates', file)).toEqual({
    key: 'ours',
    version: 1,
    warnings: [],
  });
  expect(await assessor.post('/templates', { ...file, passMark: 50 })).toEqual({
    key: 'ours',
    version: 2,
    warnings: [],
  });
  await expect(
    assessor.post('/templates', {
      ...mine,
      sections: [{ ...mine.sections[0], parameters: { table: 'Ours', fits: ['push'] } }],
    }),
  ).rejects.toThrow(/422 Section 1.*push fit table has no sizes/);
  await assessor.post(
    '/allowance-tables?name=Ours',
    'Fit,From,To,Allowance,Plus,Minus\nrunning,10,120,0.5,0,0',
  );

  const { questions, templateVersion } = await learner.get(path);
  const answers = {
    'q1-max': (Number(questions[0].given.shaft) + 0.225).toFixed(3),
    'q1-min': (Number(questions[0].given.shaft) + 0.195).toFixed(3),
  };
  expect(templateVersion).toBe(1);
  expect(await learner.post(`${path}/submission`, { answers })).toMatchObject({
    score: 2,
    passed: false,
  });
});

test('a learner who cannot see a drawing gets given diameters', async () => {
  const { learner, issue } = await fitmark.classOf(1);
  await admin.patch(`/users/${learner.id}`, { givenDiameters: true });
  const { path } = await issue('measuring');
  expect(
    await learner.post(`${path}/submission`, {
      answers: solve((await learner.get(path)).questions),
    }),
  ).toMatchObject({ score: 12, passed: true });
});
