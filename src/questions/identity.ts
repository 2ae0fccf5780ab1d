// Telling when two papers hold the same question.

import type { Paper, Question } from './question.ts';

/** FNV-1a. A rare collision only costs one more draw. */
export function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(16);
}

/** The same for one question on any paper, whatever its number and the order of its options. */
export const questionId = ({
  kind,
  prompt,
  figure,
}: Pick<Question, 'kind' | 'prompt' | 'figure'>): string =>
  `${kind}:${hash(JSON.stringify([prompt, figure]))}${hash(JSON.stringify([figure, prompt]))}`;

export const kindId = ({ kind }: Pick<Question, 'kind'>): string => `${kind}:all`;

const canRecur = ({ topic, hasSetNumbers }: Question): boolean =>
  topic === 'own' || topic === 'theory' || hasSetNumbers === true;

/**
 * The questions that another paper may well ask word for word, so that its key would answer this
 * one.
 */
export const fixedQuestionsOn = ({ questions }: Paper): string[] =>
  questions.filter(canRecur).map(questionId);
