CREATE TABLE "bank_questions" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"subject" text NOT NULL,
	"kind" text NOT NULL,
	"parameters" json NOT NULL,
	"active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "courses" (
	"key" text NOT NULL,
	"version" integer NOT NULL,
	"definition" json NOT NULL,
	"earlier" json NOT NULL,
	"author_id" uuid,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "courses_key_version_pk" PRIMARY KEY("key","version")
);
--> statement-breakpoint
CREATE TABLE "pictures" (
	"id" text PRIMARY KEY NOT NULL,
	"png" "bytea" NOT NULL
);
--> statement-breakpoint
DROP INDEX "requests_waiting";--> statement-breakpoint
ALTER TABLE "cohorts" ADD COLUMN "courses" text[] DEFAULT '{"workshop-fits"}' NOT NULL;--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "course" text DEFAULT 'workshop-fits' NOT NULL;--> statement-breakpoint
ALTER TABLE "courses" ADD CONSTRAINT "courses_author_id_users_id_fk" FOREIGN KEY ("author_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "bank_questions_subject" ON "bank_questions" USING btree ("subject","created_at");--> statement-breakpoint
CREATE UNIQUE INDEX "requests_waiting" ON "requests" USING btree ("learner_id","course") WHERE answered_at is null;