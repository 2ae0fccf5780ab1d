// What is allowed in an issue, but is more often a mistake than meant.

import type { Db } from '../../db/connection.ts';
import { templatesOf } from '../../questions/course/definition.ts';
import type { Course } from '../courses/course.ts';
import { coursesOfClass, newestCourses } from '../courses/course.ts';
import { isFinished, progressOf } from '../courses/progress.ts';
import type { Candidate } from './eligibility.ts';

const NAMES_LISTED = 5;

function someOf(names: string[]): string {
  const more = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export async function warningsOnIssue(
  db: Db,
  { template, cohortId: classId }: { template: string; cohortId: string },
  learners: Candidate[],
): Promise<string[]> {
  const hasIt = (course: Course): boolean => templatesOf(course).includes(template);
  const course = (await coursesOfClass(db, classId)).find(hasIt);
  if (!course) {
    const other = (await newestCourses(db)).find(hasIt);
    if (!other) return [];
    return [`This test is part of the course “${other.title}”, which this class does not follow.`];
  }

  const before = course.steps.findIndex((step) => step.template === template) - 1;
  if (before < 0) return [];
  const progress = await progressOf(
    db,
    course,
    learners.map(({ id }) => id),
  );
  const early = learners.filter(
    ({ id }) =>
      !progress(id)
        .selfTests.slice(before, before + 1)
        .every(isFinished),
  );
  if (early.length === 0) return [];
  const names = someOf(early.map(({ name }) => name));
  return [
    `The step before this one, ${course.steps[before]?.name}, is not signed off yet for ${names}.`,
  ];
}
