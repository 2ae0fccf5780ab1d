import type { OneQuestion, Workshop } from '../../questions/kind.ts';
import { kindNamed } from '../../questions/registry.ts';

/** A workshop whose bank questions are as the database holds them. */
export interface StoredWorkshop extends Workshop {
  bank: ReadonlyMap<string, readonly (OneQuestion & { id?: string })[]>;
  isStored: true;
}

/** Parses each bank question again, which fills in parameters that a later release has added. */
export function withDefaults(workshop: StoredWorkshop): Workshop {
  const parsed = ({ kind, parameters }: OneQuestion): OneQuestion => ({
    kind,
    parameters: kindNamed(kind).parameters.parse(parameters),
  });
  const subjects = [...workshop.bank].map(
    ([subject, questions]) => [subject, questions.map(parsed)] as const,
  );
  return { ...workshop, bank: new Map(subjects) };
}
