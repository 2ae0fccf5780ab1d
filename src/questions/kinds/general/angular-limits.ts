import { z } from 'zod';
import { type Angle, angle, angleParts, formatAngle } from '../../../engine/angle.ts';
import {
  GENERAL_CLASSES,
  type GeneralClass,
  generalAngleTolerance,
} from '../../../engine/general-tolerances.ts';
import { mm } from '../../../engine/length.ts';
import { mistakesOf } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { defineKind } from '../../kind.ts';
import type { AngleField } from '../../question.ts';
import { CLASSES, lookUpGeneral } from './general-extract.ts';

interface Given {
  basic: Angle;
  tolerance: Angle;
  general?: { toleranceClass: GeneralClass; leg: number };
}

/** The sum done as if a degree had 100 minutes and a minute 100 seconds. */
function inHundreds(basic: Angle, change: Angle): Angle {
  const packed = (value: Angle): number => {
    const { degrees, minutes, seconds } = angleParts(Math.abs(value));
    return Math.sign(value) * (degrees * 10_000 + minutes * 100 + seconds);
  };
  const sum = packed(basic) + packed(change);
  return angle(Math.floor(sum / 10_000), Math.floor(sum / 100) % 100, sum % 100);
}

export const angularLimitsKind = defineKind({
  id: 'angular-limits',
  title: 'Limits of an angle',
  topic: 'general',
  parameters: z.strictObject({ sources: someOf('Tolerance comes from', ['drawing', 'iso-2768']) }),

  generate(draw, { sources }): Given {
    const degrees = draw.integer(20, 75);
    if (draw.deal('source', sources) === 'drawing') {
      // The tolerance has more minutes than the angle, so the lower limit always needs a borrow.
      return {
        basic: angle(degrees, draw.pick([0, 5, 10])),
        tolerance: angle(0, draw.pick([12, 15, 20, 25]), draw.pick([15, 20, 30, 45])),
      };
    }
    const general = {
      toleranceClass: draw.pick(CLASSES),
      leg: draw.pick([8, 10, 25, 40, 50, 80, 120, 200, 400, 500]),
    };
    return {
      basic: angle(degrees),
      tolerance: generalAngleTolerance(general.toleranceClass, mm(general.leg)),
      general,
    };
  },

  describe({ basic, tolerance, general }) {
    const found =
      general && lookUpGeneral('iso-2768', 'angular', general.toleranceClass, mm(general.leg));
    const size = formatAngle(basic);
    const plusMinus = formatAngle(tolerance);
    const field = (name: string, label: string, sign: number): AngleField => {
      const key = basic + sign * tolerance;
      const using = (minutes: string): Angle => basic + sign * angle(0, Number(minutes));
      const mistaken = {
        'hundred-minutes': inHundreds(basic, sign * tolerance),
        'max-min-swapped': basic - sign * tolerance,
        'neighbouring-row': found?.nearRows.map(using),
        'neighbouring-column': found?.nearColumns.map(using),
      };
      return { type: 'angle', name, label, key, mistakes: mistakesOf(mistaken, key) };
    };
    return {
      given: {
        angle: size,
        ...(general
          ? { class: general.toleranceClass, leg: String(general.leg) }
          : { tolerance: plusMinus }),
      },
      prompt: general
        ? `An angle of ${size} has no tolerance of its own. Its shorter leg is ${general.leg} mm. The drawing says: general tolerances to ISO 2768-1, ${GENERAL_CLASSES[general.toleranceClass]}. Work out its limits.`
        : `An angle is drawn as ${size} ± ${plusMinus}. Work out its limits.`,
      figure: {
        type: 'wedge',
        degrees: angleParts(basic).degrees,
        label: general ? size : `${size} ± ${plusMinus}`,
      },
      fields: [field('max', 'Largest angle', 1), field('min', 'Smallest angle', -1)],
      steps: [
        ...(found ? [`Use the row ${found.rowName}: ± ${plusMinus}.`] : []),
        `Largest: ${size} + ${plusMinus} = ${formatAngle(basic + tolerance)}.`,
        `Smallest: ${size} − ${plusMinus} = ${formatAngle(basic - tolerance)}. When you borrow, 1° is 60′ and 1′ is 60″.`,
      ],
      lookups: found && [found.lookup],
    };
  },
});
