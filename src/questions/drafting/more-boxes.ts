// The deviations, tolerances and clearances that a textbook asks for beside the limits.

import { z } from 'zod';
import { type Deviations, fitOf, limitsOf, type Part, toleranceOf } from '../../engine/fit.ts';
import type { Length } from '../../engine/length.ts';
import { type Notation, notation } from '../../engine/notation.ts';
import { requireLength } from '../../engine/read-length.ts';
import type { ZonesFigure } from '../../figures/zones.ts';
import type { Described, Kind } from '../kind.ts';
import type { LengthField } from '../question.ts';
import { capitalised, follows, lengthField } from './fields.ts';
import {
  clearanceSteps,
  deviationFields,
  deviationSteps,
  FIT_SIZES_HINT,
  fitSizeFields,
} from './fit-fields.ts';
import { unlessEmpty } from './parameters.ts';

const EXTRAS = ['deviations', 'tolerances', 'clearances'] as const;
type Extra = (typeof EXTRAS)[number];

interface Box {
  field: LengthField;
  steps: string[];
}

interface Sized {
  basic: Length;
  write: Notation;
  zones: [Part, Deviations][];
}

const deviationBoxes = ({ basic, write, zones }: Sized): Box[] =>
  zones.flatMap(([part, deviations]) =>
    deviationFields(basic, deviations, write).map((field, index) => ({
      field: {
        ...field,
        name: part + capitalised(field.name),
        label: `${capitalised(part)}, ${field.label.toLowerCase()}`,
        carry: follows([index === 0 ? `${part}Max` : `${part}Min`]),
      },
      steps: [`${capitalised(part)}. ${deviationSteps(basic, deviations, write)[index]}`],
    })),
  );

const toleranceBoxes = ({ basic, write, zones }: Sized): Box[] =>
  zones.map(([part, deviations]) => {
    const limits = limitsOf(basic, deviations);
    const tolerance = toleranceOf(limits);
    const label = `${capitalised(part)} tolerance`;
    const carry = follows([`${part}Max`], [`${part}Min`]);
    return {
      field: lengthField(`${part}Tolerance`, label, tolerance, write, {}, carry),
      steps: [
        `${label}: ${write.plain(limits.max)} − ${write.plain(limits.min)} = ${write.withUnit(tolerance)}.`,
      ],
    };
  });

function clearanceBoxes({ basic, write, zones }: Sized): Box[] {
  const [hole, shaft] = zones.map(([, deviations]) => limitsOf(basic, deviations));
  if (!hole || !shaft) return [];
  const fit = fitOf(hole, shaft);
  return fitSizeFields(fit, write).map((field, index) => ({
    field,
    steps: index === 0 ? clearanceSteps(fit, write) : [],
  }));
}

const BOXES: Record<Extra, (sized: Sized) => Box[]> = {
  deviations: deviationBoxes,
  tolerances: toleranceBoxes,
  clearances: clearanceBoxes,
};

/** The worked figure of each of these kinds holds the basic size and the zones. */
function sizedBy({ workedFigure, fields }: Described): Sized {
  const { zero, hole, shaft } = workedFigure as ZonesFigure;
  const { unit, resolution } = fields[0] as LengthField;
  return {
    basic: requireLength(zero, unit, 'The basic size'),
    write: notation(unit, resolution),
    zones: Object.entries({ hole, shaft }).filter(([, zone]) => zone) as Sized['zones'],
  };
}

function withExtras(draft: Described, extras: Extra[]): Described {
  const isAsked = (name: string): boolean => draft.fields.some((field) => field.name === name);
  const asksLimits = isAsked('holeMax') || isAsked('shaftMax');
  const added = extras
    .map((extra) => ({
      extra,
      boxes: BOXES[extra](sizedBy(draft)).filter(({ field }) => !isAsked(field.name)),
    }))
    .filter(({ boxes }) => boxes.length > 0);
  if (added.length === 0) return draft;

  const boxes = added.flatMap((each) => each.boxes);
  const names = added.map(({ extra }) => extra);
  const hint = names.includes('clearances') ? ` ${FIT_SIZES_HINT}` : '';
  const fields = boxes.map(({ field }) => (asksLimits ? field : { ...field, carry: undefined }));
  return {
    ...draft,
    prompt: `${draft.prompt} Give the ${names.join(' and ')} too.${hint}`,
    fields: [...draft.fields, ...fields],
    steps: [...draft.steps, ...boxes.flatMap(({ steps }) => steps)],
  };
}

/** Gives a kind the parameter `alsoAsk`, with those extras that its question does not state. */
export function withMoreBoxes(kind: Kind, ...offered: Extra[]): Kind {
  const alsoAsk = z
    .array(z.enum(offered))
    .max(offered.length)
    .optional()
    .transform(unlessEmpty)
    .meta({ title: 'Also ask for' });
  return {
    ...kind,
    parameters: kind.parameters.extend({ alsoAsk }),
    generate(draw, parameters) {
      const given = kind.generate(draw, parameters) as object;
      return { ...given, extras: parameters.alsoAsk };
    },
    describe(given) {
      const { extras = [] } = given as { extras?: Extra[] };
      return withExtras(
        kind.describe(given),
        EXTRAS.filter((extra) => extras.includes(extra)),
      );
    },
  };
}
