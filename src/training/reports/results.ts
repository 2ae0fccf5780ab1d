// Results and decisions, a row for each paper: of a sitting, of a class, or between two dates.

import { TZDate } from '@date-fns/tz';
import { and, desc, eq, inArray, isNotNull, ne, type SQL, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, classes, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { Cell, SheetFormat } from '../../sheets/write-sheet.ts';
import { inTurns } from '../../workers/turns.ts';
import type { Actor } from '../access/actor.ts';
import { READERS, requireRole } from '../access/actor.ts';
import { inOwnClasses } from '../access/reach.ts';
import { LIFE } from '../attempts/life.ts';
import type { Centre } from '../centre/centre.ts';
import { centreOf, dayOf, sortableTime } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import { countedTemplates, courseNamed, newestCourses } from '../courses/course.ts';
import { nameAt } from '../people/names.ts';
import type { Download } from '../printing/download.ts';
import { sheetDownload } from '../printing/download.ts';
import { attemptsIn, isInPlay, requireSitting } from '../sittings/sitting.ts';
import { day } from '../use-case/inputs.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import { invalid } from '../use-case/problem.ts';
import { reportQuery } from './across-classes.ts';

export const resultsQuery = reportQuery.extend({
  from: day.optional().meta({ description: 'By the centre’s clock. Both days are included.' }),
  to: day.optional(),
});
export type ResultsQuery = z.output<typeof resultsQuery>;

const decidedAt = sql`(select max(at) from reviews where attempt_id = attempts.id
  and verdict = attempts.stage and by_id = attempts.decided_by)`;

function selectResults(db: Db, which: SQL | undefined) {
  return db
    .select({
      ...pick(attempts, [
        'id',
        'code',
        'title',
        'templateKey',
        'stage',
        'score',
        'outOf',
        'passed',
        'submittedAt',
      ]),
      ...pick(users, ['name', 'username', 'active']),
      className: classes.name,
      classCourses: classes.courses,
      decidedAt: sql`${decidedAt}`.mapWith(attempts.submittedAt) as SQL<Date | null>,
      assessor: sql<string | null>`${nameAt(attempts.decidedBy, decidedAt)}`,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .leftJoin(classes, eq(classes.id, attempts.cohortId))
    .where(and(which, isInPlay));
}

type StoredResult = Awaited<ReturnType<typeof selectResults>>[number];
export type ResultRow = StoredResult & { course: string | null };

/** A test of several courses goes under the one that is asked for, or one that its class follows. */
async function withCourses(db: Db, rows: StoredResult[], wanted?: string): Promise<ResultRow[]> {
  const courses = (await newestCourses(db, wanted ? [wanted] : undefined)).map((course) => ({
    ...pick(course, ['key', 'title']),
    templates: new Set(countedTemplates(course)),
  }));
  return rows.map((row) => {
    const withIt = courses.filter(({ templates }) => templates.has(row.templateKey));
    const course = withIt.find(({ key }) => row.classCourses?.includes(key)) ?? withIt[0];
    return { ...row, course: course?.title ?? null };
  });
}

/** Rounded down, so that 100 always means full marks. */
const percentOf = ({ score, outOf }: ResultRow): number | null =>
  score !== null && outOf ? Math.floor((score * 100) / outOf) : null;

/** Programs read these by position, so a new column goes last. */
const columnsFor = (centre: Centre): Record<string, (row: ResultRow) => Cell> => ({
  'Learner number': ({ username }) => username,
  Name: ({ name }) => name,
  Assessment: ({ title }) => title,
  'Paper code': ({ code }) => code,
  Status: ({ stage }) => LIFE[stage].name,
  Score: ({ score }) => score,
  'Out of': ({ outOf }) => outOf,
  Percent: percentOf,
  Passed: ({ passed }) => (passed === null ? null : passed ? 'Yes' : 'No'),
  [`Submitted (${centre.timeZone})`]: ({ submittedAt }) =>
    submittedAt && sortableTime(submittedAt, centre),
  'Learner status': ({ active }) => (active ? 'Active' : 'Deactivated'),
  Class: ({ className }) => className,
  Course: ({ course }) => course,
  Assessor: ({ assessor }) => assessor,
  'Decision date': (row) => row.decidedAt && dayOf(row.decidedAt, centre),
});

async function exportResults(
  db: Db,
  name: string,
  which: SQL | undefined,
  format: SheetFormat,
  course?: string,
): Promise<Download> {
  const centre = await centreOf(db);
  const listed = await selectResults(db, which)
    .orderBy(users.name, users.id, attempts.createdAt)
    .limit(LIMITS.resultsPerExport + 1);
  if (listed.length > LIMITS.resultsPerExport)
    throw invalid(
      `That is more than ${LIMITS.resultsPerExport} results. Export one sitting, or fewer days, at a time.`,
    );

  const columns = columnsFor(centre);
  const rows: Cell[][] = [Object.keys(columns)];
  for await (const row of inTurns(await withCourses(db, listed, course)))
    rows.push(Object.values(columns).map((cellOf) => cellOf(row)));
  return sheetDownload(`${name} results`, rows, format, centre);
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

const isOthersTest = (actor: Actor): SQL | undefined =>
  and(ne(attempts.learnerId, actor.id), ne(attempts.purpose, 'practice'));

export async function classResults(
  db: Db,
  actor: Actor,
  classId: string,
  format: SheetFormat,
): Promise<Download> {
  const { name } = await requireClass(db, actor, classId);
  return exportResults(db, name, and(eq(attempts.cohortId, classId), isOthersTest(actor)), format);
}

/** Submitted or decided on those days. Each half can use an index. */
function isBetween({ from, to }: ResultsQuery, { timeZone }: Centre): SQL | undefined {
  if (!from && !to) return undefined;
  if (from && to && from > to) throw invalid('The first day must not be after the last day.');
  const startOf = (date: string, daysLater: number): string => {
    const [year = 0, month = 1, dayOfMonth = 1] = date.split('-').map(Number);
    return new Date(+new TZDate(year, month - 1, dayOfMonth + daysLater, timeZone)).toISOString();
  };
  const first = from ? startOf(from, 0) : '-infinity';
  const after = to ? startOf(to, 1) : 'infinity';
  const isThen = (moment: SQL): SQL =>
    sql`${moment} >= ${first}::text::timestamptz and ${moment} < ${after}::text::timestamptz`;
  return sql`attempts.id = any(array(
      select id from attempts where ${isThen(sql`submitted_at`)}
      union all select attempt_id from reviews where ${isThen(sql`at`)}))
    and (${isThen(sql`attempts.submitted_at`)} or ${isThen(decidedAt)})`;
}

/** Each paper counts once, in the class that it belongs to. */
async function reportedTo(db: Db, actor: Actor, query: ResultsQuery): Promise<SQL | undefined> {
  requireRole(actor, ...READERS);
  const { cohortId: classId, course } = query;
  if (classId) await requireClass(db, actor, classId);
  const ofCourse = course ? countedTemplates(await courseNamed(db, course)) : undefined;
  return and(
    classId ? eq(attempts.cohortId, classId) : inOwnClasses(actor, attempts.cohortId),
    ofCourse && inArray(attempts.templateKey, ofCourse),
    isBetween(query, await centreOf(db)),
    isNotNull(attempts.submittedAt),
    isOthersTest(actor),
  );
}

/** The newest first. */
export async function listResults(
  db: Db,
  actor: Actor,
  query: ResultsQuery,
  page: number,
): Promise<Page<ResultRow>> {
  const listing = selectResults(db, await reportedTo(db, actor, query));
  const listed = await pageOf(listing.orderBy(desc(attempts.submittedAt), attempts.id), page);
  return { ...listed, items: await withCourses(db, listed.items, query.course) };
}

export async function resultsSheet(
  db: Db,
  actor: Actor,
  query: ResultsQuery,
  format: SheetFormat,
): Promise<Download> {
  const name = ['Fitmark', query.from, query.to].filter(isPresent).join(' ');
  return exportResults(db, name, await reportedTo(db, actor, query), format, query.course);
}
