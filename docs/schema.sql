-- What the migrations add up to, for reading. test/db/schema.test.ts writes it.

-- Tables

CREATE TABLE allowance_tables (
  name text NOT NULL,
  rows json NOT NULL,
  PRIMARY KEY (name)
);
CREATE TABLE assessments (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  cohort_id uuid NOT NULL,
  template_key text NOT NULL,
  template_version integer NOT NULL,
  title text NOT NULL,
  mode text NOT NULL,
  seed text NOT NULL,
  opens_at timestamp(3) with time zone,
  closes_at timestamp(3) with time zone,
  time_limit_minutes integer,
  attempt_limit integer NOT NULL,
  issued_by uuid NOT NULL,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  rules jsonb NOT NULL DEFAULT '{}'::jsonb,
  withdrawn_at timestamp(3) with time zone,
  issues_on_arrival boolean NOT NULL DEFAULT false,
  FOREIGN KEY (cohort_id) REFERENCES cohorts(id),
  FOREIGN KEY (issued_by) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE attempts (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  code text NOT NULL,
  learner_id uuid NOT NULL,
  assessment_id uuid,
  template_key text NOT NULL,
  template_version integer NOT NULL,
  title text NOT NULL,
  purpose text NOT NULL,
  mode text NOT NULL,
  fingerprint text NOT NULL,
  stage text NOT NULL DEFAULT 'open'::text,
  released boolean NOT NULL,
  sign_again boolean NOT NULL DEFAULT false,
  answers jsonb NOT NULL DEFAULT '{}'::jsonb,
  versions jsonb NOT NULL,
  revision integer NOT NULL DEFAULT 0,
  adjustments jsonb NOT NULL DEFAULT '{}'::jsonb,
  deadline timestamp(3) with time zone,
  started_at timestamp(3) with time zone,
  saved_at timestamp(3) with time zone,
  submitted_at timestamp(3) with time zone,
  result_version integer NOT NULL DEFAULT 0,
  score integer,
  out_of integer,
  passed boolean,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  issued_to uuid,
  typist_ids uuid[] NOT NULL DEFAULT '{}'::uuid[],
  reopened_at timestamp(3) with time zone,
  reopened_until timestamp(3) with time zone,
  keys_seen_at timestamp(3) with time zone,
  scanned json,
  decided_by uuid,
  moderation text,
  cohort_id uuid,
  FOREIGN KEY (assessment_id) REFERENCES assessments(id),
  UNIQUE (code),
  FOREIGN KEY (cohort_id) REFERENCES cohorts(id),
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE audit_events (
  id bigint NOT NULL GENERATED AS IDENTITY,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  actor_id uuid,
  action text NOT NULL,
  person_id uuid,
  subject_id text,
  detail jsonb,
  PRIMARY KEY (id)
);
CREATE TABLE bank_questions (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  subject text NOT NULL,
  kind text NOT NULL,
  parameters json NOT NULL,
  active boolean NOT NULL DEFAULT true,
  created_at timestamp with time zone NOT NULL DEFAULT clock_timestamp(),
  PRIMARY KEY (id)
);
CREATE TABLE centre (
  id integer NOT NULL DEFAULT 1,
  name text NOT NULL,
  decimal_mark text NOT NULL,
  time_zone text NOT NULL,
  setup_token text,
  logo bytea,
  PRIMARY KEY (id)
);
CREATE TABLE chain (
  last_seal bigint NOT NULL,
  abouts uuid[] NOT NULL,
  digest bytea NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (last_seal)
);
CREATE TABLE cohort_staff (
  user_id uuid NOT NULL,
  cohort_id uuid NOT NULL,
  FOREIGN KEY (cohort_id) REFERENCES cohorts(id),
  PRIMARY KEY (user_id, cohort_id),
  FOREIGN KEY (user_id) REFERENCES users(id)
);
CREATE TABLE cohorts (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  name text NOT NULL,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  archived_at timestamp(3) with time zone,
  courses text[] NOT NULL DEFAULT '{workshop-fits}'::text[],
  PRIMARY KEY (id)
);
CREATE TABLE courses (
  key text NOT NULL,
  version integer NOT NULL,
  definition json NOT NULL,
  earlier json NOT NULL,
  author_id uuid,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  FOREIGN KEY (author_id) REFERENCES users(id),
  PRIMARY KEY (key, version)
);
CREATE TABLE credits (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  learner_id uuid NOT NULL,
  template text NOT NULL,
  title text NOT NULL,
  target_id uuid,
  by_id uuid NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  FOREIGN KEY (by_id) REFERENCES users(id),
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE due_dates (
  cohort_id uuid NOT NULL,
  course text NOT NULL,
  template text NOT NULL,
  due_on date NOT NULL,
  FOREIGN KEY (cohort_id) REFERENCES cohorts(id),
  PRIMARY KEY (cohort_id, course, template)
);
CREATE TABLE enrolments (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  learner_id uuid NOT NULL,
  cohort_id uuid NOT NULL,
  started_at timestamp(3) with time zone NOT NULL DEFAULT clock_timestamp(),
  ended_at timestamp(3) with time zone,
  start_change_id uuid,
  end_change_id uuid,
  reason_id uuid,
  copied_from uuid,
  FOREIGN KEY (cohort_id) REFERENCES cohorts(id),
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE evidence (
  token text NOT NULL,
  learner_id uuid NOT NULL,
  entries json NOT NULL,
  digest text NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  heading json,
  UNIQUE (learner_id, digest),
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (token)
);
CREATE TABLE extra_time (
  assessment_id uuid NOT NULL,
  learner_id uuid NOT NULL,
  minutes integer NOT NULL,
  FOREIGN KEY (assessment_id) REFERENCES assessments(id),
  PRIMARY KEY (assessment_id, learner_id),
  FOREIGN KEY (learner_id) REFERENCES users(id)
);
CREATE TABLE layouts (
  code text NOT NULL,
  printing text NOT NULL,
  content json NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (code, printing)
);
CREATE TABLE lms_accounts (
  issuer text NOT NULL,
  subject text NOT NULL,
  person_id uuid NOT NULL,
  PRIMARY KEY (issuer, subject),
  FOREIGN KEY (person_id) REFERENCES users(id)
);
CREATE TABLE lms_activities (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  course_id uuid NOT NULL,
  link_id text NOT NULL,
  title text NOT NULL,
  course_key text,
  assessment_id uuid,
  line_item text,
  FOREIGN KEY (assessment_id) REFERENCES assessments(id),
  FOREIGN KEY (course_id) REFERENCES lms_courses(id),
  UNIQUE (course_id, link_id),
  PRIMARY KEY (id)
);
CREATE TABLE lms_changes (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  about uuid NOT NULL,
  PRIMARY KEY (id)
);
CREATE TABLE lms_courses (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  platform_id uuid NOT NULL,
  deployment_id text NOT NULL,
  context_id text NOT NULL,
  title text NOT NULL,
  roster_url text,
  cohort_id uuid NOT NULL,
  FOREIGN KEY (cohort_id) REFERENCES cohorts(id),
  UNIQUE (platform_id, deployment_id, context_id),
  PRIMARY KEY (id),
  FOREIGN KEY (platform_id) REFERENCES lms_platforms(id)
);
CREATE TABLE lms_handshakes (
  token_hash text NOT NULL,
  content json NOT NULL,
  expires_at timestamp(3) with time zone NOT NULL,
  PRIMARY KEY (token_hash)
);
CREATE TABLE lms_keys (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  key json NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (id)
);
CREATE TABLE lms_members (
  course_id uuid NOT NULL,
  subject text NOT NULL,
  is_learner boolean NOT NULL,
  FOREIGN KEY (course_id) REFERENCES lms_courses(id),
  PRIMARY KEY (course_id, subject)
);
CREATE TABLE lms_platforms (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  issuer text NOT NULL,
  client_id text NOT NULL,
  deployment_ids text[] NOT NULL,
  auth_url text NOT NULL,
  token_url text NOT NULL,
  jwks_url text NOT NULL,
  site_url text,
  active boolean NOT NULL DEFAULT true,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  token_audience text,
  UNIQUE (issuer, client_id),
  PRIMARY KEY (id)
);
CREATE TABLE lms_scores (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  activity_id uuid NOT NULL,
  subject text NOT NULL,
  score jsonb,
  version integer NOT NULL DEFAULT 1,
  sent_version integer NOT NULL DEFAULT 0,
  changed_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  problem text,
  lease uuid,
  leased_until timestamp(3) with time zone NOT NULL DEFAULT now(),
  tries integer NOT NULL DEFAULT 0,
  stopped boolean NOT NULL DEFAULT false,
  FOREIGN KEY (activity_id) REFERENCES lms_activities(id),
  UNIQUE (activity_id, subject),
  PRIMARY KEY (id)
);
CREATE TABLE names (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  person_id uuid NOT NULL,
  name text NOT NULL,
  username text NOT NULL,
  since timestamp(3) with time zone NOT NULL DEFAULT now(),
  salt uuid NOT NULL DEFAULT gen_random_uuid(),
  FOREIGN KEY (person_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE papers (
  attempt_id uuid NOT NULL,
  content json NOT NULL,
  digest text NOT NULL,
  seed text NOT NULL,
  shaft_ids uuid[],
  FOREIGN KEY (attempt_id) REFERENCES attempts(id),
  PRIMARY KEY (attempt_id)
);
CREATE TABLE pictures (
  id text NOT NULL,
  png bytea NOT NULL,
  PRIMARY KEY (id)
);
CREATE TABLE practice_runs (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  learner_id uuid NOT NULL,
  template_key text NOT NULL,
  course text,
  title text NOT NULL,
  focus json NOT NULL,
  missed json NOT NULL,
  seen text[] NOT NULL,
  asked integer NOT NULL,
  right_in_a_row integer NOT NULL,
  run_length integer NOT NULL,
  paper json NOT NULL,
  answers json NOT NULL,
  hints integer NOT NULL,
  was_wrong boolean NOT NULL DEFAULT false,
  is_solved boolean NOT NULL DEFAULT false,
  worked_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  finished_at timestamp(3) with time zone,
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE queries (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  attempt_id uuid NOT NULL,
  question integer NOT NULL,
  text text NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  answer text,
  answered_by uuid,
  answered_at timestamp(3) with time zone,
  FOREIGN KEY (answered_by) REFERENCES users(id),
  FOREIGN KEY (attempt_id) REFERENCES attempts(id),
  PRIMARY KEY (id)
);
CREATE TABLE question_imports (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  by_id uuid NOT NULL,
  subject text NOT NULL,
  entries json NOT NULL,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  added_at timestamp(3) with time zone,
  FOREIGN KEY (by_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE remarks (
  record_id uuid NOT NULL,
  learner_id uuid,
  text text NOT NULL,
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (record_id)
);
CREATE TABLE replies (
  key_hash text NOT NULL,
  request_hash text NOT NULL,
  reply bytea NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (key_hash)
);
CREATE TABLE requests (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  learner_id uuid NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  answered_at timestamp(3) with time zone,
  course text NOT NULL DEFAULT 'workshop-fits'::text,
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE results (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  attempt_id uuid NOT NULL,
  version integer NOT NULL,
  cause text NOT NULL,
  answers json NOT NULL,
  adjustments json NOT NULL,
  marks json NOT NULL,
  score integer NOT NULL,
  out_of integer NOT NULL,
  passed boolean,
  digest text NOT NULL,
  by_id uuid,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  typist_ids uuid[] NOT NULL DEFAULT '{}'::uuid[],
  scanned json,
  FOREIGN KEY (attempt_id) REFERENCES attempts(id),
  PRIMARY KEY (id),
  UNIQUE (attempt_id, version)
);
CREATE TABLE reviews (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  attempt_id uuid NOT NULL,
  by_id uuid NOT NULL,
  registration text NOT NULL,
  result_version integer NOT NULL,
  result_digest text NOT NULL,
  at timestamp(3) with time zone NOT NULL,
  digest text NOT NULL,
  verdict text NOT NULL,
  target_id uuid,
  remark_digest text NOT NULL,
  lms text,
  together_count integer,
  FOREIGN KEY (attempt_id) REFERENCES attempts(id),
  FOREIGN KEY (by_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE scan_boxes (
  page_id uuid NOT NULL,
  field_id text NOT NULL,
  "position" integer NOT NULL,
  area json NOT NULL,
  reading text NOT NULL,
  doubt text,
  matches_key boolean NOT NULL DEFAULT false,
  answer text,
  checked_by uuid,
  doubtful json NOT NULL DEFAULT '[]'::json,
  FOREIGN KEY (checked_by) REFERENCES users(id),
  PRIMARY KEY (page_id, field_id),
  FOREIGN KEY (page_id) REFERENCES scan_pages(id) ON DELETE CASCADE
);
CREATE TABLE scan_chunks (
  scan_id uuid NOT NULL,
  "position" integer NOT NULL,
  content bytea NOT NULL,
  PRIMARY KEY (scan_id, "position"),
  FOREIGN KEY (scan_id) REFERENCES scans(id)
);
CREATE TABLE scan_pages (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  scan_id uuid NOT NULL,
  "position" integer NOT NULL,
  attempt_id uuid,
  page integer,
  printing text,
  problem text,
  state text NOT NULL DEFAULT 'new'::text,
  straightened boolean NOT NULL DEFAULT false,
  has_code boolean NOT NULL DEFAULT false,
  image bytea,
  digest text,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  signatures json,
  FOREIGN KEY (attempt_id) REFERENCES attempts(id),
  PRIMARY KEY (id),
  FOREIGN KEY (scan_id) REFERENCES scans(id)
);
CREATE TABLE scans (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  by_id uuid NOT NULL,
  page_count integer NOT NULL,
  pages_read integer NOT NULL DEFAULT 0,
  lease uuid,
  leased_until timestamp(3) with time zone NOT NULL DEFAULT now(),
  tries integer NOT NULL DEFAULT 0,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  problem text,
  FOREIGN KEY (by_id) REFERENCES users(id),
  PRIMARY KEY (id)
);
CREATE TABLE schema_migrations (
  version integer NOT NULL,
  hash text NOT NULL,
  applied_at timestamp with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (version)
);
CREATE TABLE seals (
  id bigint NOT NULL GENERATED AS IDENTITY,
  kind text NOT NULL,
  key text NOT NULL,
  about uuid,
  digest bytea NOT NULL,
  PRIMARY KEY (id)
);
CREATE TABLE sessions (
  token_hash text NOT NULL,
  user_id uuid NOT NULL,
  expires_at timestamp(3) with time zone NOT NULL,
  platform_id uuid,
  used_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  PRIMARY KEY (token_hash),
  FOREIGN KEY (platform_id) REFERENCES lms_platforms(id),
  FOREIGN KEY (user_id) REFERENCES users(id)
);
CREATE TABLE shafts (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  number text NOT NULL,
  diameter bigint NOT NULL,
  tolerance bigint NOT NULL,
  active boolean NOT NULL DEFAULT true,
  UNIQUE (number),
  PRIMARY KEY (id)
);
CREATE TABLE signoffs (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  attempt_id uuid NOT NULL,
  by_id uuid NOT NULL,
  registration text NOT NULL,
  result_version integer NOT NULL,
  result_digest text NOT NULL,
  at timestamp(3) with time zone NOT NULL,
  digest text NOT NULL,
  role text NOT NULL,
  signed_on date,
  recorded_by uuid,
  lms text,
  FOREIGN KEY (attempt_id) REFERENCES attempts(id),
  FOREIGN KEY (by_id) REFERENCES users(id),
  PRIMARY KEY (id),
  FOREIGN KEY (recorded_by) REFERENCES users(id)
);
CREATE TABLE templates (
  key text NOT NULL,
  version integer NOT NULL,
  definition json NOT NULL,
  author_id uuid,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  FOREIGN KEY (author_id) REFERENCES users(id),
  PRIMARY KEY (key, version)
);
CREATE TABLE throttles (
  key text NOT NULL,
  failures integer NOT NULL,
  resets_at timestamp(3) with time zone NOT NULL,
  PRIMARY KEY (key)
);
CREATE TABLE users (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  username text NOT NULL,
  name text NOT NULL,
  roles text[] NOT NULL,
  password_hash text,
  must_change_password boolean NOT NULL DEFAULT false,
  registration text NOT NULL DEFAULT ''::text,
  given_diameters boolean NOT NULL DEFAULT false,
  active boolean NOT NULL DEFAULT true,
  draft_key text NOT NULL DEFAULT replace(((gen_random_uuid())::text || (gen_random_uuid())::text), '-'::text, ''::text),
  deidentified_at timestamp(3) with time zone,
  created_at timestamp(3) with time zone NOT NULL DEFAULT now(),
  merged_into uuid,
  keys_withheld boolean NOT NULL DEFAULT false,
  PRIMARY KEY (id)
);
CREATE TABLE waivers (
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  learner_id uuid NOT NULL,
  assessment_id uuid NOT NULL,
  by_id uuid NOT NULL,
  at timestamp(3) with time zone NOT NULL DEFAULT now(),
  FOREIGN KEY (assessment_id) REFERENCES assessments(id),
  FOREIGN KEY (by_id) REFERENCES users(id),
  FOREIGN KEY (learner_id) REFERENCES users(id),
  PRIMARY KEY (id)
);

-- Indexes

CREATE INDEX assessments_cohort ON public.assessments USING btree (cohort_id, created_at);
CREATE INDEX attempts_assessment ON public.attempts USING btree (assessment_id) WHERE (assessment_id IS NOT NULL);
CREATE INDEX attempts_cohort ON public.attempts USING btree (cohort_id);
CREATE INDEX attempts_due ON public.attempts USING btree (deadline) WHERE ((stage = 'open'::text) AND (deadline IS NOT NULL));
CREATE INDEX attempts_learner ON public.attempts USING btree (learner_id, created_at);
CREATE INDEX attempts_submitted ON public.attempts USING btree (submitted_at) WHERE (submitted_at IS NOT NULL);
CREATE INDEX attempts_unfinished ON public.attempts USING btree (assessment_id) WHERE (((mode = 'paper'::text) AND (stage = ANY (ARRAY['open'::text, 'learner-to-sign'::text]))) OR (NOT released));
CREATE INDEX attempts_waiting ON public.attempts USING btree (stage, submitted_at, id) WHERE (stage = ANY (ARRAY['to-mark'::text, 'trainer-to-sign'::text, 'to-decide'::text]));
CREATE INDEX audit_person ON public.audit_events USING btree (person_id, id);
CREATE INDEX audit_subject ON public.audit_events USING btree (subject_id, id) WHERE (action <> 'answers.saved'::text);
CREATE INDEX bank_questions_subject ON public.bank_questions USING btree (subject, created_at);
CREATE INDEX chain_abouts ON public.chain USING gin (abouts);
CREATE INDEX credits_learner ON public.credits USING btree (learner_id);
CREATE INDEX enrolments_cohort ON public.enrolments USING btree (cohort_id);
CREATE INDEX enrolments_learner ON public.enrolments USING btree (learner_id);
CREATE INDEX lms_accounts_person ON public.lms_accounts USING btree (person_id);
CREATE INDEX lms_courses_cohort ON public.lms_courses USING btree (cohort_id);
CREATE INDEX lms_members_subject ON public.lms_members USING btree (subject);
CREATE INDEX lms_scores_waiting ON public.lms_scores USING btree (leased_until) WHERE (sent_version < version);
CREATE INDEX names_person ON public.names USING btree (person_id, since);
CREATE INDEX papers_shafts ON public.papers USING gin (shaft_ids) WHERE (shaft_ids IS NOT NULL);
CREATE INDEX practice_runs_learner ON public.practice_runs USING btree (learner_id, worked_at);
CREATE INDEX queries_attempt ON public.queries USING btree (attempt_id);
CREATE INDEX queries_waiting ON public.queries USING btree (at) WHERE (answered_at IS NULL);
CREATE INDEX remarks_learner ON public.remarks USING btree (learner_id);
CREATE INDEX reviews_at ON public.reviews USING btree (at);
CREATE INDEX reviews_attempt ON public.reviews USING btree (attempt_id);
CREATE INDEX scan_pages_attempt ON public.scan_pages USING btree (attempt_id);
CREATE INDEX scan_pages_scan ON public.scan_pages USING btree (scan_id, "position");
CREATE INDEX scan_pages_unfiled ON public.scan_pages USING btree (state, at) WHERE (state <> 'filed'::text);
CREATE INDEX scans_by ON public.scans USING btree (by_id, at);
CREATE INDEX scans_waiting ON public.scans USING btree (at) WHERE (pages_read < page_count);
CREATE INDEX seals_about ON public.seals USING btree (about) WHERE (about IS NOT NULL);
CREATE INDEX sessions_user ON public.sessions USING btree (user_id);
CREATE INDEX signoffs_attempt ON public.signoffs USING btree (attempt_id);
CREATE INDEX users_merged ON public.users USING btree (merged_into) WHERE (merged_into IS NOT NULL);
CREATE UNIQUE INDEX enrolments_current ON public.enrolments USING btree (learner_id, cohort_id) WHERE (ended_at IS NULL);
CREATE UNIQUE INDEX requests_waiting ON public.requests USING btree (learner_id, course) WHERE (answered_at IS NULL);
CREATE UNIQUE INDEX users_username ON public.users USING btree (lower(username));

-- Types

CREATE TYPE fact AS (kind text, key text, about uuid, digest bytea);

-- Functions

CREATE OR REPLACE FUNCTION public.commit_to_disk()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  IF current_setting('synchronous_commit') = 'off' THEN PERFORM set_config('synchronous_commit', 'on', true); END IF;
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.digest_of(facts jsonb)
 RETURNS bytea
 LANGUAGE sql
 STABLE
AS $function$ SELECT sha256(convert_to(facts::text, 'UTF8')) $function$;

CREATE OR REPLACE FUNCTION public.facts_of(r assessments)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'assessment', r.id::text, r.id,
    digest_of(jsonb_build_array(r.cohort_id, r.template_key, r.template_version, r.title, r.mode, r.seed, r.issued_by, extract(epoch FROM r.created_at)))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r attempts)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'attempt', r.id::text, r.id,
    digest_of(jsonb_build_array(r.code, coalesce(r.issued_to, r.learner_id), r.assessment_id, r.template_key, r.template_version, r.title, r.purpose, r.mode, extract(epoch FROM r.created_at)))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r audit_events)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'audit', r.id::text, CASE WHEN r.action <> 'answers.saved' THEN r.person_id END,
    digest_of(jsonb_build_array(r.id, r.actor_id, r.action, r.person_id, r.subject_id, r.detail, extract(epoch FROM r.at)))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r credits)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'credit', r.id::text, r.learner_id,
    digest_of(jsonb_build_array(r.learner_id, r.template, r.title, r.target_id, r.by_id, extract(epoch FROM r.at)))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r evidence)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'evidence', r.digest, r.learner_id,
    digest_of(jsonb_build_array(r.token, r.learner_id, r.digest, extract(epoch FROM r.at)))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r names)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'name', r.id::text, r.person_id,
    digest_of(jsonb_build_array(r.salt, r.person_id, r.name, r.username, extract(epoch FROM r.since)))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r papers)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'paper', r.attempt_id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.digest, r.seed, r.shaft_ids))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r queries)
 RETURNS SETOF fact
 LANGUAGE plpgsql
 STABLE
AS $function$
BEGIN
  RETURN NEXT ('query'::text, r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.attempt_id, r.question, r.text, extract(epoch FROM r.at))));
  IF num_nonnulls(r.answer, r.answered_by, r.answered_at) > 0 THEN
    RETURN NEXT ('answer'::text, r.id::text, r.attempt_id,
      digest_of(jsonb_build_array(r.answer, r.answered_by, extract(epoch FROM r.answered_at))));
  END IF;
END $function$;

CREATE OR REPLACE FUNCTION public.facts_of(r remarks)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'remark', r.record_id::text, r.learner_id,
    digest_of(jsonb_build_array(r.record_id, r.learner_id, r.text))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r results)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'result', r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.attempt_id, r.version, r.cause, r.adjustments::jsonb, r.digest, r.by_id, r.typist_ids, extract(epoch FROM r.at)))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r reviews)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'review', r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.digest))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r signoffs)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'signoff', r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.digest, r.signed_on, r.recorded_by))
