import { expect, test } from 'vitest';
import { lessonsOf } from '../../src/questions/course/definition.ts';
import { shippedCourses } from '../../src/training/courses/shipped.ts';
import { pdfText, startFitmark } from '../support/fitmark.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { boreOf } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
const { admin } = fitmark;
const workbookOf = async (who, key) =>
  pdfText(await who.get(`/courses/${key}/workbook.pdf`)).replace(/\s+/g, ' ');

test.each(shippedCourses())(
  '$key has every section, and an answer to each exercise',
  async (course) => {
    const text = await workbookOf(admin, course.key);
    const sections = lessonsOf(course).flatMap(({ parts }, lesson) =>
      parts.map(({ heading }, part) => `${lesson + 1}.${part + 1} ${heading}`),
    );
    expect(sections.filter((section) => !text.includes(section))).toEqual([]);
    const last = Math.max(...Array.from(text.matchAll(/Exercise (\d+)/g), ([, number]) => +number));
    const back = text.slice(text.lastIndexOf('Answers'));
    expect(back).toContain(` ${last}. `);
    expect(back).toContain('The trade’s words');
  },
);

test('the answer at the back is that of its exercise', async () => {
  const { learner } = await fitmark.classOf(1);
  const text = await workbookOf(learner, 'workshop-fits');
  const [, number] = /Exercise (\d+) A shaft measures 25.97 mm/.exec(text);
  const { max, min } = boreOf({ shaft: '25.97', fit: 'running' });
  expect(text).toContain(`${number}. Maximum bore: ${max} mm · Minimum bore: ${min} mm`);
});

test('a course with no lessons has exercises, but none from its own closing assessment', async () => {
  for (const purpose of ['self-test', 'assessment']) {
    const parameters = { ...OWN_SAMPLES['own-choice'], prompt: `Sample ${purpose} <b>question?` };
    const sections = [{ kind: 'own-choice', count: 1, parameters }];
    await admin.post('/templates', { key: purpose, title: purpose, purpose, sections });
  }
  const steps = [{ name: 'One', template: 'self-test' }];
  await admin.post('/courses', { key: 'bare', title: 'Bare', steps, assessment: 'assessment' });
  const { learner, cohortId } = await fitmark.classOf(1);
  await admin.put(`/cohorts/${cohortId}/courses`, { keys: ['bare'] });
  const text = await workbookOf(learner, 'bare');
  expect(text).toContain('Sample self-test <b>question?');
  expect(text).not.toContain('Sample assessment');

  await learner.post('/attempts', { template: 'self-test' });
  expect(await workbookOf(learner, 'bare')).not.toContain('Sample self-test');
});

test('a marked script names the section for a mistake', async () => {
  const { learner, trainer, issue } = await fitmark.classOf(1);
  const { id, path } = await issue('self-test-1');
  const key = await fitmark.storedKey(path);
  const answers = { ...key, 'q1-max': key['q1-min'], 'q1-min': key['q1-max'] };
  await learner.post(`${path}/submission`, { answers });
  const script = pdfText(await trainer.get(`/assessments/${id}/marked.pdf`)).replace(/\s+/g, ' ');
  expect(script).toMatch(/Read this in your workbook.*1\.3.*The method/);
});
