import { parseJson } from '../../../http/input.ts';
import { LIMITS } from '../../../limits.ts';
import { holds, ORGANISERS } from '../../../training/access/actor.ts';
import { templateText } from '../../../training/templates/files.ts';
import { listTemplates, saveTemplate } from '../../../training/templates/templates.ts';
import { Card, LinkButton, List } from '../../components/display.tsx';
import { Button, FileInput, Form } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { PURPOSE_NAMES } from './builder-form.tsx';

export const templatesPage: Page = {
  path: '/templates',
  mostBytes: LIMITS.courseFileBytes,
  async show({ db, actor }) {
    const organises = holds(actor, ...ORGANISERS);
    const body = (
      <>
        <Card>
          {organises && (
            <p>
              <LinkButton href="/builder" primary>
                Build a template
              </LinkButton>
            </p>
          )}
          <List
            rows={await listTemplates(db, actor)}
            columns={{
              Template: ({ key, title }) => <a href={`/templates/${key}`}>{title}</a>,
              Purpose: ({ purpose }) => PURPOSE_NAMES[purpose],
              Questions: ({ questions }) => questions,
              Version: ({ version }) => version,
            }}
          />
        </Card>
        {organises && (
          <Card title="Import a template">
            <Form does="import" upload class="inline">
              <FileInput name="file" label="Template file (.json)" accept=".json" required />
              <Button look="plain">Import</Button>
            </Form>
          </Card>
        )}
      </>
    );
    return {
      title: 'Templates',
      subtitle: 'A template says what a paper asks. Each learner gets different numbers.',
      body,
    };
  },
  actions: {
    async import({ db, actor }, form) {
      const { bytes } = form.upload();

      const { key, version } = await saveTemplate(db, actor, parseJson(templateText(bytes)));
      return { goTo: `/templates/${key}`, notice: `Imported as version ${version}.` };
    },
  },
};
