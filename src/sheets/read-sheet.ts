// This folder is for reading and writing lists, as CSV or as workbooks.

import { CsvError, parse } from 'csv-parse/sync';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import { isPresent } from '../present.ts';
import { decodeText } from './decode.ts';
import type { Layout } from './layout.ts';
import { headingOf } from './layout.ts';
import type { SheetRow } from './rows.ts';
import { readEach } from './rows.ts';
import type { Upload } from './upload.ts';
import { askingWhich } from './upload.ts';

const SEPARATORS = ['\t', ';', ',', '|'];
const FORMULA_ERROR = /^#([\p{Lu}/0_ ]{2,16}[!?]|N\/[AB]|NV|GETTING_DATA|#+)$|^Err:\d{3}$/u;
const HEADING_WITHIN = 50;

/** Also undoes the two tricks that keep Excel from eating a leading zero: ="007" and '007. */
function tidyCell(cell: string): string {
  const text = cell
    .normalize('NFC')
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return text.replace(/^="(.*)"$/, '$1').replace(/^'(?=[\d=+@-])/, '');
}

function splitText(text: string, delimiter: string, rows: number): string[][] {
  const options = {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    to: rows,
  };
  return parse(text, options);
}

function findHeading(rows: string[][], layout: Layout): number {
  const columnsIn = (row: string[]): Set<string> =>
    new Set(
      row
        .slice(0, LIMITS.sheetColumns)
        .map((cell) => layout.columnFor(headingOf(cell)))
        .filter(isPresent),
    );
  return rows.slice(0, HEADING_WITHIN).findIndex((row) => layout.isComplete(columnsIn(row)));
}

/** The separator is the one under which the headings appear. */
function splitByHeadings(text: string, layout: Layout): string[][] {
  const hasHeadings = (delimiter: string): boolean =>
    text
      .split(/\r\n?|\n/, HEADING_WITHIN)
      .some((line) => findHeading([line.split(delimiter, LIMITS.sheetColumns)], layout) === 0);
  const delimiter =
    SEPARATORS.find(hasHeadings) ?? SEPARATORS.find((separator) => text.includes(separator)) ?? ',';
  if (
    text
      .split(/\r\n?|\n/, LIMITS.sheetRows)
      .some(
        (line) =>
          line.length > 1000 &&
          line.split(delimiter, LIMITS.sheetColumns * 4).length >= LIMITS.sheetColumns * 4,
      )
  ) {
    throw new Refusal(`The file has more than ${LIMITS.sheetColumns} columns.`);
  }
  try {
    return splitText(text, delimiter, LIMITS.sheetRows * 4);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(
      `Row ${Number(error.records) + 1}: a quotation mark opens here and is not closed.`,
    );
  }
}

/**
 * A zip (xlsx, xlsb, ods), an old xls, or the XML or HTML that some systems save under that name.
 */
function isWorkbook(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 20));
  return (
    /^(504b0304|d0cf11e0)/.test(start.toString('hex')) ||
    /^\s*<(\?xml|html|!doctype|table)/i.test(start.toString())
  );
}

async function readRows({ bytes, encoding, sheet }: Upload, layout: Layout): Promise<string[][]> {
  if (bytes.length > LIMITS.uploadBytes)
    throw new Refusal(`The file is larger than ${LIMITS.uploadBytes / 1e6} MB.`);
  if (!isWorkbook(bytes)) return splitByHeadings(decodeText(bytes, encoding), layout);

  // Loaded only here, because the service imports this file for its rules and has no use for the
  // library.
  const { readWorkbook } = await import('./workbook.ts');
  const filled = readWorkbook(bytes).filter(({ rows }) => rows.length > 0);
  const headed = filled.filter(({ rows }) => findHeading(rows, layout) >= 0);
  const lists = headed.length > 0 ? headed : filled;
  const chosen = sheet ? filled.find(({ name }) => name === sheet) : lists[0];
  if (sheet ? !chosen : lists.length > 1)
    throw askingWhich(
      `${lists.length} sheets in this workbook hold a list. Choose one:`,
      'sheet',
      lists.map(({ name }) => name),
    );
  if (chosen?.tooLarge) throw new Refusal(chosen.tooLarge);
  return chosen?.rows ?? [];
}

function nameColumns(
  headings: string[],
  layout: Layout,
  rowNumber: number,
): (string | undefined)[] {
  const named = headings.map((cell) => ({
    cell,
    column: layout.columnFor(headingOf(cell)),
    preferred: layout.preferred?.test(headingOf(cell)),
  }));
  return named.map((heading) => {
    const rivals = named.filter(
      (other) => other !== heading && other.column && other.column === heading.column,
    );
    if (!heading.preferred && rivals.some((rival) => rival.preferred)) return undefined;
    const rival = rivals.find((other) => other.preferred === heading.preferred);
    if (rival)
      throw new Refusal(
        `Row ${rowNumber}: the columns “${heading.cell}” and “${rival.cell}” seem to hold the same thing. Remove or rename one.`,
      );
    return heading.column;
  });
}

interface NumberedRow {
  number: number;
  texts: string[];
}

const filledIn = ({ texts }: NumberedRow): string[] => texts.filter(Boolean);
const FOOTER =
  /^((printed|generated|exported|created|downloaded|run|report( run)?)( (on|at|by|from|date)\b|:)|(date|time) printed|page \d+( (of|\/) \d+)?$|end of (report|list))/i;
