import { and, desc, eq, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, sittings, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { othersReachedBy } from '../access/reach.ts';
import { requirePerson } from '../people/users.ts';
import { extraMinutes } from '../sittings/clock.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import { notFound } from '../use-case/problem.ts';
import { type AttemptRow, readCode } from './attempt.ts';
import type { ShownStage } from './life.ts';
import { shownStage } from './life.ts';
import { isOwn } from './rules.ts';

const COLUMNS = [
  'id',
  'code',
  'learnerId',
  'templateKey',
  'title',
  'purpose',
  'mode',
  'stage',
  'released',
  'signAgain',
  'score',
  'outOf',
  'passed',
  'assessmentId',
  'deadline',
  'startedAt',
  'savedAt',
  'submittedAt',
  'createdAt',
] as const;
type Column = (typeof COLUMNS)[number];

type StoredSummary = Pick<AttemptRow, Column> & {
  name: string;
  username: string;
  active: boolean;
  answered: number;
  boxes: number;
  opensAt: Date | null;
  extraMinutes: number;
};
export type AttemptSummary = Omit<StoredSummary, 'stage'> & { stage: ShownStage };

export function selectSummaries(db: Db) {
  return db
    .select({
      ...pick(attempts, COLUMNS),
      name: users.name,
      username: users.username,
      active: users.active,
      opensAt: sittings.opensAt,
      extraMinutes,
      answered: sql<number>`(select count(*)::int from jsonb_each_text(${attempts.answers}) where value <> '')`,
      boxes: sql<number>`(select count(*)::int from jsonb_object_keys(${attempts.versions}))`,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .leftJoin(sittings, eq(sittings.id, attempts.assessmentId));
}

function shownTo(actor: Actor, summary: StoredSummary): AttemptSummary {
  return isOwn(actor, summary) && !summary.released
    ? { ...summary, stage: shownStage(summary), score: null, outOf: null, passed: null }
    : summary;
}

export async function listAttempts(
  db: Db,
  actor: Actor,
  learnerId: string,
  page: number,
): Promise<Page<AttemptSummary>> {
  await requirePerson(db, actor, learnerId);
  const listed = await pageOf(
    selectSummaries(db).where(eq(attempts.learnerId, learnerId)).orderBy(desc(attempts.createdAt)),
    page,
  );
  return { ...listed, items: listed.items.map((summary) => shownTo(actor, summary)) };
}

export function openAttempts(db: Db, actor: Actor): Promise<AttemptSummary[]> {
  return selectSummaries(db)
    .where(and(eq(attempts.learnerId, actor.id), eq(attempts.stage, 'open')))
    .orderBy(desc(attempts.createdAt))
    .limit(LIMITS.pageSize);
}

export async function summaryWithCode(
  db: Db,
  actor: Actor,
  code: string,
): Promise<AttemptSummary | undefined> {
  const reachable = or(eq(attempts.learnerId, actor.id), othersReachedBy(actor));
  const [paper] = await selectSummaries(db).where(
    and(eq(attempts.code, readCode(code)), reachable),
  );
  return paper && shownTo(actor, paper);
}

export async function findByCode(db: Db, actor: Actor, code: string): Promise<AttemptSummary> {
  const paper = await summaryWithCode(db, actor, code);
  if (!paper) throw notFound('paper code');
  return paper;
}
