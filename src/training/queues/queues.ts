// The papers and requests that wait for staff, by what they wait for.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, isNull, ne, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import type { Role, Stage } from '../../db/schema.ts';
import { attempts, classes, requests, users, WORKSHOP_COURSE } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { ASSESSMENT_NAME } from '../../questions/course/definition.ts';
import type { Purpose } from '../../questions/template.ts';
import { templateKey } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, ORGANISERS, READERS, requireRole, STAFF } from '../access/actor.ts';
import { inOwnClasses, othersReachedBy } from '../access/reach.ts';
import { isHeld } from '../attempts/life.ts';
import { isNear } from '../classes/enrolment.ts';
import {
  chosenAmong,
  countedTemplates,
  courseNamed,
  courseQuery,
  newestCourses,
} from '../courses/course.ts';
import { sampleAmong } from '../signing/moderation.ts';
import { isInPlay } from '../sittings/sitting.ts';
import { id, pageQuery } from '../use-case/inputs.ts';
import type { Page } from '../use-case/paging.ts';
import { pageOf } from '../use-case/paging.ts';

export interface Waiting {
  learnerId: string;
  name: string;
  username: string;
  cohortId: string | null;
  cohort: string | null;
  /** Null for a request, which has no paper yet. */
  attemptId: string | null;
  assessmentId: string | null;
  templateKey: string;
  title: string;
  since: Date | null;
  score: number | null;
  outOf: number | null;
  passed: boolean | null;
  /** Of the result that is shown here. A signature for many papers is bound to it. */
  digest: string | null;
  signAgain?: boolean;
  /** A moderator did not agree with the last decision. */
  disputed?: boolean;
}

export const queueQuery = pageQuery.extend({
  cohortId: id.optional(),
  ...courseQuery.shape,
  template: templateKey.optional(),
  sort: z.enum(['oldest', 'name', 'score', 'cohort']).default('oldest'),
});
export type QueueQuery = z.output<typeof queueQuery>;

const learner = {
  learnerId: users.id,
  name: users.name,
  username: users.username,
  cohortId: classes.id,
  cohort: classes.name,
};

const isCurrent = sql`(${users.active} and ${classes.archivedAt} is null)`;

const ORDERS = {
  oldest: [],
  name: [users.name],
  score: [sql`${attempts.score}::float / nullif(${attempts.outOf}, 0)`, users.name],
  cohort: [classes.name, users.name],
};

const runningEnrolments = sql`enrolments join cohorts running on running.id = enrolments.cohort_id
  where enrolments.learner_id = users.id and ended_at is null and running.archived_at is null`;

/**
 * The class whose staff deal with a paper. That is its own, unless it holds up a learner who has
 * gone on to another.
 */
const classDealingWithIt = (actor: Actor): SQL => sql`case
  when attempts.stage in ('open', 'competent', 'not-yet-competent')
    or exists (select from ${runningEnrolments} and running.id = attempts.cohort_id) then attempts.cohort_id
  else coalesce((
    select running.id from ${runningEnrolments} and ${inOwnClasses(actor, sql`running.id`)}
    order by enrolments.started_at limit 1), attempts.cohort_id) end`;

interface PaperQueue {
  roles: readonly Role[];
  /** `classIds` only narrow the search. */
  holds(actor: Actor, classIds?: string[]): SQL;
  since?: SQL;
  /** Left out, papers of one moment stand in print order. That costs a sort. */
  inIndexOrder?: true;
}

const isWaiting = (queue: PaperQueue, actor: Actor, classIds?: string[]): SQL | undefined =>
  and(
    queue.holds(actor, classIds),
    othersReachedBy(actor),
    isCurrent,
    inOwnClasses(actor, classes.id),
  );

