import { inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { type Role, users } from '../../db/schema.ts';
import { Refusal } from '../../engine/refusal.ts';
import type { ColumnChoice } from '../../sheets/class-columns.ts';
import { columnChoice, isRowCounter } from '../../sheets/class-columns.ts';
import type { ClassList } from '../../sheets/class-list.ts';
import { inListReader } from '../../sheets/reader.ts';
import { readEach } from '../../sheets/rows.ts';
import type { Upload } from '../../sheets/upload.ts';
import { Unsure } from '../../sheets/upload.ts';
import { inTurns } from '../../workers/turns.ts';
import { type Actor, ORGANISERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { learnersOf } from '../people/users.ts';
import { printWarnings } from '../printing/printing.ts';
import { inBatches } from '../use-case/paging.ts';
import { requireClass } from './classes.ts';

export { columnChoice, Unsure };

export interface RosterImport extends Pick<ClassList, 'headings' | 'columns'> {
  warnings: string[];
  learners: { username: string; name: string }[];
  /** The numbers that are new. The others are already in the class. */
  added: string[];
}

type Entry = { username: string; name: string };

const plainNumber = ({ username }: Entry): string =>
  username
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(?<!\d)0+(?=\d)/g, '');

/** The same for “Khoza, Zoë” and “zoe khoza”. */
export const plainName = ({ name }: { name: string }): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f'’.]/g, '')
    .split(/[\s,-]+/)
    .sort()
    .join(' ');

/**
 * Leaves out anyone who is here already under a number that only lost its zeros, and warns of each
 * likely double.
 */
export async function withoutDoubles(
  fresh: Entry[],
  present: Entry[],
): Promise<{ added: Entry[]; warnings: string[] }> {
  const byNumber = new Map<string, Entry>();
  const byName = new Map<string, Entry>();
  for await (const entry of inTurns(present)) {
    byNumber.set(plainNumber(entry), entry);
    byName.set(plainName(entry), entry);
  }

  const added: Entry[] = [];
  const warnings: string[] = [];
  for await (const entry of inTurns(fresh)) {
    const sameNumber = byNumber.get(plainNumber(entry));
    const twin = sameNumber ?? byName.get(plainName(entry));
    const isDouble = sameNumber !== undefined && plainName(sameNumber) === plainName(entry);
    const advice = isDouble ? 'They are taken as one learner.' : 'Check that these are two people.';
    if (twin)
      warnings.push(
        `${entry.username} ${entry.name} looks like ${twin.username} ${twin.name}. ${advice}`,
      );
    byNumber.set(plainNumber(entry), sameNumber ?? entry);
    byName.set(plainName(entry), entry);
    if (!isDouble) added.push(entry);
  }
  return { added, warnings };
}

/** All rows or none. New learners have no password until their log-in cards are printed. */
export async function importRoster(
  db: Db,
  actor: Actor,
  classId: string,
  upload: Upload,
  choice: ColumnChoice,
  dryRun: boolean,
): Promise<RosterImport> {
  requireRole(actor, ...ORGANISERS);
  await requireClass(db, actor, classId);
  const { learners: listed, ...taken } = await inListReader('readClassList', upload, choice);

  return db.transaction(async (tx) => {
    // Two imports of one list take turns, so the second finds the learners there.
    await takeTurn(tx, 'roster');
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
      if (!user) return [{ username, name }];
      if (user.cohortId !== classId)
        throw new Refusal(
          `The number ${username} belongs to someone outside this class. To move a learner, open their page.`,
        );
      if (plainName(user) === plainName({ name })) return [];
      throw new Refusal(
        `The number ${username} belongs to ${user.name}, not ${name}. To change a name, open the learner’s page.`,
      );
    }).flat();

    const { added, warnings } = await withoutDoubles(fresh, await learnersOf(tx, actor, classId));
    for (const batch of dryRun ? [] : inBatches(added, 100)) {
      const created = await tx
        .insert(users)
        .values(
          batch.map((entry) => ({ ...entry, cohortId: classId, roles: ['learner'] as Role[] })),
        )
        .returning({ id: users.id });
      await audit(
        tx,
        actor,
        ...created.map(({ id }) => ({
          action: 'user.created' as const,
          personId: id,
          subjectId: classId,
        })),
      );
    }
    return {
      learners: listed.map(({ username, name }) => ({ username, name })),
      added: added.map(({ username }) => username),
      warnings: [
        ...(listed.length > 1 && isRowCounter(listed.map(({ username }) => username))
          ? ['The learner numbers only count the rows. Check that this is the right column.']
          : []),
        ...warnings,
        ...printWarnings(listed),
      ],
      ...taken,
    };
  });
}
