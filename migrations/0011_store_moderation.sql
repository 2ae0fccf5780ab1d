ALTER TABLE "attempts" ADD COLUMN "decided_by" uuid;--> statement-breakpoint
ALTER TABLE "attempts" ADD COLUMN "moderation" text;--> statement-breakpoint
-- What `derive` gives for papers that are already decided.
WITH standing AS (
  SELECT review.* FROM reviews review
  JOIN attempts ON attempts.id = review.attempt_id AND attempts.result_version = review.result_version
  WHERE attempts.submitted_at IS NOT NULL
    AND review.verdict IN ('competent', 'not-yet-competent', 'agreed', 'disagreed')
    AND NOT EXISTS (
      SELECT FROM reviews later
      WHERE later.attempt_id = review.attempt_id AND later.target_id = review.id AND later.verdict = 'revoked')
), decision AS (
  SELECT DISTINCT ON (attempt_id) * FROM standing
  WHERE verdict IN ('competent', 'not-yet-competent') ORDER BY attempt_id, at DESC
), moderated AS (
  SELECT DISTINCT ON (target_id) target_id, verdict FROM standing
  WHERE verdict IN ('agreed', 'disagreed') ORDER BY target_id, at
)
UPDATE attempts SET
  moderation = moderated.verdict,
  decided_by = CASE WHEN moderated.verdict IS DISTINCT FROM 'disagreed' THEN decision.by_id END
FROM decision LEFT JOIN moderated ON moderated.target_id = decision.id
WHERE attempts.id = decision.attempt_id;
