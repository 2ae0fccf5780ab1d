import type { Child } from 'hono/jsx';
import { versionQuery } from '../../../http/downloads.ts';
import type { CourseDefinition } from '../../../questions/course/definition.ts';
import { courseSchema, lessonsOf, parseCourse } from '../../../questions/course/definition.ts';
import { ifDefined } from '../../../questions/drafting/parameters.ts';
import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { requireKeyHolder } from '../../../training/access/closed.ts';
import { viewCourse } from '../../../training/courses/editing.ts';
import { drawLesson } from '../../../training/courses/lessons.ts';
import { fromEditor, saveDefinition } from '../../../training/definitions/saving.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { basisOf } from '../../../training/use-case/stale-saves.ts';
import { Card } from '../../components/display.tsx';
import { Button } from '../../components/forms.tsx';
import { editorScreen, keptBasis, orWhyNot } from '../../editor/editor.tsx';
import { Fields } from '../../editor/fields.tsx';
import { keepPictures, keyFrom, readFields } from '../../editor/reading.ts';
import { type Filled, specOf } from '../../editor/spec.ts';
import type { FormValues } from '../../form-values.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { LessonBody } from './lesson.tsx';

const SPEC = specOf(courseSchema);

async function courseFrom(visit: Visit, form: FormValues): Promise<Filled> {
  return {
    key: visit.query.edit ?? keyFrom(form.text('title')),
    ...readFields(await keepPictures(visit, form), SPEC),
  };
}

/** The lessons show while the steps still lack their names and tests. */
async function lessonsIn(
  { db, actor, centre }: Visit,
  { steps = [], assessmentLesson }: Filled,
): Promise<Child> {
  requireKeyHolder(actor);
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
    const view = await drawLesson(db, actor.id, lesson, centre.decimalMark, { forAuthor: true });
    shown.push(<h3>{lesson.title}</h3>, <LessonBody lesson={view} />);
  }
  return shown.length > 0 ? shown : <p class="empty">Lessons show here as you write them.</p>;
}

async function courseScreen(visit: Visit, draft: Filled, basis = ''): Promise<Screen> {
  requireRole(visit.actor, ...ORGANISERS);
  const editing = visit.query.edit !== undefined;
  return editorScreen(visit, {
    title: editing ? 'Edit a course' : 'Build a course',
    subtitle: 'A learner keeps every step that they have finished, whatever you change.',
    back: { href: '/courses', label: 'Library' },
    fields: (
      <Card>
        <Fields spec={SPEC} filled={draft} />
      </Card>
    ),
    basis,
    buttons: <Button does="save">{editing ? 'Save as a new version' : 'Save course'}</Button>,
    preview: await orWhyNot(visit, () => lessonsIn(visit, draft)),
  });
}

async function showSent(visit: Visit, form: FormValues): Promise<Screen> {
  return courseScreen(visit, await courseFrom(visit, form), keptBasis(visit, form));
}

async function newestVersion({ db, actor, query }: Visit): Promise<CourseDefinition> {
  return (await viewCourse(db, actor, query.edit ?? '')).definition;
}

export const courseEditorPage: Page = {
  path: '/course-editor',
  async show(visit) {
    const { db, actor, query, refused } = visit;
    if (refused) return showSent(visit, refused.form);
    const from = query.edit ?? query.copy;
    if (!from) return courseScreen(visit, { steps: [{}] });
    const { definition } = await viewCourse(
      db,
      actor,
      from,
      parseInput(versionQuery, query).version,
    );
    if (query.edit) return courseScreen(visit, definition, basisOf(await newestVersion(visit)));
    return courseScreen(visit, { ...definition, title: `${definition.title} (copy)` });
  },
  actions: {
    update: async (visit, form) => ({ screen: await showSent(visit, form) }),
    async save(visit, form) {
      const { db, actor, query } = visit;
      const draft = await courseFrom(visit, form);
      await refuseStaleForm(
        visit,
        form,
        () => newestVersion(visit),
        () => ifDefined(() => parseCourse(draft)) ?? draft,
      );
      const { key, version, warnings } = await saveDefinition(
        db,
        actor,
        'course',
        { draft },
        fromEditor(Boolean(query.edit)),
      );
      return {
        goTo: `/courses/${key}`,
        notice: `Saved as version ${version}.`,
        warning: warnings.join(' '),
      };
    },
  },
};
