import type { Child, FC } from 'hono/jsx';
import { capitalised } from '../../questions/drafting/fields.ts';
import { type Actor, hasRole, ORGANISERS, requireRole } from '../../training/access/actor.ts';
import type { Tone } from '../../training/attempts/life.ts';
import type { PlannedChange } from '../../training/definitions/planning.ts';
import type { DefinitionSort } from '../../training/definitions/reading.ts';
import type { Saved } from '../../training/definitions/saving.ts';
import { saveDefinition } from '../../training/definitions/saving.ts';
import { digestOf } from '../../training/records/digest.ts';
import type { FormValues } from '../form-values.ts';
import type { Action, Screen } from '../page.ts';
import type { Columns } from './display.tsx';
import { Badge, Card, LinkButton, Warnings } from './display.tsx';
import { Button, FileInput, FoldedForm, Hidden, Tick } from './forms.tsx';
import { Confirm, PreviewList } from './importing.tsx';

interface CatalogueProps {
  actor: Actor;
  of: 'Course' | 'Template';
  editor: string;
  /** The page's action that imports one. */
  importing: string;
  about: string;
  /** The list. */
  children?: Child;
}

/** What a centre has of one sort, with the two ways for an organiser to add another. */
export const Catalogue: FC<CatalogueProps> = ({
  actor,
  of,
  editor,
  importing,
  about,
  children,
}) => (
  <Card title={`${of}s`}>
    <p>{about}</p>
    {hasRole(actor, ...ORGANISERS) && (
      <>
        <p>
          <LinkButton href={editor}>Build a {of.toLowerCase()}</LinkButton>
        </p>
        <FoldedForm does={importing} summary={`Import a ${of.toLowerCase()}`} upload>
          <FileInput name="file" label={`${of} file (.json)`} accept=".json" required />
          <Button look="plain">Preview the {of.toLowerCase()}</Button>
        </FoldedForm>
      </>
    )}
    {children}
  </Card>
);

const STATUSES: Record<PlannedChange['status'], [name: string, tone: Tone]> = {
  different: ['Differs from ours', 'bad'],
  renamed: ['Gets another name', 'waiting'],
  retired: ['Not in use here', 'quiet'],
  new: ['New', 'good'],
  same: ['Already here', 'quiet'],
};
const ORDER = Object.keys(STATUSES);

const COLUMNS: Columns<PlannedChange> = {
  What: ({ what }) => capitalised(what),
  Name: ({ name }) => name,
  Status: ({ status, note = '' }) => [
    <Badge tone={STATUSES[status][1]}>{STATUSES[status][0]}</Badge>,
    note.split('\n').map((line) => line && <small class="below">{line}</small>),
  ],
};

function previewScreen(form: FormValues, file: Uint8Array, { changes, warnings }: Saved): Screen {
  const differing = changes.filter(({ status }) => status === 'different');
  const mustReplace = differing.some(({ what }) => what !== 'question');
  const rows = changes.toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  const body = (
    <Card>
      <Warnings warnings={warnings} />
      {differing.length > 0 && (
        <p>
          {mustReplace
            ? 'The file can be imported only in place of ours. Papers that are already issued do not change.'
            : 'Where a question differs, ours is kept unless you tick the box.'}
        </p>
      )}
      <Confirm form={form} label="Import" file={file} without={['replace']}>
        <Hidden fields={[['changes', digestOf(changes)]]} />
        {differing.length > 0 && (
          <Tick name="replace" label="Replace ours with the file’s" required={mustReplace} />
        )}
      </Confirm>
      {PreviewList({ rows, columns: COLUMNS })}
    </Card>
  );
  const added = changes.filter(({ status }) => status === 'new').length;
  return {
    title: 'Check before you import',
    subtitle: `${added} new, and ${differing.length} different from ours. Nothing is saved yet.`,
    body,
  };
}

export function importDefinition(sort: DefinitionSort): Action {
  return async ({ db, actor }, form) => {
    requireRole(actor, ...ORGANISERS);
    const file = form.upload().bytes;
    const dryRun = !form.has('confirmed');
    const replacing = { definitions: form.has('replace'), attachments: form.has('replace') };
    const saved = await saveDefinition(
      db,
      actor,
      sort,
      { file },
      { replacing, dryRun, previewed: form.text('changes') },
    );
    if (dryRun) return { screen: previewScreen(form, file, saved) };
    return {
      goTo: `/${sort}s/${saved.key}`,
      notice: `Imported as version ${saved.version}.`,
      warning: saved.warnings.join(' '),
    };
  };
}