$function$;

CREATE OR REPLACE FUNCTION public.facts_of(r waivers)
 RETURNS SETOF fact
 LANGUAGE sql
 STABLE
AS $function$
  SELECT 'waiver', r.id::text, r.learner_id,
    digest_of(jsonb_build_array(r.learner_id, r.assessment_id, r.by_id, extract(epoch FROM r.at)))
$function$;

CREATE OR REPLACE FUNCTION public.has_lms()
 RETURNS boolean
 LANGUAGE sql
 STABLE
AS $function$ SELECT EXISTS (SELECT FROM lms_platforms) $function$;

CREATE OR REPLACE FUNCTION public.note_course_for_lms()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO lms_changes (about) SELECT DISTINCT course_id FROM lms_activities WHERE course_key = NEW.key;
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.note_holder_for_lms()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO lms_changes (about) SELECT coalesce(merged_into, id) FROM users WHERE id = NEW.learner_id ;
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.note_learner_for_lms()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO lms_changes (about) VALUES (NEW.learner_id);
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.note_merge_for_lms()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO lms_changes (about) VALUES (NEW.id), (coalesce(NEW.merged_into, OLD.merged_into));
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.record_first_name()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO names (person_id, name, username) VALUES (NEW.id, NEW.name, NEW.username);
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.refuse_change()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  RAISE EXCEPTION '% on % is refused: the training record is append-only', TG_OP, TG_TABLE_NAME
    USING ERRCODE = 'restrict_violation', HINT = 'Add a correction or a revocation instead.';
