// Everything that has been recorded about a submitted attempt.
import { desc, eq, getTableColumns } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, queries, remarks, results, reviews, signoffs, users } from '../../db/schema.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { type Standing, stageOf } from '../attempts/stage.ts';
import { found } from '../problem.ts';

export type Result = typeof results.$inferSelect;
export type Verdict = (typeof reviews.$inferSelect)['verdict'];

interface Signed {
  name: string;
  /** `outdated` was signed for marks that have changed since. */
  state: 'valid' | 'revoked' | 'outdated';
}

export interface History {
  results: (Result & { name: string | null; remark: string | null })[];
  signoffs: (typeof signoffs.$inferSelect & Signed & { as: 'learner' | 'trainer' })[];
  reviews: (typeof reviews.$inferSelect & Signed & { remark: string | null })[];
  queries: (typeof queries.$inferSelect & { name: string | null })[];
}

export const EMPTY_HISTORY: History = { results: [], signoffs: [], reviews: [], queries: [] };

export async function newestResult(db: Db, attemptId: string): Promise<Result> {
  return found(
    await db.select().from(results).where(eq(results.attemptId, attemptId)).orderBy(desc(results.version)).limit(1),
    'result',
  );
}

export async function historyOf(db: Db, attemptId: string): Promise<History> {
  const { name } = users;
  const [marked, signed, reviewed, asked] = await Promise.all([
    db
      .select({ ...getTableColumns(results), name, remark: remarks.text })
      .from(results)
      .leftJoin(users, eq(users.id, results.byId))
      .leftJoin(remarks, eq(remarks.recordId, results.id))
      .where(eq(results.attemptId, attemptId))
      .orderBy(results.version),
    db
      .select({ ...getTableColumns(signoffs), name, as: signoffs.role })
      .from(signoffs)
      .innerJoin(users, eq(users.id, signoffs.byId))
      .where(eq(signoffs.attemptId, attemptId))
      .orderBy(signoffs.at),
    db
      .select({ ...getTableColumns(reviews), name, remark: remarks.text })
      .from(reviews)
      .innerJoin(users, eq(users.id, reviews.byId))
      .leftJoin(remarks, eq(remarks.recordId, reviews.id))
      .where(eq(reviews.attemptId, attemptId))
      .orderBy(reviews.at),
    db
      .select({ ...getTableColumns(queries), name })
      .from(queries)
      .leftJoin(users, eq(users.id, queries.answeredBy))
      .where(eq(queries.attemptId, attemptId))
      .orderBy(queries.at),
  ]);
  const revoked = new Set(reviewed.filter(({ verdict }) => verdict === 'revoked').map(({ targetId }) => targetId));
  const withState = <Row extends { id: string; resultVersion: number }>(row: Row): Row & Pick<Signed, 'state'> => ({
    ...row,
    state: revoked.has(row.id) ? 'revoked' : row.resultVersion === marked.length ? 'valid' : 'outdated',
  });
  return { results: marked, signoffs: signed.map(withState), reviews: reviewed.map(withState), queries: asked };
}

export function standingOf(history: Pick<History, 'signoffs' | 'reviews'>): Standing {
  const signoff = (role: string): { id: string } | undefined =>
    history.signoffs.find((each) => each.role === role && each.state === 'valid');
  const valid = (...verdicts: Verdict[]): History['reviews'] =>
    history.reviews.filter((each) => verdicts.includes(each.verdict) && each.state === 'valid');
  const [decision] = valid('competent', 'not-yet-competent');
  return {
    learner: signoff('learner'),
    trainer: signoff('trainer'),
    sentBack: valid('sent-back')[0],
    decision,
    moderation: valid('agreed', 'disagreed').find(({ targetId }) => targetId === decision?.id),
  };
}

/** Brings the attempt's stored stage and score into line with its history. The attempt must be locked. */
export async function refreshAttempt(tx: Db, { id, purpose }: Attempt): Promise<void> {
  const history = await historyOf(tx, id);
  const newest = found(history.results.slice(-1), 'result');
  const standing = standingOf(history);
  const { score, outOf, passed, answers, adjustments, version } = newest;
  const signAgain = history.signoffs.some(({ role, state }) => state === 'outdated' && !standing[role]);
  await tx
    .update(attempts)
    .set({
      score,
      outOf,
      passed,
      answers,
      adjustments,
      resultVersion: version,
      signAgain,
      stage: stageOf(purpose, newest, standing),
    })
    .where(eq(attempts.id, id));
}
