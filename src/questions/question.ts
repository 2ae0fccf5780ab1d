// The stored form of an issued paper. It is plain data, so marking needs nothing from the kind that
// made it.
import type { Angle } from '../engine/angle.ts';
import type { Length, Unit } from '../engine/length.ts';
import type { Figure } from '../figures/figure.ts';
import { isPresent } from '../present.ts';
import type { MistakeId } from './marking/mistakes.ts';

export const TOPICS = {
  workshop: 'Workshop fits',
  measuring: 'Measuring',
  iso: 'ISO 286',
  ansi: 'ANSI B4.1',
  limits: 'Limits arithmetic',
  design: 'Designing a fit',
  general: 'General and angular tolerances',
  geometric: 'Geometric tolerances',
  theory: 'Theory',
  own: 'Own questions',
} as const;
export type Topic = keyof typeof TOPICS;

/**
 * The answers that each known mistake leads to: one for each way to make it, such as the row above
 * and the row below.
 * The fields of a question list the ways in the same order. Null is a way that cannot happen, or
 * that gives the key.
 */
export type Mistakes<Value extends number = number> = Partial<Record<MistakeId, (Value | null)[]>>;

export interface Mistake {
  id: MistakeId;
  way: number;
  value: number;
}

/**
 * One way in which a key follows the learner's own earlier answers, so that one mistake costs one
 * mark.
 */
export type Carry =
  /** The key moves with the error in each field named, times the factor if there is one. */
  | { rule: 'sum'; plus: string[]; minus: string[]; factor?: number }
  /** The key is the learner's reading plus the offset for its nominal size. */
  | { rule: 'bands'; reading: string; bands: { from: number; to: number; offset: Length }[] }
  /** The key is one of the two sizes of the fit that the learner's own four limits make. */
  | { rule: 'fit-size'; size: 'least' | 'greatest' }
  /**
   * The key is an author's formula, with the learner's own values for the answers that it `uses`.
   */
  | FormulaCarry;

export interface FormulaCarry {
  rule: 'formula';
  formula: string;
  scope: Record<string, string>;
  uses: Record<string, Unit | 'angle'>;
}

interface Named {
  /** Unique within the question. */
  name: string;
  label: string;
}

export interface LengthField extends Named {
  type: 'length';
  unit: Unit;
  /** Set where the number is no length. It is then held in millionths, and `unit` is mm. */
  otherUnit?: string;
  resolution: Length;
  key: Length;
  /** The key before it was rounded, where that differs. */
  exact?: Length;
  /**
   * Other right answers, unrounded: another edition of a standard, or another way to the same
   * thing.
   */
  alsoRight?: Length[];
  /** Read it through `boxTolerance`. */
  tolerance?: Length;
  /** The tolerance is this box's own. A percentage is stated as one, so that it tells no key. */
  ownTolerance?: { percent?: string };
  mistakes: Mistakes<Length>;
  /** Several, where there is more than one route to the answer. */
  carry?: Carry | Carry[];
  /**
   * How far from the key a value is still a believable mistake, where the mistakes do not show the
   * scale.
   */
  reach?: Length;
  /** For the author's own mistakes, by id. */
  advice?: Record<string, string>;
  /** The registered shaft whose reference size is the key. */
  shaftId?: string;
}

export interface AngleField extends Named {
  type: 'angle';
  key: Angle;
  /** An answer is rounded to this. Missing for a second. */
  resolution?: Angle;
  /** Measured from the key. */
  tolerance?: Angle;
  ownTolerance?: { percent?: string };
  /** From earlier answers as they are rounded. */
  alsoRight?: Angle[];
  mistakes: Mistakes;
  carry?: FormulaCarry;
  advice?: Record<string, string>;
}

export interface ChoiceField extends Named {
  type: 'choice';
  options: string[];
  /** An index into the options. */
  key: number;
  mistakes: Mistakes;
  carry?: /** The type of fit that the learner's own four limits make. */
    | { rule: 'type-from-limits' }
    /** In format 1: the type of fit that the learner's own signed clearances make. */
    | { rule: 'fit-type'; least: string; greatest: string }
    /**
     * The first option if the learner's own value is at most the limit, and otherwise the second.
     */
    | { rule: 'at-most'; field: string; limit: Length };
}

/** Its one mark is for ticking all the right options, and no others. */
export interface SeveralField extends Named {
  type: 'choices';
  options: string[];
  /** A bit for each right option, from the lowest. */
  key: number;
  mistakes: Mistakes;
}

export interface WrittenField extends Named {
  type: 'written';
  /** One mark for each point that the answer makes. */
  rubric: string[];
}

export type DraftField = LengthField | AngleField | ChoiceField | SeveralField | WrittenField;
export type Field = DraftField & { id: string };

export interface Table {
  title: string;
  columns: string[];
  rows: string[][];
  note?: string;
}

/** Where a value is found. `table` is an index into the paper's tables. */
export interface Lookup<TableRef = number> {
  table: TableRef;
  row: number;
  column?: number;
}

/** What a kind makes from its givens. */
export interface Draft {
  /** Safe to show a learner before release. */
  given: Record<string, string>;
  prompt: string;
  fields: DraftField[];
  steps: string[];
  figure?: Figure;
  /** Shown with the steps, because it would give an answer away. */
  workedFigure?: Figure;
  lookups?: Lookup<Table>[];
  /**
   * For a text of an author's with Fitmark's numbers in it: the same text where the centre writes a
   * decimal comma.
   */
  withDecimalComma?: Record<string, string>;
  /** What the insight charts group by. */
  tags?: { fit?: string; row?: string; subject?: string };
  /** Parameters that aim practice at this very question. */
  practise?: Record<string, unknown>;
}

export interface Question extends Omit<Draft, 'fields' | 'lookups'> {
  kind: string;
  topic: Topic;
  /** Its author chose its numbers. */
  hasSetNumbers?: true;
  fields: Field[];
  lookups: Lookup[];
}

export interface Paper {
  format: 1 | 2;
  title: string;
  instructions: string;
  /** A percentage. */
  passMark: number;
  questions: Question[];
  tables: Table[];
}

/** What was typed, by field id. */
export type Answers = Record<string, string>;

export const fieldsOf = (paper: Paper): Field[] =>
  paper.questions.flatMap((question) => question.fields);
export function pointsFor(field: DraftField): number {
  switch (field.type) {
    case 'written':
      return field.rubric.length;
    case 'length':
    case 'angle':
    case 'choice':
    case 'choices':
      return 1;
  }
}
export const optionLetter = (index: number): string => String.fromCharCode(65 + index);
export const tablesUsedBy = (question: Question): number[] => [
  ...new Set(question.lookups.map((lookup) => lookup.table)),
];

/** The one list of options behind all the fields of a matching or ordering question. */
export function sharedOptions({
  fields,
}: {
  fields: readonly { type: string; options?: string[] }[];
}): string[] | undefined {
  const options = fields[0]?.options;
  return fields.length > 1 && fields.every((field) => field.options?.join() === options?.join())
    ? options
    : undefined;
}

export function knownMistakes({ mistakes }: { mistakes: Mistakes }): Mistake[] {
  return Object.entries(mistakes).flatMap(([id, ways = []]) =>
    ways
      .map((value, way) => (value === null ? null : { id: id as MistakeId, way, value }))
      .filter(isPresent),
  );
}
