import { expect, test } from 'vitest';
import { countSteps } from '../../src/engine/formula/effort.ts';
import { startFitmark } from '../support/fitmark.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();

// The service runs on this thread, so any arithmetic that it did itself would be counted here.
test('no formula is worked on the thread that answers requests', async () => {
  const { learner, assessor } = await fitmark.classOf(1);
  const question = { kind: 'formula', parameters: OWN_SAMPLES.formula };
  const template = {
    key: 'formulas',
    title: 'Formulas',
    purpose: 'practice',
    sections: [{ ...question, count: 3 }],
  };
  const lesson = { examples: [question] };
  const stepsTaken = countSteps();

  await assessor.post('/questions', { ...question, subject: 'Samples' });
  await assessor.post('/template-previews', template);
  await assessor.post('/templates', template);
  await assessor.post('/courses', {
    key: 'own',
    title: 'Own',
    steps: [{ name: 'One', template: 'iso-1', lesson }],
    assessment: 'theory',
  });
  await assessor.get('/templates/formulas/moodle.xml');
  expect((await siteFor(fitmark, assessor).get('/lessons/iso-1?course=own')).text).toContain(
    'Hot bore',
  );
  const path = `/attempts/${(await learner.post('/attempts', { template: 'formulas' })).id}`;
  expect(
    (await learner.post(`${path}/submission`, { answers: { 'q1-growth': '0.1', 'q1-hot': '1' } }))
      .outOf,
  ).toBe(6);
  await assessor.post(`${path}/corrections`, {
    type: 'answer',
    fieldId: 'q1-hot',
    text: '2',
    reason: 'Misread',
  });
  await learner.post(`/users/${learner.id}/practice`);

  expect(stepsTaken()).toBe(0);
});
