import type { Db } from '../../db/connection.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import { withDecimalMark } from '../../engine/notation.ts';
import { explained, Refusal } from '../../engine/refusal.ts';
import { draw } from '../../figures/figure.ts';
import { LESSON_DRAWINGS } from '../../figures/lesson-drawings.ts';
import { toSvg } from '../../figures/svg.ts';
import type { Lesson } from '../../questions/course/definition.ts';
import { figureOf } from '../../questions/kinds/own/inputs.ts';
import { generatePaper } from '../../questions/paper.ts';
import type { Paper } from '../../questions/question.ts';
import { sampleTemplate } from '../../questions/template.ts';
import { type PaperView, viewPaper } from '../attempts/paper-view.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { isShippedParagraph } from './shipped.ts';

type Titled = Lesson & { title: string };

export interface LessonView {
  title: string;
  /** The drawings are SVG. */
  parts: { heading?: string; text: string[]; drawings: string[] }[];
  examples?: PaperView;
}

/** Worked by the same code that marks the self-test, and the same for every reader. */
export async function workedExamples(db: Db, { title, examples }: Titled): Promise<Paper | undefined> {
  if (examples.length === 0) return undefined;
  const workshop = await workshopOf(db, examples);
  return explained(
    `The examples of “${title}”`,
    () => generatePaper(sampleTemplate(examples), 'lesson', workshop).paper,
  );
}

export async function viewLesson(db: Db, lesson: Titled, decimalMark: DecimalMark): Promise<LessonView> {
  // A bank can lose its questions after the lesson is saved. The text is still worth reading.
  const paper = await workedExamples(db, lesson).catch((error) =>
    error instanceof Refusal ? undefined : Promise.reject(error),
  );
  return {
    title: lesson.title,
    parts: lesson.parts.map(({ heading, text, drawing, picture }) => ({
      heading,
      text: text.map((paragraph) =>
        isShippedParagraph(paragraph) ? withDecimalMark(paragraph, decimalMark) : paragraph,
      ),
      drawings: [drawing && LESSON_DRAWINGS[drawing], figureOf(picture)].flatMap((figure) =>
        figure ? toSvg(draw(figure, decimalMark)) : [],
      ),
    })),
    examples: paper && viewPaper(paper, decimalMark, true),
  };
}
