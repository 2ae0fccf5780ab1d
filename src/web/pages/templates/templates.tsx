// This folder is for the pages that list, build and preview templates.

import { LIMITS } from '../../../limits.ts';
import { listTemplates } from '../../../training/templates/templates.ts';
import { Catalogue, importDefinition } from '../../components/catalogue.tsx';
import { List } from '../../components/display.tsx';
import type { Page } from '../../page.ts';
import { PURPOSE_NAMES } from './builder-form.tsx';

export const templatesPage: Page = {
  path: '/templates',
  mostBytes: LIMITS.courseFileBytes,
  async show({ db, actor }) {
    const body = (
      <Catalogue actor={actor} of="Template" editor="/builder">
        <List
          rows={await listTemplates(db, actor)}
          columns={{
            Template: ({ key, title }) => <a href={`/templates/${key}`}>{title}</a>,
            Purpose: ({ purpose }) => PURPOSE_NAMES[purpose],
            Questions: ({ questions }) => questions,
            Version: ({ version }) => version,
          }}
        />
      </Catalogue>
    );
    return {
      title: 'Templates',
      subtitle: 'A template says what a paper asks. Each learner gets different numbers.',
      body,
    };
  },
  actions: { import: importDefinition('template') },
};
