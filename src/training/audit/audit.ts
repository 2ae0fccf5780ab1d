// This folder is for the trail of who did what.

import { randomUUID } from 'node:crypto';
import type { Db } from '../../db/connection.ts';
import { insertMany } from '../../db/insert-many.ts';
import { auditEvents, remarks } from '../../db/schema.ts';
import { inBatches } from '../use-case/paging.ts';

export const AUDIT_ACTIONS = [
  'session.started',
  'session.ended',
  'password.changed',
  'password.reset',
  'user.created',
  'user.changed',
  'user.exported',
  'user.deidentified',
  'user.merged',
  'user.unmerged',
  'credit.recorded',
  'credit.revoked',
  'centre.changed',
  'centre.logo-changed',
  'cohort.created',
  'cohort.renamed',
  'cohort.staff-changed',
  'cohort.archived',
  'cohort.unarchived',
  'cohort.courses-changed',
  'cohort.due-dates-changed',
  'enrolment.started',
  'enrolment.ended',
  'enrolment.undone',
  'template.saved',
  'course.saved',
  'question.saved',
  'question.retired',
  'questions.imported',
  'questions.unimported',
  'question.restored',
  'table.loaded',
  'shaft.registered',
  'shaft.retired',
  'shaft.corrected',
  'assessment.requested',
  'assessment.issued',
  'assessment.rescheduled',
  'assessment.regraded',
  'assessment.joined',
  'assessment.withdrawn',
  'assessment.restored',
  'waiver.recorded',
  'attempt.issued',
  'attempt.started',
  'attempt.missed',
  'attempt.extended',
  'answers.saved',
  'scan.uploaded',
  'scan.page-placed',
  'scan.page-set-aside',
  'scan.filed',
  'attempt.submitted',
  'attempt.corrected',
  'attempt.released',
  'attempt.signed',
  'signatures.batch-recorded',
  'signatures.batch-undone',
  'attempt.reviewed',
  'query.asked',
  'query.answered',
  'evidence.issued',
  'lms.invited',
  'lms.registered',
  'lms.changed',
  'lms.key-rotated',
  'lms.course-joined',
  'lms.activity-chosen',
  'lms.account-joined',
  'lms.account-parted',
  'lms.scores-resent',
  'lms.scores-stopped',
] as const;

export interface AuditEvent {
  action: (typeof AUDIT_ACTIONS)[number];
  personId?: string;
  subjectId?: string;
  /** Never a name, an answer or free text: these rows cannot be de-identified. */
  detail?: Record<string, unknown>;
  /**
   * Free text. It is kept as a remark, which de-identifying can delete, under `recordId` if a
   * record shows it.
   */
  reason?: string;
  recordId?: string;
}

const EVENTS_AT_A_TIME = 500;

/** Call it in the transaction that makes the change. A null actor is the service itself. */
export async function audit(
  db: Db,
  actor: { id: string } | null,
  ...events: AuditEvent[]
): Promise<void> {
  for (const batch of inBatches(events, EVENTS_AT_A_TIME)) {
    const rows = batch.map(({ action, personId, subjectId, reason, recordId, detail }) => {
      const remark = reason && {
        recordId: recordId ?? randomUUID(),
        learnerId: personId,
        text: reason,
      };
      const told = remark ? { ...detail, remarkId: remark.recordId } : detail;
      return { remark, event: { action, personId, subjectId, actorId: actor?.id, detail: told } };
    });
    await insertMany(
      db,
      remarks,
      rows.flatMap(({ remark }) => remark || []),
    );
    await insertMany(
      db,
      auditEvents,
      rows.map(({ event }) => event),
    );
  }
}
