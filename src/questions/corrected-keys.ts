// Works out an issued paper's keys again, from its authors' questions as they are now.

import { isPresent } from '../present.ts';
import { ifDefined } from './drafting/parameters.ts';
import type { OneQuestion } from './kind.ts';
import type { CorrectedKey, CorrectedKeys } from './marking/keys.ts';
import type { DraftField, Field, Paper, Question } from './question.ts';
import { kindNamed } from './registry.ts';

/** A question whose words have changed is another question: no learner was asked it. */
export const wordingOf = ({ kind, parameters: { prompt, picture } }: OneQuestion): string =>
  JSON.stringify([kind, prompt, (picture as { id?: string } | undefined)?.id]);

/** An own question keeps all that it was made from. */
export const sourceOf = ({ kind, practise = {} }: Question): OneQuestion => ({
  kind,
  parameters: practise,
});

function markedBy(field: DraftField): unknown[] {
  switch (field.type) {
    case 'length':
      return [field.key, field.exact, field.alsoRight, field.tolerance];
    case 'angle':
      return [field.key, field.alsoRight, field.tolerance];
    case 'choice':
    case 'choices':
      return [field.key];
    case 'written':
      return [];
  }
}

const keyOf = ({ fields }: CorrectedKey): string => JSON.stringify(fields.map(markedBy));

/** A box keeps its id, and the tolerance that its paper gave it. */
function inPlaceOf(issued: Field, corrected: DraftField): Field {
  const hadPapers = issued.type === 'length' && !issued.ownTolerance;
  const isKept = hadPapers && corrected.type === 'length' && !corrected.ownTolerance;
  return isKept
    ? { ...corrected, id: issued.id, tolerance: issued.tolerance }
    : { ...corrected, id: issued.id };
}

function keyUnder(issued: Question, { kind, parameters }: OneQuestion): CorrectedKey | undefined {
  const { rekey, parameters: schema } = kindNamed(kind);
  const draft = ifDefined(() => rekey?.(issued, schema.parse(parameters)));
  if (!draft) return undefined;
  const fields = issued.fields.map((field, at) => inPlaceOf(field, draft.fields[at] ?? field));
  return { fields, steps: draft.steps, withDecimalComma: draft.withDecimalComma };
}

/** Where today's questions do not settle a key, the one in `current` stands. */
export function correctedKeysFor(
  paper: Paper,
  inUse: OneQuestion[],
  current: CorrectedKeys = {},
): CorrectedKeys {
  const entries = paper.questions.map((issued, index) => {
    const alike = inUse.filter((question) => wordingOf(question) === wordingOf(sourceOf(issued)));
    const keys = alike.map((question) => keyUnder(issued, question)).filter(isPresent);
    const different = new Map(keys.map((key) => [keyOf(key), key]));
    if (different.has(keyOf(issued))) return null;
    const standing = current[index + 1];
    const isSettled = different.size === 1 && !(standing && different.has(keyOf(standing)));
    const key = isSettled ? keys[0] : standing;
    return key && [index + 1, key];
  });
  return Object.fromEntries(entries.filter(isPresent));
}
