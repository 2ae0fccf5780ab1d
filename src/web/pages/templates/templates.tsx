import { parseJson } from '../../../http/input.ts';
import { LIMITS } from '../../../limits.ts';
import { templateText } from '../../../training/templates/files.ts';
import { listTemplates, saveTemplate } from '../../../training/templates/templates.ts';
import { Catalogue } from '../../components/catalogue.tsx';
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
  actions: {
    async import({ db, actor }, form) {
      const { key, version } = await saveTemplate(db, actor, parseJson(templateText(form.upload().bytes)));
      return { goTo: `/templates/${key}`, notice: `Imported as version ${version}.` };
    },
  },
};
