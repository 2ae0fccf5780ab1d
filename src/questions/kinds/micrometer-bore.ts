import { frameStart, PEEPS_FROM } from '../../figures/micrometer.ts';
import { inMillimetres, instrumentKind } from '../shared/instrument.ts';

export const micrometerBoreKind = instrumentKind({
  id: 'micrometer-bore',
  title: 'Read a micrometer, then the bore',
  name: 'micrometer',
  figure: 'micrometer',
  graduation: 1,
  nearNominal: 9,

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

  slips(reading) {
    const nearestNumber = Math.round(reading / 5) * 5;
    return {
      'half-millimetre': [reading - 50, reading + 50],
      'whole-millimetre': [reading - 100, reading + 100],
      'frame-left-out': reading - frameStart(reading) * 100,
      'thimble-direction': 2 * nearestNumber - reading,
    };
  },
});
