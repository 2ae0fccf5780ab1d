// This folder is for the pages for courses and lessons.

import { LIMITS } from '../../../limits.ts';
import { listCourses } from '../../../training/courses/course.ts';
import { Catalogue, importDefinition } from '../../components/catalogue.tsx';
import { List } from '../../components/display.tsx';
import type { Page } from '../../page.ts';

export const coursesPage: Page = {
  path: '/courses',
  mostBytes: LIMITS.courseFileBytes,
  async show({ db, actor }) {
    const body = (
      <Catalogue actor={actor} of="Course" editor="/course-editor">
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
      subtitle:
        'Lessons and self-tests in order, then an assessment. Give a class its courses under Progress.',
      body,
    };
  },
  actions: { import: importDefinition('course') },
};
