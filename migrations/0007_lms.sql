CREATE TABLE "lms_accounts" (
	"issuer" text NOT NULL,
	"subject" text NOT NULL,
	"person_id" uuid NOT NULL,
	CONSTRAINT "lms_accounts_issuer_subject_pk" PRIMARY KEY("issuer","subject")
);
--> statement-breakpoint
CREATE TABLE "lms_activities" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"course_id" uuid NOT NULL,
	"link_id" text NOT NULL,
	"title" text NOT NULL,
	"course_key" text,
	"assessment_id" uuid,
	"line_item" text,
	CONSTRAINT "lms_activities_link" UNIQUE("course_id","link_id")
);
--> statement-breakpoint
CREATE TABLE "lms_changes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"about" uuid NOT NULL
);
--> statement-breakpoint
CREATE TABLE "lms_courses" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"platform_id" uuid NOT NULL,
	"deployment_id" text NOT NULL,
	"context_id" text NOT NULL,
	"title" text NOT NULL,
	"roster_url" text,
	"cohort_id" uuid NOT NULL,
	CONSTRAINT "lms_courses_context" UNIQUE("platform_id","deployment_id","context_id")
);
--> statement-breakpoint
CREATE TABLE "lms_handshakes" (
	"token_hash" text PRIMARY KEY NOT NULL,
	"content" json NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "lms_keys" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"key" json NOT NULL,
	"at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "lms_members" (
	"course_id" uuid NOT NULL,
	"subject" text NOT NULL,
	"is_learner" boolean NOT NULL,
	CONSTRAINT "lms_members_course_id_subject_pk" PRIMARY KEY("course_id","subject")
);
--> statement-breakpoint
CREATE TABLE "lms_platforms" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"issuer" text NOT NULL,
	"client_id" text NOT NULL,
	"deployment_ids" text[] NOT NULL,
	"auth_url" text NOT NULL,
	"token_url" text NOT NULL,
	"jwks_url" text NOT NULL,
	"site_url" text,
	"active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "lms_platforms_client" UNIQUE("issuer","client_id")
);
--> statement-breakpoint
CREATE TABLE "lms_scores" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"activity_id" uuid NOT NULL,
	"subject" text NOT NULL,
	"score" jsonb,
	"version" integer DEFAULT 1 NOT NULL,
	"sent_version" integer DEFAULT 0 NOT NULL,
	"changed_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"problem" text,
	"lease" uuid,
	"leased_until" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"tries" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "lms_scores_cell" UNIQUE("activity_id","subject")
);
--> statement-breakpoint
ALTER TABLE "assessments" ADD COLUMN "issues_on_arrival" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "reviews" ADD COLUMN "lms" text;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "platform_id" uuid;--> statement-breakpoint
ALTER TABLE "signoffs" ADD COLUMN "lms" text;--> statement-breakpoint
ALTER TABLE "lms_accounts" ADD CONSTRAINT "lms_accounts_person_id_users_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_activities" ADD CONSTRAINT "lms_activities_course_id_lms_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."lms_courses"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_activities" ADD CONSTRAINT "lms_activities_assessment_id_assessments_id_fk" FOREIGN KEY ("assessment_id") REFERENCES "public"."assessments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_courses" ADD CONSTRAINT "lms_courses_platform_id_lms_platforms_id_fk" FOREIGN KEY ("platform_id") REFERENCES "public"."lms_platforms"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_courses" ADD CONSTRAINT "lms_courses_cohort_id_cohorts_id_fk" FOREIGN KEY ("cohort_id") REFERENCES "public"."cohorts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_members" ADD CONSTRAINT "lms_members_course_id_lms_courses_id_fk" FOREIGN KEY ("course_id") REFERENCES "public"."lms_courses"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lms_scores" ADD CONSTRAINT "lms_scores_activity_id_lms_activities_id_fk" FOREIGN KEY ("activity_id") REFERENCES "public"."lms_activities"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "lms_accounts_person" ON "lms_accounts" USING btree ("person_id");--> statement-breakpoint
CREATE INDEX "lms_courses_cohort" ON "lms_courses" USING btree ("cohort_id");--> statement-breakpoint
CREATE INDEX "lms_members_subject" ON "lms_members" USING btree ("subject");--> statement-breakpoint
CREATE INDEX "lms_scores_waiting" ON "lms_scores" USING btree ("leased_until") WHERE sent_version < version;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_platform_id_lms_platforms_id_fk" FOREIGN KEY ("platform_id") REFERENCES "public"."lms_platforms"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE FUNCTION has_lms() RETURNS boolean LANGUAGE sql STABLE AS $$ SELECT EXISTS (SELECT FROM lms_platforms) $$;
--> statement-breakpoint
-- These only add a row, so that no write to the record ever waits for the sending of scores.
CREATE FUNCTION note_learner_for_lms() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO lms_changes (about) VALUES (NEW.learner_id);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER noted_for_lms AFTER UPDATE OF stage, released, result_version ON attempts FOR EACH ROW WHEN (has_lms()) EXECUTE FUNCTION note_learner_for_lms();
--> statement-breakpoint
CREATE FUNCTION note_holder_for_lms() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO lms_changes (about) SELECT coalesce(merged_into, id) FROM users WHERE id = NEW.learner_id ;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER noted_for_lms AFTER INSERT ON credits FOR EACH ROW WHEN (has_lms()) EXECUTE FUNCTION note_holder_for_lms();
--> statement-breakpoint
CREATE FUNCTION note_merge_for_lms() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO lms_changes (about) VALUES (NEW.id), (coalesce(NEW.merged_into, OLD.merged_into));
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER noted_for_lms AFTER UPDATE OF merged_into ON users FOR EACH ROW WHEN (OLD.merged_into IS DISTINCT FROM NEW.merged_into AND has_lms()) EXECUTE FUNCTION note_merge_for_lms();
--> statement-breakpoint
CREATE FUNCTION note_course_for_lms() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO lms_changes (about) SELECT DISTINCT course_id FROM lms_activities WHERE course_key = NEW.key;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER noted_for_lms AFTER INSERT ON courses FOR EACH ROW EXECUTE FUNCTION note_course_for_lms();
