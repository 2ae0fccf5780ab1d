// Keys that were corrected after a paper was issued. The paper itself never changes.

import type { Paper, Question } from '../question.ts';

export type CorrectedKey = Pick<Question, 'fields' | 'steps' | 'withDecimalComma'>;

/** By question number, from 1. */
export type CorrectedKeys = Record<number, CorrectedKey>;

const NOTE = 'The key of this question was corrected after the paper was issued.';

export function withKeys(paper: Paper, keys?: CorrectedKeys): Paper {
  if (!keys) return paper;
  const questions = paper.questions.map((question, index) => {
    const key = keys[index + 1];
    return key ? { ...question, ...key, steps: [...key.steps, NOTE] } : question;
  });
  return { ...paper, questions };
}
