import type { GeometricSymbol } from '../../figures/geometric.ts';
import type { Draw } from '../kind.ts';
import type { ChoiceField } from '../question.ts';
import { choiceField } from './fields.ts';

interface Characteristic {
  name: string;
  /** Profile may be drawn with a datum or without. */
  group: 'form' | 'position' | 'either';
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
    group: 'either',
    controls: 'how far a curved surface may be from its drawn shape',
    similar: 'roundness',
  },
  parallelism: {
    name: 'Parallelism',
    group: 'position',
    controls: 'how far a feature may be from parallel to the datum',
    similar: 'flatness',
  },
  squareness: {
    name: 'Squareness (perpendicularity)',
    group: 'position',
    controls: 'how far a feature may be from 90° to the datum',
    similar: 'straightness',
  },
  concentricity: {
    name: 'Concentricity',
    group: 'position',
    controls: 'how far a centre may be from the centre of the datum',
    similar: 'roundness',
  },
  symmetry: {
    name: 'Symmetry',
    group: 'position',
    controls: 'how far the middle of a feature may be from the middle of the datum',
    similar: 'straightness',
  },
};

export const SYMBOLS = Object.keys(CHARACTERISTICS) as GeometricSymbol[];
export const DATUMS = ['A', 'B', 'C'];
export const FRAME_TOLERANCES = ['0.01', '0.02', '0.03', '0.04', '0.05', '0.08', '0.1', '0.2'];

export const needsDatum = (symbol: GeometricSymbol): boolean => CHARACTERISTICS[symbol].group === 'position';

/** A frame shows whether its symbol takes a datum, so each symbol is used once on a paper. */
export const factsAbout = (symbol: GeometricSymbol): string[] => [symbol];

export interface NamingGiven {
  symbol: GeometricSymbol;
  options: GeometricSymbol[];
}

/** A symbol, and four names for it: its own, the one that it is mistaken for, and two more. */
export function drawNaming(draw: Draw, symbols: GeometricSymbol[], use: string): NamingGiven {
  const symbol = draw.fresh(
    () => draw.pick(symbols),
    (picked) => `${use} ${picked}`,
    factsAbout,
  );
  const options = [...new Set([symbol, CHARACTERISTICS[symbol].similar, ...draw.shuffle(SYMBOLS)])].slice(0, 4);
  return { symbol, options: draw.shuffle(options) };
}

export function namingField({ symbol, options }: NamingGiven, label: string): ChoiceField {
  const { name, similar } = CHARACTERISTICS[symbol];
  return choiceField(
    'name',
    label,
    options.map((option) => CHARACTERISTICS[option].name),
    name,
    { 'similar-symbol': CHARACTERISTICS[similar].name },
  );
}
