-- Release 1.0.0 copied a regrade onto each attempt, and signing could put an older copy back.
-- A copy that no result has is one that a later regrade wrote, so it wins. Then the newest result does.
UPDATE assessments SET rules = found.rules FROM (
  SELECT assessment_id, jsonb_object_agg(rule, value) AS rules FROM (
    SELECT DISTINCT ON (assessment_id, rule) assessment_id, rule, attempts.adjustments -> rule AS value
    FROM attempts
    CROSS JOIN unnest(ARRAY['passMark', 'tolerance']) rule
    LEFT JOIN results ON results.attempt_id = attempts.id AND results.version = attempts.result_version
    WHERE assessment_id IS NOT NULL AND attempts.adjustments ? rule
    ORDER BY assessment_id, rule,
      results.adjustments::jsonb -> rule IS DISTINCT FROM attempts.adjustments -> rule DESC, results.at DESC
  ) newest GROUP BY assessment_id
) found WHERE found.assessment_id = assessments.id;
--> statement-breakpoint
-- A number that is void on the first paper of every learner was voided for the sitting.
WITH first_tries AS (
  SELECT DISTINCT ON (assessment_id, learner_id) assessment_id, adjustments FROM attempts
  WHERE assessment_id IS NOT NULL ORDER BY assessment_id, learner_id, created_at
), sizes AS (SELECT assessment_id, count(*) AS papers FROM first_tries GROUP BY assessment_id)
UPDATE assessments SET rules = rules || jsonb_build_object('voided', found.numbers) FROM (
  SELECT assessment_id, jsonb_agg(number) AS numbers FROM (
    SELECT assessment_id, number FROM first_tries JOIN sizes USING (assessment_id), jsonb_array_elements(adjustments -> 'voided') number
    GROUP BY assessment_id, number, papers HAVING count(*) = papers AND papers > 1
  ) everywhere GROUP BY assessment_id
) found WHERE found.assessment_id = assessments.id;
--> statement-breakpoint
UPDATE attempts SET adjustments = (adjustments - 'passMark' - 'tolerance') || jsonb_build_object('voided', (
  SELECT coalesce(jsonb_agg(number), '[]') FROM jsonb_array_elements(adjustments -> 'voided') number
  WHERE NOT coalesce(rules -> 'voided' @> number, false)))
FROM assessments WHERE assessments.id = assessment_id AND adjustments <> '{}';
--> statement-breakpoint
INSERT INTO audit_events (action, subject_id, detail)
SELECT 'assessment.regraded', id, jsonb_build_object('rules', rules, 'upgrade', true) FROM assessments WHERE rules <> '{}';
--> statement-breakpoint
INSERT INTO extra_time (assessment_id, learner_id, minutes)
SELECT assessment_id, learner_id, max(extra_minutes) FROM attempts
WHERE assessment_id IS NOT NULL AND extra_minutes > 0 GROUP BY assessment_id, learner_id;
--> statement-breakpoint
UPDATE attempts SET deadline = deadline + make_interval(mins => minutes - extra_minutes) FROM extra_time
WHERE (extra_time.assessment_id, extra_time.learner_id) = (attempts.assessment_id, attempts.learner_id) AND stage = 'open';
--> statement-breakpoint
-- Typing by staff used to start a timed paper with no clock running.
UPDATE attempts SET started_at = NULL
WHERE stage = 'open' AND time_limit_minutes IS NOT NULL AND captured_by IS NOT NULL
  AND NOT EXISTS (SELECT FROM audit_events WHERE action = 'attempt.started' AND subject_id = attempts.id::text);
--> statement-breakpoint
UPDATE attempts SET typist_ids = ARRAY[captured_by] WHERE captured_by IS NOT NULL;
--> statement-breakpoint
ALTER TABLE results DISABLE TRIGGER append_only;
--> statement-breakpoint
UPDATE results SET typist_ids = attempts.typist_ids FROM attempts WHERE attempts.id = attempt_id AND captured_by IS NOT NULL;
--> statement-breakpoint
ALTER TABLE results ENABLE TRIGGER append_only;
--> statement-breakpoint
-- No one could release a paper that its learner had started alone.
WITH freed AS (UPDATE attempts SET released = true WHERE assessment_id IS NULL AND NOT released RETURNING id, learner_id)
INSERT INTO audit_events (action, person_id, subject_id, detail)
SELECT 'attempt.released', learner_id, id, '{"upgrade": true}' FROM freed;
--> statement-breakpoint
UPDATE attempts SET keys_seen_at = submitted_at WHERE released;
--> statement-breakpoint
-- A decision that a moderator disagrees with goes back to the queue.
WITH standing AS (
  SELECT * FROM reviews WHERE NOT EXISTS (SELECT FROM reviews later WHERE later.verdict = 'revoked' AND later.target_id = reviews.id)
)
UPDATE attempts SET stage = 'to-decide' FROM standing disagreement JOIN standing decision ON decision.id = disagreement.target_id
WHERE disagreement.verdict = 'disagreed' AND decision.attempt_id = attempts.id AND decision.result_version = attempts.result_version;
--> statement-breakpoint
INSERT INTO names (person_id, name, username, since) SELECT id, name, username, created_at FROM users;
--> statement-breakpoint
INSERT INTO audit_events (action, detail)
SELECT 'centre.changed', jsonb_build_object('name', name, 'decimalMark', decimal_mark, 'timeZone', time_zone, 'upgrade', true) FROM centre;
--> statement-breakpoint
-- Names sort as a reader expects: de Wet, Émile, Zulu. A Postgres built without ICU keeps its own order.
DO $$
BEGIN
  CREATE COLLATION by_name (provider = icu, locale = 'und-u-kn');
  ALTER TABLE users ALTER COLUMN name TYPE text COLLATE by_name;
EXCEPTION WHEN feature_not_supported THEN NULL;
END $$;
--> statement-breakpoint
ALTER TABLE "attempts" DROP CONSTRAINT "attempts_captured_by_users_id_fk";
--> statement-breakpoint
ALTER TABLE "attempts" DROP COLUMN "captured_by";--> statement-breakpoint
ALTER TABLE "attempts" DROP COLUMN "opens_at";--> statement-breakpoint
ALTER TABLE "attempts" DROP COLUMN "closes_at";--> statement-breakpoint
ALTER TABLE "attempts" DROP COLUMN "time_limit_minutes";--> statement-breakpoint
ALTER TABLE "attempts" DROP COLUMN "extra_minutes";