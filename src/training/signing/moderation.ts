// Which decisions a moderator should look at, and the report on what they found.

import type { SQL } from 'drizzle-orm';
import { eq, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, classes } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { PrintedReport } from '../../pdf/report.ts';
import type { Actor } from '../access/actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { loadAttempts } from '../attempts/attempt.ts';
import { LIFE } from '../attempts/life.ts';
import { centreOf, dayOf, showDay, showTime } from '../centre/centre.ts';
import type { Download } from '../printing/download.ts';
import { pdfDownload } from '../printing/download.ts';
import type { History } from '../records/history.ts';
import { EMPTY_HISTORY, historiesOf } from '../records/history.ts';
import { standingOf } from '../records/standing.ts';
import { recordLines } from '../records/wording.ts';
import { viewSitting } from '../sittings/overview.ts';
import { attemptIdsWhere, attemptsIn, requireSitting } from '../sittings/sitting.ts';
import { found } from '../use-case/problem.ts';

export interface Sampled {
  attemptId: string;
  name: string;
  decision: string;
  moderation: string | null;
}

const SHARE = 1 / 4;
const FEWEST = 2;

/**
 * The ids of the sample, in every sitting where `attempts` meets the condition.
 * It is a quarter of each outcome, at least two of each, and any paper that has been moderated
 * before.
 * The order of random ids picks them, so no one chooses their own sample.
 */
export const sampleAmong = (condition: SQL): SQL => sql`(select id from (
  select attempts.id, stage, row_number() over (partition by assessment_id, stage order by attempts.id) as place,
    count(*) over (partition by assessment_id, stage) as alike,
    exists (select from reviews where attempt_id = attempts.id and verdict in ('agreed', 'disagreed')) as moderated
  from attempts where ${condition} and stage in ('competent', 'not-yet-competent', 'to-decide')) decided
  where moderated or (stage <> 'to-decide'
    and place <= least(${LIMITS.pageSize / 2}, greatest(${FEWEST}, ceil(alike * ${SHARE}::numeric)))))`;

async function sampleOf(
  db: Db,
  actor: Actor,
  sittingId: string,
): Promise<{ attempt: Attempt; history: History }[]> {
  const ids = await attemptIdsWhere(
    db,
    attemptsIn(actor, sittingId),
    inArray(attempts.id, sampleAmong(eq(attempts.assessmentId, sittingId))),
  );
  const histories = await historiesOf(db, ids);
  return (await loadAttempts(db, ids)).map((attempt) => ({
    attempt,
    history: histories(attempt.id),
  }));
}

export async function moderationSample(
  db: Db,
  actor: Actor,
  sittingId: string,
): Promise<Sampled[]> {
  await requireSitting(db, actor, sittingId);
  return (await sampleOf(db, actor, sittingId)).map(({ attempt, history }) => ({
    attemptId: attempt.id,
    name: attempt.learner.name,
    decision: LIFE[attempt.stage].name,
    moderation: standingOf(history).moderation?.verdict ?? null,
  }));
}

export async function printModeration(db: Db, actor: Actor, sittingId: string): Promise<Download> {
  const {
    title,
    cohortId: classId,
    createdAt,
    counts,
  } = await viewSitting(db, actor, sittingId, 1);
  const settings = await centreOf(db);
  const sample = await sampleOf(db, actor, sittingId);
  const trainingClass = found(
    await db.select().from(classes).where(eq(classes.id, classId)),
    'class',
  );
  const verdicts = sample.map(({ history }) => standingOf(history).moderation?.verdict);
  const tally = (verdict?: string): number => verdicts.filter((each) => each === verdict).length;
  const rows = sample.map(({ attempt, history }, index) => [
    `${attempt.learner.name}\n${attempt.learner.username} · ${attempt.code}`,
    `${attempt.score} of ${attempt.outOf}`,
    verdicts[index] === 'agreed' ? 'Agreed' : verdicts[index] ? 'Not agreed' : 'To do',
    recordLines({ ...EMPTY_HISTORY, reviews: history.reviews }, settings)
      .map(
        ({ at, text, remark }) =>
          `${showDay(dayOf(at, settings))}: ${text}${remark ? ` “${remark}”` : ''}`,
      )
      .join('\n'),
  ]);
  const report: PrintedReport = {
    title: `Moderation report: ${title}`,
    details: [
      `${trainingClass.name}. Issued ${showTime(createdAt, settings)}. Printed ${showTime(new Date(), settings)}.`,
      `Papers submitted: ${counts.submitted}. In the sample: ${sample.length}. Agreed: ${tally('agreed')}. Not agreed: ${tally('disagreed')}. To do: ${tally()}.`,
    ],
    tables: [
      {
        columns: ['Learner and paper', 'Score', 'Moderation', 'Decisions and comments'],
        shares: [3, 1.2, 1.5, 6],
        rows,
      },
    ],
    signatures: ['Moderator', 'Assessor'],
  };
  return pdfDownload(db, 'report', `${title} moderation`, [[report]]);
}
