// One search for a person, a class or a paper's code.

import { and, desc, ilike } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { classes } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { Actor } from '../access/actor.ts';
import { inOwnClasses } from '../access/reach.ts';
import type { AttemptSummary } from '../attempts/lists.ts';
import { summaryWithCode } from '../attempts/lists.ts';
import type { TrainingClass } from '../classes/classes.ts';
import { containing, listPeople, type peopleQuery } from './users.ts';

export interface Findings {
  people: Awaited<ReturnType<typeof listPeople>>;
  classes: TrainingClass[];
  paper?: AttemptSummary;
}

export async function searchAll(
  db: Db,
  actor: Actor,
  query: z.output<typeof peopleQuery>,
): Promise<Findings> {
  const people = await listPeople(db, actor, query);
  if (!query.search || query.page > 1) return { people, classes: [] };
  const named = await db
    .select()
    .from(classes)
    .where(and(inOwnClasses(actor, classes.id), ilike(classes.name, containing(query.search))))
    .orderBy(desc(classes.createdAt))
    .limit(LIMITS.pageSize);
  return { people, classes: named, paper: await summaryWithCode(db, actor, query.search) };
}
