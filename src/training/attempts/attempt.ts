// This folder is for one learner's paper, from opening it to handing it in.

import { eq, getTableColumns, sql } from 'drizzle-orm';
import type { Locking } from '../../db/attempt-locks.ts';
import { lockRows } from '../../db/attempt-locks.ts';
import { isAmongKeys, lookUp, rowOf } from '../../db/batch.ts';
import type { Db } from '../../db/connection.ts';
import { prepared } from '../../db/connection.ts';
import { attempts, papers, sittings, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { withKeys } from '../../questions/marking/keys.ts';
import type { Adjustments } from '../../questions/marking/marking.ts';
import { adjustmentsFor, paperUnder } from '../../questions/marking/sitting-rules.ts';
import type { Paper } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { whyWorkIsClosed } from '../access/closed.ts';
import { reachesPaper } from '../access/reach.ts';
import { unorderedClassIds } from '../classes/enrolment.ts';
import { randomText } from '../records/digest.ts';
import { inBatches } from '../use-case/paging.ts';
import { enforce, notFound } from '../use-case/problem.ts';

export type AttemptRow = typeof attempts.$inferSelect;

export interface Attempt extends AttemptRow {
  paper: Paper;
  paperDigest: string;
  learner: { id: string; name: string; username: string; cohortIds: string[]; active: boolean };
  /** Null when the learner started it alone. */
  sitting: Pick<
    typeof sittings.$inferSelect,
    'cohortId' | 'issuedBy' | 'rules' | 'timeLimitMinutes' | 'withdrawnAt'
  > | null;
  /** By the database's clock, which all processes share. Null without a deadline. */
  secondsLeft: number | null;
  notYetOpen: boolean;
}

function selectAttempts(db: Db) {
  return db
    .select({
      ...getTableColumns(attempts),
      paper: papers.content,
      paperDigest: papers.digest,
      learner: {
        id: users.id,
        name: users.name,
        username: users.username,
        cohortIds: unorderedClassIds,
        active: users.active,
      },
      sitting: pick(sittings, ['cohortId', 'issuedBy', 'rules', 'timeLimitMinutes', 'withdrawnAt']),
      secondsLeft: sql<number | null>`extract(epoch from ${attempts.deadline} - now())::float8`,
      notYetOpen: sql<boolean>`coalesce(${sittings.opensAt} > now(), false)`,
    })
    .from(attempts)
    .innerJoinLateral(rowOf(db, papers.attemptId, attempts.id), sql`true`)
    .innerJoinLateral(rowOf(db, users.id, attempts.learnerId), sql`true`)
    .leftJoin(sittings, eq(sittings.id, attempts.assessmentId));
}

const attemptById = lookUp(
  (db) => selectAttempts(db).where(isAmongKeys(attempts.id)).prepare('attempts_by_id'),
  ({ id }) => id,
);

/** A paper out of reach is "not found", so that its id tells an outsider nothing. */
function reachable(actor: Actor, attempt: Attempt | undefined): Attempt {
  if (!attempt || !reachesPaper(actor, attempt)) throw notFound('paper');
  if (attempt.learnerId !== actor.id)
    enforce(whyWorkIsClosed(actor, attempt.templateKey, attempt.paper));
  return attempt;
}

/** The order of every list, print run and pile. */
export const PRINT_ORDER = [users.name, users.id, attempts.createdAt, attempts.id] as const;

const attemptsInOrder = prepared((db) =>
  selectAttempts(db)
    .where(isAmongKeys(attempts.id))
    .orderBy(...PRINT_ORDER)
    .prepare('attempts_in_order'),
);

export const loadAttempts = (db: Db, ids: string[]): Promise<Attempt[]> =>
  attemptsInOrder(db).execute({ keys: ids });

/**
 * They are read after the lock: a statement that waited for a lock would still see the sitting's
 * old rules.
 */
export async function lockAttempts(tx: Db, ids: string[], how?: Locking): Promise<Attempt[]> {
  await lockRows(tx, ids, how);
  return loadAttempts(tx, ids);
}

/** A save waits for whichever batch is being marked, so each must take only a few milliseconds. */
export const inSmallBatches = <Item>(items: readonly Item[]): Item[][] => inBatches(items, 8);

export async function lockReachable(tx: Db, actor: Actor, ids: string[]): Promise<Attempt[]> {
  const locked = await lockAttempts(tx, ids);
  if (locked.length < new Set(ids).size) throw notFound('paper');
  return locked.map((attempt) => reachable(actor, attempt));
}

export const requireAttempt = async (db: Db, actor: Actor, id: string): Promise<Attempt> =>
  reachable(actor, await attemptById(db, id));
export const lockAttempt = async (tx: Db, actor: Actor, id: string): Promise<Attempt> =>
  reachable(actor, (await lockAttempts(tx, [id]))[0]);

/** The paper with the rules that it is marked by now. */
export const paperOf = ({ paper, sitting, adjustments }: Attempt): Paper =>
  paperUnder(withKeys(paper, adjustments.keys), sitting?.rules ?? {});

export const adjustmentsOf = (
  { paper, sitting, adjustments }: Attempt,
  exceptions = adjustments,
): Adjustments => adjustmentsFor(paper, sitting?.rules ?? {}, exceptions);

/** A paper that is written on paper has no clock. */
export const timeLimitOf = ({ mode, sitting }: Attempt): number | null =>
  mode === 'online' ? (sitting?.timeLimitMinutes ?? null) : null;

export const isOverdue = ({ stage, secondsLeft }: Attempt): boolean =>
  stage === 'open' && secondsLeft !== null && secondsLeft <= 0;

/** Crockford's base 32, which leaves out the letters that look like digits. */
const CODE_ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

export function readCode(typed: string): string {
  const plain = typed
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
  return `${plain.slice(0, 5)}-${plain.slice(5)}`;
}

export const newCode = (): string => readCode(randomText(CODE_ALPHABET, 10));
