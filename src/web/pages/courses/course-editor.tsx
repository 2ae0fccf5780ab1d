import type { Child } from 'hono/jsx';
import { versionQuery } from '../../../http/downloads.ts';
import { courseSchema, lessonsOf, parseCourse } from '../../../questions/course/definition.ts';
import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { saveCourse, viewCourse } from '../../../training/courses/editing.ts';
import { viewLesson, workedExamples } from '../../../training/courses/lessons.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { Card } from '../../components/display.tsx';
import { Button } from '../../components/forms.tsx';
import { editorScreen, orWhyNot } from '../../editor/editor.tsx';
import { Fields } from '../../editor/fields.tsx';
import { keepPictures, keyFrom, readFields } from '../../editor/reading.ts';
import { type Filled, specOf } from '../../editor/spec.ts';
import type { FormValues } from '../../form-values.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { LessonBody } from './lesson.tsx';

const SPEC = specOf(courseSchema);

async function courseFrom(visit: Visit, form: FormValues): Promise<Filled> {
  return {
    key: visit.query.edit ?? keyFrom(form.text('title')),
    ...readFields(await keepPictures(visit, form), SPEC),
  };
}

/** The lessons show while the steps still lack their names and tests. */
async function lessonsIn({ db, centre }: Visit, { steps = [], assessmentLesson }: Filled): Promise<Child> {
  const standIns = (steps as Filled[]).map((step, index) => ({
    name: `Step ${index + 1}`,
    ...step,
    template: `step-${index}`,
  }));
  const course = parseCourse({
    key: 'preview',
    title: 'Preview',
    steps: standIns,
    assessment: 'closing',
    assessmentLesson,
  });
  const shown: Child[] = [];
  for (const lesson of lessonsOf(course)) {
    await workedExamples(db, lesson);
    shown.push(<h3>{lesson.title}</h3>, <LessonBody lesson={await viewLesson(db, lesson, centre.decimalMark)} />);
  }
  return shown.length > 0 ? shown : <p class="empty">Lessons show here as you write them.</p>;
}

async function courseScreen(visit: Visit, draft: Filled): Promise<Screen> {
  requireRole(visit.actor, ...ORGANISERS);
  const editing = visit.query.edit !== undefined;
  return editorScreen(visit, {
    title: editing ? 'Edit a course' : 'Build a course',
    subtitle: 'A learner keeps every step that they have finished, whatever you change.',
    back: { href: '/courses', label: 'Courses' },
    fields: (
      <Card>
        <Fields spec={SPEC} filled={draft} />
      </Card>
    ),
    buttons: <Button does="save">{editing ? 'Save as a new version' : 'Save course'}</Button>,
    preview: await orWhyNot(visit, () => lessonsIn(visit, draft)),
  });
}

export const courseEditorPage: Page = {
  path: '/course-editor',
  async show(visit) {
    const { db, actor, query, refused } = visit;
    if (refused) return courseScreen(visit, await courseFrom(visit, refused.form));
    const from = query.edit ?? query.copy;
    if (!from) return courseScreen(visit, { steps: [{}] });
    const { definition } = await viewCourse(db, actor, from, parseInput(versionQuery, query).version);
    return courseScreen(visit, query.edit ? definition : { ...definition, title: `${definition.title} (copy)` });
  },
  actions: {
    update: async (visit, form) => ({ screen: await courseScreen(visit, await courseFrom(visit, form)) }),
    async save(visit, form) {
      const { key, version } = await saveCourse(visit.db, visit.actor, await courseFrom(visit, form), {
        asNew: !visit.query.edit,
      });
      return { goTo: `/courses/${key}`, notice: `Saved as version ${version}.` };
    },
  },
};
