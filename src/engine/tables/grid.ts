// This folder is for the standards' tables, laid out as they are printed.

export type GridRow = Readonly<Record<string, string>>;

/** Reads an aligned block of text whose first line names the columns. A dot is an empty cell. */
export function parseGrid(text: string): GridRow[] {
  const [header = [], ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +/));
  return rows.map((cells) =>
    Object.fromEntries(
      header.flatMap((name, index) => (cells[index] === '.' ? [] : [[name, cells[index] ?? '']])),
    ),
  );
}

export function cell(row: GridRow, column: string): string {
  const value = row[column];
  if (value === undefined) throw new Error(`The table has no value in column ${column}.`);
  return value;
}
