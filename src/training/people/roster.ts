import { inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { type Role, users } from '../../db/schema.ts';
import { Refusal } from '../../engine/refusal.ts';
import { readClassList } from '../../sheets/class-list.ts';
import { readEach, type Upload } from '../../sheets/read-sheet.ts';
import { type Actor, ORGANISERS, requireRole } from '../actor.ts';
import { audit } from '../audit.ts';
import { inBatches } from '../paging.ts';
import { requireCohort } from './cohorts.ts';

export interface RosterImport {
  learners: { username: string; name: string }[];
  /** The numbers that are new. The others are already in the cohort. */
  added: string[];
}

/** All rows or none. New learners have no password until their slips are printed. */
export async function importRoster(
  db: Db,
  actor: Actor,
  cohortId: string,
  upload: Upload,
  dryRun: boolean,
): Promise<RosterImport> {
  requireRole(actor, ...ORGANISERS);
  await requireCohort(db, actor, cohortId);
  const listed = await readClassList(upload);

  return db.transaction(async (tx) => {
    // Two imports of one list take turns, so the second finds the learners there.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('roster'))`);
    const known = await tx
      .select()
      .from(users)
      .where(
        inArray(
          sql`lower(${users.username})`,
          listed.map(({ username }) => username.toLowerCase()),
        ),
      );
    const byNumber = new Map(known.map((user) => [user.username.toLowerCase(), user]));
    const fresh = readEach(listed, ({ username, name }) => {
      const user = byNumber.get(username.toLowerCase());
      if (!user) return [{ username, name, cohortId, roles: ['learner'] as Role[] }];
      if (user.cohortId !== cohortId)
        throw new Refusal(
          `The number ${username} belongs to someone outside this cohort. To move a learner, open their page.`,
        );
      if (user.name.toLowerCase() === name.toLowerCase()) return [];
      throw new Refusal(
        `The number ${username} belongs to ${user.name}, not ${name}. To change a name, open the learner’s page.`,
      );
    }).flat();

    for (const batch of dryRun ? [] : inBatches(fresh, 500)) {
      const created = await tx.insert(users).values(batch).returning({ id: users.id });
      await audit(
        tx,
        actor,
        ...created.map(({ id }) => ({ action: 'user.created' as const, personId: id, subjectId: cohortId })),
      );
    }
    return {
      learners: listed.map(({ username, name }) => ({ username, name })),
      added: fresh.map(({ username }) => username),
    };
  });
}
