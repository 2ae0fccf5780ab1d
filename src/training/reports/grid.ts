import { and, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/schema.ts';
import type { Actor } from '../actor.ts';
import { type Progress, progressOf } from '../course/progress.ts';
import { type Page, pageOf } from '../paging.ts';
import { requireCohort } from '../people/cohorts.ts';
import { isActiveLearner } from '../people/users.ts';

export interface GridRow extends Progress {
  id: string;
  name: string;
  username: string;
}

export async function cohortGrid(db: Db, actor: Actor, cohortId: string, page: number): Promise<Page<GridRow>> {
  await requireCohort(db, actor, cohortId);
  const query = db
    .select({ id: users.id, name: users.name, username: users.username })
    .from(users)
    .where(and(eq(users.cohortId, cohortId), isActiveLearner));
  const learners = await pageOf(query.orderBy(users.name, users.id), page);
  const progress = await progressOf(
    db,
    learners.items.map(({ id }) => id),
  );
  return { ...learners, items: learners.items.map((learner) => ({ ...learner, ...progress(learner.id) })) };
}
