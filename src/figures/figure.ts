// This folder is for drawings as plain shapes, which pages and PDFs both render.

import { type DecimalMark, withDecimalMark } from '../engine/notation.ts';
import { drawBush } from './bush.ts';
import { drawLadder, drawPieces, drawSizeLine } from './diagrams.ts';
import { drawFrame } from './frame.ts';
import { drawSymbol } from './geometric.ts';
import { drawInchMicrometer, drawMicrometer } from './micrometer.ts';
import { drawParts } from './parts.ts';
import { drawPicture } from './picture.ts';
import type { Drawing } from './shapes.ts';
import { drawSineBar } from './sine-bar.ts';
import { drawSketch, drawSymbolChart } from './sketches.ts';
import { drawStack } from './stack.ts';
import { drawTaper } from './taper.ts';
import { drawFineVernier, drawVernier } from './vernier.ts';
import { drawWedge } from './wedge.ts';
import { drawZones } from './zones.ts';

// Issued papers store these names and their data, so neither may change meaning.
const DRAWERS = {
  bush: drawBush,
  frame: drawFrame,
  micrometer: drawMicrometer,
  'inch-micrometer': drawInchMicrometer,
  'fine-vernier': drawFineVernier,
  parts: drawParts,
  picture: drawPicture,
  'sine-bar': drawSineBar,
  stack: drawStack,
  taper: drawTaper,
  symbol: drawSymbol,
  vernier: drawVernier,
  wedge: drawWedge,
  zones: drawZones,
  // For lessons only.
  ladder: drawLadder,
  pieces: drawPieces,
  'size-line': drawSizeLine,
  sketch: drawSketch,
  'symbol-chart': drawSymbolChart,
};
type Drawers = typeof DRAWERS;

export type Figure = {
  [Name in keyof Drawers]: { type: Name } & Parameters<Drawers[Name]>[0];
}[keyof Drawers];

export function draw(figure: Figure, mark: DecimalMark): Drawing {
  const drawing = (DRAWERS[figure.type] as (data: Figure) => Drawing)(figure);
  // Its description is the author's.
  if (figure.type === 'picture') return drawing;
  return {
    ...drawing,
    description: withDecimalMark(drawing.description, mark),
    shapes: drawing.shapes.map((shape) =>
      shape.type === 'text' ? { ...shape, text: withDecimalMark(shape.text, mark) } : shape,
    ),
  };
}
