// Who may be named as the trainer beside a signature in ink. Ink outlasts a trainer's time at the
// centre.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/tables/attempts.ts';
import { classStaff, users } from '../../db/tables/people.ts';
import { auditEvents } from '../../db/tables/records.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole } from '../access/actor.ts';
import { isStaffOf } from '../access/reach.ts';
import type { Person } from '../people/users.ts';
import { forbidden, invalid } from '../use-case/problem.ts';

export interface Signer {
  id: string;
  name: string;
  registration: string;
}

/** For a row of `users`. */
const isOrWasTrainer = sql`('trainer' = any(users.roles) or exists (select from audit_events
  where person_id = users.id and action in ('user.created', 'user.changed') and detail -> 'roles' ? 'trainer'))`;

const isStaffAmong = (classIds: string[]): SQL =>
  sql`exists (select from cohort_staff where user_id = users.id and ${inArray(classStaff.cohortId, classIds)})`;

const wasStaffAmong = (classIds: string[]): SQL => sql`exists (select from audit_events
  where ${inArray(auditEvents.subjectId, classIds)} and action <> 'answers.saved'
  and (person_id = users.id or detail -> 'userIds' ? users.id::text or (action = 'cohort.created' and actor_id = users.id)))`;

/** The trainers of these classes, and then those who have left them. */
export function trainersOf(
  db: Db,
  actor: Actor,
  among: (string | null)[],
): Promise<(Signer & { hasLeft: boolean })[]> {
  const classIds = [...new Set(among)].filter(
    (id): id is string => id !== null && isStaffOf(actor, id),
  );
  const isStaff = or(eq(users.id, actor.id), isStaffAmong(classIds));
  const hasLeft = sql<boolean>`not (users.active and 'trainer' = any(users.roles) and ${isStaff})`;
  return db
    .select({ ...pick(users, ['id', 'name', 'registration']), hasLeft })
    .from(users)
    .where(
      and(sql`users.roles <> '{learner}'`, isOrWasTrainer, or(isStaff, wasStaffAmong(classIds))),
    )
    .orderBy(hasLeft, users.name);
}

export async function trainerWhoSigned(db: Db, actor: Actor, trainerId?: string): Promise<Signer> {
  if (!trainerId) {
    if (!hasRole(actor, 'trainer'))
      throw forbidden('You are not a trainer. Say which trainer signed.');
    return actor;
  }
  const [trainer] = await db
    .select(pick(users, ['id', 'name', 'registration']))
    .from(users)
    .where(and(eq(users.id, trainerId), isOrWasTrainer));
  if (!trainer)
    throw trainerId === actor.id
      ? forbidden('You are not a trainer. Say which trainer signed.')
      : invalid('That person is not a trainer.');
  return trainer;
}

/** For a trainer who has just been deactivated, or has lost that role. */
export async function warningsOnLeaving(db: Db, before: Person, after: Person): Promise<string[]> {
  const isTrainer = (person: Person): boolean => person.active && hasRole(person, 'trainer');
  if (!isTrainer(before) || isTrainer(after)) return [];
  const waiting = await db.$count(
    attempts,
    sql`(stage = 'trainer-to-sign' or (stage = 'learner-to-sign' and mode = 'paper')) and learner_id in (
      select learner.id from users learner
      join enrolments on enrolments.learner_id = learner.id and ended_at is null
      join cohort_staff using (cohort_id)
      where user_id = ${before.id} and learner.active)`,
  );
  if (waiting === 0) return [];
  return [
    `Self-tests in this trainer’s classes still wait for signatures (${waiting}). Where ${after.name} signed in ink, you can still name them as the signer.`,
  ];
}
