CREATE TABLE "due_dates" (
	"cohort_id" uuid NOT NULL,
	"course" text NOT NULL,
	"template" text NOT NULL,
	"due_on" date NOT NULL,
	CONSTRAINT "due_dates_cohort_id_course_template_pk" PRIMARY KEY("cohort_id","course","template")
);--> statement-breakpoint
CREATE TABLE "enrolments" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"learner_id" uuid NOT NULL,
	"cohort_id" uuid NOT NULL,
	"started_at" timestamp (3) with time zone DEFAULT clock_timestamp() NOT NULL,
	"ended_at" timestamp (3) with time zone,
	"start_change_id" uuid,
	"end_change_id" uuid,
	"reason_id" uuid,
	"copied_from" uuid
);--> statement-breakpoint
ALTER TABLE "attempts" ADD COLUMN "cohort_id" uuid;--> statement-breakpoint
ALTER TABLE "reviews" ADD COLUMN "together_count" integer;--> statement-breakpoint
ALTER TABLE "due_dates" ADD CONSTRAINT "due_dates_cohort_id_cohorts_id_fk" FOREIGN KEY ("cohort_id") REFERENCES "public"."cohorts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "enrolments" ADD CONSTRAINT "enrolments_learner_id_users_id_fk" FOREIGN KEY ("learner_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "enrolments" ADD CONSTRAINT "enrolments_cohort_id_cohorts_id_fk" FOREIGN KEY ("cohort_id") REFERENCES "public"."cohorts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "enrolments_current" ON "enrolments" USING btree ("learner_id","cohort_id") WHERE ended_at is null;--> statement-breakpoint
CREATE INDEX "enrolments_learner" ON "enrolments" USING btree ("learner_id");--> statement-breakpoint
CREATE INDEX "enrolments_cohort" ON "enrolments" USING btree ("cohort_id");--> statement-breakpoint
ALTER TABLE "attempts" ADD CONSTRAINT "attempts_cohort_id_cohorts_id_fk" FOREIGN KEY ("cohort_id") REFERENCES "public"."cohorts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "attempts_cohort" ON "attempts" USING btree ("cohort_id");--> statement-breakpoint
CREATE INDEX "attempts_submitted" ON "attempts" USING btree ("submitted_at") WHERE submitted_at is not null;--> statement-breakpoint
CREATE INDEX "reviews_at" ON "reviews" USING btree ("at");--> statement-breakpoint
-- Each class that the audit trail puts a person in, and then the one that they are in now.
WITH told AS (
  SELECT person_id, at, id AS turn,
    CASE action WHEN 'user.created' THEN subject_id ELSE detail ->> 'cohortId' END::uuid AS cohort_id
  FROM audit_events
  WHERE action = 'user.created' AND coalesce(detail -> 'roles' ? 'learner', true)
    OR action = 'user.changed' AND detail ? 'cohortId'
), placed AS (
  SELECT * FROM told
  UNION ALL
  SELECT users.id, coalesce(max(told.at), users.created_at), 9223372036854775807, users.cohort_id
  FROM users LEFT JOIN told ON told.person_id = users.id GROUP BY users.id
), compared AS (
  SELECT *, lag(cohort_id) OVER (PARTITION BY person_id ORDER BY turn) AS before FROM placed
), spells AS (
  SELECT *, lead(at) OVER (PARTITION BY person_id ORDER BY turn) AS until
  FROM compared WHERE cohort_id IS DISTINCT FROM before
)
INSERT INTO enrolments (learner_id, cohort_id, started_at, ended_at)
SELECT person_id, cohort_id, at, until FROM spells WHERE cohort_id IS NOT NULL;--> statement-breakpoint
ANALYZE enrolments;--> statement-breakpoint
-- A paper that a learner started alone belongs to the class that they were in at the time.
UPDATE attempts SET cohort_id = coalesce(
  (SELECT cohort_id FROM assessments WHERE id = attempts.assessment_id),
  (SELECT cohort_id FROM enrolments
    WHERE learner_id = coalesce(attempts.issued_to, attempts.learner_id)
      AND started_at <= attempts.created_at AND attempts.created_at < coalesce(ended_at, 'infinity')
    ORDER BY started_at DESC LIMIT 1));--> statement-breakpoint
-- An entry that was kept in a merge has been in each class that its double was in.
INSERT INTO enrolments (learner_id, cohort_id, started_at, ended_at, copied_from)
SELECT merged_into, theirs.cohort_id, started_at, coalesce(ended_at, greatest(started_at, (
    SELECT max(at) FROM audit_events WHERE person_id = users.id AND action = 'user.merged'))), users.id
FROM users JOIN enrolments theirs ON theirs.learner_id = users.id
WHERE merged_into IS NOT NULL AND NOT EXISTS (
  SELECT FROM enrolments own WHERE own.learner_id = merged_into AND own.cohort_id = theirs.cohort_id);--> statement-breakpoint
ALTER TABLE "users" DROP CONSTRAINT "users_cohort_id_cohorts_id_fk";--> statement-breakpoint
DROP INDEX "users_cohort";--> statement-breakpoint
ALTER TABLE "users" DROP COLUMN "cohort_id";
