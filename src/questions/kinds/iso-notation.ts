import { limitsOf } from '../../engine/fit.ts';
import { className, ISO_GRADES, ISO_LETTERS, type ToleranceClass } from '../../engine/iso-designation.ts';
import { isoDeviations } from '../../engine/iso286.ts';
import { type Length, mm, ZERO } from '../../engine/length.ts';
import { defineKind } from '../kind.ts';

import { choiceField, follows } from '../shared/fields.ts';
import {
  deviationCallout,
  deviationFields,
  deviationSteps,
  deviationText,
  limitCallout,
  limitSteps,
} from '../shared/fit-fields.ts';
import {
  acceptingOlder,
  drawIsoClass,
  isoLimitFields,
  isoLookupStep,
  isoNotation,
  isoParameters,
} from '../shared/iso.ts';
import { isoLookups } from '../shared/iso-extracts.ts';
import { ifDefined } from '../shared/parameters.ts';

const LETTERS = ISO_LETTERS.filter((letter) => !['cd', 'ef', 'fg', 'j'].includes(letter));

/** The class and those next to it, less any that has the same deviations at this size. */
function nearClasses(size: Length, right: ToleranceClass): string[] {
  const near = [-1, 1].flatMap((step) => [
    { ...right, grade: ISO_GRADES[ISO_GRADES.indexOf(right.grade) + step] ?? right.grade },
    { ...right, letter: LETTERS[LETTERS.indexOf(right.letter) + step] ?? right.letter },
  ]);
  const zoneOf = (each: ToleranceClass): string | undefined =>
    ifDefined(() => JSON.stringify(isoDeviations(size, each)));
  return [right, ...near.filter((each) => zoneOf(each) && zoneOf(each) !== zoneOf(right)).slice(0, 3)].map(
    className,
  );
}

export const isoNotationKind = defineKind({
  id: 'iso-notation',
  title: 'Three ways to write a tolerance',
  topic: 'iso',
  parameters: isoParameters,

  generate(draw, parameters) {
    const { size, toleranceClass } = drawIsoClass(draw, parameters);
    const shownAs = draw.deal('way', ['class', 'deviations', 'limits'] as const);
    return { size, toleranceClass, shownAs, options: draw.shuffle(nearClasses(mm(size), toleranceClass)) };
  },

  describe({ size, toleranceClass, shownAs, options }) {
    const [basic, name, part] = [mm(size), className(toleranceClass), toleranceClass.part];
    const write = isoNotation(basic, [toleranceClass]);
    const deviations = isoDeviations(basic, toleranceClass);
    const limits = limitsOf(basic, deviations);
    // Only a class leaves room for the older edition's js values. Deviations or limits that are given are exact.
    const fromClass = shownAs === 'class';
    const asDeviations = deviationFields(basic, deviations, write);
    const asLimits = isoLimitFields(basic, toleranceClass, write).map((field, index) =>
      fromClass
        ? { ...field, carry: follows([index === 0 ? 'upper' : 'lower']) }
        : { ...field, alsoRight: undefined },
    );
    const ways = {
      class: {
        text: `Ø${size} ${name}`,
        callout: { size: `Ø${size} ${name}` },
        fields: [choiceField('class', 'Tolerance class', options, name, { 'neighbouring-column': options })],
      },
      deviations: {
        text: deviationText(String(size), deviations, write),
        callout: deviationCallout(String(size), deviations, write),
        fields: fromClass ? acceptingOlder(asDeviations, basic, toleranceClass, ZERO) : asDeviations,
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
      lookups: isoLookups(basic, [toleranceClass]),
    };
  },
});
