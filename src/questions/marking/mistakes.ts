import type { DecimalMark } from '../../engine/notation.ts';
import { withDecimalMark } from '../../engine/notation.ts';

/** Marks store these ids, so an id is never removed or given a new meaning. */
const CATALOGUE = {
  'nominal-for-measured': [
    'Nominal size used for measured size',
    'The nominal size only finds the row. Add the allowance to the measured size.',
  ],
  'neighbouring-row': [
    'Neighbouring row of the table',
    'Check which row holds your size. Take care at the first and last size of a row.',
  ],
  'other-fit-table': [
    'Table for another fit',
    'Read the name of the fit above the table before you use it.',
  ],
  'allowance-sign': [
    'Wrong sign on the allowance',
    'A plus allowance makes the hole larger than the shaft. A minus allowance makes it smaller.',
  ],
  'max-min-swapped': ['Maximum and minimum swapped', 'The maximum is the larger number.'],
  'tolerance-left-out': [
    'Tolerance left out',
    'There is one more step: apply the tolerance to get each limit.',
  ],
  'one-sided-both-ways': [
    'One-sided tolerance applied both ways',
    'Where the table shows 0.00 on one side, nothing is added or taken off on that side.',
  ],
  'half-millimetre': [
    'Half-millimetre line misread',
    'Look below the datum line. Add 0.50 only if a half line shows after the last whole line.',
  ],
  'whole-millimetre': [
    'Millimetres miscounted',
    'Count the whole millimetre lines again, from the last number that you can see.',
  ],
  'frame-left-out': [
    'Frame size left out',
    'Start from the smaller number on the frame, then add the sleeve and the thimble.',
  ],
  'thimble-direction': [
    'Thimble counted the wrong way',
    'The thimble numbers grow upwards. Count from the nearest number in that direction.',
  ],
  'vernier-left-out': [
    'Vernier scale left out',
    'Find the vernier line that meets a main line, and add its value.',
  ],
  'main-scale-at-match': [
    'Main scale read at the matching line',
    'Read the whole millimetres at the zero of the vernier, not at the matching line.',
  ],
  'nominal-for-reading': [
    'Nominal size given, not a measurement',
    'Measure the shaft and give the hundredths too.',
  ],
  'deviation-sign': [
    'Wrong sign on a deviation',
    'A minus deviation is below the basic size. A plus deviation is above it.',
  ],
  'zone-wrong-side': [
    'Tolerance put on the wrong side',
    'Check if the table gives the upper or the lower deviation. The other one is one tolerance away.',
  ],
  'neighbouring-column': ['Neighbouring column of the table', 'Check the heading of the column.'],
  'decimal-place': [
    'Decimal place wrong',
    'The table is in thousandths. Move the decimal mark three places to the left.',
  ],
  'limits-paired-wrongly': [
    'Wrong pair of limits',
    'Compare the smallest hole with the largest shaft. Then compare the largest hole with the smallest shaft.',
  ],
  'clearance-sign': [
    'Wrong sign on the clearance',
    'A clearance is hole minus shaft. A minus sign would mean interference.',
  ],
  'one-limit-only': [
    'Fit named from one limit only',
    'Look at both pairs of limits. If one pair has a gap and the other a grip, it is a transition fit.',
  ],
  'half-tolerance': [
    'One deviation given as the tolerance',
    'The tolerance is the whole distance from the lower limit to the upper limit.',
  ],
  'material-swapped': [
    'Maximum and least material swapped',
    'The most metal is the largest shaft, but the smallest hole.',
  ],
  'sides-confused': [
    'Unilateral and bilateral confused',
    'Bilateral has one limit above the basic size and one below it. All others are unilateral.',
  ],
  'limit-not-counted': [
    'A size on the limit was rejected',
    'A size that is exactly on the limit is good.',
  ],
  'basic-for-limit': [
    'Compared with the basic size',
    'Work out the limits first. Compare the part with the limits.',
  ],
  'gauges-swapped': [
    'GO and NO-GO swapped',
    'GO is made to the maximum material limit: the smallest hole, or the largest shaft.',
  ],
  'other-basis': [
    'Worked on the other basis',
    'Hole basis: the smallest hole is the basic size. Shaft basis: the largest shaft is.',
  ],
  'tolerances-swapped': [
    'Hole and shaft tolerances swapped',
    'Check which tolerance belongs to which part.',
  ],
  'allowance-not-removed': [
    'Least clearance not taken off',
    'The two tolerances together are the greatest clearance minus the least.',
  ],
  'grades-swapped': [
    'Grades moved with the letters',
    'Only the letters change places. Each part keeps its grade.',
  ],
  'grades-changed': [
    'Other grades',
    'An equivalent fit has the same two grades. Other grades give other clearances.',
  ],
  'letter-changed': [
    'Another letter',
    'The letter stays the same. It only moves to the other part.',
  ],
  'class-misread': [
    'Another tolerance class',
    'The width of the zone gives the grade. Its place gives the letter.',
  ],
  'same-basis': [
    'Basis not changed',
    'Hole basis has H for the hole. Shaft basis has h for the shaft.',
  ],
  'too-loose': [
    'Fit too loose for the job',
    'Ask first: must the parts move, locate, or hold by grip?',
  ],
  'too-tight': [
    'Fit too tight for the job',
    'Ask first: must the parts move, locate, or hold by grip?',
  ],
  'limit-for-deviation': [
    'Limit given for a deviation',
    'A deviation is the limit minus the basic size.',
  ],
  'hundred-minutes': [
    'Counted in hundreds, not sixties',
    'One degree is 60 minutes, and one minute is 60 seconds.',
  ],
  'similar-symbol': [
    'Similar symbol',
    'These two are easy to mix up. Compare their symbols side by side.',
  ],
  'form-and-position': [
    'Form confused with another group',
    'Form needs no datum. Orientation, location and run-out compare a feature with a datum.',
  ],
  'plus-minus-zone': [
    'Frame value taken as plus and minus',
    'The number in the frame is the whole width of the zone.',
  ],
  'highest-reading-only': [
    'Highest reading used alone',
    'The error is the highest reading minus the lowest.',
  ],
  'allowance-and-tolerance': [
    'Allowance and tolerance confused',
    'Tolerance belongs to one part. Allowance is the planned difference between two parts.',
  ],
  'order-reversed': ['Order reversed', 'Read again which end the question starts from.'],
  'zero-error-sign': [
    'Zero error applied the wrong way',
    'An instrument that reads high when closed reads high on the part too. Take that amount off.',
  ],
  'zero-error-left-out': ['Zero error left out', 'Correct the reading for the zero error.'],
  'division-size': [
    'Wrong size of division',
    'Use the pitch or the main division that the question gives.',
  ],
  'slip-whole-left-out': [
    'Whole millimetres of the thin slips left out',
    'The first two slips are each more than 1 mm thick. Take all of each one off.',
  ],
  'sleeve-line': [
    'Sleeve lines miscounted',
    'Each small line on an inch sleeve is 0.025 in. Count them again.',
  ],
  'parts-swapped': [
    'Hole and shaft swapped',
    'Capital letters are for the hole. Small letters are for the shaft.',
  ],
  'far-deviation': [
    'The far deviation taken as fundamental',
    'The fundamental deviation is the one that is nearer to the zero line.',
  ],
  'greatest-for-least': [
    'Loosest pair taken for the tightest',
    'The largest hole and the smallest shaft make the loosest fit.',
  ],
  'wear-left-out': [
    'Wear allowance left out',
    'Move both limits of the GO gauge into the tolerance of the part.',
  ],
  'whole-for-plus-minus': [
    'Whole tolerance given for the ± amount',
    'The ± amount is half of the tolerance. Add the ± amounts of the parts, and do not double them.',
  ],
  'wrong-ratio': [
    'Tangent or cosine used for the sine',
    'The bar is the long side of the triangle, and the slips are opposite the angle. So use the sine.',
  ],
  'minutes-as-decimals': [
    'Minutes mixed up with decimals',
    'A degree has 60 minutes, and not 100. So 30′ is 0.5°.',
  ],
  'diameter-for-radius': [
    'Change in diameter not halved',
    'The half angle is on one side only. Use half of the change in diameter.',
  ],
  'half-for-included': [
    'Half angle given for the included angle',
    'The included angle is between the two sides. It is twice the half angle.',
  ],
  'taper-on-one-side': [
    'Taper halved or doubled',
    'This taper is given on the diameter. Divide the length by it, and do no more.',
  ],
  'taper-wrong-way': ['Taper added, not taken off', 'The small end is less than the large end.'],
  'tolerances-cancelled': [
    'Tolerances taken off each other',
    'In the worst case all the tolerances add up, even where the sizes are taken off.',
  ],
} as const satisfies Record<string, readonly [name: string, advice: string]>;

const OWN = 'own:';

/** A mistake that an author has named carries that name in its id. */
export type MistakeId = keyof typeof CATALOGUE | `${typeof OWN}${string}`;

export const ownMistake = (name: string): MistakeId => `${OWN}${name}`;

/** An author's advice is stored on the field that it is about. */
export function explainMistake(
  id: MistakeId,
  field?: { type: string; advice?: Record<string, string> },
  decimalMark: DecimalMark = '.',
): { name: string; advice: string } {
  if (id.startsWith(OWN)) return { name: id.slice(OWN.length), advice: field?.advice?.[id] ?? '' };
  const [name, advice] = CATALOGUE[id as keyof typeof CATALOGUE];
  return { name, advice: withDecimalMark(advice, decimalMark) };
}
