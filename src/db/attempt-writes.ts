// The two writes that every learner makes. Each is one statement, so it is one transaction and one round trip:
// the UPDATE locks the row and checks that it is still open, and the audit event comes from what it returns.
import { sql } from 'drizzle-orm';
import type { Answers } from '../questions/question.ts';
import { type Db, prepared } from './connection.ts';
import { attempts, type results, type Stage } from './schema.ts';

const value = sql.placeholder;

const saveStatement = prepared((db) => {
  const saved = db.$with('saved', { revision: attempts.revision }).as(sql`
    update attempts set
      answers = answers || ${value('answers')}::jsonb,
      versions = versions || (
        select coalesce(jsonb_object_agg(field, revision + 1), '{}') from jsonb_object_keys(${value('answers')}::jsonb) field),
      revision = revision + 1,
      captured_by = coalesce(nullif(${value('actorId')}::uuid, learner_id), captured_by),
      started_at = coalesce(started_at, now()),
      saved_at = now()
    where id = ${value('id')} and learner_id = ${value('learnerId')} and stage = 'open'
      and (deadline is null or deadline > now())
      and versions @> ${value('seen')}::jsonb
      and versions ?& array(select jsonb_object_keys(${value('answers')}::jsonb))
      and (learner_id <> ${value('actorId')}::uuid or (
        mode = 'online' and (opens_at is null or opens_at <= now()) and (time_limit_minutes is null or started_at is not null)))
    returning id, learner_id, revision`);
  const audited = db.$with('audited', {}).as(sql`
    insert into audit_events (actor_id, action, person_id, subject_id)
    select ${value('actorId')}::uuid, 'answers.saved', learner_id, id from saved`);
  return db.with(saved, audited).select({ revision: sql<number>`revision` }).from(saved).prepare('save_answers');
});

export interface Save {
  id: string;
  learnerId: string;
  actorId: string;
  answers: Answers;
  /** The version at which the sender last saw each field. A field that has moved on stops the whole save. */
  seen: Record<string, number>;
}

/** The new version of the fields written, or undefined if nothing was. */
export async function writeAnswers(db: Db, save: Save): Promise<number | undefined> {
  const [row] = await saveStatement(db).execute({
    ...save,
    answers: JSON.stringify(save.answers),
    seen: JSON.stringify(save.seen),
  });
  return row?.revision;
}

const closeStatement = prepared((db) => {
  const closed = db.$with('closed', { id: attempts.id }).as(sql`
    update attempts set
      answers = ${value('answers')}::jsonb, stage = ${value('stage')}, revision = revision + 1, result_version = 1,
      score = ${value('score')}, out_of = ${value('outOf')}, passed = ${value('passed')},
      captured_by = coalesce(nullif(${value('byId')}::uuid, learner_id), captured_by),
      submitted_at = least(now(), deadline)
    where id = ${value('attemptId')} and stage = 'open' and revision = ${value('revision')}
      and coalesce(deadline <= now(), false) = (${value('cause')}::text = 'deadline')
    returning id, learner_id, adjustments, score, out_of, passed`);
  const recorded = db.$with('recorded', {}).as(sql`
    insert into results (attempt_id, version, cause, answers, adjustments, marks, score, out_of, passed, digest, by_id)
    select id, 1, ${value('cause')}::text, ${value('answers')}::json, adjustments::json, ${value('marks')}::json,
      score, out_of, passed, ${value('digest')}::text, ${value('byId')}::uuid from closed`);
  const audited = db.$with('audited', {}).as(sql`
    insert into audit_events (actor_id, action, person_id, subject_id, detail)
    select ${value('byId')}::uuid, 'attempt.submitted', learner_id, id, jsonb_build_object('cause', ${value('cause')}::text) from closed`);
  return db.with(closed, recorded, audited).select({ id: sql<string>`id` }).from(closed).prepare('close_attempt');
});

export type Close = Omit<typeof results.$inferSelect, 'id' | 'version' | 'adjustments' | 'at'> & {
  stage: Stage;
  /** The revision that was marked. If anything has been written since, nothing happens. */
  revision: number;
};

/** Closes an attempt and stores its first result. False if someone else got there first. */
export async function writeFirstResult(db: Db, close: Close): Promise<boolean> {
  const rows = await closeStatement(db).execute({
    ...close,
    answers: JSON.stringify(close.answers),
    marks: JSON.stringify(close.marks),
  });
  return rows.length > 0;
}
