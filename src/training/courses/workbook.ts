// A whole course as one booklet, for a class with no devices or a learner with no signal.

import type { Db } from '../../db/connection.ts';
import type { Chapter } from '../../pdf/workbook.ts';
import { isPresent } from '../../present.ts';
import { ASSESSMENT_NAME, lessonsOf, templatesOf } from '../../questions/course/definition.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import type { Paper } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole } from '../access/actor.ts';
import { whyKeysAreWithheld } from '../access/closed.ts';
import { centreOf } from '../centre/centre.ts';
import { forLearners } from '../papers/workers.ts';
import { aimsIn } from '../practice/sources.ts';
import type { Download } from '../printing/download.ts';
import { pdfDownload } from '../printing/download.ts';
import { containsItsAnswer, templateNamed } from '../templates/templates.ts';
import { found } from '../use-case/problem.ts';
import type { Course } from './course.ts';
import { coursesReadBy, drawLesson, workshopFor } from './lessons.ts';

const EXERCISES_LIKE_THE_TEST = 4;

/** Drawn as practice is, so a step has them even if it has no lesson. */
async function exercisesFor(
  db: Db,
  reader: Actor,
  course: Course,
  template: string,
): Promise<Paper[]> {
  const allowed = aimsIn(course, await templateNamed(db, template));
  // A lecturer whom only an LMS has vouched for must not read a centre's keys from here.
  const aims = allowed.filter(
    (aim) => !(containsItsAnswer(aim) && whyKeysAreWithheld(reader) && !hasRole(reader, 'learner')),
  );
  if (aims.length === 0) return [];
  const count = Math.min(
    Math.max(EXERCISES_LIKE_THE_TEST, aims.length),
    2 * EXERCISES_LIKE_THE_TEST,
  );
  const questions = Array.from(
    { length: count },
    (_, index) => aims[index % aims.length] as OneQuestion,
  );
  const workshop = await workshopFor(db, reader.id, aims);
  const drawn = await forLearners('drawEach', {
    questions,
    seed: `workbook ${template}`,
    workshop,
  });
  return drawn.filter(isPresent);
}

export async function printWorkbook(db: Db, reader: Actor, key: string): Promise<Download> {
  const course = found(await coursesReadBy(db, reader, key), 'course');
  const { decimalMark } = await centreOf(db);
  const lessons = lessonsOf(course);
  const names = [...course.steps.map(({ name }) => name), ASSESSMENT_NAME];

  const chapters: Chapter[] = [];
  for (const [index, template] of templatesOf(course).entries()) {
    const at = lessons.findIndex((lesson) => lesson.template === template);
    const lesson = lessons[at];
    const drawn = lesson && (await drawLesson(db, reader.id, lesson, decimalMark));
    const name = names[index] ?? '';
    chapters.push({
      number: lesson && at + 1,
      ...(drawn ?? { title: name, parts: [] }),
      leadsTo: index < course.steps.length ? `self-test ${index + 1}` : 'the formative assessment',
      exercises: await exercisesFor(db, reader, course, template),
    });
  }
  return pdfDownload(db, 'workbook', `Workbook ${course.title}`, [
    [{ title: course.title, chapters }],
  ]);
}
