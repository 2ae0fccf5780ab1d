import { parseJson } from '../../../http/input.ts';
import { LIMITS } from '../../../limits.ts';
import { holds, ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { listCourses } from '../../../training/courses/course.ts';
import { saveCourse } from '../../../training/courses/editing.ts';
import { templateText } from '../../../training/templates/files.ts';
import { Card, LinkButton, List } from '../../components/display.tsx';
import { Button, FileInput, Form, Tick } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';

export const coursesPage: Page = {
  path: '/courses',
  mostBytes: LIMITS.courseFileBytes,
  async show({ db, actor }) {
    const organises = holds(actor, ...ORGANISERS);
    const body = (
      <>
        <Card>
          {organises && (
            <p>
              <LinkButton href="/course-editor" primary>
                Build a course
              </LinkButton>
            </p>
          )}
          <List
            rows={await listCourses(db, actor)}
            columns={{
              Course: ({ key, title }) => <a href={`/courses/${key}`}>{title}</a>,
              Steps: ({ steps }) => steps.map(({ name }) => name).join(' · '),
              Version: ({ version }) => version,
            }}
          />
        </Card>
        {organises && (
          <Card title="Import a course">
            <Form does="import" upload>
              <FileInput name="file" label="Course file (.json)" accept=".json" required />
              <Tick
                name="replace"
                label="Where we already have a different course or template of the same key, replace ours"
              />
              <Button look="plain">Import</Button>
            </Form>
          </Card>
        )}
      </>
    );
    return {
      title: 'Courses',
      subtitle: 'Lessons and self-tests in order, then an assessment. Give a cohort its courses under Progress.',
      body,
    };
  },
  actions: {
    async import({ db, actor }, form) {
      requireRole(actor, ...ORGANISERS);
      const { key, version } = await saveCourse(db, actor, parseJson(templateText(form.upload().bytes)), {
        asNew: !form.has('replace'),
      });
      return { goTo: `/courses/${key}`, notice: `Imported as version ${version}.` };
    },
  },
};
