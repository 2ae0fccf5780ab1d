import { z } from 'zod';
import { equivalentFit, ISO_GRADES, type ToleranceClass } from '../../engine/iso-designation.ts';
import { Refusal } from '../../engine/refusal.ts';
import { defineKind } from '../kind.ts';
import { choiceField } from '../shared/fields.ts';
import { fitsParameter, HOLE_BASIS_FITS, type IsoPair, pairName, readPair } from '../shared/iso.ts';

const coarser = (each: ToleranceClass): ToleranceClass => ({
  ...each,
  grade: ISO_GRADES[ISO_GRADES.indexOf(each.grade) + 1] ?? '17',
});

/** The right fit, and the wrong ones that look like it. */
function candidates({
  hole,
  shaft,
}: IsoPair): Record<'right' | 'gradesSwapped' | 'sameBasis' | 'otherLetter', string> {
  const right = equivalentFit(hole, shaft);
  const swapGrades = (pair: IsoPair): IsoPair =>
    hole.grade === shaft.grade
      ? { ...pair, hole: coarser(pair.hole) }
      : { hole: { ...pair.hole, grade: shaft.grade }, shaft: { ...pair.shaft, grade: hole.grade } };
  const across = (each: ToleranceClass): ToleranceClass =>
    each.letter === 'h' ? each : { ...each, letter: each.letter < 'h' ? 'p' : 'f' };
  return {
    right: pairName(right),
    gradesSwapped: pairName(swapGrades(right)),
    sameBasis: pairName(swapGrades({ hole, shaft })),
    otherLetter: pairName({ hole: across(right.hole), shaft: across(right.shaft) }),
  };
}

export const isoEquivalentKind = defineKind({
  id: 'iso-equivalent',
  title: 'ISO fit on the other basis',
  topic: 'iso',
  parameters: z.strictObject({ fits: fitsParameter(HOLE_BASIS_FITS.filter((fit) => fit !== 'H7/h6')) }),

  generate(draw, { fits }) {
    const listed = readPair(
      draw.fresh(
        () => draw.pick(fits),
        (fit) => `equivalent ${fit}`,
      ),
    );
    if (listed.hole.letter === listed.shaft.letter)
      throw new Refusal(`${pairName(listed)} has no different fit on the other basis.`);
    const pair = draw.deal('turned', [false, true]) ? equivalentFit(listed.hole, listed.shaft) : listed;
    return { pair, options: draw.shuffle(Object.values(candidates(pair))) };
  },

  describe({ pair, options }) {
    const [from, to] = pair.hole.letter === 'h' ? ['hole', 'shaft'] : ['shaft', 'hole'];
    const { right, gradesSwapped, sameBasis } = candidates(pair);
    const slips = {
      'same-basis': sameBasis,
      'grades-swapped': pair.hole.grade === pair.shaft.grade ? undefined : gradesSwapped,
    };
    return {
      given: { fit: pairName(pair) },
      prompt: `${pairName(pair)} is a fit on the ${from} basis. Which is the equivalent fit on the ${to} basis?`,
      fields: [choiceField('fit', 'Equivalent fit', options, right, slips)],
      steps: [
        'The letters change places. The hole keeps a capital letter, and the shaft a small one.',
        `Each part keeps its grade, so ${pairName(pair)} becomes ${right}.`,
      ],
    };
  },
});
