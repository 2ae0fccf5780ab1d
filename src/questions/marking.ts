import { type Length, roundTo } from '../engine/length.ts';
import type { Reading } from '../engine/typed-text.ts';
import { followedChoice, followedMistakes, rightLengths, type Working } from './carry.ts';
import type { MistakeId } from './mistakes.ts';
import {
  type Answers,
  type Field,
  knownMistakes,
  type LengthField,
  type Mistake,
  type Mistakes,
  type Paper,
  pointsFor,
  type Question,
  type WrittenField,
} from './question.ts';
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
  /** Marked from the learner's own earlier answer. */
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
export interface Adjustments {
  overrides?: Record<string, number>;
  rubrics?: Record<string, boolean[]>;
  /** Question numbers, from 1. */
  voided?: number[];
  /** Corrected reference sizes, by shaft id. */
  references?: Record<string, Length>;
  tolerance?: Length;
  passMark?: number;
}

export interface Marked {
  score: number;
  outOf: number;
  /** Null while a written answer waits for an assessor. */
  passed: boolean | null;
  marks: Record<string, Mark>;
}

interface Verdict {
  correct: boolean;
  expected: number;
  carried: boolean;
  suspects: Mistake[];
}

const suspectsFor = (mistakes: Mistakes, value: number): Mistake[] =>
  knownMistakes({ mistakes }).filter((mistake) => mistake.value === value);

function judgeLength(
  field: LengthField,
  value: Length | undefined,
  working: Working,
  adjustments: Adjustments,
): Verdict {
  const tolerance = field.shaftId ? field.tolerance : (adjustments.tolerance ?? field.tolerance);
  const { keys, followed } = rightLengths(field, working);
  const rounded = value === undefined ? undefined : roundTo(value, field.resolution);
  const matched = keys.find((key) =>
    value === undefined || tolerance === undefined ? rounded === key : Math.abs(value - key) <= tolerance,
  );
  const expected = matched ?? keys[0];
  return {
    correct: matched !== undefined,
    expected,
    carried: expected === followed,
    suspects:
      matched !== undefined || rounded === undefined
        ? []
        : suspectsFor(followedMistakes(field, expected, working), rounded),
  };
}

function judge(
  field: Exclude<Field, WrittenField>,
  value: number | undefined,
  working: Working,
  adjustments: Adjustments,
): Verdict {
  if (field.type === 'length') return judgeLength(field, value as Length | undefined, working, adjustments);
  const carried =
    value !== undefined &&
    value !== field.key &&
    field.type === 'choice' &&
    value === followedChoice(field, working);
  return {
    correct: carried || value === field.key,
    expected: carried ? value : field.key,
    carried,
    suspects: value === undefined ? [] : suspectsFor(field.mistakes, value),
  };
}

function markWritten(field: Field & WrittenField, reading: Reading<number>, met: boolean[] | undefined): Mark {
  const outOf = pointsFor(field);
  if (!met) return { correct: false, points: 0, outOf, ...(reading.status === 'read' && { pending: true }) };
  const points = met.filter(Boolean).length;
  return { correct: points === outOf, points, outOf, met };
}

/** Where one mistake explains every wrong answer in a question, it outranks those that explain only some. */
function nameMistake(suspects: Mistake[], allSuspects: Mistake[][]): Pick<Mark, 'mistake' | 'possibleMistakes'> {
  const common = suspects.filter(({ id, way }) =>
    allSuspects.every((others) => others.some((other) => other.id === id && other.way === way)),
  );
  const likely = [...new Set((common.length > 0 ? common : suspects).map(({ id }) => id))];
  if (likely.length === 0) return {};
  return likely.length === 1 ? { mistake: likely[0] } : { possibleMistakes: likely };
}

function markQuestion({ fields }: Question, answers: Answers, adjustments: Adjustments): [Field, Mark][] {
  const read = fields.map((field) => {
    const reading = readAnswer(field, answers[field.id]);
    return { field, reading, value: reading.status === 'read' ? reading.value : undefined };
  });
  const working: Working = new Map(
    read.flatMap(({ field, value }) => {
      if (field.type !== 'length') return [];
      const key = adjustments.references?.[field.shaftId ?? ''] ?? field.key;
      const own = value === undefined ? undefined : roundTo(value as Length, field.resolution);
      return [[field.name, { issued: field.key, key, own }]];
    }),
  );
  const verdicts = read.map(({ field, value }) =>
    field.type === 'written' ? undefined : judge(field, value, working, adjustments),
  );
  // A mistake in a step that is marked from a wrong answer has a cause of its own.
  const allSuspects = (carried: boolean): Mistake[][] =>
    verdicts.flatMap((verdict) =>
      verdict && !verdict.correct && verdict.carried === carried ? [verdict.suspects] : [],
    );

  return read.map(({ field, reading, value }, index) => {
    if (field.type === 'written') return [field, markWritten(field, reading, adjustments.rubrics?.[field.id])];
    const { correct, expected, carried, suspects } = verdicts[index] as Verdict;
    const mark: Mark = { correct, points: correct ? 1 : 0, outOf: 1, expected: writeValue(field, expected) };
    if (value !== undefined) mark.read = writeValue(field, value);
    if (carried) mark.carried = true;
    if (reading.status === 'unreadable') mark.unreadable = reading.reason;
    return [field, correct ? mark : Object.assign(mark, nameMistake(suspects, allSuspects(carried)))];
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
  for (const [index, question] of paper.questions.entries()) {
    const voided = adjustments.voided?.includes(index + 1) ?? false;
    for (const [{ id }, mark] of markQuestion(question, answers, adjustments))
      marks[id] = adjust(mark, adjustments.overrides?.[id], voided);
  }
  const all = Object.values(marks);
  const score = all.reduce((sum, mark) => sum + mark.points, 0);
  const outOf = all.reduce((sum, mark) => sum + mark.outOf, 0);
  const passed = all.some((mark) => mark.pending)
    ? null
    : score * 100 >= (adjustments.passMark ?? paper.passMark) * outOf;
  return { score, outOf, passed, marks };
}
