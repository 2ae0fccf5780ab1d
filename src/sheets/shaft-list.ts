import { type Length, mm } from '../engine/length.ts';
import { requireLength } from '../engine/read-length.ts';
import { Refusal } from '../engine/refusal.ts';
import type { Layout } from './layout.ts';
import { columnsBy } from './layout.ts';
import { readSheet } from './read-sheet.ts';
import { readEach, uniqueIn } from './rows.ts';
import type { Upload } from './upload.ts';

export interface ListedShaft {
  number: string;
  diameter: Length;
  tolerance: Length;
}

const LAYOUT: Layout = {
  columnFor: columnsBy({
    number: /^(shaft(no|nr|number|id)?|number|no|nr|id)$/,
    diameter: /^(shaft|reference|ref|measured)?(diameter|dia|size)(mm)?$|^reference(mm)?$/,
    tolerance: /^(measuring)?(tolerance|tol)(mm)?$/,
  }),
  preferred: /^shaft/,
  hasLengths: true,
  isComplete: (columns) => columns.size === 3,
  needs: 'the columns “Shaft”, “Diameter” and “Tolerance”',
};

export function readDiameter(typed: string): Length {
  const diameter = requireLength(typed, 'mm', 'The diameter');
  if (diameter < mm(1) || diameter > mm(1000))
    throw new Refusal(`The diameter ${typed} is not between 1 and 1000 mm.`);
  if (diameter % mm('0.001') !== 0)
    throw new Refusal(`The diameter ${typed} has more than three decimals.`);
  return diameter;
}

export function readShaft({
  number = '',
  diameter = '',
  tolerance = '',
}: Record<string, string>): ListedShaft {
  if (number === '' || number.length > 20)
    throw new Refusal('A shaft needs a number of up to 20 characters.');
  if (/^0\d+$/.test(tolerance))
    throw new Refusal(
      `The tolerance “${tolerance}” looks like the end of a number that a comma has split.`,
    );
  const allowed = requireLength(tolerance.replace(/^(±|\+\/-)/, ''), 'mm', 'The tolerance');
  if (allowed < 0 || allowed >= mm('0.5'))
    throw new Refusal(`The measuring tolerance ${tolerance} must be from 0 to less than 0.5 mm.`);
  return { number, diameter: readDiameter(diameter), tolerance: allowed };
}

export async function readShaftList(upload: Upload): Promise<ListedShaft[]> {
  const checkUnique = uniqueIn('shaft');
  return readEach(await readSheet(upload, LAYOUT), (row) => {
    const shaft = readShaft(row.cells);
    checkUnique(shaft.number, row);
    return shaft;
  });
}
