import { and, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { type Role, users } from '../../db/schema.ts';
import { Refusal } from '../../engine/refusal.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { ColumnChoice } from '../../sheets/class-columns.ts';
import { columnChoice, isRowCounter } from '../../sheets/class-columns.ts';
import type { ClassList } from '../../sheets/class-list.ts';
import { inListReader } from '../../sheets/reader.ts';
import { readEach } from '../../sheets/rows.ts';
import type { Upload } from '../../sheets/upload.ts';
import { Unsure } from '../../sheets/upload.ts';
import { inTurns } from '../../workers/turns.ts';
import { type Actor, hasRole, ORGANISERS, requireRole } from '../access/actor.ts';
import { peopleReachedBy, reachesPerson } from '../access/reach.ts';
import { audit } from '../audit/audit.ts';
import type { Person } from '../people/users.ts';
import { isActiveLearner, learnersOf, personColumns } from '../people/users.ts';
import { printWarnings } from '../printing/printing.ts';
import { inBatches } from '../use-case/paging.ts';
import { requireClass } from './classes.ts';
import { startEnrolments, undoableChangeBy } from './enrolment.ts';

export { columnChoice, Unsure };

export interface RosterImport extends Pick<ClassList, 'headings' | 'columns'> {
  warnings: string[];
  learners: { username: string; name: string }[];
  /** The numbers that are new to Fitmark. */
  added: string[];
  /** The numbers that Fitmark knew, and that join the class. The rest are in it already. */
  enrolled: string[];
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

/** A number alone is not enough: a mistyped one would bring in a stranger's record. */
function checkSamePerson(actor: Actor, person: Person, { username, name }: Entry): void {
  if (hasRole(person, 'learner') && plainName(person) === plainName({ name })) return;
  if (!hasRole(person, 'learner') || !reachesPerson(actor, person))
    throw new Refusal(
      `The number ${username} belongs to someone outside this class, who is not the learner ${name}. Check the number and the name.`,
    );
  throw new Refusal(
    `The number ${username} belongs to ${person.name}, not ${name}. To change a name, open the learner’s page.`,
  );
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
      .select(personColumns)
      .from(users)
      .where(
        inArray(
          sql`lower(${users.username})`,
          listed.map(({ username }) => username.toLowerCase()),
        ),
      );
    const byNumber = new Map(known.map((user) => [user.username.toLowerCase(), user]));
    const matched = readEach(listed, (entry) => {
      const person = byNumber.get(entry.username.toLowerCase());
      if (person) checkSamePerson(actor, person, entry);
      return { entry: pick(entry, ['username', 'name']), person };
    });
    const fresh = matched.filter(({ person }) => !person).map(({ entry }) => entry);
    const joining = matched
      .map(({ person }) => person)
      .filter(isPresent)
      .filter(({ cohortIds, mergedInto }) => !mergedInto && !cohortIds.includes(classId));

    const { added, warnings } = await withoutDoubles(fresh, await learnersOf(tx, actor, classId));
    for (const batch of dryRun ? [] : inBatches(added, 100)) {
      const created = await tx
        .insert(users)
        .values(batch.map((entry) => ({ ...entry, roles: ['learner'] as Role[] })))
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
      await startEnrolments(
        tx,
        { id: null, by: actor },
        classId,
        created.map(({ id }) => id),
      );
    }
    if (!dryRun)
      await startEnrolments(
        tx,
        undoableChangeBy(actor),
        classId,
        joining.map(({ id }) => id),
      );

    return {
      enrolled: joining.map(({ username }) => username),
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

/** Learners whom the actor reaches, and who have this name already. */
export async function namesakesOf(db: Db, actor: Actor, name: string): Promise<Entry[]> {
  requireRole(actor, ...ORGANISERS);
  const known = await db
    .select(pick(users, ['username', 'name']))
    .from(users)
    .where(and(isActiveLearner, peopleReachedBy(actor, { orWhoLeft: true })));
  const wanted = plainName({ name });
  const namesakes: Entry[] = [];
  for await (const entry of inTurns(known)) if (plainName(entry) === wanted) namesakes.push(entry);
  return namesakes;
}
