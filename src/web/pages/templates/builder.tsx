import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { saveTemplate, viewTemplate } from '../../../training/templates/templates.ts';
import { Button } from '../../components/forms.tsx';
import { editorScreen } from '../../editor/editor.tsx';
import { keepPictures } from '../../editor/reading.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { BuilderFields, draftFrom, type TemplateDraft } from './builder-form.tsx';
import { samplePaper } from './preview.tsx';

const BLANK: TemplateDraft = {
  key: 'new',
  title: 'New assessment',
  purpose: 'assessment',
  instructions: '',
  passMark: 100,
  feedback: 'on-release',
  sections: [{ kind: 'bush-bore', count: 3, parameters: {} }],
};

async function builderScreen(visit: Visit, draft: TemplateDraft): Promise<Screen> {
  requireRole(visit.actor, ...ORGANISERS);
  const editing = visit.query.edit !== undefined;
  return editorScreen(visit, {
    title: editing ? 'Edit a template' : 'Build a template',
    subtitle: 'Papers that are already issued do not change.',
    back: { href: '/templates', label: 'Templates' },
    fields: <BuilderFields draft={draft} editing={editing} />,
    buttons: <Button does="save">{editing ? 'Save as a new version' : 'Save template'}</Button>,
    preview: await samplePaper(visit, () => draft),
  });
}

const fromSubject = (subject: string): TemplateDraft => ({
  ...BLANK,
  title: subject,
  purpose: 'self-test',
  feedback: 'immediate',
  sections: [{ kind: 'bank', count: 1, parameters: { subject } }],
});

export const builderPage: Page = {
  path: '/builder',
  async show(visit) {
    const { db, actor, query, refused } = visit;
    if (refused) return builderScreen(visit, draftFrom(await keepPictures(visit, refused.form)));
    const from = query.edit ?? query.copy;
    if (!from) return builderScreen(visit, query.subject ? fromSubject(query.subject) : BLANK);
    const { definition } = await viewTemplate(db, actor, from);
    return builderScreen(visit, query.edit ? definition : { ...definition, title: `${definition.title} (copy)` });
  },
  actions: {
    update: async (visit, form) => ({
      screen: await builderScreen(visit, draftFrom(await keepPictures(visit, form))),
    }),
    async save(visit, form) {
      const { db, actor, query } = visit;
      const { key, version } = await saveTemplate(db, actor, draftFrom(await keepPictures(visit, form)), {
        asNew: !query.edit,
      });
      return { goTo: `/templates/${key}`, notice: `Saved as version ${version}.` };
    },
  },
};
