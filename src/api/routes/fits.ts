import { z } from 'zod';
import {
  type Calculation,
  calculateAnsi,
  calculateDesign,
  calculateDeviations,
  calculateIso,
} from '../../engine/calculator.ts';
import type { Limits, Part } from '../../engine/fit.ts';
import { readClass, type ToleranceClass } from '../../engine/iso-designation.ts';
import { HUNDREDTHS, type Notation } from '../../engine/notation.ts';
import { requireLength } from '../../engine/read-length.ts';
import { bushBore, WORKSHOP_FITS } from '../../engine/workshop.ts';
import { designProblem, deviationProblem } from '../../questions/drafting/problems.ts';
import { requireKeyHolder } from '../../training/access/closed.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { decimal, limits } from '../replies.ts';

const typed = (example: string): z.ZodString => z.string().max(100).meta({ example });
const fit = z.object({
  hole: limits.optional(),
  shaft: limits.optional(),
  clearance: limits.optional(),
  type: z.enum(['clearance', 'transition', 'interference']).optional(),
});

const written = ({ max, min }: Limits, write: Notation): z.input<typeof limits> => ({
  max: write.decimal(max),
  min: write.decimal(min),
});

function fitReply({ hole, shaft, clearance, type, notation }: Calculation): z.input<typeof fit> {
  return {
    hole: hole && written(hole, notation),
    shaft: shaft && written(shaft, notation),
    clearance: clearance && written(clearance, notation),
    type,
  };
}

export const FITS: Endpoint[] = [
  endpoint(
    {
      route: 'GET /fits/workshop',
      summary: 'The bore of a bush',
      query: z.object({ shaft: typed('25.03'), fit: z.enum(WORKSHOP_FITS) }),
      reply: z.object({ nominal: decimal, allowance: decimal, bore: limits }),
    },
    ({ actor, query }) => {
      requireKeyHolder(actor);
      const { nominal, row, bore } = bushBore(
        requireLength(query.shaft, 'mm', 'The shaft'),
        query.fit,
      );
      return {
        nominal: String(nominal),
        allowance: HUNDREDTHS.decimal(row.allowance),
        bore: written(bore, HUNDREDTHS),
      };
    },
  ),
  endpoint(
    {
      route: 'GET /fits/iso',
      summary: 'ISO 286 limits, in millimetres',
      query: z.object({
        size: typed('40'),
        hole: typed('H8').optional(),
        shaft: typed('f8').optional(),
      }),
      reply: fit,
    },
    ({ actor, query }) => {
      requireKeyHolder(actor);
      const classOf = (part: Part): ToleranceClass | undefined =>
        query[part] ? readClass(query[part], part) : undefined;
      return fitReply(calculateIso(query.size, { hole: classOf('hole'), shaft: classOf('shaft') }));
    },
  ),
  endpoint(
    {
      route: 'GET /fits/ansi',
      summary: 'ANSI B4.1 limits, in inches',
      query: z.object({ size: typed('9/16'), class: typed('RC4') }),
      reply: fit,
    },
    ({ actor, query }) => {
      requireKeyHolder(actor);
      return fitReply(calculateAnsi(query.size, query.class));
    },
  ),
  endpoint(
    {
      route: 'GET /fits/deviations',
      summary: 'A fit from its four deviations',
      query: deviationProblem,
      reply: fit,
    },
    ({ actor, query }) => {
      requireKeyHolder(actor);
      return fitReply(calculateDeviations(query));
    },
  ),
  endpoint(
    {
      route: 'GET /fits/design',
      summary:
        'Limits from any three of the clearances, tolerances and ratio. Interference is negative',
      query: designProblem,
      reply: fit,
    },
    ({ actor, query }) => {
      requireKeyHolder(actor);
      return fitReply(calculateDesign(query));
    },
  ),
];
