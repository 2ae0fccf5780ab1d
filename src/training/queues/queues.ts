// What is waiting for staff.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNull, ne, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import type { Role, Stage } from '../../db/schema.ts';
import { attempts, classes, requests, sittings, users, WORKSHOP_COURSE } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { ASSESSMENT_NAME } from '../../questions/course/definition.ts';
import { templateKey } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, inOwnClasses, ORGANISERS, requireRole, STAFF } from '../access/actor.ts';
import { isHeld } from '../attempts/life.ts';
import { othersReachedBy } from '../attempts/reach.ts';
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
  cohortId: users.cohortId,
  cohort: classes.name,
};

const current = sql`(${users.active} and ${classes.archivedAt} is null)`;

type Queue = (db: Db, actor: Actor, query: QueueQuery) => Promise<Page<Waiting>>;

const ORDERS = {
  oldest: [],
  name: [users.name],
  score: [sql`${attempts.score}::float / nullif(${attempts.outOf}, 0)`, users.name],
  cohort: [classes.name, users.name],
};

/**
 * With `tiesInPrintOrder`, papers of one moment stand in print order. That costs a sort, where the
 * index alone would do.
 */
const papersWhere =
  (
    condition: (actor: Actor) => SQL,
    { since = sql`${attempts.submittedAt}`, tiesInPrintOrder = true } = {},
  ): Queue =>
  async (db, actor, { cohortId: classId, course, template, sort, page }) =>
    pageOf(
      db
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
        .leftJoin(classes, eq(classes.id, users.cohortId))
        .where(
          and(
            condition(actor),
            othersReachedBy(actor),

            current,
            classId ? eq(users.cohortId, classId) : undefined,
            template ? eq(attempts.templateKey, template) : undefined,
            course
              ? inArray(attempts.templateKey, countedTemplates(await courseNamed(db, course)))
              : undefined,
          ),
        )
        .orderBy(...ORDERS[sort], since, ...(tiesInPrintOrder ? [users.name] : []), attempts.id),
      page,
    );

const atStage = (stage: Stage): Queue =>
  papersWhere(() => eq(attempts.stage, stage), { tiesInPrintOrder: false });
const onPaperAt = (stage: Stage): SQL =>
  sql`(${attempts.mode} = 'paper' and ${eq(attempts.stage, stage)})`;

const requested: Queue = async (db, actor, { cohortId: classId, course, sort, page }) => {
  const { items, ...paging } = await pageOf(
    db
      .select({ ...learner, since: requests.at, course: requests.course })
      .from(requests)
      .innerJoin(users, eq(users.id, requests.learnerId))
      .leftJoin(classes, eq(classes.id, users.cohortId))
      .where(
        and(
          isNull(requests.answeredAt),
          sql`(${classes.id} is null or ${requests.course} = any(${classes.courses}))`,
          course ? eq(requests.course, course) : undefined,
          inOwnClasses(actor, users.cohortId),
          ne(users.id, actor.id),
          current,
          classId ? eq(users.cohortId, classId) : undefined,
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
};

const firstUnanswered = sql`(select min(at) from queries where attempt_id = attempts.id and answered_at is null)`;

/** The sample, less what has been moderated and what the actor decided. */
function toModerate(actor: Actor): SQL {
  const ownSittings = sql`(select id from assessments where ${inOwnClasses(actor, sittings.cohortId)})`;
  const isSampled = inArray(attempts.id, sampleAmong(inArray(attempts.assessmentId, ownSittings)));
  return sql`(${isSampled} and ${isNull(attempts.moderation)} and ${ne(attempts.decidedBy, actor.id)})`;
}

const QUEUES = {
  typing: {
    roles: STAFF,
    list: papersWhere(() => onPaperAt('open'), { since: sql`${attempts.createdAt}` }),
  },
  ink: { roles: STAFF, list: papersWhere(() => onPaperAt('learner-to-sign')) },
  signoffs: { roles: ['admin', 'trainer'], list: atStage('trainer-to-sign') },
  requests: { roles: ORGANISERS, list: requested },
  marking: { roles: ORGANISERS, list: atStage('to-mark') },
  decisions: { roles: ORGANISERS, list: atStage('to-decide') },
  releases: { roles: STAFF, list: papersWhere(() => isHeld) },
  moderation: { roles: ['admin', 'assessor', 'moderator'], list: papersWhere(toModerate) },
  queries: {
    roles: STAFF,
    list: papersWhere(
      () =>
        sql`(${isInPlay} and attempts.id in (select attempt_id from queries where answered_at is null))`,
      { since: firstUnanswered },
    ),
  },
} satisfies Record<string, { roles: readonly Role[]; list: Queue }>;

export type QueueName = keyof typeof QUEUES;
export const QUEUE_NAMES = Object.keys(QUEUES) as QueueName[];

export const queuesOf = (actor: Actor): QueueName[] =>
  QUEUE_NAMES.filter((name) => hasRole(actor, ...QUEUES[name].roles));

export function listQueue(
  db: Db,
  actor: Actor,
  name: QueueName,
  query: Partial<QueueQuery> = {},
): Promise<Page<Waiting>> {
  requireRole(actor, ...QUEUES[name].roles);
  return QUEUES[name].list(db, actor, { page: 1, sort: 'oldest', ...query });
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
