// What a sort of list looks like.

export interface Layout {
  /**
   * The column that a heading names. The heading comes in small letters, without accents, signs or
   * spaces.
   */
  columnFor(heading: string): string | undefined;
  isComplete(columns: ReadonlySet<string>): boolean;
  /** Completes the sentence "The file needs ...". */
  needs: string;
  hasLengths?: true;
  /** Where two headings name one column, those that this matches win. */
  preferred?: RegExp;
  /**
   * For a list whose columns are told by what they hold, too. It also gets headings that
   * `columnFor` does not know.
   */
  chooseColumns?(headings: string[], rows: string[][]): (string | undefined)[];
  /**
   * The sender says that there is no row of headings. The columns are then called A, B, C and so
   * on.
   */
  hasNoHeadings?: boolean;

  /** A row that some system adds to its export. */
  isExtra?(texts: string[]): boolean;
  /**
   * Names the columns of pasted cells that have no headings, where they can mean only one thing.
   */
  withoutHeadings?(rows: string[][]): string[] | undefined;
}

export const columnsBy =
  (patterns: Record<string, RegExp>): Layout['columnFor'] =>
  (heading) =>
    Object.keys(patterns).find((column) => patterns[column]?.test(heading));

export const headingOf = (cell: string): string =>
  cell
    .slice(0, 80)
    .replace('#', 'no')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}0-9]/gu, '');
