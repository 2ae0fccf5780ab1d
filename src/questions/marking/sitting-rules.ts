// What a paper is marked under: its sitting's rules, and the learner's own exceptions to them.

import type { Length } from '../../engine/length.ts';
import { kindId, questionId } from '../identity.ts';
import type { Paper, Question } from '../question.ts';
import type { Adjustments } from './marking.ts';
import { boxTolerance } from './tolerance.ts';

/** What an assessor has changed for a whole sitting since it was issued. */
export interface SittingRules {
  passMark?: number;
  tolerance?: Length;
  /** Question numbers, from 1, whichever question has that number on each paper. */
  voided?: number[];
  /** Ids from `questionId` or `kindId`, on whichever papers have them. */
  voidedQuestions?: string[];
}

export interface Exceptions
  extends Pick<Adjustments, 'overrides' | 'rubrics' | 'references' | 'voided' | 'keys'> {
  /** Question numbers that count on this paper, though the sitting voids them. */
  restored?: number[];
}

export const isVoidedBy = (
  { voided = [], voidedQuestions = [] }: SittingRules,
  question: Question,
  number: number,
): boolean =>
  voided.includes(number) ||
  voidedQuestions.some((id) => id === kindId(question) || id === questionId(question));

export function adjustmentsFor(
  paper: Paper,
  rules: SittingRules,
  exceptions: Exceptions,
): Adjustments {
  const { overrides, rubrics, references, keys, voided: own = [], restored = [] } = exceptions;
  const voided = paper.questions.flatMap((question, index) => {
    const number = index + 1;
    return own.includes(number) ||
      (isVoidedBy(rules, question, number) && !restored.includes(number))
      ? number
      : [];
  });
  const { passMark, tolerance } = rules;
  return {
    overrides,
    rubrics,
    references,
    keys,
    passMark,
    tolerance,
    voided: voided.length > 0 ? voided : undefined,
  };
}

/** The paper as it must now be shown, so that it states the rules that it will be marked by. */
export function paperUnder(
  paper: Paper,
  { passMark = paper.passMark, tolerance }: SittingRules,
): Paper {
  if (tolerance === undefined) return { ...paper, passMark };
  const questions = paper.questions.map((question) => ({
    ...question,
    fields: question.fields.map((field) =>
      field.type === 'length' ? { ...field, tolerance: boxTolerance(field, tolerance) } : field,
    ),
  }));
  return { ...paper, passMark, questions };
}
