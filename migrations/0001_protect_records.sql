CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% on % is refused: the training record is append-only', TG_OP, TG_TABLE_NAME
    USING ERRCODE = 'restrict_violation', HINT = 'Add a correction or a revocation instead.';
END $$;
--> statement-breakpoint
DO $$
DECLARE
  record_table text;
BEGIN
  FOREACH record_table IN ARRAY ARRAY['papers', 'results', 'signoffs', 'reviews', 'waivers', 'evidence', 'audit_events'] LOOP
    EXECUTE format(
      'CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %I FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()',
      record_table);
  END LOOP;
END $$;
--> statement-breakpoint
CREATE TRIGGER never_reworded BEFORE UPDATE ON remarks FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
-- Free space in each page lets an autosave update its row without touching an index.
ALTER TABLE attempts SET (fillfactor = 80);
--> statement-breakpoint
-- A compressed paper fits in its own row, which saves a second look-up on every submission.
ALTER TABLE papers ALTER COLUMN content SET STORAGE MAIN;
