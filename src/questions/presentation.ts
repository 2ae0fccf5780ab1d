// The words around a paper and its marks, the same on screen and in print.
import { type DecimalMark, withDecimalMark } from '../engine/notation.ts';
import type { Mark } from './marking/marking.ts';
import { explainMistake } from './marking/mistakes.ts';
import { showValue } from './marking/reading.ts';
import type { Field, Paper, Question, Table } from './question.ts';

function localiseTable(table: Table, decimalMark: DecimalMark): Table {
  return {
    ...table,
    rows: table.rows.map((row) => row.map((cell) => withDecimalMark(cell, decimalMark))),
  };
}

/** What an author wrote stays as it was typed: “grade 8.8” is no decimal. */
function commaWriterFor({ topic, kind, withDecimalComma }: Question): (text: string) => string {
  if (withDecimalComma)
    return (text) => (Object.hasOwn(withDecimalComma, text) ? `${withDecimalComma[text]}` : text);
  // A formula question from release 1.1.0 does not say which numbers are its variables.
  const isAuthors = topic === 'own' && kind !== 'formula';
  return isAuthors ? (text) => text : (text) => withDecimalMark(text, ',');
}

function localiseField(field: Field, local: (text: string) => string): Field {
  const label = local(field.label);
  switch (field.type) {
    case 'choice':
    case 'choices':
      return { ...field, label, options: field.options.map(local) };
    case 'written':
      return { ...field, label, rubric: field.rubric.map(local) };
    case 'length':
    case 'angle':
      return { ...field, label };
  }
}

export function localiseQuestion(question: Question, decimalMark: DecimalMark): Question {
  if (decimalMark === '.') return question;
  const local = commaWriterFor(question);
  return {
    ...question,
    prompt: local(question.prompt),
    steps: question.steps.map(local),
    fields: question.fields.map((field) => localiseField(field, local)),
  };
}

/**
 * The paper with the centre's decimal mark in Fitmark's own numbers. Keys and givens stay as they
 * are.
 */
export function localisePaper(paper: Paper, decimalMark: DecimalMark): Paper {
  if (decimalMark === '.') return paper;
  return {
    ...paper,
    questions: paper.questions.map((question) => localiseQuestion(question, decimalMark)),
    tables: paper.tables.map((table) => localiseTable(table, decimalMark)),
  };
}

export interface Feedback {
  verdict:
    | 'Right'
    | 'Follows on'
    | 'Wrong'
    | 'Part marks'
    | 'No answer'
    | 'Not readable'
    | 'Waiting for the assessor'
    | 'Not counted';
  readAs?: string;
  rightAnswer?: string;
  mistake?: string;
  notes: string[];
}

function verdictOn(mark: Mark, typed: string): Feedback['verdict'] {
  if (mark.voided) return 'Not counted';
  if (mark.pending) return 'Waiting for the assessor';
  if (mark.correct) return mark.carried ? 'Follows on' : 'Right';
  if (mark.points > 0) return 'Part marks';
  if (mark.unreadable) return 'Not readable';
  return typed.trim() === '' ? 'No answer' : 'Wrong';
}

function notesOn(field: Field, mark: Mark, decimalMark: DecimalMark): string[] {
  const { mistake, possibleMistakes, carried, overridden, unreadable, met } = mark;
  if (carried && mark.correct)
    return [
      'This follows from your earlier mistake, so it gets its mark. One mistake costs one mark.',
    ];
  const possible = possibleMistakes?.map((id) => explainMistake(id).name.toLowerCase());
  return [
    mistake && explainMistake(mistake, field, decimalMark).advice,
    possible &&
      `More than one mistake gives this answer: ${possible.join(', or ')}. Check your working against the steps.`,
    carried && 'Marked from your own earlier answer, not from the right one.',
    overridden && 'An assessor set this mark.',
    unreadable && `${unreadable} A marker will look at it.`,
    ...(field.type === 'written' && met
      ? field.rubric.map((point, index) => `${met[index] ? 'Made' : 'Missing'}: ${point}`)
      : []),
  ].filter((note): note is string => typeof note === 'string' && note !== '');
}

/** `field` is from a localised paper. */
export function feedbackOn(
  field: Field,
  mark: Mark,
  typed: string,
  decimalMark: DecimalMark,
): Feedback {
  const shown = (value?: string): string | undefined =>
    value ? showValue(field, value, decimalMark) : undefined;
  return {
    verdict: verdictOn(mark, typed),
    readAs: shown(mark.read),
    rightAnswer: mark.correct || mark.voided ? undefined : shown(mark.expected),
    mistake: mark.mistake && !mark.correct ? explainMistake(mark.mistake).name : undefined,
    notes: notesOn(field, mark, decimalMark),
  };
}
