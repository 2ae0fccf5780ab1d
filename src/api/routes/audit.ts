import { z } from 'zod';
import { auditQuery, searchAudit } from '../../training/audit/trail.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { count, pageOf, text, time } from '../replies.ts';

const auditEntry = z.object({
  id: count,
  at: time,
  action: text,
  actorId: text.nullable(),
  actorName: text.nullable(),
  personId: text.nullable(),
  personName: text.nullable(),
  subjectId: text.nullable(),
  reason: text.nullable(),
  detail: z.record(text, z.unknown()).nullable(),
});

export const AUDIT: Endpoint[] = [
  endpoint(
    {
      route: 'GET /audit',
      summary: 'Search the audit trail',
      query: auditQuery,
      reply: pageOf(auditEntry),
    },
    ({ db, actor, query }) => searchAudit(db, actor, query),
  ),
];
