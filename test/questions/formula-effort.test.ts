import { expect, onTestFinished, test, vi } from 'vitest';
import { checkSatisfiable } from '../../src/questions/paper.ts';
import { templateOf, WORKSHOP } from '../support/papers.ts';

const sumOfRoots = (terms) => Array(terms).fill('sqrt(d)').join('*');
const formula = (text, answers = 1) => ({
  prompt: 'Take {d}.',
  variables: { d: { from: '2', to: '3', step: '0.001' } },
  answers: Array.from({ length: answers }, (_, at) => ({
    name: `x${at}`,
    label: 'Result',
    formula: text,
    mistakes: [1, 2, 3, 4, 5, 6].map((more) => ({
      name: `Mistake ${more}`,
      formula: `${text}+${more}`,
    })),
  })),
});

test('a formula’s bound is in steps, so a slow clock changes nothing', () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => {
    now += 10_000;
    return now;
  });
  onTestFinished(() => clock.mockRestore());
  expect(checkSatisfiable(templateOf('formula', 1, formula(sumOfRoots(3))), WORKSHOP)).toEqual([]);
});

test('a formula that needs too many steps is refused', () => {
  const heavy = Array(6).fill(sumOfRoots(5)).join('+');
  expect(() => checkSatisfiable(templateOf('formula', 1, formula(heavy, 8)), WORKSHOP)).toThrow(
    'too many steps',
  );
});
