import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';

/** Small, so that a file that unpacks a thousandfold is stopped early. */
const PUSH_BYTES = 4096;
const MOST_SHEETS = 20;
const SHEET = /^xl\/worksheets\/[^/]+\.xml$/;

/** Counts the bytes as they come out: the sizes that a zip declares cannot be trusted. */
function unpack(bytes: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let unpacked = 0;
  const zip = new Unzip((file) => {
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, last) => {
      if (error) throw error;
      unpacked += chunk.length;
      chunks.push(chunk);
      if (last) parts.set(file.name, strFromU8(Buffer.concat(chunks)));
    };
    file.start();
  });
  zip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PUSH_BYTES) {
    zip.push(bytes.subarray(at, at + PUSH_BYTES), at + PUSH_BYTES >= bytes.length);
    if (unpacked > LIMITS.unpackedBytes)
      throw new Refusal(
        `This workbook unpacks to more than ${LIMITS.unpackedBytes / 1e6} MB. Copy the list into a new one.`,
      );
  }
  return parts;
}

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\b${name}="([^"]*)"`).exec(tag)?.[1];

/** For each cell style, how many digits a format such as 000 pads a number to. */
function paddings(styles: string): number[] {
  const formats = new Map(
    (styles.match(/<numFmt [^<>]*>/g) ?? []).map((tag) => [
      attribute(tag, 'numFmtId'),
      attribute(tag, 'formatCode') ?? '',
    ]),
  );
  const cellStyles = styles.slice(styles.indexOf('<cellXfs')).match(/<xf [^<>]*>/g) ?? [];
  return cellStyles.map((tag) => /^0{2,30}$/.exec(formats.get(attribute(tag, 'numFmtId')) ?? '')?.[0].length ?? 0);
}

/** Drops empty cells, which Excel keeps far past the data, and turns a 7 that shows as 007 into that text. */
function tidySheet(xml: string, padding: number[]): string {
  const tidy = xml
    .replace(/<(?:\w+:)?(?:dimension|c) [^<>]*\/>/g, '')
    .replace(/<(?:\w+:)?row\b[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, '')
    .replace(/(<c [^<>]*>)<v>(\d+)<\/v>/g, (cell, tag: string, digits: string) => {
      const width = (attribute(tag, 't') ?? 'n') === 'n' && padding[Number(attribute(tag, 's') ?? 0)];
      return width ? `<c r="${attribute(tag, 'r')}" t="str"><v>${digits.padStart(width, '0')}</v>` : cell;
    });
  for (const [, letters = '', row] of tidy.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/g)) {
    if (Number(row) > LIMITS.sheetRows + 50) throw new Refusal(`The file has more than ${LIMITS.sheetRows} rows.`);
    const column = [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    if (column > LIMITS.sheetColumns) throw new Refusal(`The file has more than ${LIMITS.sheetColumns} columns.`);
  }
  return tidy;
}

function cellText(value: unknown): string {
  // A date is most often a range such as 4-6 that Excel changed, and it must not pass for a number.
  return value instanceof Date ? `date ${value.toJSON()?.slice(0, 10)}` : String(value ?? '');
}

/** Each sheet's rows, as the text that Excel shows. */
export async function readXlsx(bytes: Uint8Array): Promise<string[][][]> {
  try {
    const parts = unpack(bytes);
    if ((parts.get('xl/workbook.xml')?.match(/<(\w+:)?sheet\s/g)?.length ?? 0) > MOST_SHEETS)
      throw new Refusal(`The workbook has more than ${MOST_SHEETS} sheets.`);
    const padding = paddings(parts.get('xl/styles.xml') ?? '');
    const tidied = [...parts].map(([name, xml]) => [
      name,
      strToU8(SHEET.test(name) ? tidySheet(xml, padding) : xml),
    ]);
    const sheets = await readWorkbook(Buffer.from(zipSync(Object.fromEntries(tidied), { level: 0 })), {
      // Excel shows 15 digits, and stores 25.11 as 25.109999999999999.
      parseNumber: (digits: string) => String(Number(Number(digits).toPrecision(15))),
    });
    return sheets.map(({ data }) => data.map((row) => row.map(cellText)));
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal('This file cannot be opened as an Excel workbook. Save it again as .xlsx or CSV.');
  }
}
