import { z } from 'zod';
import { fitOf } from '../../../engine/fit.ts';
import { equivalentFit, ISO_GRADES, type ToleranceClass } from '../../../engine/iso-designation.ts';
import { isoLimits } from '../../../engine/iso286.ts';
import { mm } from '../../../engine/length.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { choiceField } from '../../drafting/fields.ts';
import { ifDefined } from '../../drafting/parameters.ts';
import { type Draw, defineKind } from '../../kind.ts';
import { fitsParameter, HOLE_BASIS_FITS, type IsoPair, pairName, readPair } from './iso.ts';

const SIZES = [25, 40, 60, 100];
const COMMON_LETTERS = ['c', 'd', 'e', 'f', 'g', 'js', 'k', 'm', 'n', 'p', 'r', 's', 'u'];

const clearancesAt = (size: number, { hole, shaft }: IsoPair): string | undefined =>
  ifDefined(() =>
    JSON.stringify(fitOf(isoLimits(mm(size), hole), isoLimits(mm(size), shaft)).clearance),
  );

/** At how many of the sample sizes two fits have the same least and greatest clearance. */
const agreements = (one: IsoPair, other: IsoPair): number =>
  SIZES.filter(
    (size) => clearancesAt(size, one) && clearancesAt(size, one) === clearancesAt(size, other),
  ).length;

const eachPart = (
  pair: IsoPair,
  change: (part: ToleranceClass) => Partial<ToleranceClass>,
): IsoPair => ({
  hole: { ...pair.hole, ...change(pair.hole) },
  shaft: { ...pair.shaft, ...change(pair.shaft) },
});

/**
 * Mostly each part keeps its grade. For js, only a grade that moves with its letter gives the same
 * clearances.
 */
function onOtherBasis(pair: IsoPair): IsoPair | undefined {
  if (pair.hole.letter === pair.shaft.letter) return undefined;
  const kept = equivalentFit(pair.hole, pair.shaft);
  const moved = eachPart(kept, ({ part }) => ({
    grade: kept[part === 'hole' ? 'shaft' : 'hole'].grade,
  }));
  return [kept, moved].find((candidate) => agreements(pair, candidate) === SIZES.length);
}

/**
 * Two letters by two pairs of grades, so that no option stands out. Only the first has the key's
 * clearances.
 */
function drawOptions(draw: Draw, right: IsoPair): IsoPair[] {
  const own = right.hole.letter === 'h' ? right.shaft.letter : right.hole.letter;
  const lettered = (pair: IsoPair, letter: string): IsoPair =>
    eachPart(pair, (part) => (part.letter === own ? { letter } : {}));
  const graded = (step: number): IsoPair =>
    eachPart(right, ({ grade }) => ({
      grade: ISO_GRADES[ISO_GRADES.indexOf(grade) + step] ?? grade,
    }));
  const grids = draw
    .shuffle(COMMON_LETTERS.filter((letter) => letter !== own))
    .flatMap((letter) =>
      draw
        .shuffle([-1, 1])
        .map((step) => [graded(step), lettered(right, letter), lettered(graded(step), letter)]),
    );
  const isWrong = (option: IsoPair): boolean =>
    agreements(option, option) === SIZES.length && agreements(right, option) === 0;
  return [right, ...(grids.find((options) => options.every(isWrong)) ?? [])];
}

export const isoEquivalentKind = defineKind({
  id: 'iso-equivalent',
  title: 'ISO fit on the other basis',
  topic: 'iso',
  parameters: z.strictObject({
    fits: fitsParameter(HOLE_BASIS_FITS.filter((fit) => fit !== 'H7/h6')),
  }),
  shows: ['capital-for-hole'],

  generate(draw, { fits }) {
    const pairs = fits.map(readPair).flatMap((listed) => {
      const other = onOtherBasis(listed);
      return other ? { listed, other } : [];
    });
    if (pairs.length === 0)
      throw new Refusal('None of these fits has one on the other basis with the same clearances.');
    const { listed, other } = draw.fresh(
      () => draw.pick(pairs),
      (picked) => `equivalent ${pairName(picked.listed)}`,
    );
    const [pair, right] = draw.deal('turned', [false, true]) ? [other, listed] : [listed, other];
    const [, otherGrades, ...otherLetter] = drawOptions(draw, right).map(pairName);
    const options = draw.shuffle([pairName(right), otherGrades ?? [], otherLetter].flat());
    return { pair, right, size: draw.pick(SIZES), options, otherGrades, otherLetter };
  },

  describe({ pair, right, size, options, otherGrades, otherLetter }) {
    const [from, to] = pair.hole.letter === 'h' ? ['hole', 'shaft'] : ['shaft', 'hole'];
    const asked = pairName(pair);
    const answer = pairName(right);
    const mistaken = { 'grades-changed': otherGrades, 'letter-changed': otherLetter };
    return {
      given: { fit: asked, size: String(size) },
      prompt: `Ø${size} ${asked} is a fit on the ${from} basis. Which fit on the ${to} basis has the same least and greatest clearance or interference?`,
      fields: [choiceField('fit', 'Equivalent fit', options, answer, mistaken)],
      steps: [
        'The letters change places. The hole keeps a capital letter, and the shaft a small one.',
        right.hole.grade === pair.hole.grade
          ? `The two grades stay the same, so ${asked} becomes ${answer}.`
          : `Here each grade must move with its letter to give the same clearances, so ${asked} becomes ${answer}.`,
      ],
    };
  },
});
