import { Refusal } from '../engine/refusal.ts';
import { columnsBy, type Layout, readEach, readSheet, type SheetRow, type Upload, uniqueIn } from './read-sheet.ts';

export interface ListedLearner {
  number: number;
  username: string;
  name: string;
}

export const USERNAME = /^[\p{L}\p{N}][\p{L}\p{N}._@/-]{0,63}$/u;
export const USERNAME_RULE =
  'Use up to 64 letters and digits, with no spaces. Dots, hyphens, / and @ are fine inside.';
export const LONGEST_NAME = 120;

const OWN_NUMBER =
  '(learner|student|apprentice|trainee|candidate|employee|staff|company)(no|nr|num|number|id|code)|user(name|id)?|login';

const LAYOUT: Layout = {
  columnFor: columnsBy({
    username: new RegExp(`^(${OWN_NUMBER}|id|idnumber|idno|number|no|nr)$`),
    first: /^((learner|student)?(first|given|fore|christian)names?|first)$/,
    last: /^((learner|student)?(sur|last|family)name|last)$/,
    name: /^((learner|student|apprentice|trainee|candidate)?(full)?names?|learner|student|apprentice|name(and)?surname)$/,
  }),
  preferred: new RegExp(`^(${OWN_NUMBER})$`),
  isComplete: (columns) =>
    columns.has('username') && (columns.has('name') || (columns.has('first') && columns.has('last'))),
  needs: 'a column “Learner number”, and a column “Name” or the two columns “First name” and “Surname”',
  withoutHeadings(rows) {
    const isNumber = (cell = ''): boolean => /\d/.test(cell) && USERNAME.test(cell);
    const isName = (cell = ''): boolean => /^\D+$/.test(cell);
    if (rows.some((row) => row.slice(2).some(Boolean))) return undefined;
    if (rows.every(([first, second]) => isNumber(first) && isName(second))) return ['username', 'name'];
    return rows.every(([first, second]) => isName(first) && isNumber(second)) ? ['name', 'username'] : undefined;
  },
};

/** Beside a column of surnames, a column called Name holds first names, unless it already has the surname in it. */
function nameIn({ cells: { name = '', first, last = '' } }: SheetRow): string {
  if (first !== undefined) return `${first} ${last}`.trim() || name;
  return name.endsWith(` ${last}`) || name.startsWith(`${last},`) ? name : `${name} ${last}`.trim();
}

export async function readClassList(upload: Upload): Promise<ListedLearner[]> {
  const checkUnique = uniqueIn('learner number');
  return readEach(await readSheet(upload, LAYOUT), (row) => {
    const [username = '', name] = [row.cells.username, nameIn(row)];
    if (username === '') throw new Refusal('The learner number is missing.');
    if (/^\d+[.,](0+|\d+e\+?\d+)$|^\d+e\+\d+$/i.test(username)) {
      throw new Refusal(
        `A spreadsheet has turned this learner number into ${username}. Set the column to Text and type it again.`,
      );
    }
    if (!USERNAME.test(username))
      throw new Refusal(`“${username.slice(0, 70)}” cannot be a learner number. ${USERNAME_RULE}`);
    if (name === '') throw new Refusal(`The name of learner ${username} is missing.`);
    if (name.length > LONGEST_NAME) throw new Refusal(`The name is longer than ${LONGEST_NAME} letters.`);
    checkUnique(username, row);
    return { number: row.number, username, name };
  });
}
