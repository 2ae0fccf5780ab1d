ALTER TABLE "lms_platforms" ADD COLUMN "token_audience" text;--> statement-breakpoint
ALTER TABLE "lms_scores" ADD COLUMN "stopped" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "scans" ADD COLUMN "problem" text;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "used_at" timestamp (3) with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "keys_withheld" boolean DEFAULT false NOT NULL;--> statement-breakpoint
-- Lecturers that an LMS made, and whose roles no admin has set since, were given keys by no one.
UPDATE users SET keys_withheld = true WHERE roles = ARRAY['lecturer']
  AND EXISTS (SELECT FROM audit_events WHERE person_id = users.id AND action = 'lms.account-joined' AND detail ->> 'how' = 'new')
  AND NOT EXISTS (SELECT FROM audit_events WHERE person_id = users.id AND action = 'user.changed' AND detail -> 'changed' ? 'roles');
