import type { z } from 'zod';
import type { Length } from '../engine/length.ts';
import { Refusal } from '../engine/refusal.ts';
import type { AllowanceRow } from '../engine/workshop.ts';
import type { Draft, Question, Topic } from './question.ts';
import type { Random } from './random.ts';

export interface RegisteredShaft {
  id: string;
  number: string;
  diameter: Length;
  tolerance: Length;
}

/** One question of some kind, as a bank or a lesson holds it. */
export interface OneQuestion {
  kind: string;
  parameters: Record<string, unknown>;
}

/** What the centre and the learner bring to a paper. */
export interface Workshop {
  shafts: readonly RegisteredShaft[];
  /** The centre's own allowance tables, by name. */
  tables: ReadonlyMap<string, readonly AllowanceRow[]>;
  /** The centre's own questions, by subject. */
  bank: ReadonlyMap<string, readonly OneQuestion[]>;
  /** For a learner who cannot see a drawn instrument. */
  givenDiameters: boolean;
  /** By `questionId`, those that the learner must not be shown now. */
  closedQuestions?: ReadonlySet<string>;
}

export const EMPTY_WORKSHOP: Workshop = {
  shafts: [],
  tables: new Map(),
  bank: new Map(),
  givenDiameters: false,
};

/** Chance for one question, aware of the others in its section and on its paper. */
export interface Draw extends Random {
  /** How many questions the section has. */
  count: number;
  workshop: Workshop;
  /** Deals from a shuffled deck, so a section uses every item before it uses one twice. */
  deal<Item>(deck: string, items: readonly Item[]): Item;
  /** Makes one value for the whole section. */
  once<Value>(name: string, make: () => Value): Value;
  /**
   * Makes values until one has a key that this paper has not used.
   * Where it can, it also avoids the facts that another question on the paper asks or gives away.
   */
  fresh<Value>(
    make: () => Value,
    keyOf?: (value: Value) => string,
    factsOf?: (value: Value) => string[],
  ): Value;
}

/** A draft may say that it is really a question of another kind. */
export type Described = Draft & { from?: OneQuestion };

interface Definition<Schema extends z.ZodObject, Given, Numbers extends z.ZodObject> {
  id: string;
  title: string;
  topic: Topic;
  /**
   * Every parameter has a title: the template builder is drawn from this. A built-in kind's all
   * have defaults.
   */
  parameters: Schema;
  /**
   * Facts that every question of this kind prints, so that no other question on its paper may ask
   * them.
   */
  shows?: readonly string[];
  /**
   * A section with a higher number is drawn later, because it has more ways to keep clear of the
   * others.
   */
  drawOrder?(parameters: z.output<Schema>): number;
  generate(draw: Draw, parameters: z.output<Schema>): Given;
  /** How an author sets the numbers, in place of drawing them. It becomes the parameter `set`. */
  set?: {
    numbers: Numbers;
    given(numbers: z.output<Numbers>, draw: Draw, parameters: z.output<Schema>): Given;
  };
  describe(given: Given): Described;
  /** A slower, wider search for a draw that fails, when the question is saved. Gives any warnings. */
  check?(parameters: z.output<Schema>): string[];
  /** The issued question's key under these parameters. Undefined if they ask something else. */
  rekey?(
    issued: Question,
    parameters: z.output<Schema>,
  ): Pick<Draft, 'fields' | 'steps' | 'withDecimalComma'> | undefined;
}

/** A kind with its own types hidden, as the registry holds it. */
export type Kind = Definition<z.ZodObject, unknown, z.ZodObject>;

export function defineKind<Schema extends z.ZodObject, Given, Numbers extends z.ZodObject>(
  definition: Definition<Schema, Given, Numbers>,
): Kind {
  const kind: Kind = definition;
  const { set } = kind;
  if (!set) return kind;
  return {
    ...kind,
    parameters: kind.parameters.extend({
      set: set.numbers.optional().meta({ title: 'Set my own numbers' }),
    }),
    generate(draw, parameters) {
      if (!parameters.set) return kind.generate(draw, parameters);
      if (draw.count > 1)
        throw new Refusal('Set numbers make one question. Add a section for each problem.');
      return set.given(parameters.set as Record<string, unknown>, draw, parameters);
    },
  };
}
