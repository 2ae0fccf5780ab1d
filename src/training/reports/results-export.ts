import { and, eq, ne, or, type SQL } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, sittings, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { SheetFormat } from '../../sheets/write-sheet.ts';
import type { Actor } from '../access/actor.ts';
import { LIFE } from '../attempts/life.ts';
import { selectSummaries } from '../attempts/lists.ts';
import { centreOf, sortableTime } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import { type Download, sheetDownload } from '../printing/download.ts';
import { attemptsIn, isInPlay, requireSitting } from '../sittings/sitting.ts';
import { invalid } from '../use-case/problem.ts';

async function exportResults(
  db: Db,
  name: string,
  which: SQL | undefined,
  format: SheetFormat,
): Promise<Download> {
  const centre = await centreOf(db);
  const listed = await selectSummaries(db)
    .where(and(which, isInPlay))
    .orderBy(users.name, users.id, attempts.createdAt)
    .limit(LIMITS.resultsPerExport + 1);
  if (listed.length > LIMITS.resultsPerExport)
    throw invalid(
      `That is more than ${LIMITS.resultsPerExport} results. Export one sitting at a time.`,
    );
  const headings = [
    'Learner number',
    'Name',
    'Assessment',
    'Paper code',
    'Status',
    'Score',
    'Out of',
    'Percent',
    'Passed',
    `Submitted (${centre.timeZone})`,
    'Learner status',
  ];
  const rows = listed.map(
    ({
      username,
      name: learner,
      title,
      code,
      stage,
      score,
      outOf,
      passed,
      submittedAt,
      active,
    }) => [
      username,
      learner,
      title,
      code,
      LIFE[stage].name,
      score,
      outOf,
      // Rounded down, so that 100 always means full marks.
      score !== null && outOf ? Math.floor((score * 100) / outOf) : null,
      passed === null ? null : passed ? 'Yes' : 'No',
      submittedAt && sortableTime(submittedAt, centre),
      active ? 'Active' : 'Deactivated',
    ],
  );
  return sheetDownload(`${name} results`, [headings, ...rows], format, centre);
}

export async function sittingResults(
  db: Db,
  actor: Actor,
  sittingId: string,
  format: SheetFormat,
): Promise<Download> {
  const { title } = await requireSitting(db, actor, sittingId);
  return exportResults(db, title, attemptsIn(actor, sittingId), format);
}

export async function classResults(
  db: Db,
  actor: Actor,
  classId: string,
  format: SheetFormat,
): Promise<Download> {
  const { name } = await requireClass(db, actor, classId);
  return exportResults(
    db,
    name,
    and(
      or(eq(users.cohortId, classId), eq(sittings.cohortId, classId)),
      ne(users.id, actor.id),
      ne(attempts.purpose, 'practice'),
    ),
    format,
  );
}
