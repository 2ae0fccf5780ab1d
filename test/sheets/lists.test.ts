import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { mm, Refusal } from '../../src/engine/index.ts';
import { readAllowanceList } from '../../src/sheets/allowance-list.ts';
import { readClassList } from '../../src/sheets/class-list.ts';
import { readShaftList } from '../../src/sheets/shaft-list.ts';
import { scaled } from '../support/scale.mjs';

const upload = (content, encoding) => ({ bytes: Buffer.from(content), encoding });
const classIn = async (content, encoding) =>
  (await readClassList(upload(content, encoding))).learners.map(
    ({ username, name }) => `${username} ${name}`,
  );
const workbook = (rows) => writeWorkbook(rows).toBuffer();

const SAMPLE_CLASS = ['007 Zoë O’Sample', 'A12 André van Sample'];
const CLEAN = 'username,name\n007,Zoë O’Sample\nA12,André van Sample\n';
const XLSX = await workbook([
  ['Intake'],
  [],
  ['Learner No', 'Name'],
  [{ value: 7, type: Number, format: '000' }, 'Zoë O’Sample'],
  ['A12', 'André van Sample'],
]);
const withSheet = (change) => {
  const parts = unzipSync(XLSX);
  return zipSync({
    ...parts,
    'xl/worksheets/sheet1.xml': strToU8(
      change(Buffer.from(parts['xl/worksheets/sheet1.xml']).toString()),
    ),
  });
};

describe('class lists', () => {
  test.each(
    Object.entries({
      'plain CSV': CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with tabs': iconv.encode(CLEAN.replaceAll(',', ' \t'), 'utf-16le', { addBOM: true }),
      'UTF-16 with no mark': iconv.encode(CLEAN, 'utf-16be'),
      'old Macintosh line ends': CLEAN.replaceAll('\n', '\r'),
      'accents as separate marks': CLEAN.normalize('NFD'),
      'Excel with semicolons, a title and split names': iconv.encode(
        'Intake, 2027;;\r\n;;\r\nLearner No;Surname;First Name\r\n007;O’Sample;Zoë\r\n\r\nA12;van Sample;André\r\n;;\r\n',
        'windows-1252',
      ),
      'a separator line and formula-quoted numbers':
        'sep=;\nStudent ID;Full name\n="007";Zoë O’Sample\nA12;"André  van Sample"',
      'a row counter beside the learner number':
        'No,Name,Surname,Learner number,ID number\n1,Zoë,O’Sample,007,9\n2,André,van Sample,A12,8',
      'pasted cells with no headings': '007\tZoë O’Sample\nA12\tAndré van Sample',
      'xlsx with a zero-padded number': XLSX,
      'xlsx with formatting far past the data': withSheet((xml) =>
        xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'),
      ),
    }),
  )('%s', async (_, content) => {
    expect(await classIn(content)).toEqual(SAMPLE_CLASS);
  });

  test.each([
    [`${CLEAN}a12,Sample Twin`, /Row 4: Duplicate learner number a12: it is also in row 3/],
    [`${CLEAN}\n\n,Sample Nobody`, /Row 6: The learner number is missing/],
    [`${CLEAN}Total,2`, /Row 4: This looks like a row of totals/],
    [`${CLEAN}B1,Sample, Comma`, /Row 4: There are more cells than headings/],
    [`${CLEAN}1.23457E+12,Sample Long`, /Row 4: A spreadsheet has turned/],
    [`${CLEAN}B1,"Sample Open`, /Row 4: a quotation mark/],
    [
      'Learner No,Student No,Name\n1,2,Sample',
      /not clear which column.*“Learner No”, “Student No”/,
    ],
    ['colour,size\nred,big', /No row of headings/],
    [iconv.encode('number,name\n1,André Sample', 'cp850'), /Row 2 .*old encoding/],
    [iconv.encode('number,name\n1,André Sample', 'macintosh'), /Row 2 .*old encoding/],
    ['number,name\n1,AndrÃ© Sample', /Row 2 .*damaged/],
    ['', /empty/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /cannot be opened/],
    [XLSX.subarray(0, 300), /cannot be opened/],
    [withSheet((xml) => xml + ' '.repeat(21_000_000)), /unpacks to more than 20 MB/],
    [withSheet((xml) => xml.replace('r="B5"', 'r="XFD5"')), /more than 300 columns/],
  ])('refusal %#', async (content, reason) => {
    await expect(classIn(content)).rejects.toThrow(reason);
  });

  test('an old encoding can be named', async () => {
    expect(await classIn(iconv.encode('number,name\n1,André Sample', 'cp850'), 'cp850')).toEqual([
      '1 André Sample',
    ]);
  });

  test('any bytes give a class or a refusal', async () => {
    const damaged = (original) =>
      fc
        .array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 6 })
        .map((changes) =>
          changes.reduce((bytes, [at, value]) => bytes.with(at, value), Uint8Array.from(original)),
        );
    const sheet = unzipSync(XLSX)['xl/worksheets/sheet1.xml'];
    const files = fc.oneof(
      fc.uint8Array(),
      damaged(Buffer.from(CLEAN)),
      damaged(XLSX),
      damaged(sheet).map((bytes) => withSheet(() => Buffer.from(bytes).toString())),
    );
    await fc.assert(
      fc.asyncProperty(files, async (bytes) => {
        const outcome = await classIn(bytes).catch((error) => error);
        expect(outcome instanceof Refusal || outcome.length > 0, outcome).toBe(true);
      }),
      { seed: 7, numRuns: scaled({ full: 600, short: 200 }) },
    );
  });
});

describe('the shaft register', () => {
  test.each([
    ['shaft,diameter,tolerance\n07,2.503E+01,1.00E-02'],
    ['Shaft No;Diameter (mm);Tolerance\n07;25,03;±0,01'],
    ['shaft,diameter,tolerance\n07,"25,03","0,01"'],
    [
      workbook([
        ['Shaft', 'Reference diameter', 'Tolerance'],
        ['07', 25.029999999999998, 0.01],
      ]),
    ],
  ])('form %#', async (content) => {
    expect(await readShaftList(upload(await content))).toEqual([
      { number: '07', diameter: mm('25.03'), tolerance: mm('0.01') },
    ]);
  });

  test('decimal commas in a comma-separated file are refused, not misread', async () => {
    for (const text of [
      'shaft,diameter,tolerance\n7,25,03,0,01',
      'shaft,diameter,tolerance,note,by\n7,25,00,0,01',
      'shaft,diameter,tolerance,note,by\n7,25,0,0,01,,',
    ]) {
      await expect(readShaftList(upload(text))).rejects.toThrow(/Row 2: .*comma/);
    }
  });
});

test.each([
  [
    'push,4,6,0.01,0.01,0\npush,8,12,0.01,0.01,0',
    /Row 3: There is a gap in the push fit table between 6 mm and 8 mm/,
  ],
  ['push,4,8,0.01,0.01,0\npush,8,12,0.01,0.01,0', /Row 3: .* overlap/],
  ['snug,4,6,0.01,0.01,0', /Row 2: “snug” is not a fit/],
  ['push,4,6,10,0.01,0', /Row 2: The allowance 10 is 1 mm or more/],
])('an allowance table %j is refused', async (rows, reason) => {
  await expect(
    readAllowanceList(upload(`fit,from,to,allowance,plus,minus\n${rows}`)),
  ).rejects.toThrow(reason);
});
