// This folder is for the questions on geometric tolerances.

import type { GeometricSymbol } from '../../../figures/geometric.ts';
import { capitalised, choiceField } from '../../drafting/fields.ts';
import type { Draw } from '../../kind.ts';
import type { ChoiceField } from '../../question.ts';

interface Characteristic {
  name: string;
  /** As in ISO 1101. Profile may be drawn with a datum or without, and so is in several. */
  group: 'form' | 'orientation' | 'location' | 'run-out' | 'several';
  controls: string;
  similar: GeometricSymbol;
}

export const CHARACTERISTICS: Record<GeometricSymbol, Characteristic> = {
  straightness: {
    name: 'Straightness',
    group: 'form',
    controls: 'how far a line may be from straight',
    similar: 'flatness',
  },
  flatness: {
    name: 'Flatness',
    group: 'form',
    controls: 'how far a surface may be from flat',
    similar: 'parallelism',
  },
  roundness: {
    name: 'Roundness (circularity)',
    group: 'form',
    controls: 'how far a section may be from a true circle',
    similar: 'concentricity',
  },
  cylindricity: {
    name: 'Cylindricity',
    group: 'form',
    controls: 'how far a surface may be from a true cylinder',
    similar: 'roundness',
  },
  profile: {
    name: 'Profile of a surface',
    group: 'several',
    controls: 'how far a curved surface may be from its drawn shape',
    similar: 'roundness',
  },
  parallelism: {
    name: 'Parallelism',
    group: 'orientation',
    controls: 'how far a feature may be from parallel to the datum',
    similar: 'flatness',
  },
  squareness: {
    name: 'Squareness (perpendicularity)',
    group: 'orientation',
    controls: 'how far a feature may be from 90° to the datum',
    similar: 'straightness',
  },
  concentricity: {
    name: 'Concentricity',
    group: 'location',
    controls: 'how far a centre may be from the centre of the datum',
    similar: 'roundness',
  },
  symmetry: {
    name: 'Symmetry',
    group: 'location',
    controls: 'how far the middle of a feature may be from the middle of the datum',
    similar: 'straightness',
  },
  'line-profile': {
    name: 'Profile of a line',
    group: 'several',
    controls: 'how far one section of a curve may be from its drawn shape',
    similar: 'profile',
  },
  angularity: {
    name: 'Angularity',
    group: 'orientation',
    controls: 'how far a feature may be from its drawn slope to the datum',
    similar: 'squareness',
  },
  position: {
    name: 'Position',
    group: 'location',
    controls: 'how far a hole or pin may be from its exact place',
    similar: 'concentricity',
  },
  'run-out': {
    name: 'Circular run-out',
    group: 'run-out',
    controls: 'how far one section may wobble as the part turns',
    similar: 'total-run-out',
  },
  'total-run-out': {
    name: 'Total run-out',
    group: 'run-out',
    controls: 'how far a whole surface may wobble as the part turns',
    similar: 'run-out',
  },
};

export const SYMBOLS = Object.keys(CHARACTERISTICS) as GeometricSymbol[];
/**
 * Those that the course texts teach. A section that keeps to them never offers the name of another.
 */
export const FIRST_SYMBOLS: GeometricSymbol[] = SYMBOLS.slice(0, SYMBOLS.indexOf('line-profile'));
export const DATUMS = ['A', 'B', 'C'];
export const FRAME_TOLERANCES = ['0.01', '0.02', '0.03', '0.04', '0.05', '0.08', '0.1', '0.2'];

export const needsDatum = (symbol: GeometricSymbol): boolean =>
  !['form', 'several'].includes(CHARACTERISTICS[symbol].group);

/** A frame shows whether its symbol takes a datum, so each symbol is used once on a paper. */
export const factsAbout = (symbol: GeometricSymbol): string[] => [symbol];

export interface NamingGiven {
  symbol: GeometricSymbol;
  options: GeometricSymbol[];
}

/** A symbol, and four names for it: its own, the one that it is mistaken for, and two more. */
export function drawNaming(draw: Draw, symbols: GeometricSymbol[], use: string): NamingGiven {
  const offered = symbols.every((each) => FIRST_SYMBOLS.includes(each)) ? FIRST_SYMBOLS : SYMBOLS;
  const symbol = draw.fresh(
    () => draw.pick(symbols),
    (picked) => `${use} ${picked}`,
    factsAbout,
  );
  const options = [
    ...new Set([symbol, CHARACTERISTICS[symbol].similar, ...draw.shuffle(offered)]),
  ].slice(0, 4);
  return { symbol, options: draw.shuffle(options) };
}

export function namingField(
  { symbol, options }: NamingGiven,
  label: string,
  by: 'name' | 'controls' = 'name',
): ChoiceField {
  const wordsFor = (each: GeometricSymbol): string => capitalised(CHARACTERISTICS[each][by]);
  return choiceField('name', label, options.map(wordsFor), wordsFor(symbol), {
    'similar-symbol': wordsFor(CHARACTERISTICS[symbol].similar),
  });
}
