// The courses that ship with Fitmark.

import { WORKSHOP_COURSE } from '../../db/tables/people.ts';
import type { CourseDefinition } from '../../questions/course/definition.ts';
import { lessonsOf, parseCourse } from '../../questions/course/definition.ts';
import { shippedFiles } from '../templates/templates.ts';

export function shippedCourses(): CourseDefinition[] {
  // The file of release 1.0.0 had no key.
  return shippedFiles('templates/courses', (data) =>
    parseCourse({ key: WORKSHOP_COURSE, ...(data as object) }),
  );
}

let paragraphs: Set<string> | undefined;

/** True of Fitmark's own words, even in a course that a centre has copied or edited. */
export function isShippedParagraph(paragraph: string): boolean {
  paragraphs ??= new Set(
    shippedCourses()
      .flatMap(lessonsOf)
      .flatMap(({ parts }) => parts)
      .flatMap(({ text }) => text),
  );
  return paragraphs.has(paragraph);
}
