import type { z } from 'zod';
import { Refusal } from '../../engine/refusal.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { subjectName } from '../../questions/kinds/own/inputs.ts';
import { kindNamed } from '../../questions/registry.ts';
import { checkedByKind, oneQuestion, parseAuthored } from '../../questions/template.ts';
import { digestOf } from '../records/digest.ts';

export const questionInput = oneQuestion.extend({ subject: subjectName }).transform(checkedByKind);
export type QuestionInput = z.output<typeof questionInput>;

export function parseQuestion(data: unknown): QuestionInput {
  const question = parseAuthored(questionInput, data, 'Question');
  if (question.kind === 'bank')
    throw new Refusal('A question in the bank cannot itself be drawn from the bank.');
  return question;
}

export const contentDigestOf = ({ kind, parameters }: OneQuestion): string =>
  digestOf([kind, parameters]);

const LONGEST_SUMMARY = 110;

/** Enough of a question to know it by. */
export function wordsOf({ kind, parameters: { prompt, set } }: OneQuestion): string {
  const words = String(prompt ?? (set ? Object.values(set).join(' ') : kindNamed(kind).title));
  return words.length > LONGEST_SUMMARY
    ? `${words.slice(0, LONGEST_SUMMARY).toWellFormed()}…`
    : words;
}
