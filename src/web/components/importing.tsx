// Every import goes the same way: choose or paste, preview, confirm.

import type { Child, FC, PropsWithChildren } from 'hono/jsx';
import { Unsure } from '../../training/classes/class-list.ts';
import { piecesOf } from '../../workers/parcels.ts';
import type { FormValues } from '../form-values.ts';
import type { Action, Outcome, Screen, Visit } from '../page.ts';
import { Card, type Columns, LinkButton, List, Warnings } from './display.tsx';
import { Button, FileInput, Form, Hidden, Once, type Options, Select, TextArea } from './forms.tsx';
import { useFrame } from './frame.ts';
import { Later } from './later.tsx';

const MOST_ROWS_PREVIEWED = 200;

const ENCODINGS: Options = [
  ['', 'Find out by itself'],
  ['windows-1252', 'Windows, Western'],
  ['windows-1250', 'Windows, Central European'],
  ['windows-1251', 'Windows, Cyrillic'],
  ['windows-874', 'Windows, Thai'],
  ['windows-1253', 'Windows, Greek'],
  ['windows-1254', 'Windows, Turkish'],
  ['windows-1255', 'Windows, Hebrew'],
  ['windows-1256', 'Windows, Arabic'],
  ['windows-1257', 'Windows, Baltic'],
  ['windows-1258', 'Windows, Vietnamese'],
  ['cp850', 'MS-DOS'],
  ['macintosh', 'Old Macintosh'],
];

export const ImportForm: FC<PropsWithChildren<{ does?: string }>> = ({
  does = 'import',
  children,
}) => (
  <Form does={does} upload>
    {children}
    <FileInput
      name="file"
      label="File"
      hint="CSV, text or a spreadsheet"
      accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls,.ods"
    />
    <TextArea name="pasted" label="Or paste the cells" />
    <details class="folded">
      <summary>Letters come out wrong?</summary>
      <Select name="encoding" label="Encoding of an old file" options={ENCODINGS} />
    </details>
    <Button>Preview</Button>
  </Form>
);

const PreviewedPiece: FC<{ bytes: Uint8Array }> = ({ bytes }) => (
  <input type="hidden" name="previewed" value={Buffer.from(bytes).toString('base64')} />
);

/** In pieces, so that neither writing nor reading a large one stalls other requests. */
const PreviewedFile: FC<{ file: Uint8Array }> = ({ file }) => (
  <>
    {[...piecesOf(file)].map((bytes) => (
      <Later>
        <PreviewedPiece bytes={bytes} />
      </Later>
    ))}
  </>
);

interface AgainProps {
  form: FormValues;
  file?: Uint8Array;
  /** Fields that the children ask for afresh. */
  without?: string[];
  class?: string;
}

/**
 * The same form again, with its file. The children's controls take the place of fields with their
 * names.
 */
const Again: FC<PropsWithChildren<AgainProps>> = ({
  form,
  file,
  without = [],
  children,
  ...props
}) => {
  const dropped = ['previewed', ...without];
  // Pasted cells go back as they came, so that a refusal can show them in their box.
  const wasPasted = form.files.length === 0 && !form.has('previewed');
  return (
    <form method="post" class={props.class} enctype={file && 'multipart/form-data'}>
      <Hidden fields={[...form.fields].filter(([name]) => !dropped.includes(name))} />
      {file && !wasPasted && <PreviewedFile file={file} />}
      {children}
    </form>
  );
};

/** Sends the same form again, this time for real. */
export const Confirm: FC<PropsWithChildren<AgainProps & { label: string }>> = ({
  label,
  children,
  ...again
}) => (
  <Again {...again} class="row">
    {children}
    <Hidden fields={[['confirmed', 'yes']]} />
    <Once />
    <Button>{label}</Button>
    <LinkButton href={useFrame().address}>Cancel</LinkButton>
  </Again>
);

export function PreviewList<Row>({
  rows,
  ...list
}: {
  rows: Row[];
  columns: Columns<Row>;
  empty?: string;
  brief?: boolean;
}): Child {
  return (
    <>
      <List rows={rows.slice(0, MOST_ROWS_PREVIEWED)} {...list} />
      {rows.length > MOST_ROWS_PREVIEWED && (
        <p class="empty">And {rows.length - MOST_ROWS_PREVIEWED} more.</p>
      )}
    </>
  );
}

interface Read<Row> {
  rows: Row[];
  warnings?: string[];
  /** Controls that change how the file is read. */
  choices?: Child;
}

interface Import<Row> {
  run(
    visit: Visit,
    upload: ReturnType<FormValues['upload']>,
    dryRun: boolean,
    form: FormValues,
  ): Promise<Read<Row>>;
  columns: Columns<Row>;
  summary(rows: Row[]): string;
}

const PARAMETER_LABELS: Record<string, string> = {
  sheet: 'Sheet',
  headings: 'The first row',
  numberColumn: 'Column of learner numbers',
  nameColumn: 'Column of names, or of first names',
  surnameColumn: 'Column of surnames',
};

const HEADINGS_NAMES: Record<string, string> = {
  none: 'Is a learner: there are no headings',
  'first-row': 'Holds the headings',
};

export const ChoiceOf: FC<{
  parameter: string;
  among: string[];
  value?: string;
  none?: string;
}> = ({ parameter, among, value, none }) => (
  <Select
    name={parameter}
    label={PARAMETER_LABELS[parameter] ?? parameter}
    value={value}
    options={[
      ...(none ? [['', none] as const] : []),
      ...among.map(
        (each) => [each, (parameter === 'headings' && HEADINGS_NAMES[each]) || each] as const,
      ),
    ]}
  />
);

function question(
  form: FormValues,
  file: Uint8Array,
  { message, parameter, candidates, headings }: Unsure,
): Screen {
  const body = (
    <Card>
      <p>{message}</p>
      <Again form={form} file={file}>
        <ChoiceOf
          parameter={parameter}
          among={[...new Set([...candidates, ...headings.filter(Boolean)])]}
          none="Choose one"
        />
        <Button>Preview</Button>
      </Again>
    </Card>
  );
  return {
    title: 'One question about this file',
    subtitle: 'Nothing is saved yet.',
    narrow: true,
    body,
  };
}

export function importAction<Row>({ run, columns, summary }: Import<Row>): Action {
  return async (visit, form): Promise<Outcome> => {
    const upload = form.upload();
    const read = await run(visit, upload, !form.has('confirmed'), form).catch((error) =>
      error instanceof Unsure ? error : Promise.reject(error),
    );
    if (read instanceof Unsure) return { screen: question(form, upload.bytes, read) };
    const { rows, warnings = [], choices } = read;
    if (form.has('confirmed')) return { notice: `Imported. ${summary(rows)}` };
    const body = (
      <>
        <Warnings warnings={warnings} />
        {choices && (
          <Card title="How the file was read">
            <Again form={form} file={upload.bytes} class="inline">
              {choices}
              <Button look="plain">Read it this way</Button>
            </Again>
          </Card>
        )}
        <Card>
          <Confirm form={form} label="Import" file={upload.bytes} />
          {PreviewList({ rows, columns })}
        </Card>
      </>
    );
    return {
      screen: {
        title: 'Check before you import',
        subtitle: `${summary(rows)} Nothing is saved yet.`,
        body,
      },
    };
  };
}
