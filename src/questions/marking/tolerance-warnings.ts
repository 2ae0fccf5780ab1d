import type { Length } from '../../engine/length.ts';
import { fieldsOf, knownMistakes, type Paper } from '../question.ts';
import { explainMistake } from './mistakes.ts';

/** Names the mistakes that a tolerance marks as right. `instead` takes the place of the papers' own tolerance. */
export function toleranceWarnings(papers: Paper[], instead?: Length): string[] {
  const passing = papers.flatMap(fieldsOf).flatMap((field) => {
    // A real shaft's tolerance is the register's, and allows for the measuring.
    if (field.type !== 'length' || field.shaftId) return [];
    const tolerance = instead ?? field.tolerance ?? -1;
    return knownMistakes(field).filter(({ value }) => Math.abs(value - field.key) <= tolerance);
  });
  const names = [...new Set(passing.map(({ id }) => explainMistake(id).name.toLowerCase()))].sort();
  return names.length > 0 ? [`This tolerance lets these mistakes pass as right: ${names.join('; ')}.`] : [];
}
