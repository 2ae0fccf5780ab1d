// What is waiting for staff, oldest first.
import { and, eq, isNull, ne, type SQL, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, queries, type Role, requests, type Stage, users } from '../../db/schema.ts';
import { type Actor, holds, inOwnCohorts, ORGANISERS, requireRole, STAFF } from '../actor.ts';
import { type Page, pageOf } from '../paging.ts';

export interface Waiting {
  learnerId: string;
  name: string;
  username: string;
  cohortId: string | null;
  /** Null for a request, which has no paper yet. */
  attemptId: string | null;
  title: string;
  since: Date | null;
  signAgain?: boolean;
}

type Queue = (db: Db, whose: SQL | undefined, page: number) => Promise<Page<Waiting>>;

const learner = { learnerId: users.id, name: users.name, username: users.username, cohortId: users.cohortId };
const paper = { attemptId: attempts.id, title: attempts.title };

const atStage =
  (stage: Stage): Queue =>
  (db, whose, page) =>
    pageOf(
      db
        .select({ ...learner, ...paper, since: attempts.submittedAt, signAgain: attempts.signAgain })
        .from(attempts)
        .innerJoin(users, eq(users.id, attempts.learnerId))
        .where(and(eq(attempts.stage, stage), whose))
        .orderBy(attempts.submittedAt),
      page,
    );

const requested: Queue = (db, whose, page) =>
  pageOf(
    db
      .select({
        ...learner,
        attemptId: sql<null>`null`,
        title: sql<string>`'Formative assessment'`,
        since: requests.at,
      })
      .from(requests)
      .innerJoin(users, eq(users.id, requests.learnerId))
      .where(and(isNull(requests.answeredAt), whose))
      .orderBy(requests.at),
    page,
  );

const queried: Queue = (db, whose, page) =>
  pageOf(
    db
      .select({ ...learner, ...paper, since: queries.at })
      .from(queries)
      .innerJoin(attempts, eq(attempts.id, queries.attemptId))
      .innerJoin(users, eq(users.id, attempts.learnerId))
      .where(and(isNull(queries.answeredAt), whose))
      .orderBy(queries.at),
    page,
  );

const QUEUES = {
  signoffs: { roles: ['admin', 'trainer'], list: atStage('trainer-to-sign') },
  requests: { roles: ORGANISERS, list: requested },
  marking: { roles: ORGANISERS, list: atStage('to-mark') },
  decisions: { roles: ORGANISERS, list: atStage('to-decide') },
  queries: { roles: STAFF, list: queried },
} satisfies Record<string, { roles: readonly Role[]; list: Queue }>;

export type QueueName = keyof typeof QUEUES;
export const QUEUE_NAMES = Object.keys(QUEUES) as QueueName[];

export const queuesOf = (actor: Actor): QueueName[] =>
  QUEUE_NAMES.filter((name) => holds(actor, ...QUEUES[name].roles));

export function listQueue(db: Db, actor: Actor, name: QueueName, page: number): Promise<Page<Waiting>> {
  requireRole(actor, ...QUEUES[name].roles);
  return QUEUES[name].list(
    db,
    and(inOwnCohorts(actor, users.cohortId), ne(users.id, actor.id), sql`${users.active}`),
    page,
  );
}
