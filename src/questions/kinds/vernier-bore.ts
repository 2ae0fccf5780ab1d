import { inMillimetres, instrumentKind } from '../shared/instrument.ts';

export const vernierBoreKind = instrumentKind({
  id: 'vernier-bore',
  title: 'Read a vernier caliper, then the bore',
  name: 'vernier caliper',
  figure: 'vernier',
  graduation: 5,
  nearNominal: 15,

  steps(reading) {
    const [whole, part] = [Math.floor(reading / 100), reading % 100];
    return [
      `The zero of the vernier is past ${whole} mm on the main scale.`,
      `Vernier line ${part / 10} meets a main line: add ${inMillimetres(part)}.`,
      `Diameter: ${whole} + ${inMillimetres(part)} = ${inMillimetres(reading)} mm.`,
    ];
  },

  slips(reading) {
    const part = reading % 100;
    const atMatch = reading + (part / 5) * 100;
    return {
      'whole-millimetre': [reading - 100, reading + 100],
      'vernier-left-out': reading - part,
      'main-scale-at-match': [atMatch, atMatch - part],
    };
  },
});
