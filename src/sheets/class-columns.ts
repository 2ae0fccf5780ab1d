// Which column of a class list is the learner number, and which hold the name. Where that is not
// clear, it asks.

import { z } from 'zod';
import { Refusal } from '../engine/refusal.ts';
import { columnsBy, headingOf } from './layout.ts';
import { askingWhich } from './upload.ts';

const heading = z.string().trim().max(200).optional();

export const columnChoice = z.object({
  numberColumn: heading.meta({ description: 'The heading of the column of learner numbers.' }),
  nameColumn: heading.meta({
    description: 'The heading of the column of whole names, or of first names or initials.',
  }),
  surnameColumn: heading,
  headings: z.enum(['none', 'first-row']).optional().meta({
    description: 'With none, the first row is a learner, and the columns are A, B, C and so on.',
  }),
});
export type ColumnChoice = z.output<typeof columnChoice>;

/** A heading is compared without its accents, which in Thai are its upper and lower vowels. */
const inThai = (pattern: string): string => pattern.normalize('NFKD').replace(/\p{M}/gu, '');
const PERSON = '(learner|student|apprentice|trainee|candidate|pupil|participant)';
const NUMBER = '(no|nr|num|number|id|code|idno|idnumber)';

/**
 * The surest first. A system's log-in name comes after the centre's own number, and a bare “ID” or
 * “No” last.
 */
const NUMBER_HEADINGS = [
  new RegExp(
    `^((${PERSON}|employee|staff|company|admission|adm|accession|registration|reg|enroll?ment|roll|matric(ulation)?|index|payroll|badge|clock|exam)${NUMBER}|sis(user)?id|orgdefinedid|uniqueuserid|sid|uin|${inThai('(รหัส|เลข)(ประจำตัว)?(นักศึกษา|นักเรียน|ผู้เรียน)|(รหัส|เลข)ประจำตัว|รหัส')})$`,
  ),
  /^(user(name|id)?|(sis)?login(id|name)?)$/,
  /^(id|idnumber|idno|number|no|nr|ref|reference)$/,
];

const NATIONAL_HEADING = /national|identity|passport|socialsecurity|ssn|aadhaa?r|^(rsa|sa)id/;

export const namePartFor = columnsBy({
  first: new RegExp(`^(${PERSON}?(first|given|fore|christian)names?|first|${inThai('ชื่อ')})$`),
  last: new RegExp(`^(${PERSON}?(sur|last|family)names?|last|${inThai('(นาม)?สกุล')})$`),
  name: new RegExp(
    `^(${PERSON}?s?(full)?names?|${PERSON}|name(and)?surname|surname(and)?(initials|names?)|nameof${PERSON}|${inThai('ชื่อ(และ)?(นาม)?สกุล')})$`,
  ),
  initials: /^initials?$/,
});

export const isNumberHeading = (text: string): boolean =>
  NUMBER_HEADINGS.some((pattern) => pattern.test(text));

export const isRowCounter = (values: string[]): boolean =>
  values.every(
    (value, index) =>
      value.replace(/\.$/, '') === String(Number.parseInt(values[0] ?? '', 10) + index),
  ) && Number.parseInt(values[0] ?? '', 10) <= 1;

/**
 * Under any heading: a South African number, which starts with a date, or a US one. Under a bare
 * “ID”: any long number.
 */
const isNationalId = (value: string, bare: boolean): boolean =>
  /^\d\d(0[1-9]|1[0-2])[0-3]\d{8}$|^\d{3}-\d\d-\d{4}$/.test(value.replaceAll(' ', '')) ||
  (bare && /^\d{11,}$/.test(value.replace(/[ -]/g, '')));

function numberColumnOf(headings: string[], rows: string[][], taken: number[]): number {
  const columns = headings.map((text, index) => {
    const values = rows.map((row) => row[index] ?? '').filter(Boolean);
    const rank = NUMBER_HEADINGS.findIndex((pattern) => pattern.test(headingOf(text)));
    const bare = rank === NUMBER_HEADINGS.length - 1;
    // “Number” beside nothing but names can mean only the learner number, even if it starts at 1.
    const hasRival = headings.length > taken.filter((other) => other >= 0).length + 1;
    const counts = bare && isRowCounter(values) && (hasRival || /^n[or]$/.test(headingOf(text)));
    const national =
      NATIONAL_HEADING.test(headingOf(text)) ||
      values.filter((value) => isNationalId(value, bare)).length * 2 > values.length;
    return { text, index, rank, values, doubtful: counts || national };
  });
  const filled = columns.filter(
    ({ text, index, values }) =>
      text && (values.length > 0 || rows.length === 0) && !taken.includes(index),
  );
  const likely = filled.filter(({ rank, doubtful }) => rank >= 0 && !doubtful);
  const best = likely.filter(
    ({ rank }) => rank === Math.min(...likely.map((column) => column.rank)),
  );

  if (best.length === 1 && best[0]) return best[0].index;
  const unique = filled.filter(({ values }) => new Set(values).size === values.length);
  const candidates = (best.length > 1 ? best : unique.length > 0 ? unique : filled).map(
    ({ text }) => text,
  );
  if (candidates.length === 0)
    throw new Refusal(
      'The list has no column of learner numbers. Add one, headed “Learner number”.',
    );
  throw askingWhich(
    'It is not clear which column holds the learner number. A row counter or a national ID is used only if you choose it. Choose from',
    'numberColumn',
    candidates,
    headings,
  );
}

