import { z } from 'zod';
import { correctAttempt, correctionInput } from '../../training/corrections/corrections.ts';
import {
  answerQuery,
  askQuery,
  queryAnswerInput,
  queryInput,
} from '../../training/corrections/queries.ts';
import { questionsIn, regrade, regradeInput } from '../../training/corrections/regrading.ts';
import { dryRunQuery, type Endpoint, endpoint } from '../endpoint.ts';
import { changes, count, created, flag, text, warnings } from '../replies.ts';

const asked = z.object({ id: text, text, papers: count, voided: flag });

export const CORRECTIONS: Endpoint[] = [
  endpoint(
    {
      route: 'POST /attempts/:id/corrections',
      summary: 'Override a mark, correct an answer, void a question, or mark a rubric',
      body: correctionInput,
      query: dryRunQuery,
      reply: changes,
    },
    async ({ db, actor, id, body, query }) => ({
      changes: await correctAttempt(db, actor, id, body, query.dryRun),
    }),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/queries',
      summary: 'Ask about a mark',
      body: queryInput,
      reply: created,
      created: true,
    },
    ({ db, actor, id, body }) => askQuery(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/query-answers',
      summary: 'Answer a learner’s query',
      body: queryAnswerInput,
    },
    ({ db, actor, id, body }) => answerQuery(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'GET /assessments/:id/questions',
      summary: 'The questions on a sitting’s papers, by kind, with the ids that a regrade can void',
      reply: z.object({ items: z.array(asked.extend({ questions: z.array(asked) })) }),
    },
    async ({ db, actor, id }) => ({ items: await questionsIn(db, actor, id) }),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/regrade',
      summary: 'Mark every paper again',
      body: regradeInput,
      query: dryRunQuery,
      reply: changes.extend({ warnings }),
    },
    ({ db, actor, id, body, query }) => regrade(db, actor, id, body, query.dryRun),
  ),
];
