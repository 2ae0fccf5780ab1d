import type { z } from 'zod';
import type { Length } from '../engine/length.ts';
import type { AllowanceRow } from '../engine/workshop.ts';
import type { Draft, Topic } from './question.ts';
import type { Random } from './random.ts';

export interface RegisteredShaft {
  id: string;
  number: string;
  diameter: Length;
  tolerance: Length;
}

/** What the centre and the learner bring to a paper. */
export interface Workshop {
  shafts: readonly RegisteredShaft[];
  /** The centre's own allowance tables, by name. */
  tables: ReadonlyMap<string, readonly AllowanceRow[]>;
  /** For a learner who cannot see a drawn instrument. */
  givenDiameters: boolean;
}

export const EMPTY_WORKSHOP: Workshop = { shafts: [], tables: new Map(), givenDiameters: false };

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
  fresh<Value>(make: () => Value, keyOf?: (value: Value) => string, factsOf?: (value: Value) => string[]): Value;
}

interface Definition<Schema extends z.ZodObject, Given> {
  id: string;
  title: string;
  topic: Topic;
  /** Every parameter has a default and a title: the template builder is drawn from this. */
  parameters: Schema;
  /** Facts that every question of this kind prints, so that no other question on its paper may ask them. */
  shows?: readonly string[];
  /** A section with a higher number is drawn later, because it has more ways to keep clear of the others. */
  drawOrder?(parameters: z.output<Schema>): number;
  generate(draw: Draw, parameters: z.output<Schema>): Given;
  describe(given: Given): Draft;
}

/** A kind with its own types hidden, as the registry holds it. */
export type Kind = Definition<z.ZodObject, unknown>;

export const defineKind = <Schema extends z.ZodObject, Given>(definition: Definition<Schema, Given>): Kind =>
  definition;
