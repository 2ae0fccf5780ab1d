import { LIMITS } from '../../../limits.ts';
import { ifDefined } from '../../../questions/drafting/parameters.ts';
import type { Template } from '../../../questions/template.ts';
import { parseTemplate } from '../../../questions/template.ts';
import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { listSubjects } from '../../../training/bank/bank.ts';
import { fromEditor, saveDefinition } from '../../../training/definitions/saving.ts';
import { viewTemplate } from '../../../training/templates/templates.ts';
import { basisOf } from '../../../training/use-case/stale-saves.ts';
import { Button } from '../../components/forms.tsx';
import { editorScreen, keptBasis } from '../../editor/editor.tsx';
import { keepPictures } from '../../editor/reading.ts';
import type { FormValues } from '../../form-values.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { BuilderFields, draftFrom, type TemplateDraft } from './builder-form.tsx';
import { samplePaper } from './preview.tsx';

const SHARE_OF_A_LARGE_SUBJECT = 20;

const BLANK: TemplateDraft = {
  key: 'new',
  title: 'New assessment',
  purpose: 'assessment',
  instructions: '',
  passMark: 100,
  feedback: 'on-release',
  sections: [{ kind: 'bush-bore', count: 3, parameters: {} }],
};

async function builderScreen(visit: Visit, draft: TemplateDraft, basis = ''): Promise<Screen> {
  requireRole(visit.actor, ...ORGANISERS);
  const editing = visit.query.edit !== undefined;
  return editorScreen(visit, {
    title: editing ? 'Edit a template' : 'Build a template',
    subtitle: 'Papers that are already issued do not change.',
    back: { href: '/courses', label: 'Library' },
    fields: <BuilderFields draft={draft} editing={editing} />,
    basis,
    buttons: <Button does="save">{editing ? 'Save as a new version' : 'Save template'}</Button>,
    preview: await samplePaper(visit, () => draft),
  });
}

/** A subject of a paper's size is asked whole. A larger one gives each learner a share. */
async function fromSubject({ db, actor }: Visit, subject: string): Promise<TemplateDraft> {
  const inUse =
    (await listSubjects(db, actor)).find((each) => each.subject === subject)?.questions ?? 0;
  const count = inUse > LIMITS.questionsPerPaper ? SHARE_OF_A_LARGE_SUBJECT : Math.max(1, inUse);
  return {
    ...BLANK,
    title: subject,
    purpose: 'self-test',
    feedback: 'immediate',
    sections: [{ kind: 'bank', count, parameters: { subject } }],
  };
}

async function showSent(visit: Visit, form: FormValues): Promise<Screen> {
  return builderScreen(visit, draftFrom(await keepPictures(visit, form)), keptBasis(visit, form));
}

export const builderPage: Page = {
  path: '/builder',
  async show(visit) {
    const { db, actor, query, refused } = visit;
    if (refused) return showSent(visit, refused.form);
    const from = query.edit ?? query.copy;
    if (!from)
      return builderScreen(visit, query.subject ? await fromSubject(visit, query.subject) : BLANK);
    const { definition } = await viewTemplate(db, actor, from);
    if (query.edit) return builderScreen(visit, definition, basisOf(definition));
    return builderScreen(visit, { ...definition, title: `${definition.title} (copy)` });
  },
  actions: {
    update: async (visit, form) => ({ screen: await showSent(visit, form) }),
    async save(visit, form) {
      const { db, actor, query } = visit;
      const draft = draftFrom(await keepPictures(visit, form));
      const stored = async (): Promise<Template> =>
        (await viewTemplate(db, actor, draft.key)).definition;
      await refuseStaleForm(
        visit,
        form,
        stored,
        () => ifDefined(() => parseTemplate(draft)) ?? draft,
      );
      const { key, version, warnings } = await saveDefinition(
        db,
        actor,
        'template',
        { draft },
        fromEditor(Boolean(query.edit)),
      );
      return {
        goTo: `/templates/${key}`,
        notice: `Saved as version ${version}.`,
        warning: warnings.join(' '),
      };
    },
  },
};
