import { limitsOf } from '../../../engine/fit.ts';
import {
  className,
  ISO_GRADES,
  ISO_LETTERS,
  type ToleranceClass,
} from '../../../engine/iso-designation.ts';
import { isoDeviations } from '../../../engine/iso286.ts';
import { type Length, mm, ZERO } from '../../../engine/length.ts';
import { isPresent } from '../../../present.ts';
import { alsoFrom, choiceField, follows } from '../../drafting/fields.ts';
import {
  deviationCallout,
  deviationFields,
  deviationSteps,
  deviationText,
  limitCallout,
  limitSteps,
} from '../../drafting/fit-fields.ts';
import { ifDefined } from '../../drafting/parameters.ts';
import type { Draw } from '../../kind.ts';
import { defineKind } from '../../kind.ts';
import type { LengthField } from '../../question.ts';
import {
  acceptingOlder,
  drawIsoClass,
  isoLimitFields,
  isoLookupStep,
  isoNotation,
  isoParameters,
} from './iso.ts';
import { ISO_TABLE_FACTS, isoLookups, lookupsAmong } from './iso-extracts.ts';

const RARE_LETTERS = ['cd', 'ef', 'fg', 'j'];

/** Two letters by two grades, so that counting parts of the options points at none of them. */
function drawOptions(draw: Draw, size: Length, right: ToleranceClass): ToleranceClass[] {
  const zoneOf = (each: ToleranceClass): string | undefined =>
    ifDefined(() => JSON.stringify(isoDeviations(size, each)));
  const beside = (all: readonly string[], own: string): string[] =>
    [...draw.shuffle([-1, 1]), -2, 2, -3, 3]
      .map((step) => all[all.indexOf(own) + step])
      .filter(isPresent);
  const grades = beside(ISO_GRADES, right.grade);
  const letters = beside(
    ISO_LETTERS.filter((letter) => letter === right.letter || !RARE_LETTERS.includes(letter)),
    right.letter,
  );
  const grids = letters.flatMap((letter) =>
    grades.map((grade) => [
      right,
      { ...right, letter },
      { ...right, grade },
      { ...right, letter, grade },
    ]),
  );
  const distinct = (grid: ToleranceClass[]): ToleranceClass[] =>
    grid.filter((each) => each === right || (zoneOf(each) && zoneOf(each) !== zoneOf(right)));
  return draw.shuffle(
    grids.find((grid) => distinct(grid).length === grid.length) ?? distinct(grids[0] ?? [right]),
  );
}

export const isoNotationKind = defineKind({
  id: 'iso-notation',
  title: 'Three ways to write a tolerance',
  topic: 'iso',
  parameters: isoParameters,
  shows: ISO_TABLE_FACTS,

  generate(draw, parameters) {
    const { size, toleranceClass } = drawIsoClass(draw, parameters);
    const shownAs = draw.deal('way', ['class', 'deviations', 'limits'] as const);
    return { size, toleranceClass, shownAs, options: drawOptions(draw, mm(size), toleranceClass) };
  },

  describe({ size, toleranceClass, shownAs, options }) {
    const basic = mm(size);
    const name = className(toleranceClass);
    const part = toleranceClass.part;
    const write = isoNotation(basic, [toleranceClass]);
    const deviations = isoDeviations(basic, toleranceClass);
    const limits = limitsOf(basic, deviations);
    // Only a class leaves room for the older edition's js values. Deviations or limits that are
    // given are exact.
    const fromClass = shownAs === 'class';
    const [upper, lower] = deviationFields(basic, deviations, write);
    const even = deviations.upper + deviations.lower === 0;
    const asDeviations: [LengthField, LengthField] = [
      upper,
      even ? alsoFrom(lower, follows([], ['upper'])) : lower,
    ];
    const names = options.map(className);
    const asLimits = isoLimitFields(basic, toleranceClass, write).map((field, index) =>
      fromClass
        ? alsoFrom(field, follows([index === 0 ? 'upper' : 'lower']))
        : { ...field, alsoRight: undefined },
    );
    const ways = {
      class: {
        text: `Ø${size} ${name}`,
        callout: { size: `Ø${size} ${name}` },
        fields: [choiceField('class', 'Tolerance class', names, name, { 'class-misread': names })],
      },
      deviations: {
        text: deviationText(String(size), deviations, write),
        callout: deviationCallout(String(size), deviations, write),
        fields: fromClass
          ? acceptingOlder(asDeviations, basic, toleranceClass, ZERO)
          : asDeviations,
      },
      limits: {
        text: `Ø${write.plain(limits.max)} / ${write.plain(limits.min)}`,
        callout: limitCallout(limits, write),
        fields: asLimits,
      },
    };
    return {
      given: { size: String(size), part, written: ways[shownAs].text },
      prompt: `A ${part} of basic size ${size} mm is drawn as ${ways[shownAs].text}. Write the same tolerance in the other two ways.`,
      figure: { type: 'parts', [part]: ways[shownAs].callout },
      fields: (['deviations', 'limits', 'class'] as const).flatMap((way) =>
        way === shownAs ? [] : [...ways[way].fields],
      ),
      steps: [
        ...(shownAs === 'limits' ? deviationSteps(basic, deviations, write) : []),
        isoLookupStep(basic, toleranceClass),
        ...(shownAs === 'limits' ? [] : [limitSteps(part, basic, deviations, write)]),
        `These all say the same: ${Object.values(ways)
          .map(({ text }) => text)
          .join('; ')}.`,
      ],
      lookups: fromClass
        ? isoLookups(basic, [toleranceClass])
        : lookupsAmong(basic, toleranceClass, options),
    };
  },
});
