// The two writes that every learner makes. Each is one statement, and so one transaction: it locks
// the row, checks that it is still open, and writes the audit event. A row that someone else has
// locked is passed over, so that one learner never holds up a batch. The caller then waits for that
// row alone, and tries again.

import { type SQL, sql } from 'drizzle-orm';
import type { SittingRules } from '../questions/marking/sitting-rules.ts';
import type { Answers } from '../questions/question.ts';
import { batched } from './batch.ts';
import type { Db } from './connection.ts';
import type { results, Stage } from './schema.ts';

const sent = sql`${sql.placeholder('items')}::json`;
const isLockedByUs = sql`attempts.id = any(array(
  select id from attempts where id = any(${sql.placeholder('ids')}::uuid[]) for no key update skip locked))`;

/**
 * `update` returns each item's `place` and its row's new `revision`. The inserts read those rows as
 * `written`.
 */
function batchedWrite<Item extends { attemptId: string }>(
  name: string,
  update: SQL,
  ...inserts: SQL[]
): (db: Db, item: Item) => Promise<number | undefined> {
  return batched(
    (db) => {
      const written = db.$with('written', {}).as(update);
      const statement = db
        .with(
          written,
          ...inserts.map((insert, index) => db.$with(`insert_${index}`, {}).as(insert)),
        )
        .select({ place: sql<number>`place`, revision: sql<number>`revision` })
        .from(sql`written`)
        .prepare(name);
      return async (items) => {
        const rows = await statement.execute({
          ids: items.map(({ attemptId }) => attemptId),
          items: JSON.stringify(items.map((item, place) => ({ ...item, place }))),
        });
        const revisions = new Map(rows.map(({ place, revision }) => [place, revision]));
        return items.map((_, place) => revisions.get(place));
      };
    },
    ({ attemptId }) => attemptId,
  );
}

/** The attempt's typists once `writer` has written to it. Its own learner is no typist. */
const withTypist = (writer: SQL): SQL =>
  sql`case when ${writer} <> learner_id then array_remove(typist_ids, ${writer}) || ${writer} else typist_ids end`;

export interface Save {
  attemptId: string;
  learnerId: string;
  actorId: string;
  answers: Answers;
  /**
   * The version at which the sender last saw each field. A field that has moved on stops the whole
   * save.
   */
  seen: Record<string, number>;
}

/** Gives the new version of the fields written, or undefined if nothing was. */
export const writeAnswers = batchedWrite<Save>(
  'save_answers',
  sql`update attempts set
      answers = attempts.answers || save.answers,
      versions = versions || (select coalesce(jsonb_object_agg(field, revision + 1), '{}') from jsonb_object_keys(save.answers) field),
      revision = revision + 1,
      typist_ids = case when attempts.answers @> save.answers then typist_ids else ${withTypist(sql`"actorId"`)} end,
      started_at = coalesce(started_at, case when learner_id = "actorId" then now() end),
      saved_at = now()
    from json_to_recordset(${sent}) save(place integer, "attemptId" uuid, "learnerId" uuid, "actorId" uuid, answers jsonb, seen jsonb)
    where ${isLockedByUs} and id = "attemptId" and learner_id = "learnerId"
      and stage = 'open' and (deadline is null or deadline > now())
      and versions @> seen and versions ?& array(select jsonb_object_keys(save.answers))
      and (learner_id <> "actorId" or (
        mode = 'online' and not exists (
          select from assessments sitting where sitting.id = assessment_id
            and (opens_at > now() or (time_limit_minutes is not null and started_at is null)))))
    returning place, revision, id, learner_id, "actorId"`,
  sql`insert into audit_events (actor_id, action, person_id, subject_id)
    select "actorId", 'answers.saved', learner_id, id from written`,
);

export type Close = Omit<
  typeof results.$inferSelect,
  'id' | 'version' | 'typistIds' | 'scanned' | 'at'
> & {
  stage: Stage;
  /** The revision that was marked. If anything has been written since, nothing happens. */
  markedRevision: number;
  /** Likewise the sitting's rules, which a regrade changes without touching an open paper. */
  markedRules: SittingRules | null;
};

/** Closes an attempt and stores its result. Gives undefined if someone else got there first. */
export const writeClosingResult = batchedWrite<Close>(
  'close_attempts',
  sql`update attempts set
      answers = result.answers::jsonb, stage = result.stage, revision = revision + 1, result_version = result_version + 1,
      score = result.score, out_of = "outOf", passed = result.passed,
      typist_ids = ${withTypist(sql`"byId"`)},
      keys_seen_at = case when released and cause = 'submitted' then now() end,
      submitted_at = least(now(), deadline)
    from json_to_recordset(${sent}) result(
      place integer, "attemptId" uuid, "markedRevision" integer, "markedRules" jsonb, stage text, cause text, "byId" uuid,
      answers json, adjustments json, marks json, score integer, "outOf" integer, passed boolean, digest text)
    where ${isLockedByUs} and id = "attemptId" and revision = "markedRevision" and attempts.stage = 'open'
      and coalesce(deadline <= now(), false) = (cause = 'deadline')
      and (assessment_id is null or "markedRules" = (select rules from assessments where id = assessment_id for share skip locked))
    returning result.*, revision, learner_id, result_version, typist_ids, scanned`,
  sql`insert into results (attempt_id, version, cause, answers, adjustments, marks, score, out_of, passed, digest, by_id, typist_ids, scanned)
    select "attemptId", result_version, cause, answers, adjustments, marks, score, "outOf", passed, digest, "byId", typist_ids, scanned from written`,
  sql`insert into audit_events (actor_id, action, person_id, subject_id, detail)
    select "byId", 'attempt.submitted', learner_id, "attemptId", jsonb_build_object('cause', cause) from written`,
);
