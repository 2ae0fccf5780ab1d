-- These two tables are written a batch at a time, so one insert seals the whole batch.
CREATE FUNCTION seal_results() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO seals (kind, key, about, digest) SELECT fact.* FROM added r, facts_of(r::results) fact;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE OR REPLACE TRIGGER sealed AFTER INSERT ON results REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION seal_results();
--> statement-breakpoint
CREATE FUNCTION seal_audit_events() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO seals (kind, key, about, digest) SELECT fact.* FROM added r, facts_of(r::audit_events) fact;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE OR REPLACE TRIGGER sealed AFTER INSERT ON audit_events REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION seal_audit_events();
