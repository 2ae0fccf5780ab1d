ALTER TABLE "scan_boxes" ADD COLUMN "doubtful" json DEFAULT '[]'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "scan_pages" ADD COLUMN "signatures" json;--> statement-breakpoint
-- A reading that differs from its key can now be confirmed among others. Those that are waiting were never checked for being near the key.
UPDATE "scan_boxes" SET "doubt" = 'unsure' WHERE "doubt" IS NULL AND "answer" IS NULL AND NOT "matches_key";
