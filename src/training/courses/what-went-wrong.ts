// From a paper's wrong answers to the parts of the course that teach them.

import type { Db } from '../../db/connection.ts';
import { WORKSHOP_COURSE } from '../../db/tables/people.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import { templatesOf } from '../../questions/course/definition.ts';
import type { LessonPlace } from '../../questions/course/ideas.ts';
import { placeThatTeaches } from '../../questions/course/ideas.ts';
import type { Mark } from '../../questions/marking/marking.ts';
import { explainMistake } from '../../questions/marking/mistakes.ts';
import type { Actor } from '../access/actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { requireAttempt } from '../attempts/attempt.ts';
import { isOwn } from '../attempts/rules.ts';
import type { AttemptView } from '../attempts/view.ts';
import { sourceFor } from '../practice/sources.ts';
import type { Course } from './course.ts';
import { coursesOfClass, coursesOfLearner, newestCourses } from './course.ts';

export interface WentWrong {
  /** The mistake's name, or what else is wrong. */
  name: string;
  advice: string;
  questions: number[];
  place?: LessonPlace;
}

/** The course of its class that has its test. */
export async function courseOfPaper(
  db: Db,
  { cohortId, templateKey }: Pick<Attempt, 'cohortId' | 'templateKey'>,
): Promise<Course | undefined> {
  const hasIt = (course: Course): boolean => templatesOf(course).includes(templateKey);
  const followed = cohortId
    ? await coursesOfClass(db, cohortId)
    : await newestCourses(db, [WORKSHOP_COURSE]);
  return followed.find(hasIt);
}

const NOT_ANSWERED = { name: 'Not answered', advice: 'An empty box scores nothing.' };
const NOT_NAMED = {
  name: 'Not the right answer',
  advice: 'Compare your working with the steps below.',
};

/** Each mistake once, with the questions in which it was made. */
export function whatWentWrong(
  { paper, templateKey, answers }: Pick<Attempt, 'paper' | 'templateKey' | 'answers'>,
  marks: Record<string, Mark>,
  course: Course | undefined,
  decimalMark: DecimalMark,
): WentWrong[] {
  const all = new Map<string, WentWrong>();
  for (const [index, question] of paper.questions.entries()) {
    for (const field of question.fields) {
      const mark = marks[field.id];
      if (!mark || mark.correct || mark.voided || mark.pending) continue;
      const unnamed = answers[field.id]?.trim() ? NOT_NAMED : NOT_ANSWERED;
      const told = mark.mistake ? explainMistake(mark.mistake, field, decimalMark) : unnamed;
      const place = course && placeThatTeaches(course, templateKey, question, mark.mistake);
      const key = `${told.name} ${place?.section}`;
      const questions = new Set(all.get(key)?.questions).add(index + 1);
      all.set(key, { ...told, place, questions: [...questions] });
    }
  }
  return [...all.values()];
}

export interface WayToAPass {
  mistakes: WentWrong[];
  course?: string;
  mayPractise: boolean;
}

/** For a learner who may see the marks of their own paper. */
export async function wayToAPass(
  db: Db,
  actor: Actor,
  view: AttemptView,
  decimalMark: DecimalMark,
): Promise<WayToAPass | undefined> {
  if (!isOwn(actor, view) || view.result?.passed !== false || view.stage === 'withdrawn')
    return undefined;
  const attempt = await requireAttempt(db, actor, view.id);
  const source =
    attempt.templateVersion > 0 ? await sourceFor(db, actor.id, attempt.templateKey) : undefined;
  const course = (await coursesOfLearner(db, actor.id)).find((each) =>
    templatesOf(each).includes(attempt.templateKey),
  );
  return {
    mistakes: whatWentWrong(attempt, view.result.marks, course, decimalMark),
    course: course?.key,
    mayPractise: source !== undefined,
  };
}
