import { z } from 'zod';
import { checkEvidence, FINDINGS } from '../../training/evidence/checking.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { text, time } from '../replies.ts';

const evidenceCheck = z.object({
  status: z.enum(['valid', 'changed', 'revoked']),
  finding: z.enum(FINDINGS),
  centre: text,
  reference: text,
  issuedAt: time,
  initials: text.nullable(),
  outcomes: z.array(z.object({ title: text, outcome: text, at: time, signedAs: text.optional() })),
});

export const EVIDENCE: Endpoint[] = [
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
