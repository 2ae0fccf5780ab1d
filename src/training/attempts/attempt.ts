import { eq, getTableColumns, inArray, sql } from 'drizzle-orm';
import { isAmongKeys, lookUp } from '../../db/batch.ts';
import type { Db } from '../../db/connection.ts';
import { attempts, papers, users } from '../../db/schema.ts';
import type { Paper } from '../../questions/question.ts';
import { type Actor, canReach } from '../actor.ts';
import { randomText } from '../digest.ts';
import { notFound } from '../problem.ts';

export type AttemptRow = typeof attempts.$inferSelect;

export interface Attempt extends AttemptRow {
  paper: Paper;
  paperDigest: string;
  learner: { id: string; name: string; username: string; cohortId: string | null };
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
      learner: { id: users.id, name: users.name, username: users.username, cohortId: users.cohortId },
      secondsLeft: sql<number | null>`extract(epoch from ${attempts.deadline} - now())::float8`,
      notYetOpen: sql<boolean>`coalesce(${attempts.opensAt} > now(), false)`,
    })
    .from(attempts)
    .innerJoin(papers, eq(papers.attemptId, attempts.id))
    .innerJoin(users, eq(users.id, attempts.learnerId));
}

const attemptById = lookUp(
  (db) => selectAttempts(db).where(isAmongKeys(attempts.id)).prepare('attempts_by_id'),
  ({ id }) => id,
);

function reachable(actor: Actor, attempt: Attempt | undefined): Attempt {
  if (!attempt || !canReach(actor, attempt.learner)) throw notFound('paper');
  return attempt;
}

export const loadAttempts = (db: Db, ids: string[]): Promise<Attempt[]> =>
  selectAttempts(db).where(inArray(attempts.id, ids)).orderBy(users.name, attempts.createdAt);

/** In id order, so that two callers cannot each hold a row that the other wants. */
export const lockAttempts = (tx: Db, ids: string[]): Promise<Attempt[]> =>
  selectAttempts(tx).where(inArray(attempts.id, ids)).orderBy(attempts.id).for('no key update', { of: attempts });

export const requireAttempt = async (db: Db, actor: Actor, id: string): Promise<Attempt> =>
  reachable(actor, await attemptById(db, id));
export const lockAttempt = async (tx: Db, actor: Actor, id: string): Promise<Attempt> =>
  reachable(actor, (await lockAttempts(tx, [id]))[0]);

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
