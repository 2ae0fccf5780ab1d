// This folder is for drawing a form from a schema, and reading it back.
// The frame that the template, question and course editors share: a form beside its live preview.

import type { Child } from 'hono/jsx';
import { Refusal } from '../../engine/refusal.ts';
import { ORGANISERS, requireRole } from '../../training/access/actor.ts';
import { whyToolsAreClosed } from '../../training/access/closed.ts';
import { listSubjects } from '../../training/bank/bank.ts';
import { listTemplates } from '../../training/templates/templates.ts';
import { Problem } from '../../training/use-case/problem.ts';
import { Warnings } from '../components/display.tsx';
import { Button, Hidden, Once, type Options } from '../components/forms.tsx';
import type { FormValues } from '../form-values.ts';
import type { Screen, Visit } from '../page.ts';
import { basisToSend } from '../stale-forms.ts';
import { Lists } from './fields.tsx';

/** A preview, or the reason why there is none yet. */
export async function orWhyNot({ actor }: Visit, preview: () => Promise<Child>): Promise<Child> {
  try {
    return await preview();
  } catch (error) {
    if (!(error instanceof Refusal || (error instanceof Problem && whyToolsAreClosed(actor))))
      throw error;
    return <Warnings warnings={error.message.split('\n')} />;
  }
}

interface Editor extends Pick<Screen, 'title' | 'subtitle' | 'back'> {
  fields: Child;
  buttons: Child;
  preview: Child;
  /** From `basisToSend`. Empty for something new. */
  basis: string;
}

export async function editorScreen(
  { db, actor }: Visit,
  { fields, buttons, preview, basis, ...heading }: Editor,
): Promise<Screen> {
  requireRole(actor, ...ORGANISERS);
  const templates = await listTemplates(db, actor);
  const templatesFor = (wanted: string): Options =>
    templates
      .filter(({ purpose }) => purpose === wanted)
      .map(({ key, title }) => [key, title] as const);
  const lists = {
    subject: (await listSubjects(db, actor)).map(
      ({ subject, questions }) => [subject, `${subject} (${questions})`] as const,
    ),
    'self-test': templatesFor('self-test'),
    assessment: templatesFor('assessment'),
  };
  const body = (
    <div class="builder">
      <form method="post" enctype="multipart/form-data" data-preview="live">
        <button type="submit" class="unseen" tabindex={-1}>
          Keep my changes
        </button>
        <Hidden
          fields={[
            ['do', 'update'],
            ['basis', basis],
          ]}
        />
        <Once />
        <Lists value={lists}>{fields}</Lists>
        <div class="row finish">
          {buttons}
          <Button look="plain">Update the preview</Button>
        </div>
      </form>
      <section class="preview" tabindex={0} aria-label="Preview">
        <h2>Preview</h2>
        <div id="live">{preview}</div>
      </section>
    </div>
  );
  return { ...heading, script: 'live.js', body };
}

/** For an editor that is shown again with what it sent. */
export const keptBasis = ({ refused }: Visit, form: FormValues): string =>
  basisToSend(undefined, form, refused);
