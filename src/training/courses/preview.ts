// What a learner would see of a course or a test. Nothing is stored, and no key of a test is shown.

import { eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { sittings } from '../../db/tables/attempts.ts';
import { ASSESSMENT_NAME, lessonsOf } from '../../questions/course/definition.ts';
import type { PaperView } from '../attempts/paper-view.ts';
import { viewPaper } from '../attempts/paper-view.ts';
import { centreOf } from '../centre/centre.ts';
import { samplePaperOf } from '../templates/samples.ts';
import type { StoredTemplate } from '../templates/templates.ts';
import { templateNamed } from '../templates/templates.ts';
import { found } from '../use-case/problem.ts';
import { courseNamed } from './course.ts';
import type { DrawnLesson } from './lessons.ts';
import { drawLesson } from './lessons.ts';

export interface LearnerPreview {
  title: string;
  steps: { name: string; lesson?: DrawnLesson; paper?: PaperView }[];
}

async function unansweredPaper(db: Db, { definition }: StoredTemplate): Promise<PaperView> {
  return viewPaper(await samplePaperOf(db, definition), (await centreOf(db)).decimalMark, false);
}

/** The closing assessment's questions are left out: a learner cannot open those alone. */
export async function previewCourse(
  db: Db,
  readerId: string | undefined,
  key: string,
): Promise<LearnerPreview> {
  const course = await courseNamed(db, key);
  const { decimalMark } = await centreOf(db);
  async function lessonBefore(template: string): Promise<DrawnLesson | undefined> {
    const lesson = lessonsOf(course).find((each) => each.template === template);
    return lesson && drawLesson(db, readerId, lesson, decimalMark);
  }

  const steps: LearnerPreview['steps'] = [];
  for (const { name, template } of course.steps)
    steps.push({
      name,
      lesson: await lessonBefore(template),
      paper: await unansweredPaper(db, await templateNamed(db, template)),
    });
  steps.push({ name: ASSESSMENT_NAME, lesson: await lessonBefore(course.assessment) });
  return { title: course.title, steps };
}

export async function previewSitting(db: Db, sittingId: string): Promise<LearnerPreview> {
  const sitting = found(
    await db.select().from(sittings).where(eq(sittings.id, sittingId)),
    'assessment',
  );
  const paper = await unansweredPaper(
    db,
    await templateNamed(db, sitting.templateKey, sitting.templateVersion),
  );
  return { title: sitting.title, steps: [{ name: 'A sample paper', paper }] };
}
