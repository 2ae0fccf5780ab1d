// Class lists in the layouts of real systems, with sample learners.
import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { mm } from '../../src/engine/index.ts';
import { readAnswerList } from '../../src/sheets/answer-list.ts';
import { readClassList } from '../../src/sheets/class-list.ts';
import { readShaftList } from '../../src/sheets/shaft-list.ts';

const classIn = async (content, { sheet, ...choice } = {}) =>
  (await readClassList({ bytes: Buffer.from(content), sheet }, choice)).learners.map(
    ({ username, name }) => `${username} ${name}`,
  );

function workbook(sheets, bookType = 'xlsx', hidden = []) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  book.Workbook = {
    Sheets: book.SheetNames.map((name) => ({ name, Hidden: Number(hidden.includes(name)) })),
  };
  return write(book, { type: 'buffer', bookType });
}
const LIST = [
  ['Learner number', 'Name'],
  ['B7', 'One Sample'],
];

test.each(
  Object.entries({
    'a row counter': 'No,Admission No,Surname,First Name\n1,B7,Sample,One',
    'a national ID': 'Accession No,Surname,First Name,ID Number\nB7,Sample,One,0001010000080',
    'a national ID under a likely heading': 'Student ID,Username,Name\n0001010000080,B7,One Sample',
    Canvas:
      'Student,ID,SIS User ID,SIS Login ID,Quiz (1)\n    Points Possible,,,,10\nOne Sample,5501,B7,osample,7\n"Student, Test",5502,,9f3a,',
    Moodle:
      'First name,Last name,ID number,Institution,Email address\nOne,Sample,B7,,one@example.org',
    Blackboard: 'Last Name,First Name,Username,Student ID\nSample,One,osample,B7',
    Brightspace:
      'OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#B7,#osample,Sample,One,#',
    'a hash for “number”': 'Student #,Name\nB7,One Sample',
    initials: 'Learner number,Surname,Initials\nB7,Sample,One',
    'a hidden list': workbook({ Old: [LIST[0], ['B1', 'Old Sample']], Class: LIST }, 'xlsx', [
      'Old',
    ]),
    'a huge sheet beside it': workbook({
      Marks: Array.from({ length: 6000 }, (_, row) => [row]),
      Class: LIST,
    }),
    'a number shown as a code': workbook({
      Class: [LIST[0], [{ t: 'n', v: 7, z: '"B"0' }, 'One Sample']],
    }),
    ...Object.fromEntries(
      ['xls', 'xlsb', 'xlsm', 'ods', 'xlml'].map((type) => [type, workbook({ Class: LIST }, type)]),
    ),
  }),
)('%s', async (_, content) => expect(await classIn(content)).toEqual(['B7 One Sample']));

test.each([
  ['No,Name\n1,One Sample\n2,Two Sample', 'numberColumn', ['No']],
  ['ID Number,Name\n0001010000080,One Sample', 'numberColumn', ['ID Number']],
  ['Matrícula,Nombre,Grupo\nB7,One Sample,A', 'nameColumn', ['Matrícula', 'Nombre', 'Grupo']],
  [workbook({ Monday: LIST, Tuesday: LIST }), 'sheet', ['Monday', 'Tuesday']],
])('question %#', (content, parameter, candidates) =>
  expect(classIn(content)).rejects.toMatchObject({ parameter, candidates }),
);

test('a choice settles each question', async () => {
  expect(
    await classIn('Lista,,\nMatrícula,Nombre,Grupo\nB7,One Sample,A', {
      numberColumn: 'matrícula',
      nameColumn: 'Nombre',
    }),
  ).toEqual(['B7 One Sample']);
  expect(
    await classIn(workbook({ Monday: [LIST[0], ['B1', 'Old Sample']], Tuesday: LIST }), {
      sheet: 'Tuesday',
    }),
  ).toEqual(['B7 One Sample']);
  expect(await classIn('No,Name\n1,One Sample\n2,Two Sample', { numberColumn: 'No' })).toEqual([
    '1 One Sample',
    '2 Two Sample',
  ]);
});

test('a learner may have the surname Date', async () =>
  expect(await classIn('Surname,First name,Learner number\nDate,One,B7')).toEqual(['B7 One Date']));

test('a spreadsheet’s error is not a blank answer', async () => {
  for (const bytes of [
    workbook({
      Answers: [
        ['Paper code', 'q1-max'],
        ['X', { t: 'e', v: 7 }],
      ],
    }),
    Buffer.from('Paper code,q1-max\nX,#DIV/0!'),
  ])
    await expect(readAnswerList({ bytes }, ['q1-max'])).rejects.toThrow(
      /Row 2: .*q1-max.*#DIV\/0!/,
    );
});

test('a size in scientific form is read', async () =>
  expect(
    await readShaftList({ bytes: Buffer.from('shaft,diameter,tolerance\n1,1.25E+01,1E-02') }),
  ).toEqual([{ number: '1', diameter: mm('12.5'), tolerance: mm('0.01') }]));
