// What a learner may practise on.

import type { Db } from '../../db/connection.ts';
import { ASSESSMENT_NAME, templatesOf } from '../../questions/course/definition.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import type { Mark } from '../../questions/marking/marking.ts';
import { aimAt, forPractice } from '../../questions/practice.ts';
import type { Paper, Question } from '../../questions/question.ts';
import type { Template } from '../../questions/template.ts';
import type { Course } from '../courses/course.ts';
import { coursesOfLearner } from '../courses/course.ts';
import type { StoredTemplate } from '../templates/templates.ts';
import { templateNamed } from '../templates/templates.ts';

export interface Source {
  template: Template;
  course?: Course;
  /** The step's name, or the template's title. */
  name: string;
  aims: OneQuestion[];
}

const isShippedTheory = ({ kind }: OneQuestion): boolean => kind === 'theory';

/** A centre's own closing assessment stays unseen unless its author says otherwise. */
export function aimsIn(
  course: Course | undefined,
  { definition, authorId }: StoredTemplate,
): OneQuestion[] {
  const isOpen = definition.purpose !== 'assessment' || !authorId || course?.practiseAssessment;
  return definition.sections
    .filter((section) => isOpen || isShippedTheory(section))
    .map(forPractice);
}

/** Undefined unless it is a step of one of the learner's courses, or is itself for practice. */
export async function sourceFor(
  db: Db,
  learnerId: string,
  key: string,
  courseKey?: string | null,
): Promise<Source | undefined> {
  const stored = await templateNamed(db, key);
  const withIt = (await coursesOfLearner(db, learnerId)).filter((each) =>
    templatesOf(each).includes(key),
  );
  const course = withIt.find((each) => each.key === courseKey) ?? withIt[0];
  if (!course && stored.definition.purpose !== 'practice') return undefined;

  const aims = aimsIn(course, stored);
  const stepName = course?.steps.find(({ template }) => template === key)?.name ?? ASSESSMENT_NAME;
  const name = course ? `Practice: ${stepName}` : stored.definition.title;
  return aims.length > 0 ? { template: stored.definition, course, name, aims } : undefined;
}

/** The questions that lost a mark, as far as the source allows more like them. */
export function focusOn(source: Source, paper: Paper, marks: Record<string, Mark>): OneQuestion[] {
  const isWhollyOpen = source.aims.length === source.template.sections.length;
  const lostAMark = ({ fields }: Question): boolean =>
    fields.some(({ id }) => marks[id] && !marks[id].correct && !marks[id].voided);
  const aims = paper.questions
    .filter((question) => lostAMark(question) && (isWhollyOpen || question.kind === 'theory'))
    .map(aimAt);
  return [...new Map(aims.map((aim) => [JSON.stringify(aim), aim])).values()];
}
