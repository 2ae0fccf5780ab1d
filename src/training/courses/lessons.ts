// A course's lessons, with their questions drawn: the same for every reader to whom none is closed.

import type { Db } from '../../db/connection.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import { withDecimalMark } from '../../engine/notation.ts';
import { explainedLater, Refusal } from '../../engine/refusal.ts';
import type { Figure } from '../../figures/figure.ts';
import { LESSON_DRAWINGS } from '../../figures/lesson-drawings.ts';
import { isPresent } from '../../present.ts';
import type { Lesson, Part } from '../../questions/course/definition.ts';
import { lessonsOf, questionsOfPart } from '../../questions/course/definition.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { figureOf } from '../../questions/kinds/own/inputs.ts';
import { checkedFeedback, withoutKeys } from '../../questions/practice.ts';
import type { Feedback } from '../../questions/presentation.ts';
import type { Answers, Paper } from '../../questions/question.ts';
import { sampleTemplate } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, READERS } from '../access/actor.ts';
import { closedQuestionsOf, whyToolsAreClosed } from '../access/closed.ts';
import type { StoredWorkshop } from '../papers/stored-workshop.ts';
import { forLearners, markWithoutStalling } from '../papers/workers.ts';
import { found } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import type { Course } from './course.ts';
import { coursesOfLearner, newestCourses } from './course.ts';
import { isShippedParagraph } from './shipped.ts';

type Titled = Lesson & { title: string };

export interface DrawnPart {
  heading?: string;
  /** In the centre's decimal mark. */
  text: string[];
  figures: Figure[];
  /** Each is a paper of one question. */
  examples: Paper[];
  exercises: Paper[];
}

export interface DrawnLesson {
  title: string;
  parts: DrawnPart[];
  /** Those of the lesson as a whole. */
  examples?: Paper;
}

export async function workshopFor(
  db: Db,
  readerId: string | undefined,
  questions: OneQuestion[],
): Promise<StoredWorkshop> {
  const closedQuestions = readerId ? await closedQuestionsOf(db, readerId) : undefined;
  return { ...(await workshopOf(db, questions)), closedQuestions };
}

async function examplesFor(
  { title, examples }: Titled,
  workshop: StoredWorkshop,
): Promise<Paper | undefined> {
  if (examples.length === 0) return undefined;
  const papers = [{ seed: 'lesson', givenDiameters: false }];
  const order = { template: sampleTemplate(examples), workshop, papers };
  const [generated] = await explainedLater(
    `The examples of “${title}”`,
    forLearners('generate', order),
  );
  return generated?.paper;
}

export function partWith(
  { heading, text, drawing, picture, examples = [] }: Part,
  papers: (Paper | null)[],
  decimalMark: DecimalMark,
): DrawnPart {
  return {
    heading,
    text: text.map((paragraph) =>
      isShippedParagraph(paragraph) ? withDecimalMark(paragraph, decimalMark) : paragraph,
    ),
    figures: [drawing && LESSON_DRAWINGS[drawing], figureOf(picture)].filter(isPresent),
    examples: papers.slice(0, examples.length).filter(isPresent),
    exercises: papers.slice(examples.length).filter(isPresent),
  };
}

/**
 * The questions are worked by the same code that marks the tests. A bank can lose its questions
 * after a lesson is saved, and the text is still worth reading, so only an author is told of that.
 */
export async function drawLesson(
  db: Db,
  readerId: string | undefined,
  lesson: Titled,
  decimalMark: DecimalMark,
  { forAuthor = false } = {},
): Promise<DrawnLesson> {
  const questions = lesson.parts.flatMap(questionsOfPart);
  const workshop = await workshopFor(db, readerId, [...questions, ...lesson.examples]);
  const drawn = await forLearners('drawEach', { questions, seed: 'lesson', workshop });
  const examples = await examplesFor(lesson, workshop).catch((error) =>
    error instanceof Refusal && !forAuthor ? undefined : Promise.reject(error),
  );
  const parts = lesson.parts.map((part) =>
    partWith(part, drawn.splice(0, questionsOfPart(part).length), decimalMark),
  );
  return { title: lesson.title, parts, examples };
}

/** Staff read any course. A learner to whom the tools are closed reads their own. */
export async function coursesReadBy(db: Db, reader: Actor, courseKey?: string): Promise<Course[]> {
  const readsAny =
    hasRole(reader, ...READERS) && !(hasRole(reader, 'learner') && whyToolsAreClosed(reader));
  const courses = readsAny
    ? await newestCourses(db, courseKey ? [courseKey] : undefined)
    : await coursesOfLearner(db, reader.id);
  return courses.filter(({ key }) => key === (courseKey ?? key));
}

export async function findLesson(
  db: Db,
  reader: Actor,
  template: string,
  courseKey?: string,
): Promise<Titled & { course: string }> {
  const lessons = (await coursesReadBy(db, reader, courseKey)).flatMap((course) =>
    lessonsOf(course).map((lesson) => ({ ...lesson, course: course.key })),
  );
  return found(
    lessons.filter((lesson) => lesson.template === template),
    'lesson',
  );
}

export async function checkExercise(
  paper: Paper,
  answers: Answers,
  decimalMark: DecimalMark,
): Promise<Record<string, Feedback>> {
  const { marks } = await markWithoutStalling(paper, answers);
  return checkedFeedback(paper, withoutKeys(marks), answers, decimalMark);
}
