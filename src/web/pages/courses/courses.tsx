import { parseJson } from '../../../http/input.ts';
import { LIMITS } from '../../../limits.ts';
import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { listCourses } from '../../../training/courses/course.ts';
import { saveCourse } from '../../../training/courses/editing.ts';
import { templateText } from '../../../training/templates/files.ts';
import { Catalogue } from '../../components/catalogue.tsx';
import { List } from '../../components/display.tsx';
import { Tick } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';

export const coursesPage: Page = {
  path: '/courses',
  mostBytes: LIMITS.courseFileBytes,
  async show({ db, actor }) {
    const replace = (
      <Tick
        name="replace"
        label="Where we already have a different course or template of the same key, replace ours"
      />
    );
    const body = (
      <Catalogue actor={actor} of="Course" editor="/course-editor" importOptions={replace}>
        <List
          rows={await listCourses(db, actor)}
          columns={{
            Course: ({ key, title }) => <a href={`/courses/${key}`}>{title}</a>,
            Steps: ({ steps }) => steps.map(({ name }) => name).join(' · '),
            Version: ({ version }) => version,
          }}
        />
      </Catalogue>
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
