CREATE TABLE "layouts" (
	"code" text NOT NULL,
	"printing" text NOT NULL,
	"content" json NOT NULL,
	"at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "layouts_code_printing_pk" PRIMARY KEY("code","printing")
);
--> statement-breakpoint
CREATE TABLE "scan_boxes" (
	"page_id" uuid NOT NULL,
	"field_id" text NOT NULL,
	"position" integer NOT NULL,
	"area" json NOT NULL,
	"reading" text NOT NULL,
	"doubt" text,
	"matches_key" boolean DEFAULT false NOT NULL,
	"answer" text,
	"checked_by" uuid,
	CONSTRAINT "scan_boxes_page_id_field_id_pk" PRIMARY KEY("page_id","field_id")
);
--> statement-breakpoint
CREATE TABLE "scan_chunks" (
	"scan_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "scan_chunks_scan_id_position_pk" PRIMARY KEY("scan_id","position")
);
--> statement-breakpoint
CREATE TABLE "scan_pages" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"scan_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"attempt_id" uuid,
	"page" integer,
	"printing" text,
	"problem" text,
	"state" text DEFAULT 'new' NOT NULL,
	"straightened" boolean DEFAULT false NOT NULL,
	"has_code" boolean DEFAULT false NOT NULL,
	"image" "bytea",
	"digest" text,
	"at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "scans" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"by_id" uuid NOT NULL,
	"page_count" integer NOT NULL,
	"pages_read" integer DEFAULT 0 NOT NULL,
	"lease" uuid,
	"leased_until" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"tries" integer DEFAULT 0 NOT NULL,
	"at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "attempts" ADD COLUMN "scanned" json;--> statement-breakpoint
ALTER TABLE "results" ADD COLUMN "scanned" json;--> statement-breakpoint
ALTER TABLE "scan_boxes" ADD CONSTRAINT "scan_boxes_page_id_scan_pages_id_fk" FOREIGN KEY ("page_id") REFERENCES "public"."scan_pages"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "scan_boxes" ADD CONSTRAINT "scan_boxes_checked_by_users_id_fk" FOREIGN KEY ("checked_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "scan_chunks" ADD CONSTRAINT "scan_chunks_scan_id_scans_id_fk" FOREIGN KEY ("scan_id") REFERENCES "public"."scans"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "scan_pages" ADD CONSTRAINT "scan_pages_scan_id_scans_id_fk" FOREIGN KEY ("scan_id") REFERENCES "public"."scans"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "scan_pages" ADD CONSTRAINT "scan_pages_attempt_id_attempts_id_fk" FOREIGN KEY ("attempt_id") REFERENCES "public"."attempts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "scans" ADD CONSTRAINT "scans_by_id_users_id_fk" FOREIGN KEY ("by_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "scan_pages_scan" ON "scan_pages" USING btree ("scan_id","position");--> statement-breakpoint
CREATE INDEX "scan_pages_attempt" ON "scan_pages" USING btree ("attempt_id");--> statement-breakpoint
CREATE INDEX "scan_pages_unfiled" ON "scan_pages" USING btree ("state","at") WHERE state <> 'filed';--> statement-breakpoint
CREATE INDEX "scans_by" ON "scans" USING btree ("by_id","at");--> statement-breakpoint
CREATE INDEX "scans_waiting" ON "scans" USING btree ("at") WHERE pages_read < page_count;--> statement-breakpoint
-- These are already compressed, and trying again costs more than storing them.
ALTER TABLE "scan_chunks" ALTER COLUMN "content" SET STORAGE EXTERNAL;--> statement-breakpoint
ALTER TABLE "scan_pages" ALTER COLUMN "image" SET STORAGE EXTERNAL;
