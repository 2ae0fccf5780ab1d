import { z } from 'zod';
import { captureAnswers } from '../../training/typing/answer-sheet.ts';
import {
  answerMoveInput,
  moveAnswers,
  retypePaper,
  retypingInput,
} from '../../training/typing/retyping.ts';
import { type Endpoint, endpoint, uploadQuery } from '../endpoint.ts';
import { changes, count, text } from '../replies.ts';

const captured = z.object({
  papers: z.array(
    z.object({
      attemptId: text,
      code: text,
      name: text,
      outcome: text,
      score: count.nullable(),
      outOf: count.nullable(),
    }),
  ),
});

export const TYPING: Endpoint[] = [
  endpoint(
    {
      route: 'POST /assessments/:id/capture',
      summary: 'Capture paper answers from a sheet',
      upload: true,
      query: uploadQuery,
      reply: captured,
    },
    async ({ db, actor, id, bytes, query }) => ({
      papers: await captureAnswers(db, actor, id, { bytes, ...query }, query.dryRun),
    }),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/retyping',
      summary: 'Put right what was typed in from paper',
      body: retypingInput,
      reply: changes,
    },
    async ({ db, actor, id, body }) => ({ changes: await retypePaper(db, actor, id, body) }),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/answer-move',
      summary: 'Move answers that were typed against the wrong learner',
      body: answerMoveInput,
    },
    ({ db, actor, id, body }) => moveAnswers(db, actor, id, body),
  ),
];