const isFooter = ({ texts }: NumberedRow): boolean => FOOTER.test(texts.find(Boolean) ?? '');

/** A printed list often has its rows numbered past the last name. */
function withoutEmptyNumberedRows(rows: NumberedRow[]): NumberedRow[] {
  const counter = (row?: NumberedRow): number =>
    Number(/^\d{1,4}(?=\.?$)/.exec(row?.texts.find(Boolean) ?? ''));
  const first = rows.findIndex((row) => counter(row) === 1);
  const isSpare = (row: NumberedRow, at: number): boolean =>
    first >= 0 &&
    filledIn(row).length === 1 &&
    counter(row) === at - first + 1 &&
    row.texts.findIndex(Boolean) === rows[first]?.texts.findIndex(Boolean);
  return rows.filter((row, at) => !isSpare(row, at));
}

const columnLetter = (index: number): string =>
  (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') +
  String.fromCharCode(65 + (index % 26));

interface Headed {
  heading?: NumberedRow;
  headings: string[];
  body: NumberedRow[];
  columns: (string | undefined)[];
}

function findColumns(all: NumberedRow[], layout: Layout): Headed {
  const textsOf = (rows: NumberedRow[]): string[][] => rows.map(({ texts }) => texts);
  const bodyOf = (rows: NumberedRow[]): NumberedRow[] =>
    withoutEmptyNumberedRows(rows.filter((row) => !layout.isExtra?.(row.texts) && !isFooter(row)));
  const firstWide = all.findIndex((row) => filledIn(row).length > 1);

  if (layout.hasNoHeadings && layout.chooseColumns) {
    const body = bodyOf(all.slice(Math.max(0, firstWide)));
    const width = body.reduce(
      (widest, { texts }) => Math.max(widest, texts.findLastIndex(Boolean) + 1),
      0,
    );
    const headings = Array.from({ length: width }, (_, index) => columnLetter(index));
    return { headings, body, columns: layout.chooseColumns(headings, textsOf(body)) };
  }

  const known = findHeading(textsOf(all), layout);
  const unheaded = known < 0 ? layout.withoutHeadings?.(textsOf(bodyOf(all))) : undefined;
  if (unheaded) return { headings: [], body: bodyOf(all), columns: unheaded };

  const at = known < 0 && layout.chooseColumns ? firstWide : known;
  const heading = all[at];
  if (!heading) throw new Refusal(`No row of headings was found. The file needs ${layout.needs}.`);
  const headings = heading.texts.slice(0, heading.texts.findLastIndex(Boolean) + 1);
  const body = bodyOf(
    all.slice(at + 1).filter(({ texts }) => texts.join() !== heading.texts.join()),
  );

  const columns =
    layout.chooseColumns?.(headings, textsOf(body)) ??
    nameColumns(headings, layout, heading.number);
  return { heading, headings, body, columns };
}

export async function readSheet(upload: Upload, layout: Layout): Promise<SheetRow[]> {
  const raw = await readRows(upload, layout);
  const tidied = raw.map((row) => row.map(tidyCell));
  const all = tidied
    .map((texts, index) => ({ number: index + 1, texts }))
    .filter(({ texts }) => texts.some(Boolean));
  if (all.length === 0) throw new Refusal('The file is empty.');

  const { heading, headings, body, columns } = findColumns(all, layout);
  const read = layout.hasLengths ? plainNumber : String;

  if (body.length === 0) throw new Refusal('The file has headings, but no rows under them.');
  if (body.length > LIMITS.sheetRows || raw.length >= LIMITS.sheetRows * 4)
    throw new Refusal(`The file has more than ${LIMITS.sheetRows} rows.`);
  const readRow = ({ number, texts }: (typeof body)[number]): SheetRow => {
    if (/^(grand )?(total|sum|average|count)s?:?$/i.test(texts.find(Boolean) ?? ''))
      throw new Refusal('This looks like a row of totals. Remove it.');
    // Empty cells at the end can hide the overflow from a decimal comma, so a longer row with a
    // number in two pieces counts too.
    const mayBeSplit =
      texts.length > (heading?.texts.length ?? texts.length) &&
      /(^|\t)[+-]?\d+\t\d+(\t|$)/.test(texts.slice(1).join('\t'));
    if (mayBeSplit || texts.slice(columns.length).some(Boolean)) {
      throw new Refusal(
        'There are more cells than headings. A comma inside a name or a number needs quotation marks around that cell.',
      );
    }
    const failed = texts.findIndex((text, index) => columns[index] && FORMULA_ERROR.test(text));
    if (failed >= 0)
      throw new Refusal(
        `The column “${headings[failed] ?? failed + 1}” shows the spreadsheet error ${texts[failed]}. Type the value itself.`,
      );
    return {
      number,
      cells: Object.fromEntries(
        columns.flatMap((column, index) => (column ? [[column, read(texts[index] ?? '')]] : [])),
      ),
    };
  };
  return readEach(body, readRow);
}

/** Writes out a number that a spreadsheet saved as 2.503E+01. */
function plainNumber(cell: string): string {
  const [, whole, decimals = '', exponent] =
    /^([+-]?\d)(?:[.,](\d+))?e([+-]?0?\d)$/i.exec(cell) ?? [];
  const places = Math.max(0, Math.min(decimals.length - Number(exponent), 9));
  return whole ? Number(`${whole}.${decimals}e${exponent}`).toFixed(places) : cell;
}
