// Questions in a spreadsheet or a table, one to a row.

import { choiceOf, type Found, type Stem, skipped, type TypedOptions } from './found.ts';
import { keyed, optionsNamed } from './keys.ts';

type Column =
  'question' | 'option' | 'numbered-option' | 'wrong' | 'key' | 'why' | 'unit' | 'tolerance';

const HEADINGS: [Column, RegExp][] = [
  ['question', /^(questions?|question (text|stem|wording)|prompt|stem)$/],
  ['option', /^((option|choice|answer|opt|alternative) ?)?[a-h]$/],
  ['numbered-option', /^((option|choice|answer|opt|alternative) ?)?[1-8]$/],
  ['wrong', /^(wrong|incorrect|distractor|distracter)( answer| option)? ?[\da-h]?$/],
  [
    'key',
    /^((correct|right)( (answer|option|choice|letter)s?)?|(model )?answers?|ans|(answer )?key|solution|memo)$/,
  ],
  ['why', /^(explanation|(general )?feedback|why|reason|rationale)$/],
  ['unit', /^units?$/],
  ['tolerance', /^tolerance$/],
];
const HEADING_WITHIN = 20;
const LONGEST_HEADING = 60;

const wordsOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/(?<=\S\s*)\(.*\)/, '')
    .replace(/[^a-z\d]+/g, ' ')
    .trim();

function columnFor(heading: string): Column | undefined {
  const words = heading.length > LONGEST_HEADING ? '' : wordsOf(heading);
  return HEADINGS.find(([, pattern]) => pattern.test(words))?.[0];
}

function isHeading(row: string[]): boolean {
  const columns = row.map(columnFor);
  return columns.includes('question') && columns.some((column) => column && column !== 'question');
}

/** The columns, with the options in the order of their letters wherever they stand. */
function inOrder(headings: string[]): number[] {
  const rank = (index: number): number => {
    const heading = headings[index] ?? '';
    const isOption = columnFor(heading)?.endsWith('option');
    return isOption ? wordsOf(heading).charCodeAt(wordsOf(heading).length - 1) : 0;
  };
  return [...headings.keys()].sort((a, b) => rank(a) - rank(b));
}

function foundIn(where: string, columns: (Column | undefined)[], row: string[]): Found {
  const cells = (...names: Column[]): string[] =>
    columns.flatMap((column, index) =>
      column && names.includes(column) ? (row[index]?.trim() ?? '') : [],
    );
  const longest = (name: Column): string =>
    cells(name).reduce((a, b) => (b.length > a.length ? b : a), '');
  const stem: Stem = { where, prompt: longest('question'), why: longest('why') || undefined };
  const key = cells('key').find(Boolean) ?? '';
  if (!stem.prompt) return skipped(stem, 'It has no question.');
  if (
    /^#[A-Z/0]+[!?]?$|^date \d{4}-/m.test(
      [key, ...cells('option', 'numbered-option', 'wrong')].join('\n'),
    )
  )
    return skipped(
      stem,
      'The spreadsheet has made a date or an error of one of its cells. Type it again as text.',
    );

  const wrong = cells('wrong').filter(Boolean);
  if (wrong.length > 0)
    return key
      ? choiceOf(stem, [key, ...wrong], [0])
      : skipped(stem, 'Its right answer is missing.');
  const listed = cells('option', 'numbered-option');
  const texts = listed.slice(0, listed.findLastIndex(Boolean) + 1);
  if (texts.includes('')) return skipped(stem, 'One of its options is empty.');
  const starred = [...texts.keys()].filter((index) => texts[index]?.startsWith('*'));
  if (!key && starred.length > 0)
    return choiceOf(
      stem,
      texts.map((text) => text.replace(/^\*\s*/, '')),
      starred,
    );

  const options: TypedOptions = { texts, areNumbered: columns.includes('numbered-option') };
  const tolerance = longest('tolerance').replace(/^(?=\d)/, '±');
  const measure = texts.length === 0 && /\d$/.test(key) ? [key, longest('unit'), tolerance] : [key];
  return keyed(stem, options, measure.join(' ').trim());
}

/** With no headings: a question, its options, and last a key that names one of them. */
function columnsByPlace(row: string[]): Column[] | undefined {
  const last = row.findLastIndex((cell) => cell.trim());
  const first = /^\d+\.?$/.test(row[0] ?? '') ? 1 : 0;
  const texts = row.slice(first + 1, last).filter((cell) => cell.trim());
  if (texts.length < 2 || !optionsNamed(row[last]?.trim() ?? '', { texts })) return undefined;
  return row.map((_, index) =>
    index === last ? 'key' : index > first && index < last ? 'option' : 'question',
  );
}

/** Undefined if these rows are no table of questions. */
export function readTable(rows: string[][], name = 'Row'): Found[] | undefined {
  const filled = [...rows.entries()].filter(([, row]) => row.some((cell) => cell.trim()));
  const heading = filled.slice(0, HEADING_WITHIN).findIndex(([, row]) => isHeading(row));
  const headings = filled[heading]?.[1];
  const order = headings && inOrder(headings);
  const arranged = (row: string[]): string[] => order?.map((index) => row[index] ?? '') ?? row;
  const headed = headings && arranged(headings).map(columnFor);
  const body = filled.slice(heading + 1).filter(([, row]) => !isHeading(row));
  if (!headed && body.filter(([, row]) => columnsByPlace(row)).length * 2 <= body.length)
    return undefined;

  return body.map(([index, row]) => {
    const where = `${name} ${index + 1}`;
    const columns = headed ?? columnsByPlace(row);
    if (!columns)
      return skipped(
        { where, prompt: row[0] ?? '' },
        'Its last cell is not clearly the key. Give the columns headings.',
      );
    if (row.slice(columns.length).some((cell) => cell.trim()))
      return skipped(
        { where, prompt: row[0] ?? '' },
        'It has more cells than headings. A comma in a cell needs quotation marks round it.',
      );
    return foundIn(where, columns, arranged(row));
  });
}
