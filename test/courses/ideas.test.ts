import { describe, expect, test } from 'vitest';
import { lessonsOf, questionsOfPart, templatesOf } from '../../src/questions/course/definition.ts';
import { ideasNeededBy, NEEDS, placeThatTeaches } from '../../src/questions/course/ideas.ts';
import { generatePaper } from '../../src/questions/paper.ts';
import { drawFirstOf } from '../../src/questions/practice.ts';
import { KINDS } from '../../src/questions/registry.ts';
import { shippedCourses } from '../../src/training/courses/shipped.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { shipped, WORKSHOP } from '../support/papers.ts';

const PAPERS = 150;
const courses = shippedCourses();
const taughtBy = (parts) => parts.flatMap(({ teaches = [] }) => teaches);
const neededBy = (papers) => [
  ...new Set(papers.flatMap(({ questions }) => questions.flatMap(ideasNeededBy))),
];

test('every built-in kind says what it needs', () => {
  const builtIn = KINDS.map(({ id }) => id).filter((id) => !(id in OWN_SAMPLES) && id !== 'bank');
  expect(Object.keys(NEEDS).sort()).toEqual(builtIn.sort());
});

describe.each(courses)('$key', (course) => {
  const lessons = lessonsOf(course);
  const parts = lessons.flatMap((lesson) => lesson.parts);

  test.each(templatesOf(course))('%s asks only what has been taught by then', (template) => {
    const sofar = templatesOf(course).slice(0, templatesOf(course).indexOf(template) + 1);
    const read = lessons.filter((lesson) => sofar.includes(lesson.template));
    const taught = taughtBy(read.flatMap((lesson) => lesson.parts));
    const papers = Array.from(
      { length: PAPERS },
      (_, seed) => generatePaper(shipped(template), String(seed), WORKSHOP).paper,
    );
    expect(neededBy(papers)).not.toEqual([]);
    expect(neededBy(papers).filter((idea) => !taught.includes(idea))).toEqual([]);
  });

  test('each part has a picture, a worked example and one to try', () => {
    const lacking = parts.filter((part) => !part.drawing || !part.examples || !part.exercises);
    expect(lacking.map(({ heading }) => heading)).toEqual([]);
  });

  test('examples and exercises need nothing from a later part', () => {
    const early = parts.flatMap((part, index) => {
      const taught = taughtBy(parts.slice(0, index + 1));
      const papers = questionsOfPart(part).flatMap((question) =>
        ['a', 'b', 'c', 'd', 'e', 'f'].map((seed) =>
          drawFirstOf([{ ...question, besides: [] }], seed, WORKSHOP),
        ),
      );
      const untaught = neededBy(papers).filter((idea) => !taught.includes(idea));
      return untaught.map((idea) => `${part.heading}: ${idea}`);
    });
    expect(early).toEqual([]);
  });
});

describe('where to read about a mistake', () => {
  const course = courses.find(({ key }) => key === 'workshop-fits');
  const questionOf = (kind, parameters) =>
    drawFirstOf([{ kind, parameters, besides: [] }], 'a', WORKSHOP).questions[0];
  const shrink = questionOf('bush-bore', { set: { shaft: '17.97', fit: 'shrink' } });

  test.each([
    [undefined, '1.3', 'The method'],
    ['neighbouring-row', '1.1', 'Three words'],
    ['allowance-sign', '3.2', 'A minus allowance'],
  ])('%s leads to section %s', (mistake, section, heading) => {
    expect(placeThatTeaches(course, 'self-test-3', shrink, mistake)).toMatchObject({
      section,
      heading,
    });
  });

  test('an idea that no part names leads to the whole lesson of that test', () => {
    const place = placeThatTeaches(course, 'self-test-2', questionOf('stack-up', {}));
    expect(place).toEqual({ template: 'self-test-2', section: '2', heading: 'The push fit' });
  });
});
