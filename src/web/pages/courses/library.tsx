// This folder is for the pages for courses and lessons.

import { LIMITS } from '../../../limits.ts';
import type { Course } from '../../../training/courses/course.ts';
import { listCourses } from '../../../training/courses/course.ts';
import type { TemplateSummary } from '../../../training/templates/templates.ts';
import { listTemplates } from '../../../training/templates/templates.ts';
import { Catalogue, importDefinition } from '../../components/catalogue.tsx';
import type { Columns } from '../../components/display.tsx';
import { counted, List } from '../../components/display.tsx';
import { LibraryTabs } from '../../components/navigation.tsx';
import type { Page } from '../../page.ts';
import { PURPOSE_NAMES } from '../templates/builder-form.tsx';

const COURSE_COLUMNS: Columns<Course> = {
  Course: ({ key, title }) => <a href={`/courses/${key}`}>{title}</a>,
  Steps: ({ steps }) => steps.map(({ name }) => name).join(' · '),
};

const TEMPLATE_COLUMNS: Columns<TemplateSummary> = {
  Template: ({ key, title }) => <a href={`/templates/${key}`}>{title}</a>,
  Purpose: ({ purpose }) => PURPOSE_NAMES[purpose],
  Questions: ({ questions }) => counted(questions, 'question'),
};

export const libraryPage: Page = {
  path: '/courses',
  mostBytes: LIMITS.courseFileBytes,
  async show({ db, actor }) {
    const body = (
      <>
        <LibraryTabs />
        <Catalogue
          actor={actor}
          of="Course"
          editor="/course-editor"
          importing="import"
          about="A course is lessons and self-tests in order, then an assessment. A class chooses its courses in its Settings."
        >
          <List rows={await listCourses(db, actor)} columns={COURSE_COLUMNS} brief />
        </Catalogue>
        <Catalogue
          actor={actor}
          of="Template"
          editor="/builder"
          importing="import-template"
          about="A template says what a test asks. Each learner gets different numbers."
        >
          <List rows={await listTemplates(db, actor)} columns={TEMPLATE_COLUMNS} brief />
        </Catalogue>
      </>
    );
    return { title: 'Library', body };
  },
  actions: { import: importDefinition('course'), 'import-template': importDefinition('template') },
};
