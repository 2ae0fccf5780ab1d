// Every import goes the same way: choose or paste, preview, confirm.
import type { Child, FC, PropsWithChildren } from 'hono/jsx';
import type { FormValues } from '../form-values.ts';
import type { Action, Outcome, Visit } from '../page.ts';
import { Card, type Columns, LinkButton, List } from './display.tsx';
import { Button, Form, Hidden, type Options, Select, TextArea } from './forms.tsx';
import { useFrame } from './frame.ts';

const MOST_ROWS_PREVIEWED = 200;

const ENCODINGS: Options = [
  ['', 'Find out by itself'],
  ['windows-1252', 'Windows, Western'],
  ['windows-1250', 'Windows, Central European'],
  ['windows-1251', 'Windows, Cyrillic'],
  ['cp850', 'MS-DOS'],
  ['macintosh', 'Old Macintosh'],
];

export const ImportForm: FC<PropsWithChildren> = ({ children }) => (
  <Form does="import" upload>
    {children}
    <label class="control">
      <span>File</span>
      <small>CSV, text or Excel (.xlsx)</small>
      <input type="file" name="file" accept=".csv,.tsv,.txt,.xlsx" />
    </label>
    <TextArea name="pasted" label="Or paste the cells" />
    <Select name="encoding" label="Encoding of an old file" options={ENCODINGS} />
    <Button>Preview</Button>
  </Form>
);

/** Sends the same form again, this time for real. */
export const Confirm: FC<{ form: FormValues; label: string; file?: Uint8Array }> = ({ form, label, file }) => (
  <form method="post" class="row" enctype={file && 'multipart/form-data'}>
    <Hidden fields={[...form.fields].filter(([name]) => name !== 'pasted')} />
    <Hidden
      fields={Object.entries({ confirmed: 'yes', previewed: file && Buffer.from(file).toString('base64') })}
    />
    <Button>{label}</Button>
    <LinkButton href={useFrame().address}>Cancel</LinkButton>
  </form>
);

export function PreviewList<Row>({ rows, ...list }: { rows: Row[]; columns: Columns<Row>; empty?: string }): Child {
  return (
    <>
      <List rows={rows.slice(0, MOST_ROWS_PREVIEWED)} {...list} />
      {rows.length > MOST_ROWS_PREVIEWED && <p class="empty">And {rows.length - MOST_ROWS_PREVIEWED} more.</p>}
    </>
  );
}

interface Import<Row> {
  run(visit: Visit, upload: ReturnType<FormValues['upload']>, dryRun: boolean, form: FormValues): Promise<Row[]>;
  columns: Columns<Row>;
  summary(rows: Row[]): string;
}

export function importAction<Row>({ run, columns, summary }: Import<Row>): Action {
  return async (visit, form): Promise<Outcome> => {
    const upload = form.upload();
    const rows = await run(visit, upload, !form.has('confirmed'), form);
    if (form.has('confirmed')) return { notice: `Imported. ${summary(rows)}` };
    const body = (
      <Card>
        <Confirm form={form} label="Import" file={upload.bytes} />
        {PreviewList({ rows, columns })}
      </Card>
    );
    return {
      screen: { title: 'Check before you import', subtitle: `${summary(rows)} Nothing is saved yet.`, body },
    };
  };
}
