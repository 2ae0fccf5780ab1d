import { and, desc, eq, getTableColumns, gte, inArray, lt, ne, or, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { auditEvents, remarks, users } from '../../db/schema.ts';
import { type Actor, requireRole } from '../access/actor.ts';
import { matchesSearch } from '../people/users.ts';
import { moment, pageQuery } from '../use-case/inputs.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import { AUDIT_ACTIONS } from './audit.ts';

export const auditQuery = pageQuery.extend({
  person: z
    .string()
    .trim()
    .max(100)
    .optional()
    .meta({ description: 'Part of the name or number of whoever acted, or whoever it was about.' }),
  action: z
    .enum(AUDIT_ACTIONS)
    .optional()
    .meta({ description: 'Left out, everything but autosaves.' }),
  subjectId: z.string().trim().max(100).optional(),
  from: moment.optional(),
  to: moment.optional(),
});

export type AuditEntry = typeof auditEvents.$inferSelect & {
  actorName: string | null;
  personName: string | null;
  reason: string | null;
};

export function searchAudit(
  db: Db,
  actor: Actor,
  { person, action, subjectId, from, to, page }: z.output<typeof auditQuery>,
): Promise<Page<AuditEntry>> {
  requireRole(actor, 'admin');
  const doer = alias(users, 'doer');
  const subject = alias(users, 'subject');
  const people = db
    .select({ id: users.id })
    .from(users)
    .where(matchesSearch(person ?? ''));
  const matching = and(
    action ? eq(auditEvents.action, action) : ne(auditEvents.action, 'answers.saved'),
    person
      ? or(inArray(auditEvents.actorId, people), inArray(auditEvents.personId, people))
      : undefined,
    subjectId ? eq(auditEvents.subjectId, subjectId) : undefined,
    from ? gte(auditEvents.at, new Date(from)) : undefined,
    to ? lt(auditEvents.at, new Date(to)) : undefined,
  );
  const query = db
    .select({
      ...getTableColumns(auditEvents),
      actorName: doer.name,
      personName: subject.name,
      reason: remarks.text,
    })
    .from(auditEvents)
    .leftJoin(remarks, eq(remarks.recordId, sql`(${auditEvents.detail} ->> 'remarkId')::uuid`))
    .leftJoin(doer, eq(doer.id, auditEvents.actorId))
    .leftJoin(subject, eq(subject.id, auditEvents.personId));
  return pageOf(query.where(matching).orderBy(desc(auditEvents.id)), page);
}
