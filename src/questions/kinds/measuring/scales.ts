// How each instrument is read. A reading is a count of hundredths of a millimetre, or thousandths
// of an inch.

import { inches, mm, times } from '../../../engine/length.ts';
import { HUNDREDTHS, type Notation, notation } from '../../../engine/notation.ts';
import type { Figure } from '../../../figures/figure.ts';
import { frameStart, PEEPS_FROM } from '../../../figures/micrometer.ts';
import type { MistakenAnswers } from '../../drafting/fields.ts';

export interface Scale {
  name: string;
  write: Notation;
  /** The smallest step that it shows. */
  graduation: number;
  figure(reading: number): Figure;
  /** What the drawing shows, for a learner who cannot see it. */
  inWords(reading: number): string;
  steps(reading: number): string[];
  slips(reading: number): MistakenAnswers<number>;
}

export const inMillimetres = (hundredths: number): string =>
  HUNDREDTHS.plain(times(mm('0.01'), hundredths));
const THOUSANDTHS_OF_AN_INCH = notation('in', inches('0.001'));
const inInches = (thousandths: number): string =>
  THOUSANDTHS_OF_AN_INCH.plain(times(inches('0.001'), thousandths));

function thimbleBackwards(reading: number): number {
  return 2 * Math.round(reading / 5) * 5 - reading;
}

const micrometer: Scale = {
  name: 'micrometer',
  write: HUNDREDTHS,
  graduation: 1,
  figure: (hundredths) => ({ type: 'micrometer', hundredths }),
  inWords: (reading) =>
    `The frame starts at ${frameStart(reading)} mm. The last line on the sleeve is ${(Math.floor(reading / 50) * 50) / 100 - frameStart(reading)} mm. Thimble line ${reading % 50} meets the datum line.`,

  steps(reading) {
    const frame = frameStart(reading);
    const whole = Math.floor(reading / 100) - frame;
    const half = reading % 100 >= 50;
    const thimble = reading % 50;
    return [
      `The frame starts at ${frame} mm. Count the whole millimetres on the sleeve: ${whole}.`,
      half
        ? 'The thimble has passed a half-millimetre line after the last whole line: add 0.50.'
        : 'The thimble has not passed a half-millimetre line after the last whole line.',
      ...(thimble >= PEEPS_FROM
        ? [
            'The next line is just coming into view. The thimble has not reached 0, so that line does not count yet.',
          ]
        : []),
      `Thimble line ${thimble} meets the datum line: add ${inMillimetres(thimble)}.`,
      `Diameter: ${frame} + ${whole}${half ? ' + 0.50' : ''} + ${inMillimetres(thimble)} = ${inMillimetres(reading)} mm.`,
    ];
  },

  slips: (reading) => ({
    'half-millimetre': [reading - 50, reading + 50],
    'whole-millimetre': [reading - 100, reading + 100],
    'frame-left-out': reading - frameStart(reading) * 100,
    'thimble-direction': thimbleBackwards(reading),
  }),
};

const inchMicrometer: Scale = {
  name: 'inch micrometer',
  write: THOUSANDTHS_OF_AN_INCH,
  graduation: 1,
  figure: (thousandths) => ({ type: 'inch-micrometer', thousandths }),
  inWords: (reading) =>
    `The frame starts at ${Math.floor(reading / 1000)} in. The last number on the sleeve is ${Math.floor((reading % 1000) / 100)}. Small lines after it: ${Math.floor((reading % 100) / 25)}. Thimble line ${reading % 25} meets the datum line.`,

  steps(reading) {
    const frame = Math.floor(reading / 1000);
    const tenths = Math.floor((reading % 1000) / 100);
    const fortieths = Math.floor((reading % 100) / 25);
    const thimble = reading % 25;
    return [
      `The frame starts at ${frame} in. The last number on the sleeve is ${tenths}: add ${inInches(tenths * 100)}.`,
      `Each small line after that number is 0.025. Count ${fortieths}: add ${inInches(fortieths * 25)}.`,
      `Thimble line ${thimble} meets the datum line: add ${inInches(thimble)}. The reading is ${inInches(reading)} in.`,
    ];
  },

  slips: (reading) => ({
    'sleeve-line': [reading - 25, reading + 25],
    'frame-left-out': reading % 1000,
    'thimble-direction': thimbleBackwards(reading),
  }),
};

/** Its numbers are tenths of a millimetre, and the small lines between them are counted. */
function lineOf(hundredths: number, graduation: number): string {
  const number = Math.floor(hundredths / 10);
  const small = (hundredths % 10) / graduation;
  if (small === 0) return `at the number ${number}`;
  return `${small} small ${small === 1 ? 'line' : 'lines'} after the number ${number}`;
}

const vernier = (graduation: number, type: 'vernier' | 'fine-vernier'): Scale => ({
  name: 'vernier caliper',
  write: HUNDREDTHS,
  graduation,
  figure: (hundredths) => ({ type, hundredths }),
  inWords: (reading) =>
    `The zero of the ${inMillimetres(graduation)} mm vernier is past ${Math.floor(reading / 100)} mm. The vernier line that meets a main line is ${(reading % 100) / graduation} divisions from that zero.`,

  steps(reading) {
    const whole = Math.floor(reading / 100);
    const part = reading % 100;
    return [
      `The zero of the vernier is past ${whole} mm on the main scale.`,
      `The line that meets a main line is ${lineOf(part, graduation)} on the vernier: add ${inMillimetres(part)}.`,
      `Diameter: ${whole} + ${inMillimetres(part)} = ${inMillimetres(reading)} mm.`,
    ];
  },

  slips(reading) {
    const part = reading % 100;
    const atMatch = reading + (part / graduation) * 100;
    return {
      'whole-millimetre': [reading - 100, reading + 100],
      'vernier-left-out': reading - part,
      'main-scale-at-match': [atMatch, atMatch - part],
    };
  },
});

export const SCALES = {
  micrometer,
  'inch-micrometer': inchMicrometer,
  'vernier-0.05': vernier(5, 'vernier'),
  'vernier-0.02': vernier(2, 'fine-vernier'),
};
