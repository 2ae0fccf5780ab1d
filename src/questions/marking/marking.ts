// This folder is for turning a paper and its answers into marks.

import type { Reading } from '../../engine/typed-text.ts';
import {
  type Answers,
  type Field,
  type Mistake,
  type Paper,
  pointsFor,
  type Question,
  type WrittenField,
} from '../question.ts';
import type { Entry, Judgement, LengthRules } from './judging.ts';
import { isSameMistake, judge } from './judging.ts';
import type { CorrectedKeys } from './keys.ts';
import { withKeys } from './keys.ts';
import type { MistakeId } from './mistakes.ts';
import { readAnswer, writeValue } from './reading.ts';

export interface Mark {
  correct: boolean;
  points: number;
  outOf: number;
  /** How the answer was read. */
  read?: string;
  expected?: string;
  mistake?: MistakeId;
  /** In place of `mistake`, when several give this answer. */
  possibleMistakes?: MistakeId[];
  /** It follows from the learner's own earlier mistake, which has already cost its mark. */
  carried?: true;
  /** Why it could not be read. It waits for a marker to look at it. */
  unreadable?: string;
  pending?: true;
  /** Which points of the rubric the answer made. */
  met?: boolean[];
  overridden?: true;
  voided?: true;
}

/** What staff have decided since the paper was issued. The paper itself never changes. */
export interface Adjustments extends LengthRules {
  overrides?: Record<string, number>;
  rubrics?: Record<string, boolean[]>;
  /** Question numbers, from 1. */
  voided?: number[];

  passMark?: number;
  keys?: CorrectedKeys;
}

export interface Marked {
  score: number;
  outOf: number;
  /** Null while a written answer waits for an assessor. */
  passed: boolean | null;
  marks: Record<string, Mark>;
}

function markWritten(
  field: Field & WrittenField,
  reading: Reading<number>,
  met: boolean[] | undefined,
): Mark {
  const outOf = pointsFor(field);
  if (!met)
    return {
      correct: false,
      points: 0,
      outOf,
      ...(reading.status === 'read' && { pending: true }),
    };
  const points = met.filter(Boolean).length;
  return { correct: points === outOf, points, outOf, met };
}

/**
 * Where one mistake explains every spoilt answer in a question, it outranks those that explain only
 * some.
 */
function nameMistake(
  suspects: Mistake[],
  spoilt: Mistake[][],
): Pick<Mark, 'mistake' | 'possibleMistakes'> {
  const common = suspects.filter((suspect) =>
    spoilt.every((others) => others.some((other) => isSameMistake(other, suspect))),
  );
  const likely = [...new Set((common.length > 0 ? common : suspects).map(({ id }) => id))];
  if (likely.length === 0) return {};
  return likely.length === 1 ? { mistake: likely[0] } : { possibleMistakes: likely };
}

function markQuestion(
  { format }: Paper,
  { fields }: Question,
  answers: Answers,
  adjustments: Adjustments,
): [Field, Mark][] {
  const read = fields.map((field) => ({ field, reading: readAnswer(field, answers[field.id]) }));
  const entries = read.flatMap(({ field, reading }): Entry[] =>
    field.type === 'written'
      ? []
      : [{ field, value: reading.status === 'read' ? reading.value : undefined }],
  );
  // A paper of format 1 was issued under the rule that each spoilt box loses its mark.
  const verdicts = judge(entries, adjustments, format > 1);
  const spoilt = verdicts.map(({ suspects }) => suspects).filter((suspects) => suspects.length > 0);

  return read.map(({ field, reading }) => {
    if (field.type === 'written')
      return [field, markWritten(field, reading, adjustments.rubrics?.[field.id])];
    const { correct, expected, carried, suspects } = verdicts[
      entries.findIndex((entry) => entry.field === field)
    ] as Judgement;
    const mark: Mark = {
      correct,
      points: correct ? 1 : 0,
      outOf: 1,
      expected: writeValue(field, expected),
    };
    if (reading.status === 'read') mark.read = writeValue(field, reading.value);
    if (reading.status === 'unreadable') mark.unreadable = reading.reason;
    if (carried) mark.carried = true;
    return [field, Object.assign(mark, nameMistake(suspects, spoilt))];
  });
}

function adjust(mark: Mark, override: number | undefined, voided: boolean): Mark {
  if (!voided && override === undefined) return mark;
  const { read, expected } = mark;
  if (voided || override === undefined)
    return { correct: mark.correct, points: 0, outOf: 0, read, expected, voided: true };
  return {
    correct: override === mark.outOf,
    points: override,
    outOf: mark.outOf,
    read,
    expected,
    overridden: true,
  };
}

export function markPaper(paper: Paper, answers: Answers, adjustments: Adjustments = {}): Marked {
  const marks: Record<string, Mark> = {};
  for (const [index, question] of withKeys(paper, adjustments.keys).questions.entries()) {
    const voided = adjustments.voided?.includes(index + 1) ?? false;
    for (const [{ id }, mark] of markQuestion(paper, question, answers, adjustments))
      marks[id] = adjust(mark, adjustments.overrides?.[id], voided);
  }
  return totalled(marks, adjustments.passMark ?? paper.passMark);
}

function totalled(marks: Record<string, Mark>, passMark: number): Marked {
  const all = Object.values(marks);
  const score = all.reduce((sum, mark) => sum + mark.points, 0);
  const outOf = all.reduce((sum, mark) => sum + mark.outOf, 0);
  const passed = all.some((mark) => mark.pending)
    ? null
    : outOf > 0 && score * 100 >= passMark * outOf;
  return { score, outOf, passed, marks };
}

/**
 * Marks again only the boxes that a correction touches. The rest keep their stored marks,
 * even where a later release would mark them otherwise: that takes a regrade, which has a preview.
 */
export function markCorrection(
  paper: Paper,
  stored: { answers: Answers; adjustments: Adjustments; marks: Record<string, Mark> },
  answers: Answers,
  adjustments: Adjustments,
): Marked {
  const before = markPaper(paper, stored.answers, stored.adjustments).marks;
  const marks = Object.entries(markPaper(paper, answers, adjustments).marks).map(([id, mark]) => [
    id,
    JSON.stringify(mark) === JSON.stringify(before[id]) ? (stored.marks[id] ?? mark) : mark,
  ]);
  return totalled(Object.fromEntries(marks), adjustments.passMark ?? paper.passMark);
}
