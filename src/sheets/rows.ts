// The rows of a list, and refusing those that are wrong.

import { Refusal } from '../engine/refusal.ts';

export interface SheetRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: Record<string, string>;
}

const MOST_FAULTS_SHOWN = 20;

/** Gathers each bad row's number and cause, so that they can all be mended at once. */
export class RowFaults {
  private readonly faults: string[] = [];

  /** The values of the rows that could be read. */
  read<Row extends { number: number }, Value>(
    rows: readonly Row[],
    read: (row: Row) => Value,
  ): Value[] {
    return rows.flatMap((row) => {
      try {
        return [read(row)];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.faults.push(`Row ${row.number}: ${error.message}`);
        return [];
      }
    });
  }

  refuseAny(): void {
    const shown = this.faults.slice(0, MOST_FAULTS_SHOWN);
    const more = this.faults.length - MOST_FAULTS_SHOWN;
    if (shown.length > 0)
      throw new Refusal(
        [...shown, ...(more > 0 ? [`${more} more rows have faults.`] : [])].join('\n'),
      );
  }
}

/** Reads every row, or refuses. */
export function readEach<Row extends { number: number }, Value>(
  rows: readonly Row[],
  read: (row: Row) => Value,
): Value[] {
  const faults = new RowFaults();
  const values = faults.read(rows, read);
  faults.refuseAny();
  return values;
}

/** Gives a check that refuses a value that an earlier row had. */
export function uniqueIn(what: string): (value: string, row: { number: number }) => void {
  const seen = new Map<string, number>();
  return (value, { number }) => {
    const first = seen.get(value.toLowerCase());
    if (first) throw new Refusal(`Duplicate ${what} ${value}: it is also in row ${first}.`);
    seen.set(value.toLowerCase(), number);
  };
}
