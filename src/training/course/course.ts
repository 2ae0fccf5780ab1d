import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { requireLength } from '../../engine/read-length.ts';
import { WORKSHOP_FITS } from '../../engine/workshop.ts';
import { packagePath } from '../../paths.ts';
import { layOutPaper } from '../../questions/layout.ts';
import type { Paper } from '../../questions/question.ts';
import { describeGivenShaft } from '../../questions/shared/bore.ts';
import { templateKey } from '../../questions/template.ts';

const lessonSchema = z.strictObject({
  title: z.string(),
  parts: z.array(z.strictObject({ heading: z.string(), text: z.array(z.string()) })),
  examples: z.array(z.strictObject({ shaft: z.string(), fit: z.enum(WORKSHOP_FITS) })),
});

const courseSchema = z.strictObject({
  format: z.literal(1),
  title: z.string(),
  steps: z.array(z.strictObject({ template: templateKey, name: z.string(), lesson: lessonSchema })).min(1),
  assessment: templateKey,
});

export type Lesson = z.output<typeof lessonSchema>;

/** Self-tests in order, each after its lesson, and then the assessment that they lead to. */
export const COURSE: z.output<typeof courseSchema> = courseSchema.parse(
  JSON.parse(readFileSync(packagePath('templates', 'courses', 'workshop-fits.json'), 'utf8')),
);

/** A lesson's examples, worked by the same code that marks the self-test. */
export function workedExamples({ title, examples }: Lesson): Paper {
  const drafts = examples.map(({ shaft, fit }) =>
    describeGivenShaft({ measured: requireLength(shaft, 'mm', 'The shaft'), fit }),
  );
  return layOutPaper(
    { title, instructions: '', passMark: 100 },
    drafts.map((draft) => ({ kind: 'bush-bore', topic: 'workshop', ...draft })),
  );
}
