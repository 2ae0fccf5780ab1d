import type { Child } from 'hono/jsx';
import { HUNDREDTHS } from '../../../engine/notation.ts';
import type { AllowanceRow } from '../../../engine/workshop.ts';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import {
  importAllowanceTable,
  listAllowanceTables,
  tableDifferences,
  tableName,
} from '../../../training/workshop/allowance-tables.ts';
import { Card, type Columns, counted, Figures, List } from '../../components/display.tsx';
import { Folded, Input } from '../../components/forms.tsx';
import { ImportForm, importAction } from '../../components/importing.tsx';
import type { Visit } from '../../page.ts';

const COLUMNS: Columns<AllowanceRow> = {
  Fit: ({ fit }) => fit,
  'Nominal size': ({ from, to }) => `${from}–${to} mm`,
  Allowance: ({ allowance }) => <Figures text={HUNDREDTHS.signed(allowance)} />,
  Tolerance: ({ plus, minus }) => (
    <Figures text={`+${HUNDREDTHS.plain(plus)} −${HUNDREDTHS.plain(minus)}`} />
  ),
};

export async function allowanceTablesCard({ db, actor }: Visit): Promise<Child> {
  const tables = await listAllowanceTables(db, actor);
  return (
    <Card title="Your own allowance tables">
      <p>Papers use the five standard tables, unless a template’s section names one of these.</p>
      {tables.map(({ name, rows }) => (
        <details class="folded">
          <summary>{name}</summary>
          <List rows={rows} columns={COLUMNS} />
        </details>
      ))}
      {hasRole(actor, ...ORGANISERS) && (
        <Folded does="import-table" summary="Load a table">
          <p>
            It needs the columns Fit, From, To, Allowance, Plus and Minus, in millimetres. The rows
            of a fit must have no gaps and no overlaps.
          </p>
          <ImportForm does="import-table">
            <Input
              name="name"
              label="Name of the table"
              hint="A name that is already here is replaced, for new papers."
              required
            />
          </ImportForm>
        </Folded>
      )}
    </Card>
  );
}

export const importTableAction = importAction({
  async run({ db, actor }, upload, dryRun, form) {
    const { name } = form.as(tableName);
    const ours = (await listAllowanceTables(db, actor)).find((table) => table.name === name);
    const rows = await importAllowanceTable(db, actor, name, upload, dryRun);
    const differences = ours ? tableDifferences(ours.rows, rows) : [];
    return {
      rows,
      warnings:
        differences.length > 0 ? [`This replaces our table “${name}”.`, ...differences] : [],
    };
  },
  columns: COLUMNS,
  summary: (rows) => `The table has ${counted(rows.length, 'row')}.`,
});
