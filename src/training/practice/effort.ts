// Who has practised, for their trainers.

import { desc, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { practiceRuns } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { requirePerson } from '../people/users.ts';

export interface Effort {
  learnerId: string;
  template: string;
  title: string;
  questions: number;
  /** A run has ended in enough right answers. */
  isReady: boolean;
  lastAt: Date;
}

/** For each learner and test, the latest first. The caller has checked that the reader reaches them. */
export function effortsOf(db: Db, learnerIds: string[]): Promise<Effort[]> {
  const lastAt = sql`max(${practiceRuns.workedAt})`.mapWith(practiceRuns.workedAt);
  const isUntouched = sql`not (is_solved or was_wrong or hints > 0)`;
  const questions = sql<number>`sum(asked - (${isUntouched})::int)::int`;
  return db
    .select({
      learnerId: practiceRuns.learnerId,
      template: practiceRuns.templateKey,
      title: sql<string>`max(${practiceRuns.title})`,
      questions,
      isReady: sql<boolean>`bool_or(${practiceRuns.finishedAt} is not null)`,
      lastAt,
    })
    .from(practiceRuns)
    .where(inArray(practiceRuns.learnerId, learnerIds))
    .groupBy(practiceRuns.learnerId, practiceRuns.templateKey)
    .having(sql`${questions} > 0`)
    .orderBy(desc(lastAt));
}

export async function effortsOfOne(db: Db, actor: Actor, learnerId: string): Promise<Effort[]> {
  await requirePerson(db, actor, learnerId);
  return effortsOf(db, [learnerId]);
}
