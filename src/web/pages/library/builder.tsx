import { kindNamed } from '../../../questions/registry.ts';
import { ORGANISERS, requireRole } from '../../../training/actor.ts';
import { saveTemplate, viewTemplate } from '../../../training/library/templates.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { BuilderForm, draftFrom, type TemplateDraft } from './builder-form.tsx';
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
  const body = (
    <div class="builder">
      <BuilderForm draft={draft} editing={editing} />
      <div>
        <h2>Preview</h2>
        <div id="live">{await samplePaper(visit, draft)}</div>
      </div>
    </div>
  );
  return {
    title: editing ? 'Edit a template' : 'Build a template',
    subtitle: 'Papers that are already issued do not change.',
    back: { href: '/templates', label: 'Templates' },
    script: 'live.js',
    body,
  };
}

export const builderPage: Page = {
  path: '/builder',
  async show(visit) {
    const { db, actor, query, refused } = visit;
    const from = query.edit ?? query.copy;
    if (refused || !from) return builderScreen(visit, refused ? draftFrom(refused.form) : BLANK);
    const { definition } = await viewTemplate(db, actor, from);
    return builderScreen(visit, query.edit ? definition : { ...definition, title: `${definition.title} (copy)` });
  },
  actions: {
    async update(visit, form) {
      const draft = draftFrom(form);
      const sections = draft.sections.filter((_, index) => index !== form.number('remove'));
      if (form.has('add')) sections.push({ kind: kindNamed(form.text('newKind')).id, count: 1, parameters: {} });
      return { screen: await builderScreen(visit, { ...draft, sections }) };
    },
    async save({ db, actor, query }, form) {
      const { key, version } = await saveTemplate(db, actor, draftFrom(form), { asNew: !query.edit });
      return { goTo: `/templates/${key}`, notice: `Saved as version ${version}.` };
    },
  },
};
