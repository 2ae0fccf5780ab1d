CREATE TABLE "practice_runs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"learner_id" uuid NOT NULL,
	"template_key" text NOT NULL,
	"course" text,
	"title" text NOT NULL,
	"focus" json NOT NULL,
	"missed" json NOT NULL,
	"seen" text[] NOT NULL,
	"asked" integer NOT NULL,
	"right_in_a_row" integer NOT NULL,
	"run_length" integer NOT NULL,
	"paper" json NOT NULL,
	"answers" json NOT NULL,
	"hints" integer NOT NULL,
	"was_wrong" boolean DEFAULT false NOT NULL,
	"is_solved" boolean DEFAULT false NOT NULL,
	"worked_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"finished_at" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "practice_runs" ADD CONSTRAINT "practice_runs_learner_id_users_id_fk" FOREIGN KEY ("learner_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "practice_runs_learner" ON "practice_runs" USING btree ("learner_id","worked_at");