END $function$;

CREATE OR REPLACE FUNCTION public.seal()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO seals (kind, key, about, digest) SELECT * FROM facts_of(NEW) WHERE TG_OP = 'INSERT' OR kind = 'answer';
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.seal_audit_events()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO seals (kind, key, about, digest) SELECT fact.* FROM added r, facts_of(r::audit_events) fact;
  RETURN NULL;
END $function$;

CREATE OR REPLACE FUNCTION public.seal_results()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
BEGIN
  INSERT INTO seals (kind, key, about, digest) SELECT fact.* FROM added r, facts_of(r::results) fact;
  RETURN NULL;
END $function$;


-- Views

CREATE VIEW facts AS
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM assessments r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM attempts r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM papers r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM results r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM signoffs r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM reviews r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM waivers r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM credits r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM remarks r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM names r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM evidence r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    fact.about,
    fact.digest
   FROM audit_events r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest)
UNION ALL
 SELECT fact.kind,
    fact.key,
    r.attempt_id AS about,
    fact.digest
   FROM queries r,
    LATERAL facts_of(r.*) fact(kind, key, about, digest);

-- Triggers

CREATE TRIGGER answer_sealed AFTER UPDATE ON queries FOR EACH ROW WHEN (old.answered_at IS NULL) EXECUTE FUNCTION seal();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON audit_events FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON chain FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON credits FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON evidence FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON papers FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON results FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON reviews FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON seals FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON signoffs FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON waivers FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER durable AFTER INSERT ON audit_events FOR EACH STATEMENT EXECUTE FUNCTION commit_to_disk();
CREATE TRIGGER named AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION record_first_name();
CREATE TRIGGER never_reworded BEFORE UPDATE ON names FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER never_reworded BEFORE UPDATE ON remarks FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER noted_for_lms AFTER INSERT ON courses FOR EACH ROW EXECUTE FUNCTION note_course_for_lms();
CREATE TRIGGER noted_for_lms AFTER INSERT ON credits FOR EACH ROW WHEN (has_lms()) EXECUTE FUNCTION note_holder_for_lms();
CREATE TRIGGER noted_for_lms AFTER UPDATE OF merged_into ON users FOR EACH ROW WHEN (old.merged_into IS DISTINCT FROM new.merged_into AND has_lms()) EXECUTE FUNCTION note_merge_for_lms();
CREATE TRIGGER noted_for_lms AFTER UPDATE OF stage, released, result_version ON attempts FOR EACH ROW WHEN (has_lms()) EXECUTE FUNCTION note_learner_for_lms();
CREATE TRIGGER sealed AFTER INSERT ON assessments FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON attempts FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON audit_events REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION seal_audit_events();
CREATE TRIGGER sealed AFTER INSERT ON credits FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON evidence FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON names FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON papers FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON queries FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON remarks FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON results REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION seal_results();
CREATE TRIGGER sealed AFTER INSERT ON reviews FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON signoffs FOR EACH ROW EXECUTE FUNCTION seal();
CREATE TRIGGER sealed AFTER INSERT ON waivers FOR EACH ROW EXECUTE FUNCTION seal();