async function listPapers(
  db: Db,
  actor: Actor,
  queue: PaperQueue,
  { cohortId: classId, course, template, sort, page }: QueueQuery,
  size?: number,
): Promise<Page<Waiting>> {
  const { since = sql`${attempts.submittedAt}`, inIndexOrder } = queue;
  const ofCourse = course ? countedTemplates(await courseNamed(db, course)) : undefined;
  const listing = db
    .select({
      ...learner,
      ...pick(attempts, [
        'assessmentId',
        'templateKey',
        'title',
        'score',
        'outOf',
        'passed',
        'signAgain',
      ]),
      attemptId: attempts.id,
      since: sql`${since}`.mapWith(attempts.submittedAt),
      digest: sql<
        string | null
      >`(select digest from results where attempt_id = attempts.id and version = attempts.result_version)`,
      disputed: sql<boolean>`${attempts.moderation} is not distinct from 'disagreed'`,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .leftJoin(classes, eq(classes.id, classDealingWithIt(actor)))
    .where(
      and(
        isWaiting(queue, actor, classId ? [classId] : undefined),
        classId ? and(isNear([classId]), eq(classes.id, classId)) : undefined,
        template ? eq(attempts.templateKey, template) : undefined,
        ofCourse && inArray(attempts.templateKey, ofCourse),
      ),
    )
    .orderBy(...ORDERS[sort], since, ...(inIndexOrder ? [] : [users.name]), attempts.id);
  return pageOf(listing, page, size);
}

async function listRequests(
  db: Db,
  actor: Actor,
  { cohortId: classId, course, sort, page }: QueueQuery,
): Promise<Page<Waiting>> {
  const firstClassTeachingIt = sql`(select running.id from ${runningEnrolments}
    and ${requests.course} = any(running.courses) and ${inOwnClasses(actor, sql`running.id`)}
    and ${classId ? sql`running.id = ${classId}` : sql`true`} order by enrolments.started_at limit 1)`;
  const hasNoClass = sql`not exists (select from enrolments where learner_id = users.id)`;
  const listsThoseWithNoClass = hasRole(actor, 'admin') && !classId;
  const { items, ...paging } = await pageOf(
    db
      .select({ ...learner, since: requests.at, course: requests.course })
      .from(requests)
      .innerJoin(users, eq(users.id, requests.learnerId))
      .leftJoin(classes, eq(classes.id, firstClassTeachingIt))
      .where(
        and(
          isNull(requests.answeredAt),
          or(isNotNull(classes.id), listsThoseWithNoClass ? hasNoClass : undefined),
          course ? eq(requests.course, course) : undefined,
          ne(users.id, actor.id),
          isCurrent,
        ),
      )
      .orderBy(...ORDERS[sort === 'score' ? 'name' : sort], requests.at),
    page,
  );
  const noPaper = {
    attemptId: null,
    assessmentId: null,
    score: null,
    outOf: null,
    passed: null,
    digest: null,
  };
  const asked =
    items.length > 0
      ? await newestCourses(
          db,
          items.map((item) => item.course),
        )
      : [];
  return {
    ...paging,
    items: items.map((item) => {
      const { assessment, title } = chosenAmong(asked, item.course);
      return {
        ...item,
        ...noPaper,
        templateKey: assessment,
        title: item.course === WORKSHOP_COURSE ? ASSESSMENT_NAME : `${ASSESSMENT_NAME}: ${title}`,
      };
    }),
  };
}

const onPaperAt = (stage: Stage): SQL =>
  sql`(${attempts.mode} = 'paper' and ${eq(attempts.stage, stage)})`;

const firstUnanswered = sql`(select min(at) from queries where attempt_id = attempts.id and answered_at is null)`;

/** The sample, less what has been moderated and what the actor decided. */
function toModerate(actor: Actor, classIds?: string[]): SQL {
  const ownRunningClasses = sql`(select id from cohorts own where archived_at is null and ${inOwnClasses(actor, sql`own.id`)})`;
  const isOfThoseClasses = classIds
    ? inArray(attempts.cohortId, classIds)
    : inArray(attempts.cohortId, ownRunningClasses);
  const isSampled = inArray(attempts.id, sampleAmong(isOfThoseClasses));
  return sql`(${isSampled} and ${isNull(attempts.moderation)} and ${ne(attempts.decidedBy, actor.id)})`;
}

const isQueried = sql`(${isInPlay} and attempts.id in (select attempt_id from queries where answered_at is null))`;

const atStage = (stage: Stage): Omit<PaperQueue, 'roles'> => ({
  holds: () => eq(attempts.stage, stage),
  inIndexOrder: true,
});

const PAPER_QUEUES = {
  typing: { roles: STAFF, holds: () => onPaperAt('open'), since: sql`${attempts.createdAt}` },
  ink: { roles: STAFF, holds: () => onPaperAt('learner-to-sign') },
  signoffs: { roles: ['admin', 'trainer'], ...atStage('trainer-to-sign') },
  marking: { roles: ORGANISERS, ...atStage('to-mark') },
  decisions: { roles: ORGANISERS, ...atStage('to-decide') },
  releases: { roles: STAFF, holds: () => isHeld },
  moderation: { roles: ['admin', 'assessor', 'moderator'], holds: toModerate },
  queries: { roles: STAFF, holds: () => isQueried, since: firstUnanswered },
} satisfies Record<string, PaperQueue>;

export type PaperQueueName = keyof typeof PAPER_QUEUES;
export type QueueName = PaperQueueName | 'requests';
export const QUEUE_NAMES = [...Object.keys(PAPER_QUEUES), 'requests'] as QueueName[];

export function listQueue(
  db: Db,
  actor: Actor,
  name: QueueName,
  query: Partial<QueueQuery> = {},
  size?: number,
): Promise<Page<Waiting>> {
  const whole: QueueQuery = { page: 1, sort: 'oldest', ...query };
  requireRole(actor, ...(name === 'requests' ? ORGANISERS : PAPER_QUEUES[name].roles));
  if (name === 'requests') return listRequests(db, actor, whole);
  return listPapers(db, actor, PAPER_QUEUES[name], whole, size);
}

export interface QueueCount {
  classId: string | null;
  templateKey: string;
  purpose: Purpose;
  count: number;
}

/** For these classes, and for an admin also for learners who are in none. */
export function countQueue(
  db: Db,
  actor: Actor,
  name: PaperQueueName,
  classIds: string[],
): Promise<QueueCount[]> {
  requireRole(actor, ...READERS);
  return db
    .select({
      classId: classes.id,
      ...pick(attempts, ['templateKey', 'purpose']),
      count: sql<number>`count(*)::int`,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .leftJoin(classes, eq(classes.id, classDealingWithIt(actor)))
    .where(
      and(
        isWaiting(PAPER_QUEUES[name], actor, classIds),
        or(isNear(classIds), isNull(attempts.cohortId)),
        or(inArray(classes.id, classIds), isNull(classes.id)),
      ),
    )
    .groupBy(classes.id, attempts.templateKey, attempts.purpose);
}

/** The paper to turn to after this one: the first in the queue that is not this one. */
export async function nextInQueue(
  db: Db,
  actor: Actor,
  name: QueueName,
  query: Partial<QueueQuery>,
  afterId?: string,
): Promise<string | undefined> {
  const { items } = await listQueue(db, actor, name, { ...query, page: 1 });
  const at = items.findIndex(({ attemptId }) => attemptId === afterId);
  return [...items.slice(at + 1), ...items.slice(0, Math.max(0, at))][0]?.attemptId ?? undefined;
}