const isNumberLike = (cell = ''): boolean => /^#?[\p{L}\p{N}./-]*\d[\p{L}\p{N}./-]*$/u.test(cell);
const isNameLike = (cell = ''): boolean => /^[^\d@]+$/.test(cell);

/** Headings are words. A number above a column of numbers is a learner's. */
export function refuseLearnerAsHeadings(headings: string[], rows: string[][]): void {
  const isData = (cell: string, at: number): boolean =>
    isNumberLike(cell) && rows.every((row) => isNumberLike(row[at]));
  if (!headings.some(isData)) return;
  throw askingWhich(
    `The first row (${headings.slice(0, 3).join(', ').slice(0, 80)}) looks like a learner. Say whether the list has headings:`,
    'headings',
    ['none', 'first-row'],
  );
}

/**
 * For a list with no headings: takes a column for the number or the name where only one could be
 * it.
 */
export function withPlainGuesses(
  letters: string[],
  rows: string[][],
  choice: ColumnChoice,
): ColumnChoice {
  const free = letters.filter(
    (letter) => ![choice.numberColumn, choice.nameColumn, choice.surnameColumn].includes(letter),
  );
  function onlyColumnWhere(fits: (values: string[]) => boolean): string | undefined {
    const fitting = free.filter((letter) =>
      fits(rows.map((row) => row[letters.indexOf(letter)] ?? '')),
    );
    return fitting.length === 1 ? fitting[0] : undefined;
  }
  const isNumbers = (values: string[]): boolean =>
    values.every(isNumberLike) &&
    new Set(values).size === values.length &&
    !isRowCounter(values) &&
    !values.some((value) => isNationalId(value, true));
  // A column that says the same of everyone is a class or a trade.
  const isNames = (values: string[]): boolean =>
    values.every(isNameLike) && (values.length === 1 || new Set(values).size > 1);
  return {
    ...choice,
    numberColumn: choice.numberColumn ?? onlyColumnWhere(isNumbers),
    nameColumn: choice.nameColumn ?? onlyColumnWhere(isNames),
  };
}

/** What each column is taken for: `username`, `name`, `last`, or nothing. */
export function chooseColumns(
  headings: string[],
  rows: string[][],
  choice: ColumnChoice,
): (string | undefined)[] {
  const chosen = (parameter: Exclude<keyof ColumnChoice, 'headings'>): number => {
    const index = headings.findIndex(
      (text) => text.toLowerCase() === choice[parameter]?.toLowerCase(),
    );
    if (choice[parameter] && index < 0)
      throw askingWhich(
        `There is no column “${choice[parameter]?.slice(0, 40)}”. Choose from`,
        parameter,
        headings.filter(Boolean),
        headings,
      );
    return index;
  };
  const headed = (part: string): number =>
    headings.findIndex(
      (text, index) => namePartFor(headingOf(text)) === part && index !== chosen('numberColumn'),
    );
  const firstOf = (...indexes: number[]): number => indexes.find((index) => index >= 0) ?? -1;

  const last = choice.nameColumn
    ? chosen('surnameColumn')
    : firstOf(chosen('surnameColumn'), headed('last'));
  const name = firstOf(
    chosen('nameColumn'),
    last >= 0 ? headed('first') : -1,
    headed('name'),
    last >= 0 ? headed('initials') : -1,
  );
  if (name < 0)
    throw askingWhich(
      'No row of headings was found that says where the names are. Choose their column from',
      'nameColumn',
      headings.filter(Boolean),
      headings,
    );
  const username = choice.numberColumn
    ? chosen('numberColumn')
    : numberColumnOf(headings, rows, [name, last]);
  if (new Set([username, name, last]).size < 3)
    throw new Refusal('Choose a different column for each thing.');
  return headings.map(
    (_, index) => ({ [last]: 'last', [name]: 'name', [username]: 'username' })[index],
  );
}
