// This folder is for typing in answers that were written on paper.
// A class's papers on paper, taken one after another in the order in which they were printed.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, ne, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, sittings, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { PRINT_ORDER } from '../attempts/attempt.ts';
import { requireClass } from '../classes/classes.ts';
import { countedTemplates, courseNamed } from '../courses/course.ts';
import { attemptsIn, isInPlay, requireSitting } from '../sittings/sitting.ts';

/** The class's written papers, of one course if it is named. Needs `users` joined. */
export async function inClassPile(
  db: Db,
  actor: Actor,
  classId: string,
  course?: string,
): Promise<SQL> {
  const ofCourse = course
    ? inArray(attempts.templateKey, countedTemplates(await courseNamed(db, course)))
    : sql`true`;
  return sql`(${eq(attempts.cohortId, classId)} and ${isOnPaperOfOthers(actor)} and ${ofCourse})`;
}

const isOnPaperOfOthers = (actor: Actor): SQL =>
  sql`(attempts.mode = 'paper' and ${ne(attempts.learnerId, actor.id)} and ${users.active} and ${isInPlay})`;

export interface PapersOut {
  classId: string;
  sittingId: string;
  templateKey: string;
  title: string;
  count: number;
  unprinted: number;
}

/** For each sitting of these classes, the written papers that are still to be typed in. */
export function papersOutIn(db: Db, actor: Actor, classIds: string[]): Promise<PapersOut[]> {
  const isPrinted = sql`exists (select from layouts where layouts.code = attempts.code)`;
  return db
    .select({
      classId: sql<string>`${attempts.cohortId}`,
      sittingId: sql<string>`${attempts.assessmentId}`,
      ...pick(attempts, ['templateKey', 'title']),
      count: sql<number>`count(*)::int`,
      unprinted: sql<number>`count(*) filter (where not ${isPrinted})::int`,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(
      and(
        inArray(attempts.cohortId, classIds),
        isOnPaperOfOthers(actor),
        eq(attempts.stage, 'open'),
      ),
    )
    .groupBy(attempts.cohortId, attempts.assessmentId, attempts.templateKey, attempts.title);
}

export interface Pile {
  /** A class's id or a sitting's. */
  id: string;
  course?: string;
}

export interface PlaceInPile {
  /** The next paper to type in. After the last it is the first that was skipped. */
  nextId?: string;
  /** Papers still to type in, this one among them. */
  left: number;
  /** Where to go when the pile is done. */
  home: { kind: 'cohort' | 'assessment'; id: string };
}

export async function placeInPile(
  db: Db,
  actor: Actor,
  { id: pileId, course }: Pile,
  currentId?: string,
): Promise<PlaceInPile> {
  requireRole(actor, ...STAFF);
  const isSitting =
    (await db.select({ id: sittings.id }).from(sittings).where(eq(sittings.id, pileId))).length > 0;
  await (isSitting ? requireSitting : requireClass)(db, actor, pileId);
  const inPile = isSitting
    ? and(attemptsIn(actor, pileId), sql`${users.active}`)
    : await inClassPile(db, actor, pileId, course);
  const pile = await db
    .select(pick(attempts, ['id', 'stage']))
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(
      and(
        inPile,
        or(eq(attempts.stage, 'open'), currentId ? eq(attempts.id, currentId) : undefined),
      ),
    )
    .orderBy(...PRINT_ORDER);
  const at = pile.findIndex(({ id }) => id === currentId);
  return {
    nextId: [...pile.slice(at + 1), ...pile.slice(0, Math.max(0, at))][0]?.id,
    left: pile.filter(({ stage }) => stage === 'open').length,
    home: { kind: isSitting ? 'assessment' : 'cohort', id: pileId },
  };
}
