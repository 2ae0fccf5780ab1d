import { expect, test } from 'vitest';
import { clozeText } from '../../src/moodle/cloze.ts';
import { showKey } from '../../src/questions/marking/reading.ts';
import { feedbackOn, localisePaper } from '../../src/questions/presentation.ts';
import { partWith } from '../../src/training/courses/lessons.ts';
import { shippedCourses } from '../../src/training/courses/shipped.ts';
import { paperOf, templateOf } from '../support/papers.ts';

const withComma = (kind, parameters) =>
  localisePaper(paperOf(templateOf(kind, 1, parameters), 1), ',').questions[0];

test('at a decimal-comma centre, an author’s words stay as they were typed', () => {
  const question = withComma('own-choice', {
    prompt: 'By clause 4.2.1, which bolt?',
    right: 'Grade 8.8',
    wrong: ['Grade 10.9'],
    why: 'See table 3.1.',
  });
  expect(question.prompt).toBe('By clause 4.2.1, which bolt?');
  expect(question.steps).toEqual(['See table 3.1.']);
  expect(showKey(question.fields[0], ',')).toMatch(/^[AB]\. Grade 8\.8$/);
});

test('in a formula question, only the drawn and worked numbers change their mark', () => {
  const mistakes = [{ name: 'Not halved', formula: 'd', advice: 'See clause 7.1.' }];
  const question = withComma('formula', {
    prompt: 'A grade 8.8 bolt is {d} mm.',
    variables: { d: { oneOf: ['8.8'] } },
    answers: [{ name: 'r', label: 'Radius, as in 4.2', formula: 'd * 0.5', mistakes }],
  });
  expect(question.prompt).toBe('A grade 8.8 bolt is 8,8 mm.');
  expect(question.steps).toEqual(['Radius, as in 4.2: 8,8 × 0,5 = 4,40 mm.']);
  const mark = { correct: false, points: 0, outOf: 1, expected: '4.40', mistake: 'own:Not halved' };
  expect(feedbackOn(question.fields[0], mark, '8,8', ',')).toMatchObject({
    rightAnswer: '4,40 mm',
    notes: ['See clause 7.1.'],
  });
});

test('a lesson changes the mark only in the words that shipped', () => {
  const shippedWords = shippedCourses()[0]
    .steps[0].lesson.parts.flatMap(({ text }) => text)
    .find((text) => /\d\.\d/.test(text));
  const [own, kept] = partWith({ text: ['Use grade 8.8.', shippedWords] }, [], ',').text;
  expect(own).toBe('Use grade 8.8.');
  expect(kept).toMatch(/\d,\d/);
});

test('Moodle gets look-alikes for the signs that it cannot take in an option', () => {
  const { questions } = paperOf(
    templateOf('own-choice', 1, { prompt: 'Which?', right: '~0.05 mm', wrong: ['a\\b'] }),
    1,
  );
  const text = clozeText(questions[0], [], '');
  expect(text).toContain('=∼0.05 mm');
  expect(text).toContain('%0%a∖b');
});
