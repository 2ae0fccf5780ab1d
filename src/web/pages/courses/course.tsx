import { versionQuery } from '../../../http/downloads.ts';
import { ASSESSMENT_NAME, lessonsOf } from '../../../questions/course/definition.ts';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import { viewCourse } from '../../../training/courses/editing.ts';
import { previewCourse } from '../../../training/courses/preview.ts';
import { listTemplates } from '../../../training/templates/templates.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { Card, LinkButton, List } from '../../components/display.tsx';
import type { Page } from '../../page.ts';
import { learnerPreviewScreen } from './learner-preview.tsx';

export const coursePage: Page = {
  path: '/courses/:key',
  async show({ db, actor, key, query }) {
    const { definition, version } = await viewCourse(
      db,
      actor,
      key,
      parseInput(versionQuery, query).version,
    );
    if (query.as === 'learner') {
      const screen = learnerPreviewScreen(await previewCourse(db, actor.id, key));
      return { ...screen, back: { href: `/courses/${key}`, label: 'The course' } };
    }
    const templates = await listTemplates(db, actor);
    const lessons = lessonsOf(definition);
    const body = (
      <>
        <div class="row toolbar">
          {hasRole(actor, ...ORGANISERS) && [
            <LinkButton href={`/course-editor?edit=${key}&version=${version}`} primary>
              {query.version ? 'Edit from this version' : 'Edit'}
            </LinkButton>,
            <LinkButton href={`/course-editor?copy=${key}&version=${version}`}>
              Make a copy
            </LinkButton>,
          ]}
          {!query.version && (
            <LinkButton href={`/courses/${key}/course.json`}>Export as a file</LinkButton>
          )}
          {!query.version && (
            <LinkButton href={`/courses/${key}?as=learner`}>Preview as a learner</LinkButton>
          )}
          {!query.version && (
            <LinkButton href={`/courses/${key}/workbook.pdf`}>Workbook (PDF)</LinkButton>
          )}
          {version > 1 && (
            <LinkButton href={`/courses/${key}?version=${version - 1}`}>
              See version {version - 1}
            </LinkButton>
          )}
        </div>
        <Card>
          <List
            rows={[...definition.steps, { name: ASSESSMENT_NAME, template: definition.assessment }]}
            columns={{
              Step: ({ name }) => name,
              Lesson: ({ template }) => {
                const title = lessons.find((lesson) => lesson.template === template)?.title;
                return title && !query.version ? (
                  <a href={`/lessons/${template}?course=${key}`}>{title}</a>
                ) : (
                  (title ?? '–')
                );
              },
              Test: ({ template }) => (
                <a href={`/templates/${template}`}>
                  {templates.find((each) => each.key === template)?.title ?? template}
                </a>
              ),
            }}
          />
        </Card>
      </>
    );
    return {
      title: definition.title,
      subtitle: `Course · version ${version}`,
      back: { href: '/courses', label: 'Library' },
      body,
    };
  },
};
