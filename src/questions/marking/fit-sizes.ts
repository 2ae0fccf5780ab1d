import { fitTypeOf, type Limits } from '../../engine/fit.ts';
import { type Length, negate } from '../../engine/length.ts';

/** The order of the options in every type-of-fit field. */
export const FIT_TYPES = ['clearance', 'transition', 'interference'] as const;

type Ways = [asked: Length, ...alsoRight: Length[]];

/**
 * The two sizes that a paper asks of a fit, without a sign, as the trade gives them.
 * After each come its other true forms: with a minus for interference, and as a signed clearance.
 */
export function fitSizes({ min, max }: Limits): { least: Ways; greatest: Ways } {
  const type = fitTypeOf({ min, max });
  if (type === 'clearance') return { least: [min], greatest: [max] };
  return type === 'transition'
    ? { least: [negate(min), min], greatest: [max] }
    : { least: [negate(max), max, min], greatest: [negate(min), min, max] };
}
