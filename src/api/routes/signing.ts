import { z } from 'zod';
import { undoBatch } from '../../training/signing/batches.ts';
import {
  decideMany,
  inkSignoffsInput,
  manySignoffsInput,
  recordInkSignoffs,
  signMany,
} from '../../training/signing/class-signing.ts';
import { moderationSample } from '../../training/signing/moderation.ts';
import * as signing from '../../training/signing/signing.ts';
import { reasonInput } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { count, text } from '../replies.ts';
import { recorded } from './attempt-replies.ts';

const makesRecord = { reply: recorded, created: true } as const;
const sample = z.object({
  items: z.array(
    z.object({ attemptId: text, name: text, decision: text, moderation: text.nullable() }),
  ),
});

const manySigned = z.object({
  signed: z.array(text),
  batchId: text.optional(),
  skipped: z.array(z.object({ attemptId: text, name: text, reason: text })),
});

export const SIGNING: Endpoint[] = [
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
      reply: manySigned,
    },
    ({ db, actor, body }) => signMany(db, actor, body),
  ),
  endpoint(
    {
      route: 'POST /decisions',
      summary: 'Record Competent on many full-mark papers, each for the marks that you saw',
      body: manySignoffsInput,
      reply: manySigned,
    },
    ({ db, actor, body }) => decideMany(db, actor, body),
  ),
  endpoint(
    {
      route: 'POST /paper-signoffs',
      summary: 'Record learners’ signatures in ink, with the trainer’s in ink or on screen',
      body: inkSignoffsInput,
      reply: z.object({ signed: z.array(text), batchId: text }),
      created: true,
    },
    ({ db, actor, body }) => recordInkSignoffs(db, actor, body),
  ),
  endpoint(
    {
      route: 'POST /signoff-batches/:id/revocation',
      summary: 'Undo signatures or decisions that were made or recorded together',
      body: reasonInput,
      reply: z.object({ papers: count }),
    },
    ({ db, actor, id, body }) => undoBatch(db, actor, id, body),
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
      route: 'GET /assessments/:id/moderation-sample',
      summary: 'The decisions to moderate',
      reply: sample,
    },
    async ({ db, actor, id }) => ({ items: await moderationSample(db, actor, id) }),
  ),
];
