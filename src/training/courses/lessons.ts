import type { Db } from '../../db/connection.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import { withDecimalMark } from '../../engine/notation.ts';
import { explainedLater, Refusal } from '../../engine/refusal.ts';
import { draw } from '../../figures/figure.ts';
import { LESSON_DRAWINGS } from '../../figures/lesson-drawings.ts';
import { toSvg } from '../../figures/svg.ts';
import { isPresent } from '../../present.ts';
import type { Lesson } from '../../questions/course/definition.ts';
import { lessonsOf } from '../../questions/course/definition.ts';
import { figureOf } from '../../questions/kinds/own/inputs.ts';
import type { Paper } from '../../questions/question.ts';
import { sampleTemplate } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, READERS } from '../access/actor.ts';
import { closedQuestionsOf, whyToolsAreClosed } from '../access/closed.ts';
import { type PaperView, viewPaper } from '../attempts/paper-view.ts';
import { forLearners } from '../papers/workers.ts';
import { found } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { coursesOfLearner, newestCourses } from './course.ts';
import { isShippedParagraph } from './shipped.ts';

type Titled = Lesson & { title: string };

export interface LessonView {
  title: string;
  /** The drawings are SVG. */
  parts: { heading?: string; text: string[]; drawings: string[] }[];
  examples?: PaperView;
}

/**
 * Worked by the same code that marks the self-test, and the same for every reader to whom none is
 * closed.
 */
export async function workedExamples(
  db: Db,
  readerId: string | undefined,
  { title, examples }: Titled,
): Promise<Paper | undefined> {
  if (examples.length === 0) return undefined;
  const closedQuestions = readerId ? await closedQuestionsOf(db, readerId) : undefined;
  const workshop = { ...(await workshopOf(db, examples)), closedQuestions };
  const papers = [{ seed: 'lesson', givenDiameters: false }];
  const order = { template: sampleTemplate(examples), workshop, papers };
  const [generated] = await explainedLater(
    `The examples of “${title}”`,
    forLearners('generate', order),
  );
  return generated?.paper;
}

/**
 * Staff read any lesson. A learner to whom the tools are closed reads those of their own courses.
 */
export async function findLesson(
  db: Db,
  reader: Actor,
  template: string,
  courseKey?: string,
): Promise<Titled> {
  const readsAny =
    hasRole(reader, ...READERS) && !(hasRole(reader, 'learner') && whyToolsAreClosed(reader));
  const courses = readsAny
    ? await newestCourses(db, courseKey ? [courseKey] : undefined)
    : await coursesOfLearner(db, reader.id);
  const lessons = courses.filter(({ key }) => key === (courseKey ?? key)).flatMap(lessonsOf);
  return found(
    lessons.filter((lesson) => lesson.template === template),
    'lesson',
  );
}

export async function viewLesson(
  db: Db,
  readerId: string | undefined,
  lesson: Titled,
  decimalMark: DecimalMark,
): Promise<LessonView> {
  // A bank can lose its questions after the lesson is saved. The text is still worth reading.
  const paper = await workedExamples(db, readerId, lesson).catch((error) =>
    error instanceof Refusal ? undefined : Promise.reject(error),
  );
  return lessonWith(lesson, paper, decimalMark);
}

export function lessonWith(
  lesson: Titled,
  paper: Paper | undefined,
  decimalMark: DecimalMark,
): LessonView {
  return {
    title: lesson.title,
    parts: lesson.parts.map(({ heading, text, drawing, picture }) => ({
      heading,
      text: text.map((paragraph) =>
        isShippedParagraph(paragraph) ? withDecimalMark(paragraph, decimalMark) : paragraph,
      ),
      drawings: [drawing && LESSON_DRAWINGS[drawing], figureOf(picture)]
        .map((figure) => (figure ? toSvg(draw(figure, decimalMark)) : null))
        .filter(isPresent),
    })),
    examples: paper && viewPaper(paper, decimalMark, true),
  };
}
