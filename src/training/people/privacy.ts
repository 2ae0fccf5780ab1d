import { eq, inArray, or } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import {
  attempts,
  auditEvents,
  evidence,
  papers,
  queries,
  remarks,
  requests,
  results,
  reviews,
  sessions,
  signoffs,
  users,
  waivers,
} from '../../db/schema.ts';
import { type Actor, holds, requireRole, STAFF } from '../actor.ts';
import { audit } from '../audit.ts';
import { randomText, randomToken, sha256 } from '../digest.ts';
import type { Download } from '../download.ts';
import { conflict, enforce } from '../problem.ts';
import { dropSessions } from './sessions.ts';
import { clearThrottle } from './throttle.ts';
import { requirePerson, whyNotManage } from './users.ts';

const attemptIdsOf = (db: Db, personId: string) =>
  db.select({ id: attempts.id }).from(attempts).where(eq(attempts.learnerId, personId));

/** Everything held on one person, less the secrets: password hash, tokens, seeds, and papers that are still open. */
export async function exportPerson(db: Db, actor: Actor, personId: string): Promise<Download> {
  requireRole(actor, 'admin');
  const held = await db.transaction(
    async (tx) => {
      const person = await requirePerson(tx, actor, personId);
      if (person.id === actor.id && holds(person, 'learner'))
        throw conflict('Ask another admin to export your own record.');
      await audit(tx, actor, { action: 'user.exported', personId });
      const everything: Record<string, unknown> = { person };
      for (const [name, table] of Object.entries({ attempts, remarks, requests, waivers, evidence })) {
        everything[name] = await tx.select().from(table).where(eq(table.learnerId, personId));
      }
      for (const [name, table] of Object.entries({ results, signoffs, reviews, queries })) {
        everything[name] = await tx
          .select()
          .from(table)
          .where(inArray(table.attemptId, attemptIdsOf(tx, personId)));
      }
      const issued = await tx
        .select()
        .from(papers)
        .innerJoin(attempts, eq(attempts.id, papers.attemptId))
        .where(eq(attempts.learnerId, personId));
      return {
        ...everything,
        papers: issued.map(({ papers: { attemptId, digest, content }, attempts: { submittedAt } }) => ({
          attemptId,
          digest,
          content: submittedAt ? content : 'Held back until it is submitted.',
        })),
        sessions: await tx
          .select({ expiresAt: sessions.expiresAt })
          .from(sessions)
          .where(eq(sessions.userId, personId)),
        auditEvents: await tx
          .select()
          .from(auditEvents)
          .where(or(eq(auditEvents.personId, personId), eq(auditEvents.actorId, personId)))
          .orderBy(auditEvents.id),
      };
    },
    { isolationLevel: 'repeatable read' },
  );
  return { name: `learner-${personId}`, format: 'json', content: JSON.stringify(held, null, 2) };
}

/** Removes the name, the number and all free text about a learner. Records know people by id, so every digest still holds. */
export function deidentify(db: Db, actor: Actor, personId: string): Promise<void> {
  requireRole(actor, 'admin');
  return db.transaction(async (tx) => {
    const person = await requirePerson(tx, actor, personId);
    enforce(whyNotManage(actor, person));
    if (holds(person, ...STAFF))
      throw conflict('A member of staff cannot be de-identified: their name stands under other people’s records.');

    const nobody = {
      name: 'Former learner',
      username: `removed-${randomText('0123456789', 10)}`,
      registration: '',
      givenDiameters: false,
    };
    await tx
      .update(users)
      .set({
        ...nobody,
        passwordHash: null,
        draftKey: sha256(randomToken()),
        active: false,
        deidentifiedAt: new Date(),
      })
      .where(eq(users.id, personId));
    await tx.delete(remarks).where(eq(remarks.learnerId, personId));
    await tx.delete(queries).where(inArray(queries.attemptId, attemptIdsOf(tx, personId)));
    await dropSessions(tx, personId);
    await clearThrottle(tx, person.username);
    await audit(tx, actor, { action: 'user.deidentified', personId });
  });
}
