import type { Db } from '../db/connection.ts';
import { auditEvents } from '../db/schema.ts';
import { inBatches } from './paging.ts';

export const AUDIT_ACTIONS = [
  'session.started',
  'session.ended',
  'password.changed',
  'password.reset',
  'user.created',
  'user.changed',
  'user.exported',
  'user.deidentified',
  'centre.changed',
  'cohort.created',
  'cohort.renamed',
  'cohort.staff-changed',
  'template.saved',
  'table.loaded',
  'shaft.registered',
  'shaft.retired',
  'shaft.corrected',
  'assessment.requested',
  'assessment.issued',
  'assessment.rescheduled',
  'waiver.recorded',
  'attempt.issued',
  'attempt.started',
  'attempt.missed',
  'attempt.extended',
  'answers.saved',
  'attempt.submitted',
  'attempt.corrected',
  'attempt.released',
  'attempt.signed',
  'attempt.reviewed',
  'query.asked',
  'query.answered',
  'evidence.issued',
] as const;

export interface AuditEvent {
  action: (typeof AUDIT_ACTIONS)[number];
  personId?: string;
  subjectId?: string;
  /** Never a name, an answer or free text: these rows cannot be de-identified. */
  detail?: Record<string, unknown>;
}

const EVENTS_AT_A_TIME = 500;

/** Call it in the transaction that makes the change. A null actor is the service itself. */
export async function audit(db: Db, actor: { id: string } | null, ...events: AuditEvent[]): Promise<void> {
  for (const batch of inBatches(events, EVENTS_AT_A_TIME)) {
    await db.insert(auditEvents).values(batch.map((event) => ({ ...event, actorId: actor?.id })));
  }
}
