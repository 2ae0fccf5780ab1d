// This folder is for reading the questions that an instructor already has.
// The format is found by looking at the file, and never from its name.

import { parse } from 'csv-parse/sync';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import { readWorkbook } from '../sheets/workbook.ts';
import { unzipped } from '../sheets/zip.ts';
import { decodeQuestions } from './decode.ts';
import { type Found, skipped } from './found.ts';
import { isGift, readGift } from './gift.ts';
import { linesOfText } from './lines.ts';
import { readMoodleXml } from './moodle-xml.ts';
import { readTable } from './table.ts';
import { readTypedPaper } from './typed-paper.ts';
import { readWord, WORD_BODY } from './word.ts';

const PASTE_IT = 'Open it, copy its text, and paste that here.';

function asDelimited(text: string): Found[] | undefined {
  for (const delimiter of ['\t', ';', ',', '|']) {
    const options = { delimiter, relax_column_count: true, relax_quotes: true };
    let rows: string[][];
    try {
      rows = parse(text, options);
    } catch {
      rows = text.split('\n').flatMap((line) => rowsOfLine(line, options));
    }
    const found = readTable(rows);
    if (found) return found;
  }
  return undefined;
}

/** A quotation mark that is never closed then spoils only its own row. */
function rowsOfLine(line: string, options: object): string[][] {
  try {
    return [parse(line, options)[0] ?? []];
  } catch {
    return [[line]];
  }
}

function inWorkbook(bytes: Uint8Array): Found[] {
  const sheets = readWorkbook(bytes);
  const tooLarge = sheets.find((sheet) => sheet.tooLarge)?.tooLarge;
  if (tooLarge) throw new Refusal(tooLarge);
  return sheets.flatMap(({ name, rows }) => {
    const typed = rows.map((cells) => cells.join('\t')).join('\n');
    const where = sheets.length > 1 ? `Sheet ${name}, row` : 'Row';
    return readTable(rows, where) ?? readTypedPaper(linesOfText(typed));
  });
}

function inZip(bytes: Uint8Array): Found[] {
  const parts = unzipped(bytes, /^word\/|^mimetype$/, LIMITS.importBytes * 3);
  if (/opendocument\.text/.test(Buffer.from(parts.mimetype ?? []).toString()))
    throw new Refusal(`This is a Writer file. Save it as .docx. Or ${PASTE_IT.toLowerCase()}`);
  if (!parts[WORD_BODY]) return inWorkbook(bytes);
  const { lines, tables } = readWord(parts);
  const typed = readTypedPaper(lines);
  const inTables = tables.flatMap(
    (rows, index) => readTable(rows, `Table ${index + 1}, row`) ?? [],
  );
  const keyedIn = (all: Found[]): number => all.filter((found) => 'question' in found).length;
  return keyedIn(inTables) > keyedIn(typed) ? inTables : typed;
}

function inText(bytes: Uint8Array): Found[] {
  const text = decodeQuestions(bytes);
  if (
    /^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*(<!DOCTYPE quiz.*?>\s*)?<quiz[\s>]/s.test(
      text.slice(0, 5000),
    )
  )
    return readMoodleXml(text);
  if (/^\s*<(\?xml|html|!doctype|table)/i.test(text)) return inWorkbook(bytes);
  if (isGift(text)) return readGift(text);
  return asDelimited(text) ?? readTypedPaper(linesOfText(text));
}

function inAnyFormat(bytes: Uint8Array): Found[] {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = file.toString('latin1', 0, 5);
  if (start === '%PDF-' || start === '{\\rtf')
    throw new Refusal(`A PDF or RTF file cannot be read. ${PASTE_IT}`);
  if (start.startsWith('PK\x03\x04')) return inZip(bytes);
  if (!start.startsWith('\xd0\xcf\x11\xe0')) return inText(bytes);
  if (file.includes('WordDocument', 0, 'utf16le'))
    throw new Refusal('This is an old Word file. Save it as .docx.');
  return inWorkbook(bytes);
}

/** The libraries that open a zip and its XML each fail in words of their own. */
function unlessDamaged(read: () => Found[]): Found[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      'This file is damaged, and cannot be opened. Save it again, or paste its text.',
    );
  }
}

/** Four accents or signs in a row are another alphabet, read in the wrong encoding. */
const hasDamagedLetters = ({ pictures: _, ...found }: Found): boolean =>
  /\ufffd|[ÃÂ][\u0080-¿]|â€|[\u00a1-\u00ff]{4}/.test(JSON.stringify(found));

export function readQuestions(bytes: Uint8Array): Found[] {
  const all = unlessDamaged(() => inAnyFormat(bytes));
  if (all.length === 0)
    throw new Refusal(
      'No questions were found. Number each question, letter its options, and give its key as “Answer: B”.',
    );
  if (all.length > LIMITS.questionsPerImport)
    throw new Refusal(
      `This has more than ${LIMITS.questionsPerImport} questions. Import it in parts.`,
    );
  return all.map((found) => {
    const stem = { where: found.where, prompt: found.prompt };
    if (hasDamagedLetters(found))
      return skipped(stem, 'Some of its letters are damaged. Save the file again as UTF-8.');
    return (found.pictures?.length ?? 0) > 1
      ? skipped(stem, 'It has more than one picture. Join them into one.')
      : found;
  });
}
