import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { inShort } from './found.ts';

const ONE = 'Which, then? = Plug ~ Gap ~ Ring';

test.each([
  'Question,A,B,C,D,Answer\n"Which, then?",Gap,Plug,Ring,,B',
  'Term 2\n\nNo.;Question text;Option 1;Option 2;Option 3;Correct option\n1;Which, then?;Gap;Plug;Ring;2',
  'Question\tCorrect answer\tWrong 1\tWrong 2\nWhich, then?\tPlug\tGap\tRing',
  'question|choice_a|choice_b|choice_c|key\nWhich, then?|Gap|Plug|Ring|plug',
  'Answer;Option B;Option C;Option A;Question\nB;Plug;Ring;Gap;Which, then?',
  'Question;A;B;C\nWhich, then?;Gap;*Plug;Ring',
  'Which, then?\tGap\tPlug\tRing\tB',
])('%j', (text) => expect(inShort(text)).toEqual([ONE]));

test('each sheet of a workbook is read, and a doubtful row is named', () => {
  const book = utils.book_new();
  const add = (name, rows) => utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  add('Choices', [
    ['Question', 'Option 1', 'Option 2', 'Answer'],
    ['Two?', 2, 1, 2],
    ['Date?', new Date(2026, 2, 4), 'x', 2],
  ]);
  add('Numbers', [
    ['Question', 'Answer', 'Unit', 'Tolerance'],
    ['An inch?', 25.4, 'mm', 0.1],
    ['Steel?', true],
  ]);
  expect(inShort(write(book, { type: 'buffer', bookType: 'xlsx' }))).toEqual([
    expect.stringContaining('Two? ASKS Its key “2” is not clearly'),
    expect.stringContaining('Date? SKIPPED The spreadsheet has made a date'),
    'An inch? = 25.4 mm ±0.1',
    'Steel? = True ~ False',
  ]);
});
