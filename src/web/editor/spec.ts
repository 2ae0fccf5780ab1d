// An editor's form is drawn from the JSON Schema of what it edits, and read back by the same
// schema.

import { z } from 'zod';
import { kindNamed } from '../../questions/registry.ts';

export interface Spec {
  type?: string;
  title?: string;
  description?: string;
  example?: string;
  default?: unknown;
  enum?: string[];
  items?: Spec;
  minItems?: number;
  properties?: Record<string, Spec>;
  required?: string[];
  additionalProperties?: Spec | false;
  widget?:
    | 'prose'
    | 'lines'
    | 'spaced'
    | 'formula'
    | 'wide'
    | 'picture'
    | 'folded'
    | 'question'
    | ListName;
}

/** The lists that an editor offers from the centre's own data. */
export type ListName = 'subject' | 'self-test' | 'assessment';

/** A value as far as it has been filled in. It need not be valid yet. */
export type Filled = Record<string, unknown>;

export const specOf = (schema: z.ZodType): Spec => z.toJSONSchema(schema, { io: 'input' }) as Spec;
const PARAMETERS = new Map<string, Spec>();

export function parametersOf(kind: string): Spec {
  const spec = PARAMETERS.get(kind) ?? specOf(kindNamed(kind).parameters);
  PARAMETERS.set(kind, spec);
  return spec;
}

/** Those with a title, which are the ones that an author sees. */
export const fieldsIn = ({ properties = {} }: Spec): [name: string, Spec][] =>
  Object.entries(properties).filter(([, { title }]) => title);

export const pathTo = (parent: string, name: string | number): string =>
  parent ? `${parent}.${name}` : String(name);

/** For a list of objects, or of named objects: what one row holds. */
export function rowOf({ items, additionalProperties }: Spec): Spec | undefined {
  if (items?.type === 'object') return items;
  if (!additionalProperties) return undefined;
  return {
    ...additionalProperties,
    properties: { name: { type: 'string', title: 'Name' }, ...additionalProperties.properties },
  };
}
