import { z } from 'zod';
import { someOf } from '../../drafting/parameters.ts';
import { defineKind } from '../../kind.ts';
import { WRITTEN_QUESTIONS, WRITTEN_SUBJECTS } from './items/written.ts';

export const writtenKind = defineKind({
  id: 'written',
  title: 'Written answer, marked by an assessor',
  topic: 'theory',
  parameters: z.strictObject({ subjects: someOf('Subjects', WRITTEN_SUBJECTS) }),
  drawOrder: () => 1,
  generate: (draw, { subjects }) =>
    draw.fresh(
      () => draw.pick(WRITTEN_QUESTIONS.filter(({ subject }) => subjects.includes(subject))),
      ({ prompt }) => prompt,
      ({ facts }) => facts,
    ),

  describe({ subject, prompt, rubric }) {
    return {
      given: { subject },
      prompt,
      fields: [{ type: 'written', name: 'text', label: 'Written answer', rubric }],
      steps: rubric,
    };
  },
});
