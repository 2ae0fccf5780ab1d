import { z } from 'zod';
import { correctAttempt, correctionInput } from '../../training/corrections/corrections.ts';
import { answerQuery, askQuery, queryAnswerInput, queryInput } from '../../training/corrections/queries.ts';
import { checkEvidence, FINDINGS } from '../../training/evidence/checking.ts';
import {
  inkSignoffsInput,
  manySignoffsInput,
  recordInkSignoffs,
  signMany,
} from '../../training/signing/class-signing.ts';
import * as signing from '../../training/signing/signing.ts';
import type { Endpoint } from '../endpoint.ts';
import { dryRunQuery, endpoint } from '../endpoint.ts';
import { changes, created, text, time } from '../replies.ts';
import { recorded } from './attempt-replies.ts';

const evidenceCheck = z.object({
  status: z.enum(['valid', 'changed', 'revoked']),
  finding: z.enum(FINDINGS),
  centre: text,
  reference: text,
  issuedAt: time,
  initials: text.nullable(),
  outcomes: z.array(z.object({ title: text, outcome: text, at: time, signedAs: text.optional() })),
});

const makesRecord = { reply: recorded, created: true } as const;

export const RECORDS: Endpoint[] = [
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
      route: 'POST /signoffs',
      summary: 'Sign many papers as trainer, each for the marks that you saw',
      body: manySignoffsInput,
      reply: z.object({
        signed: z.array(text),
        skipped: z.array(z.object({ attemptId: text, name: text, reason: text })),
      }),
    },
    ({ db, actor, body }) => signMany(db, actor, body),
  ),
  endpoint(
    {
      route: 'POST /paper-signoffs',
      summary: 'Record that learner and trainer both signed in ink',
      body: inkSignoffsInput,
      reply: z.object({ signed: z.array(text) }),
      created: true,
    },
    ({ db, actor, body }) => recordInkSignoffs(db, actor, body),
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
      summary: 'Revoke a sign-off, a decision, a withdrawal or an absence',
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
