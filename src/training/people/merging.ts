// One learner who was entered twice. The double's papers move, and everything signed keeps the name that it was signed under.

import { and, eq, inArray, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, users } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { holds, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { dropSessions } from '../access/sessions.ts';
import { audit } from '../audit/audit.ts';
import type { Reason } from '../use-case/inputs.ts';
import { id, reasonInput } from '../use-case/inputs.ts';
import { conflict, enforce, found, invalid } from '../use-case/problem.ts';
import { identitiesOf } from './names.ts';
import type { Person } from './users.ts';
import { personColumns, requirePerson, whyNotManage } from './users.ts';

export const mergeInput = reasonInput.extend({ intoId: id.meta({ description: 'The entry to keep.' }) });

async function lockPeople(tx: Db, actor: Actor, ids: string[]): Promise<Person[]> {
  requireRole(actor, ...ORGANISERS);
  await tx
    .select({ id: users.id })
    .from(users)
    .where(inArray(users.id, ids))
    .orderBy(users.id)
    .for('no key update');
  const people = await Promise.all(ids.map((personId) => requirePerson(tx, actor, personId)));
  if (people.some((person) => holds(person, ...READERS)))
    throw conflict('Only entries that are learners, and nothing else, can be merged.');
  return people;
}

export function mergeLearner(
  db: Db,
  actor: Actor,
  doubleId: string,
  { intoId, reason }: z.output<typeof mergeInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    for (const person of await lockPeople(tx, actor, [doubleId, intoId])) enforce(whyNotManage(actor, person));
    if (doubleId === intoId) throw invalid('Choose the other entry for this learner.');
    if ((await identitiesOf(tx, doubleId)).length > 1)
      throw conflict('Another entry has been merged into this one. Keep this one, and merge the other way.');
    await tx
      .update(attempts)
      .set({ learnerId: intoId, issuedTo: doubleId })
      .where(eq(attempts.learnerId, doubleId));
    await tx.execute(
      sql`insert into extra_time select assessment_id, ${intoId}, minutes from extra_time where learner_id = ${doubleId} on conflict do nothing`,
    );
    await tx.update(users).set({ mergedInto: intoId, active: false }).where(eq(users.id, doubleId));
    await dropSessions(tx, doubleId);
    await audit(tx, actor, { action: 'user.merged', personId: doubleId, detail: { into: intoId }, reason });
  });
}

export function unmergeLearner(db: Db, actor: Actor, doubleId: string, { reason }: Reason): Promise<void> {
  return db.transaction(async (tx) => {
    const { mergedInto, deidentifiedAt } = found(await lockPeople(tx, actor, [doubleId]), 'person');
    if (!mergedInto || deidentifiedAt) throw conflict('There is no merge to undo.');
    await tx
      .update(attempts)
      .set({ learnerId: doubleId, issuedTo: null })
      .where(and(eq(attempts.learnerId, mergedInto), eq(attempts.issuedTo, doubleId)));
    await tx.update(users).set({ mergedInto: null, active: true }).where(eq(users.id, doubleId));
    await audit(tx, actor, { action: 'user.unmerged', personId: doubleId, reason });
  });
}

export function doublesOf(db: Db, personId: string): Promise<Person[]> {
  return db.select(personColumns).from(users).where(eq(users.mergedInto, personId));
}
