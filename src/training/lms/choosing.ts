// Deep linking: a teacher picks what an activity in their LMS course opens.

import { and, desc, eq, inArray, isNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { classes, sittings } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { toolUrls } from '../../lti/registration.ts';
import type { LinkedItem } from '../../lti/signing.ts';
import { deepLinkingReply } from '../../lti/signing.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, LINKERS, requireRole, STAFF } from '../access/actor.ts';
import { isStaffOf } from '../access/reach.ts';
import { audit } from '../audit/audit.ts';
import { listClasses, requireClass } from '../classes/classes.ts';
import type { Course } from '../courses/course.ts';
import { courseNamed, newestCourses } from '../courses/course.ts';
import { lockClassForIssue } from '../sittings/eligibility.ts';
import { openSitting } from '../sittings/issuing.ts';
import { requireSitting } from '../sittings/sitting.ts';
import { checkTemplate } from '../templates/samples.ts';
import type { TemplateSummary } from '../templates/templates.ts';
import { listTemplates, templateNamed } from '../templates/templates.ts';
import { id, parseInput } from '../use-case/inputs.ts';
import { forbidden, invalid } from '../use-case/problem.ts';
import { accountOf, followLmsName } from './accounts.ts';
import { enrol } from './arriving.ts';
import type { LmsCourse } from './courses.ts';
import { alsoFollow, ensureLmsCourse, lmsCourseOf } from './courses.ts';
import { spendHandshake } from './handshakes.ts';
import { signingKey } from './keys.ts';
import type { Arrival } from './launching.ts';
import { arrivalOn } from './launching.ts';

export const choiceInput = z.object({
  content: z.string('Choose one.').regex(/^(course|template|assessment):[\w-]+$/, 'Choose one.'),
  cohortId: id.optional(),
});

export interface Choices {
  lmsCourse: string;
  /** The class that the LMS course already has. */
  cohort?: string;
  /** Until it has one, those that it could be joined to. */
  cohorts: { id: string; name: string }[];
  courses: Course[];
  templates: TemplateSummary[];
  sittings: { id: string; title: string; createdAt: Date; cohort: string }[];
  /** False for a lecturer whom Fitmark has given no other role. */
  judges: boolean;
}

async function chooser(tx: Db, arrival: Arrival): Promise<{ actor: Actor; course?: LmsCourse }> {
  const account = await accountOf(tx, arrival);
  const course = await lmsCourseOf(tx, arrival);
  if (!account || !arrival.launch.choosing || !hasRole(account, ...LINKERS))
    throw forbidden(
      'Your Fitmark account cannot add activities. Ask Fitmark’s admin for the role lecturer.',
    );
  const actor = course ? await enrol(tx, account, arrival, course) : account;
  if (course && !isStaffOf(actor, course.cohortId))
    throw forbidden(
      'In Fitmark you are not staff of this class. Ask Fitmark’s admin to add you to its class.',
    );
  return { actor, course };
}

export function choicesFor(db: Db, arrival: Arrival): Promise<Choices> {
  return db.transaction(async (tx) => {
    const { actor, course } = await chooser(tx, arrival);
    const joinable = course || !hasRole(actor, ...STAFF) ? [] : await listClasses(tx, actor);
    const classIds = course ? [course.cohortId] : joinable.map((trainingClass) => trainingClass.id);
    return {
      lmsCourse: arrival.launch.course.title,
      cohort: course && (await requireClass(tx, actor, course.cohortId)).name,
      cohorts: joinable,
      courses: await newestCourses(tx),
      templates: await listTemplates(tx, actor),
      sittings: await tx
        .select({ ...pick(sittings, ['id', 'title', 'createdAt']), cohort: classes.name })
        .from(sittings)
        .innerJoin(classes, eq(classes.id, sittings.cohortId))
        .where(and(inArray(sittings.cohortId, classIds), isNull(sittings.withdrawnAt)))
        .orderBy(desc(sittings.createdAt))
        .limit(LIMITS.pageSize),
      judges: hasRole(actor, 'assessor', 'trainer'),
    };
  });
}

/**
 * A sitting with no papers yet. A trainer or lecturer may open one, but not waive its conditions.
 */
async function openOnArrival(
  tx: Db,
  actor: Actor,
  classId: string,
  template: string,
): Promise<string> {
  const { definition } = await templateNamed(tx, template);
  await checkTemplate(tx, definition, { isSaved: true });
  // Another try must stay in the sitting, or its result would not reach the gradebook.
  const attemptLimit = definition.purpose === 'assessment' ? 1 : LIMITS.triesPerSitting;
  const nobody = { eligible: [], waived: [], notEligible: [] };
  const sitting = await openSitting(
    tx,
    actor,
    { template, cohortId: classId, mode: 'online', attemptLimit },
    nobody,
  );
  await tx.update(sittings).set({ issuesOnArrival: true }).where(eq(sittings.id, sitting.id));
  return sitting.id;
}

async function itemFor(
  tx: Db,
  actor: Actor,
  classId: string,
  kind: string,
  key: string,
): Promise<Omit<LinkedItem, 'url'>> {
  if (kind === 'course') {
    await alsoFollow(tx, actor, classId, key);
    return { title: (await courseNamed(tx, key)).title, custom: { course: key } };
  }
  const sittingId =
    kind === 'template' ? await openOnArrival(tx, actor, classId, key) : parseInput(id, key);
  const sitting = await requireSitting(tx, actor, sittingId);
  if (sitting.cohortId !== classId)
    throw invalid('That sitting was issued to another class. Choose its class too.');
  return { title: sitting.title, custom: { assessment: sittingId } };
}

/** Gives the signed reply, which the browser must post to the LMS. */
export async function choose(
  db: Db,
  ticket: string,
  { content, cohortId: classId }: z.output<typeof choiceInput>,
  origin: string,
): Promise<{ returnUrl: string; jwt: string; title: string }> {
  const [kind = '', key = ''] = content.split(':');
  const toolKey = await signingKey(db);
  return db.transaction(async (tx) => {
    const arrival = await arrivalOn(tx, ticket, spendHandshake);
    const { actor: account } = await chooser(tx, arrival);
    if (classId) requireRole(account, ...STAFF);
    if (classId) await requireClass(tx, account, classId);
    const course = await ensureLmsCourse(tx, account, arrival, {
      cohortId: classId,
      courseKey: kind === 'course' ? key : undefined,
    });
    const actor = await enrol(tx, account, arrival, course);
    await followLmsName(tx, arrival.platform.issuer, arrival.launch);
    await lockClassForIssue(tx, actor, course.cohortId);
    const item = await itemFor(tx, actor, course.cohortId, kind, key);
    await audit(tx, actor, {
      action: 'lms.activity-chosen',
      subjectId: course.cohortId,
      detail: item.custom,
    });
    const { platform, launch } = arrival;
    const jwt = await deepLinkingReply(toolKey, platform, launch, {
      ...item,
      url: toolUrls(origin).launch,
    });
    return { returnUrl: launch.choosing?.returnUrl ?? '', jwt, title: item.title };
  });
}
