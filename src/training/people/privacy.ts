import type { SQL } from 'drizzle-orm';
import { and, eq, getTableColumns, inArray, isNull, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import {
  attempts,
  auditEvents,
  credits,
  evidence,
  extraTime,
  lmsAccounts,
  names,
  papers,
  queries,
  remarks,
  requests,
  results,
  reviews,
  scanPages,
  sessions,
  signoffs,
  users,
  waivers,
} from '../../db/schema.ts';
import { learnerOfRemark } from '../../db/seals.ts';
import { enrolments } from '../../db/tables/people.ts';
import { practiceRuns } from '../../db/tables/practice.ts';
import { pick } from '../../pick.ts';
import { type Actor, hasRole, READERS, requireRole } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { dropSessions } from '../access/sessions.ts';
import { clearThrottle } from '../access/throttle.ts';
import { audit } from '../audit/audit.ts';
import { forgetLmsAccounts } from '../lms/accounts.ts';
import type { Download } from '../printing/download.ts';
import { randomText, randomToken, sha256 } from '../records/digest.ts';
import { forgetScansOf } from '../scans/images.ts';
import { conflict, enforce } from '../use-case/problem.ts';
import { doublesOf } from './merging.ts';
import { identitiesOf, recordName } from './names.ts';
import type { Person } from './users.ts';
import { requirePerson, whyNotManage } from './users.ts';

const attemptIdsOf = (db: Db, personId: string) =>
  db.select({ id: attempts.id }).from(attempts).where(eq(attempts.learnerId, personId));

/** Comments on their papers, whoever held those at the time, and any others that are about them. */
async function remarksAbout(db: Db, personId: string): Promise<SQL> {
  const identities = await identitiesOf(db, personId);
  const papersOfTheirs = attemptIdsOf(db, personId);
  const onTheirPapers = or(
    inArray(
      remarks.recordId,
      db.select({ id: reviews.id }).from(reviews).where(inArray(reviews.attemptId, papersOfTheirs)),
    ),
    inArray(
      remarks.recordId,
      db.select({ id: results.id }).from(results).where(inArray(results.attemptId, papersOfTheirs)),
    ),
  );
  const onNoPaper = and(
    inArray(remarks.learnerId, identities),
    isNull(learnerOfRemark(remarks.recordId)),
  );
  return sql`(${onTheirPapers} or ${onNoPaper})`;
}

/** Less the question in hand, which holds its keys. */
function practiceRunsOf(db: Db, learnerIds: string[]): Promise<object[]> {
  const { paper: _, focus: __, missed: ___, ...held } = getTableColumns(practiceRuns);
  return db.select(held).from(practiceRuns).where(inArray(practiceRuns.learnerId, learnerIds));
}

/**
 * Everything held on one person, less the secrets: password hash, tokens, seeds, and papers that
 * are still open.
 */
export async function exportPerson(db: Db, actor: Actor, personId: string): Promise<Download> {
  requireRole(actor, 'admin');
  requireKeyHolder(actor);
  const held = await db.transaction(
    async (tx) => {
      const person = await requirePerson(tx, actor, personId);
      if (person.id === actor.id && hasRole(person, 'learner'))
        throw conflict('Ask another admin to export your own record.');
      await audit(tx, actor, { action: 'user.exported', personId });
      const everything: Record<string, unknown> = { person };
      const identities = await identitiesOf(tx, personId);
      for (const [name, table] of Object.entries({
        attempts,
        requests,
        waivers,
        credits,
        extraTime,
        enrolments,
      })) {
        everything[name] = await tx
          .select()
          .from(table)
          .where(inArray(table.learnerId, identities));
      }
      everything.practiceRuns = await practiceRunsOf(tx, identities);
      everything.remarks = await tx
        .select()
        .from(remarks)
        .where(await remarksAbout(tx, personId));
      // A token opens the record's public page.
      const { token: _, ...printed } = getTableColumns(evidence);
      everything.evidence = await tx
        .select(printed)
        .from(evidence)
        .where(inArray(evidence.learnerId, identities));
      everything.lmsAccounts = await tx
        .select()
        .from(lmsAccounts)
        .where(inArray(lmsAccounts.personId, identities));
      everything.names = await tx
        .select(pick(names, ['name', 'username', 'since']))
        .from(names)
        .where(inArray(names.personId, identities));
      for (const [name, table] of Object.entries({ results, signoffs, reviews, queries })) {
        everything[name] = await tx
          .select()
          .from(table)
          .where(inArray(table.attemptId, attemptIdsOf(tx, personId)));
      }
      everything.scannedPages = await tx
        .select({
          ...pick(scanPages, ['attemptId', 'page', 'state', 'digest']),
          jpegInBase64: sql`encode(${scanPages.image}, 'base64')`,
        })
        .from(scanPages)
        .where(inArray(scanPages.attemptId, attemptIdsOf(tx, personId)));
      const issued = await tx
        .select()
        .from(papers)
        .innerJoin(attempts, eq(attempts.id, papers.attemptId))
        .where(eq(attempts.learnerId, personId));
      return {
        ...everything,
        papers: issued.map(
          ({ papers: { attemptId, digest, content }, attempts: { submittedAt } }) => ({
            attemptId,
            digest,
            content: submittedAt ? content : 'Held back until it is submitted.',
          }),
        ),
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

/**
 * Removes the name, the number, the scanned pages and all free text about a learner. Records know
 * people by id, so every digest still holds.
 */
export function deidentify(db: Db, actor: Actor, personId: string): Promise<void> {
  requireRole(actor, 'admin');
  return db.transaction(async (tx) => {
    const person = await requirePerson(tx, actor, personId);
    enforce(whyNotManage(actor, person));
    if (hasRole(person, ...READERS))
      throw conflict(
        'A member of staff cannot be de-identified: their name stands under other people’s records.',
      );

    await tx.delete(queries).where(inArray(queries.attemptId, attemptIdsOf(tx, personId)));
    await tx.delete(remarks).where(await remarksAbout(tx, personId));
    await forgetScansOf(tx, attemptIdsOf(tx, personId));
    for (const entry of [person, ...(await doublesOf(tx, personId))])
      await forget(tx, actor, entry);
  });
}

async function forget(tx: Db, actor: Actor, { id, username }: Person): Promise<void> {
  const nobody = { name: 'Former learner', username: `removed-${randomText('0123456789', 10)}` };
  await tx
    .update(users)
    .set({
      ...nobody,
      registration: '',
      givenDiameters: false,
      passwordHash: null,
      draftKey: sha256(randomToken()),
      active: false,
      deidentifiedAt: new Date(),
    })
    .where(eq(users.id, id));

  await tx.delete(practiceRuns).where(eq(practiceRuns.learnerId, id));
  await tx.delete(names).where(eq(names.personId, id));
  await recordName(tx, { id, ...nobody });
  await dropSessions(tx, id);
  await forgetLmsAccounts(tx, id);
  await clearThrottle(tx, username);
  await audit(tx, actor, { action: 'user.deidentified', personId: id });
}
