import { z } from 'zod';
import { answersInput, saveAnswers, submitAnswers } from '../training/attempts/answering.ts';
import { findByCode } from '../training/attempts/lists.ts';
import { extraTimeInput, giveExtraTime, startAttempt } from '../training/attempts/sittings.ts';
import { viewAttempt } from '../training/attempts/view.ts';
import { retryAttempt, startFromCourse, startInput } from '../training/course/starting.ts';
import { correctAttempt, correctionInput } from '../training/records/corrections.ts';
import { checkEvidence } from '../training/records/evidence.ts';
import { answerQuery, askQuery, queryAnswerInput, queryInput } from '../training/records/queries.ts';
import * as signing from '../training/records/signing.ts';
import { attempt, recorded, submission } from './attempt-replies.ts';
import { dryRunQuery, type Endpoint, endpoint } from './endpoint.ts';
import { attemptSummary, changes, count, created, text, time } from './replies.ts';

const evidenceCheck = z.object({
  status: z.enum(['valid', 'changed', 'revoked']),
  reference: text,
  issuedAt: time,
  initials: text.nullable(),
  outcomes: z.array(z.object({ title: text, outcome: text, at: time })),
});
const makesRecord = { reply: recorded, created: true } as const;

export const ATTEMPTS: Endpoint[] = [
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
    { route: 'GET /attempts/:id', summary: 'A paper, its answers, and its result once released', reply: attempt },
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
      route: 'POST /attempts/:id/retry',
      summary: 'Get a fresh paper after one that was not passed',
      reply: created,
      created: true,
    },
    ({ db, actor, id }) => retryAttempt(db, actor, id),
  ),
  endpoint(
    { route: 'PUT /attempts/:id/extra-time', summary: 'Give one learner extra time', body: extraTimeInput },
    ({ db, actor, id, body }) => giveExtraTime(db, actor, id, body),
  ),

  endpoint(
    {
      route: 'POST /attempts/:id/signoffs',
      summary: 'Sign: the learner first, then the trainer',
      body: signing.signoffInput,
      ...makesRecord,
    },
    ({ db, actor, id, body }) => signing.signOff(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/send-back',
      summary: 'Send a self-test back with a comment',
      body: signing.sendBackInput,
      ...makesRecord,
    },
    ({ db, actor, id, body }) => signing.sendBack(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/decision',
      summary: 'Record Competent or Not yet competent',
      body: signing.decisionInput,
      ...makesRecord,
    },
    ({ db, actor, id, body }) => signing.decide(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/moderation',
      summary: 'Agree or disagree with a decision',
      body: signing.moderationInput,
      ...makesRecord,
    },
    ({ db, actor, id, body }) => signing.moderate(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /attempts/:id/revocations',
      summary: 'Revoke a sign-off or a decision',
      body: signing.revocationInput,
      ...makesRecord,
    },
    ({ db, actor, id, body }) => signing.revoke(db, actor, id, body),
  ),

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
    { route: 'POST /attempts/:id/query-answers', summary: 'Answer a learner’s query', body: queryAnswerInput },
    ({ db, actor, id, body }) => answerQuery(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'GET /evidence/:key',
      summary: 'Check a printed training record',
      access: 'anyone',
      reply: evidenceCheck,
    },
    ({ db, key }) => checkEvidence(db, key),
  ),
];
