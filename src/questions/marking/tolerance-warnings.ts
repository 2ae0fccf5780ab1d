import type { Length } from '../../engine/length.ts';
import type { LengthField } from '../question.ts';
import { fieldsOf, knownMistakes, type Paper } from '../question.ts';
import { explainMistake } from './mistakes.ts';
import { boxTolerance, exactKeyOf, isNearEnough, takesPaperTolerance } from './tolerance.ts';

function mistakesThatPass(fields: LengthField[], instead?: Length): string[] {
  const passing = fields
    .filter((field) => takesPaperTolerance(field) && boxTolerance(field, instead) !== undefined)
    .flatMap((field) =>
      knownMistakes(field).filter(({ value }) =>
        isNearEnough(field, value as Length, exactKeyOf(field), instead),
      ),
    );
  return [...new Set(passing.map(({ id }) => explainMistake(id).name.toLowerCase()))].sort();
}

/** Names the mistakes that a tolerance marks as right, and the boxes that it does not reach. */
export function toleranceWarnings(papers: Paper[], paperTolerance?: Length): string[] {
  const fields = papers.flatMap(fieldsOf).filter((field) => field.type === 'length');
  const warnings: string[] = [];

  const mistakes = mistakesThatPass(fields, paperTolerance);
  if (mistakes.length > 0)
    warnings.push(`This tolerance lets these mistakes pass as right: ${mistakes.join('; ')}.`);

  const notLengths = fields.filter(({ otherUnit }) => otherUnit !== undefined);
  if (paperTolerance !== undefined && notLengths.length > 0) {
    const units = new Set(notLengths.map(({ otherUnit }) => otherUnit || 'no unit'));
    warnings.push(
      `This tolerance is for lengths. It does not change answers in ${[...units].join(', ')}.`,
    );
  }
  return warnings;
}
