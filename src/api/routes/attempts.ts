import { z } from 'zod';
import type { Call } from '../../http/call.ts';
import { pick } from '../../pick.ts';
import { answersInput, saveAnswers, submitAnswers } from '../../training/attempts/answering.ts';
import { findByCode, listAttempts } from '../../training/attempts/lists.ts';
import {
  markAbsent,
  reopeningInput,
  reopenPaper,
  withdrawPaper,
} from '../../training/attempts/putting-right.ts';
import { viewAttempt } from '../../training/attempts/view.ts';
import { retryAttempt, startFromCourse, startInput } from '../../training/courses/starting.ts';
import { checkAnswers } from '../../training/practice/checks.ts';
import type { Entered } from '../../training/records/entries.ts';
import { extraTimeInput, giveExtraTime, startAttempt } from '../../training/sittings/clock.ts';
import { pageQuery, reasonInput } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { attemptSummary, count, created, pageOf, text } from '../replies.ts';
import { attempt, checked, recorded, submission } from './attempt-replies.ts';

/** The reply's id is the record's, which a revocation takes to undo it. */
const RECORDED_REPLY = {
  reply: recorded.extend({ status: text, stage: text }),
  created: true,
} as const;
const withStatus = async (
  { db, actor, id }: Omit<Call, 'query'>,
  entered: Entered,
): Promise<Entered & { status: string; stage: string }> => ({
  ...entered,
  ...pick(await viewAttempt(db, actor, id), ['status', 'stage']),
});

export const ATTEMPTS: Endpoint[] = [
  endpoint(
    {
      route: 'GET /users/:id/attempts',
      summary: 'A learner’s attempts, newest first',
      query: pageQuery,
      reply: pageOf(attemptSummary),
    },
    ({ db, actor, id, query }) => listAttempts(db, actor, id, query.page),
  ),
  endpoint(
    {
      route: 'POST /attempts',
      summary: 'Start a self-test or practice',
      body: startInput,
      reply: created,
      created: true,
    },
    ({ db, actor, body }) => startFromCourse(db, actor, body),
  ),
  endpoint(
    {
      route: 'GET /attempts/:id',
      summary: 'A paper, its answers, and its result once released',
      reply: attempt,
    },
    ({ db, actor, id }) => viewAttempt(db, actor, id),
  ),
  endpoint(
    { route: 'GET /papers/:key', summary: 'Find a paper by its code', reply: attemptSummary },
    ({ db, actor, key }) => findByCode(db, actor, key),
  ),
  endpoint(
    { route: 'POST /attempts/:id/start', summary: 'Start the clock of a timed paper' },
    ({ db, actor, id }) => startAttempt(db, actor, id),
  ),
  endpoint(
    {
      route: 'PUT /attempts/:id/answers',
      summary: 'Save answers, merged field by field',
      body: answersInput,
      reply: z.object({ version: count }),
    },
    ({ db, actor, id, body }) => saveAnswers(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/submission',
      summary: 'Submit, and get the marks',
      body: answersInput,
      reply: submission,
    },
    ({ db, actor, id, body }) => submitAnswers(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/checks',
      summary: 'Save some answers of a practice paper, and get their marks without the keys',
      body: answersInput,
      reply: checked,
    },
    ({ db, actor, id, body }) => checkAnswers(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/retry',
      summary: 'Get a fresh paper after one that was not passed',
      reply: created,
      created: true,
    },
    ({ db, actor, id }) => retryAttempt(db, actor, id),
  ),
  endpoint(
    {
      route: 'PUT /attempts/:id/extra-time',
      summary: 'Give one learner extra time',
      body: extraTimeInput,
    },
    ({ db, actor, id, body }) => giveExtraTime(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/withdrawal',
      summary: 'Take a paper out of progress, queues and results',
      body: reasonInput,
      ...RECORDED_REPLY,
    },
    async (call) => withStatus(call, await withdrawPaper(call.db, call.actor, call.id, call.body)),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/reopening',
      summary: 'Open a paper again, with its answers',
      body: reopeningInput,
      ...RECORDED_REPLY,
    },
    async (call) => withStatus(call, await reopenPaper(call.db, call.actor, call.id, call.body)),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/absence',
      summary: 'Mark the learner absent',
      body: reasonInput,
      ...RECORDED_REPLY,
    },
    async (call) => withStatus(call, await markAbsent(call.db, call.actor, call.id, call.body)),
  ),
];
