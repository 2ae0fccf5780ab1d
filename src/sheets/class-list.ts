import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import type { ColumnChoice } from './class-columns.ts';
import {
  chooseColumns,
  isNumberHeading,
  namePartFor,
  refuseLearnerAsHeadings,
  withPlainGuesses,
} from './class-columns.ts';
import type { Layout } from './layout.ts';
import { headingOf } from './layout.ts';
import { readSheet } from './read-sheet.ts';
import type { SheetRow } from './rows.ts';
import { readEach, uniqueIn } from './rows.ts';
import type { Upload } from './upload.ts';

export interface ListedLearner {
  number: number;
  username: string;
  name: string;
}

export const USERNAME = /^[\p{L}\p{N}][\p{L}\p{N}._@/-]{0,63}$/u;
export const USERNAME_RULE =
  'Use up to 64 letters and digits, with no spaces. Dots, hyphens, / and @ are fine inside.';

/** Canvas, Google Classroom and others put these among the learners. */
const EXTRA_ROW =
  /^(points( possible)?|max(imum)? points|(due )?date|class average|manual posting|muted|\(read only\)|student, test|test student)$/i;

const LAYOUT: Layout = {
  columnFor: (heading) => (isNumberHeading(heading) ? 'username' : namePartFor(heading)),
  isComplete: (columns) => columns.size > 1 && (columns.has('name') || columns.has('last')),
  needs:
    'a column “Learner number”, and a column “Name” or the two columns “First name” and “Surname”',
  // A learner may have the surname Date, so such a row must have no first name.
  isExtra: (texts) => {
    const at = texts.findIndex(Boolean);
    return (
      EXTRA_ROW.test(texts[at] ?? '') &&
      (!/^(date|points|muted)$/i.test(texts[at] ?? '') || !texts[1] || at > 1)
    );
  },
  withoutHeadings(rows) {
    const isNumber = (cell = ''): boolean => /\d/.test(cell) && USERNAME.test(cell);
    const isName = (cell = ''): boolean => /^\D+$/.test(cell);
    if (rows.some((row) => row.slice(2).some(Boolean))) return undefined;

    if (rows.every(([first, second]) => isNumber(first) && isName(second)))
      return ['username', 'name'];
    return rows.every(([first, second]) => isName(first) && isNumber(second))
      ? ['name', 'username']
      : undefined;
  },
};

/**
 * Beside a column of surnames, a column called Name holds first names, unless it already has the
 * surname in it.
 */
function nameIn({ cells: { name = '', last = '' } }: SheetRow): string {
  return name.endsWith(` ${last}`) || name.startsWith(`${last},`) ? name : `${name} ${last}`.trim();
}

export interface ClassList {
  learners: ListedLearner[];
  /** Empty for pasted cells that have none. */
  headings: string[];
  columns: ColumnChoice;
}

export async function readClassList(upload: Upload, choice: ColumnChoice = {}): Promise<ClassList> {
  let taken: Omit<ClassList, 'learners'> = { headings: [], columns: {} };
  const hasNoHeadings = choice.headings === 'none';
  const named = [choice.numberColumn, choice.nameColumn, choice.surnameColumn];
  const wanted = hasNoHeadings ? [] : named.map((text) => headingOf(text ?? '')).filter(Boolean);
  const rows = await readSheet(upload, {
    ...LAYOUT,
    columnFor: (heading) =>
      LAYOUT.columnFor(heading) ??
      (wanted.includes(heading)
        ? ['name', 'username', 'last'][wanted.indexOf(heading)]
        : undefined),
    hasNoHeadings,
    chooseColumns(headings, body) {
      const hasKnownHeading = headings.some((text) => LAYOUT.columnFor(headingOf(text)));
      if (!choice.headings && !hasKnownHeading) refuseLearnerAsHeadings(headings, body);
      const columns = chooseColumns(
        headings,
        body,
        hasNoHeadings ? withPlainGuesses(headings, body, choice) : choice,
      );
      const [numberColumn, nameColumn, surnameColumn] = ['username', 'name', 'last'].map(
        (column) => headings[columns.indexOf(column)],
      );
      taken = {
        headings: headings.filter(Boolean),
        columns: { numberColumn, nameColumn, surnameColumn },
      };
      return columns;
    },
  });
  return { ...taken, learners: learnersIn(rows) };
}

function learnersIn(rows: SheetRow[]): ListedLearner[] {
  const checkUnique = uniqueIn('learner number');
  return readEach(rows, (row) => {
    // Brightspace writes its numbers as #A1001.
    const username = row.cells.username?.replace(/^#/, '') ?? '';
    const name = nameIn(row);
    if (username === '') throw new Refusal('The learner number is missing.');
    if (/^\d+[.,](0+|\d+e\+?\d+)$|^\d+e\+\d+$/i.test(username)) {
      throw new Refusal(
        `A spreadsheet has turned this learner number into ${username}. Set the column to Text and type it again.`,
      );
    }
    if (!USERNAME.test(username))
      throw new Refusal(`“${username.slice(0, 70)}” cannot be a learner number. ${USERNAME_RULE}`);
    if (name === '') throw new Refusal(`The name of learner ${username} is missing.`);
    if (name.length > LIMITS.nameCharacters)
      throw new Refusal(`The name is longer than ${LIMITS.nameCharacters} letters.`);
    checkUnique(username, row);
    return { number: row.number, username, name };
  });
}
