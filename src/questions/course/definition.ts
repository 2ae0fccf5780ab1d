// This folder is for the stored form of a course.
// A course as data: self-tests in order, each after its lesson, and then the assessment that they
// lead to.

import { z } from 'zod';
import { LESSON_DRAWINGS, type LessonDrawing } from '../../figures/lesson-drawings.ts';
import { LIMITS } from '../../limits.ts';
import { isPresent } from '../../present.ts';
import { ideaNames, unlessEmpty } from '../drafting/parameters.ts';
import type { OneQuestion } from '../kind.ts';
import { allDiffer, lineList, pictureInput, words } from '../kinds/own/inputs.ts';
import { checkedByKind, oneQuestion, parseAuthored, templateKey, titleInput } from '../template.ts';

/** The course file of release 1.0.0 gave an example as a shaft and a fit. */
const asQuestion = (example: unknown): unknown =>
  typeof example === 'object' && example && 'shaft' in example
    ? { kind: 'bush-bore', parameters: { set: example } }
    : example;

const example = z
  .preprocess(asQuestion, oneQuestion.transform(checkedByKind))
  .meta({ widget: 'question' });

const questionsOfAPart = (title: string) =>
  z.array(example).max(2).optional().transform(unlessEmpty).meta({ title });

/** One idea. */
const part = z.strictObject({
  heading: words(120).optional().meta({ title: 'Heading', widget: 'wide' }),
  text: lineList('Text', 0, 30, 4000)
    .default([])
    .meta({ description: 'Each line is a paragraph.' }),
  drawing: z
    .enum(Object.keys(LESSON_DRAWINGS) as LessonDrawing[])
    .optional()
    .meta({ title: 'Drawing' }),
  picture: pictureInput,
  examples: questionsOfAPart('Example for this part'),
  exercises: questionsOfAPart('Question to try'),
  teaches: ideaNames('Ideas that it teaches'),
});

const fullLesson = z.strictObject({
  title: words(120).optional().meta({ title: 'Title of the lesson', widget: 'wide' }),
  parts: z.array(part).max(20).default([]).meta({ title: 'Part' }),
  examples: z.array(example).max(10).default([]).meta({ title: 'Worked example' }),
});

const asLesson = (lesson: unknown): unknown =>
  typeof lesson === 'string'
    ? { parts: [{ text: lesson.split('\n').filter((line) => line.trim()) }] }
    : lesson;

const lesson = (title: string) =>
  z.preprocess(asLesson, fullLesson).optional().meta({ title, widget: 'folded' });

const step = z.strictObject({
  name: words(80).meta({ title: 'Name of the step', widget: 'wide' }),
  template: templateKey.meta({ title: 'Self-test', widget: 'self-test' }),
  lesson: lesson('Lesson'),
});

export const courseSchema = z.strictObject({
  format: z.literal(1).default(1),
  key: templateKey,
  title: titleInput.meta({ title: 'Title', widget: 'wide' }),
  steps: z
    .array(step)
    .min(1, 'Add at least one step.')
    .max(LIMITS.stepsPerCourse)
    .refine(
      (steps) => allDiffer(steps.map(({ template }) => template)),
      'Each step needs a self-test of its own.',
    )
    .meta({ title: 'Step' }),
  assessment: templateKey.meta({ title: 'Closing assessment', widget: 'assessment' }),
  assessmentLesson: lesson('Lesson before the assessment'),
  practiseAssessment: z
    .boolean()
    .optional()
    .transform((isAllowed) => isAllowed || undefined)
    .meta({ title: 'Learners may practise on the questions of the closing assessment' }),
});

export type CourseDefinition = z.output<typeof courseSchema>;
export type Lesson = z.output<typeof fullLesson>;

export type Part = Lesson['parts'][number];

export const questionsOfPart = ({ examples = [], exercises = [] }: Part): OneQuestion[] => [
  ...examples,
  ...exercises,
];

export const parseCourse = (data: unknown): CourseDefinition =>
  parseAuthored(courseSchema, data, 'Course');

export const ASSESSMENT_NAME = 'Formative assessment';

/** Each lesson, under the template that it leads to. */
export function lessonsOf({
  steps,
  assessment,
  assessmentLesson,
}: CourseDefinition): (Lesson & { title: string; template: string })[] {
  return [...steps, { template: assessment, name: ASSESSMENT_NAME, lesson: assessmentLesson }]
    .map(({ template, name, lesson: taught }) =>
      taught ? { ...taught, title: taught.title ?? name, template } : null,
    )
    .filter(isPresent);
}

export const templatesOf = ({ steps, assessment }: CourseDefinition): string[] => [
  ...steps.map(({ template }) => template),
  assessment,
];
export const examplesOf = (course: CourseDefinition): OneQuestion[] =>
  lessonsOf(course).flatMap(({ parts, examples }) => [
    ...parts.flatMap(questionsOfPart),
    ...examples,
  ]);
