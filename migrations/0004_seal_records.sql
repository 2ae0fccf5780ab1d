-- A fact is the part of a row that must never change. Its digest is part of the stored format.
CREATE FUNCTION digest_of(facts jsonb) RETURNS bytea LANGUAGE sql STABLE AS $$ SELECT sha256(convert_to(facts::text, 'UTF8')) $$;
--> statement-breakpoint
CREATE TYPE fact AS (kind text, key text, about uuid, digest bytea);
--> statement-breakpoint
CREATE FUNCTION facts_of(r assessments) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'assessment', r.id::text, r.id,
    digest_of(jsonb_build_array(r.cohort_id, r.template_key, r.template_version, r.title, r.mode, r.seed, r.issued_by, extract(epoch FROM r.created_at)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r attempts) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'attempt', r.id::text, r.id,
    digest_of(jsonb_build_array(r.code, coalesce(r.issued_to, r.learner_id), r.assessment_id, r.template_key, r.template_version, r.title, r.purpose, r.mode, extract(epoch FROM r.created_at)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r papers) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'paper', r.attempt_id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.digest, r.seed, r.shaft_ids))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r results) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'result', r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.attempt_id, r.version, r.cause, r.adjustments::jsonb, r.digest, r.by_id, r.typist_ids, extract(epoch FROM r.at)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r signoffs) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'signoff', r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.digest, r.signed_on, r.recorded_by))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r reviews) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'review', r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.digest))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r waivers) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'waiver', r.id::text, r.learner_id,
    digest_of(jsonb_build_array(r.learner_id, r.assessment_id, r.by_id, extract(epoch FROM r.at)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r credits) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'credit', r.id::text, r.learner_id,
    digest_of(jsonb_build_array(r.learner_id, r.template, r.title, r.target_id, r.by_id, extract(epoch FROM r.at)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r remarks) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'remark', r.record_id::text, r.learner_id,
    digest_of(jsonb_build_array(r.record_id, r.learner_id, r.text))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r names) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'name', r.id::text, r.person_id,
    digest_of(jsonb_build_array(r.salt, r.person_id, r.name, r.username, extract(epoch FROM r.since)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r evidence) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'evidence', r.digest, r.learner_id,
    digest_of(jsonb_build_array(r.token, r.learner_id, r.digest, extract(epoch FROM r.at)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r audit_events) RETURNS SETOF fact LANGUAGE sql STABLE AS $$
  SELECT 'audit', r.id::text, CASE WHEN r.action <> 'answers.saved' THEN r.person_id END,
    digest_of(jsonb_build_array(r.id, r.actor_id, r.action, r.person_id, r.subject_id, r.detail, extract(epoch FROM r.at)))
$$;
--> statement-breakpoint
CREATE FUNCTION facts_of(r queries) RETURNS SETOF fact LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN NEXT ('query'::text, r.id::text, r.attempt_id,
    digest_of(jsonb_build_array(r.attempt_id, r.question, r.text, extract(epoch FROM r.at))));
  IF num_nonnulls(r.answer, r.answered_by, r.answered_at) > 0 THEN
    RETURN NEXT ('answer'::text, r.id::text, r.attempt_id,
      digest_of(jsonb_build_array(r.answer, r.answered_by, extract(epoch FROM r.answered_at))));
  END IF;
END $$;
--> statement-breakpoint
CREATE VIEW facts AS
SELECT fact.* FROM assessments r, facts_of(r) fact
UNION ALL SELECT fact.* FROM attempts r, facts_of(r) fact
UNION ALL SELECT fact.* FROM papers r, facts_of(r) fact
UNION ALL SELECT fact.* FROM results r, facts_of(r) fact
UNION ALL SELECT fact.* FROM signoffs r, facts_of(r) fact
UNION ALL SELECT fact.* FROM reviews r, facts_of(r) fact
UNION ALL SELECT fact.* FROM waivers r, facts_of(r) fact
UNION ALL SELECT fact.* FROM credits r, facts_of(r) fact
UNION ALL SELECT fact.* FROM remarks r, facts_of(r) fact
UNION ALL SELECT fact.* FROM names r, facts_of(r) fact
UNION ALL SELECT fact.* FROM evidence r, facts_of(r) fact
UNION ALL SELECT fact.* FROM audit_events r, facts_of(r) fact
UNION ALL SELECT kind, key, r.attempt_id, digest FROM queries r, facts_of(r) fact;
--> statement-breakpoint
INSERT INTO seals (kind, key, about, digest) SELECT * FROM facts;
--> statement-breakpoint
CREATE FUNCTION seal() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO seals (kind, key, about, digest) SELECT * FROM facts_of(NEW) WHERE TG_OP = 'INSERT' OR kind = 'answer';
  RETURN NULL;
END $$;
--> statement-breakpoint
DO $$
DECLARE
  record_table text;
BEGIN
  FOREACH record_table IN ARRAY ARRAY['assessments', 'attempts', 'papers', 'results', 'signoffs', 'reviews', 'waivers', 'credits', 'remarks', 'names', 'evidence', 'audit_events', 'queries'] LOOP
    EXECUTE format('CREATE TRIGGER sealed AFTER INSERT ON %I FOR EACH ROW EXECUTE FUNCTION seal()', record_table);
  END LOOP;
  FOREACH record_table IN ARRAY ARRAY['credits', 'seals', 'chain'] LOOP
    EXECUTE format(
      'CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %I FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()',
      record_table);
  END LOOP;
END $$;
--> statement-breakpoint
CREATE TRIGGER answer_sealed AFTER UPDATE ON queries FOR EACH ROW WHEN (OLD.answered_at IS NULL) EXECUTE FUNCTION seal();
--> statement-breakpoint
CREATE TRIGGER never_reworded BEFORE UPDATE ON names FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE FUNCTION record_first_name() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO names (person_id, name, username) VALUES (NEW.id, NEW.name, NEW.username);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER named AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION record_first_name();
--> statement-breakpoint
-- Every change writes an audit event, so every change is flushed to disk before it is acknowledged,
-- whatever the server's default is. A connection pooler would refuse this as a connection setting.
CREATE FUNCTION commit_to_disk() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('synchronous_commit') = 'off' THEN PERFORM set_config('synchronous_commit', 'on', true); END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER durable AFTER INSERT ON audit_events FOR EACH STATEMENT EXECUTE FUNCTION commit_to_disk();
