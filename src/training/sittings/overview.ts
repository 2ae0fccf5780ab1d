// An assessment once it is issued: who has got how far, and releasing its results.

import { and, desc, eq, inArray, isNull, notInArray, type SQL, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, sittings, users } from '../../db/schema.ts';
import { type Actor, ORGANISERS, requireRole } from '../access/actor.ts';
import { PRINT_ORDER } from '../attempts/attempt.ts';
import { isHeld } from '../attempts/life.ts';
import type { AttemptSummary } from '../attempts/lists.ts';
import { selectSummaries } from '../attempts/lists.ts';
import { releaseAttempts } from '../attempts/releasing.ts';
import { requireClass } from '../classes/classes.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import { found } from '../use-case/problem.ts';
import type { SittingSummary } from './sitting.ts';
import {
  attemptIdsIn,
  attemptsIn,
  isInPlay,
  requireSitting,
  runsSitting,
  withoutSeed,
} from './sitting.ts';

export interface Counts {
  issued: number;
  started: number;
  submitted: number;
  unreleased: number;
  signedOff: number;
  decided: number;
  competent: number;
  passed: number;
  /** Still to be written or typed in. */
  open: number;
}

const count = (condition: SQL): SQL<number> =>
  sql<number>`count(attempts.id) filter (where ${isInPlay} and ${condition})::int`;

const COUNTS = {
  issued: count(sql`true`),
  started: count(sql`stage = 'open' and coalesce(started_at, saved_at) is not null`),
  submitted: count(sql`submitted_at is not null`),
  unreleased: count(isHeld),
  signedOff: count(sql`stage = 'signed-off'`),
  decided: count(sql`stage in ('competent', 'not-yet-competent')`),
  competent: count(sql`stage = 'competent'`),
  passed: count(sql`passed and released`),
  open: count(sql`stage = 'open'`),
};

export type SittingState = 'withdrawn' | 'not-open-yet' | 'open' | 'to-release' | 'finished';

export interface ListedSitting extends SittingSummary {
  counts: Counts;
  state: SittingState;
}

function listed(sitting: SittingSummary, counts: Counts): ListedSitting {
  const { withdrawnAt, opensAt } = sitting;
  const underWay = opensAt && opensAt > new Date() ? 'not-open-yet' : 'open';
  const over = counts.unreleased > 0 ? 'to-release' : 'finished';
  return {
    ...sitting,
    counts,
    state: withdrawnAt ? 'withdrawn' : counts.open > 0 ? underWay : over,
  };
}

export async function listSittings(
  db: Db,
  actor: Actor,
  classId: string,
  page: number,
  { without = [] }: { without?: string[] } = {},
): Promise<Page<ListedSitting>> {
  await requireClass(db, actor, classId);
  const query = db
    .select({ sitting: sittings, counts: COUNTS })
    .from(sittings)
    .leftJoin(attempts, eq(attempts.assessmentId, sittings.id))
    .where(and(eq(sittings.cohortId, classId), notInArray(sittings.templateKey, without)))
    .groupBy(sittings.id);
  const { items, ...paging } = await pageOf(
    query.orderBy(desc(sittings.createdAt), sittings.title),
    page,
  );
  return {
    ...paging,
    items: items.map(({ sitting, counts }) => listed(withoutSeed(sitting), counts)),
  };
}

export type SelfStarted = Pick<ListedSitting, 'title' | 'createdAt' | 'counts'>;

/** For each of these tests, the papers that the class's learners started alone. */
export async function selfStartedIn(
  db: Db,
  actor: Actor,
  classId: string,
  templates: string[],
): Promise<SelfStarted[]> {
  await requireClass(db, actor, classId);
  return db
    .select({
      title: sql<string>`max(${attempts.title})`,
      createdAt: sql`min(${attempts.createdAt})`.mapWith(attempts.createdAt),
      counts: COUNTS,
    })
    .from(attempts)
    .where(
      and(
        eq(attempts.cohortId, classId),
        isNull(attempts.assessmentId),
        inArray(attempts.templateKey, templates),
        isInPlay,
      ),
    )
    .groupBy(attempts.templateKey);
}

export async function viewSitting(
  db: Db,
  actor: Actor,
  id: string,
  page: number,
): Promise<ListedSitting & { attempts: Page<AttemptSummary> }> {
  const sitting = await requireSitting(db, actor, id);
  const counts = await db
    .select(COUNTS)
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(attemptsIn(actor, id));
  const papers = await pageOf(
    selectSummaries(db)
      .where(attemptsIn(actor, id))
      .orderBy(...PRINT_ORDER),
    page,
  );
  return { ...listed(sitting, found(counts, 'sitting')), attempts: papers };
}

/** Releases what has been submitted so far. Papers that come in later stay held. */
export function releaseResults(
  db: Db,
  actor: Actor,
  sittingId: string,
): Promise<{ released: number }> {
  return db.transaction(async (tx) => {
    if (!runsSitting(actor, await requireSitting(tx, actor, sittingId)))
      requireRole(actor, ...ORGANISERS);
    return {
      released: await releaseAttempts(tx, actor, await attemptIdsIn(tx, actor, sittingId)),
    };
  });
}
