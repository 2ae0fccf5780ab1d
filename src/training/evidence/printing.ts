// This folder is for printing a training record, and checking a printed one.
// Training records as PDFs: one learner's, or a class's in one pack.

import { and, desc, eq, inArray, isNotNull, isNull, ne } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { inSnapshot } from '../../db/connection.ts';
import { attempts, evidence, names, remarks, sittings, waivers } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { PrintedAttempt, PrintedEvidence } from '../../pdf/evidence.ts';
import type { PrintedReport } from '../../pdf/report.ts';
import type { Actor } from '../access/actor.ts';
import { requireKeyHolder, whyResultIsClosed } from '../access/closed.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { loadAttempts, paperOf } from '../attempts/attempt.ts';
import { LIFE } from '../attempts/life.ts';
import { noteKeysSeen } from '../attempts/releasing.ts';
import { audit } from '../audit/audit.ts';
import type { Centre } from '../centre/centre.ts';
import { centreOf, dayOf, showDay, showTime } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import { membersOf } from '../classes/enrolling.ts';
import type { Course } from '../courses/course.ts';
import { countedTemplates, courseNamed, coursesOfClass, newestCourses } from '../courses/course.ts';
import { creditsOf } from '../courses/credits.ts';
import type { AsLeft } from '../courses/progress.ts';
import { isHeldBy } from '../courses/progress.ts';
import { identitiesOf, nameAt } from '../people/names.ts';
import { requirePerson } from '../people/users.ts';
import type { Download } from '../printing/download.ts';
import { pdfDownload } from '../printing/download.ts';
import { randomToken } from '../records/digest.ts';
import type { History } from '../records/history.ts';
import { historiesOf } from '../records/history.ts';
import type { Evidence } from '../records/verify.ts';
import { evidenceDigest, referenceOf } from '../records/verify.ts';
import { recordLines } from '../records/wording.ts';
import { progressTable } from '../reports/grid.ts';
import { imagesOf } from '../scans/images.ts';
import { attemptIdsWhere, isInPlay } from '../sittings/sitting.ts';
import { conflict, enforce, found } from '../use-case/problem.ts';

async function printableAttempt(
  db: Db,
  attempt: Attempt,
  history: History,
  settings: Centre,
): Promise<PrintedAttempt> {
  const { score, outOf, answers, marks, digest } = found(history.results.slice(-1), 'result');
  return {
    answers,
    marks,
    digest,
    code: attempt.code,
    scans: [...(await imagesOf(db, attempt.scanned)).values()].map((jpeg) => new Uint8Array(jpeg)),
    paper: paperOf(attempt),
    summary: `${LIFE[attempt.stage].name}. ${score} of ${outOf}. Template ${attempt.templateKey}, version ${attempt.templateVersion}.`,
    events: recordLines({ ...history, issuedAt: attempt.createdAt }, settings).map(
      ({ at, text, remark }) => `${showTime(at, settings)}: ${text}${remark ? ` “${remark}”` : ''}`,
    ),
  };
}

/** What the record says of the learner, and of no one paper. */
async function notesOn(
  db: Db,
  learnerId: string,
  settings: Centre,
  until?: Date,
): Promise<string[]> {
  const identities = await identitiesOf(db, learnerId);
  const given = await db
    .select({
      at: waivers.at,
      name: nameAt(waivers.byId, waivers.at),
      reason: remarks.text,
      title: sittings.title,
    })
    .from(waivers)
    .innerJoin(sittings, eq(sittings.id, waivers.assessmentId))
    .leftJoin(remarks, eq(remarks.recordId, waivers.id))
    .where(and(inArray(waivers.learnerId, identities), isNull(sittings.withdrawnAt)));
  const held = await db
    .select()
    .from(names)
    .where(inArray(names.personId, identities))
    .orderBy(names.since);
  const own = held.filter(({ personId }) => personId === learnerId);
  const quoted = (reason: string | null): string => (reason ? ` “${reason}”` : '');
  const dated = [
    ...given
      .filter(({ at }) => !until || at < until)
      .map(({ at, name, reason, title }) => ({
        at,
        text: `${name} waived the conditions for ${title}.${quoted(reason)}`,
      })),
    ...(await creditsOf(db, [learnerId], until)).map(({ at, name, reason, title }) => ({
      at,
      text: `${name} credited ${title} for prior learning.${quoted(reason)}`,
    })),
    ...own.slice(1).map(({ since, name, username }, index) => ({
      at: since,
      text: `The learner’s name or number changed from ${own[index]?.name} (${own[index]?.username}) to ${name} (${username}).`,
    })),
    ...held
      .filter(({ personId }) => personId !== learnerId)
      .map(({ since, name, username }) => ({
        at: since,
        text: `Also entered as ${name} (${username}). That entry was merged into this one.`,
      })),
  ];
  return dated
    .sort((a, b) => +a.at - +b.at)
    .map(({ at, text }) => `${showTime(at, settings)}: ${text}`);
}

/** Printing an unchanged record again gives the same link. */
function recordEvidence(
  db: Db,
  actor: Actor,
  shown: Pick<Evidence, 'learnerId' | 'entries' | 'heading'>,
): Promise<Evidence> {
  const { learnerId } = shown;
  const digest = evidenceDigest(shown);
  return db.transaction(async (tx) => {
    await tx
      .insert(evidence)
      .values({ ...shown, token: randomToken(), digest })
      .onConflictDoNothing();
    await audit(tx, actor, { action: 'evidence.issued', personId: learnerId, detail: { digest } });
    return found(
      await tx
        .select()
        .from(evidence)
        .where(and(eq(evidence.learnerId, learnerId), eq(evidence.digest, digest))),
      'record',
    );
  });
}

/**
 * It holds every released self-test and assessment, or those of one course. Practice and withdrawn
 * papers are left out.
 */
async function evidenceOf(
  db: Db,
  actor: Actor,
  learnerId: string,
  origin: string,
  settings: Centre,
  { course, asLeft }: { course?: Course; asLeft?: AsLeft },
): Promise<PrintedEvidence> {
  const leftOn = asLeft && showDay(dayOf(asLeft.leftAt, settings));
  const counted = and(
    asLeft && isHeldBy(asLeft),
    course && inArray(attempts.templateKey, countedTemplates(course)),
    eq(attempts.learnerId, learnerId),
    ne(attempts.purpose, 'practice'),
    eq(attempts.released, true),
    isNotNull(attempts.submittedAt),
    isInPlay,
  );
  const { shown, ...printed } = await inSnapshot(db, async (snapshot) => {
    const ids = (await attemptIdsWhere(snapshot, counted)).slice(-LIMITS.papersPerRecord);
    const loaded = await loadAttempts(snapshot, ids);
    const histories = await historiesOf(snapshot, ids);
    for (const attempt of loaded) enforce(await whyResultIsClosed(snapshot, actor, attempt));
    const {
      id: nameId,
      name,
      username,
    } = found(
      await snapshot
        .select()
        .from(names)
        .where(eq(names.personId, learnerId))
        .orderBy(desc(names.since))
        .limit(1),
      'person',
    );
    const entries = loaded.map(({ id, resultVersion }) => ({
      attemptId: id,
      resultVersion,
      signed: [...histories(id).signoffs, ...histories(id).reviews]
        .filter((row) => row.state === 'valid')
        .map((row) => row.id),
    }));
    const creditIds = (await creditsOf(snapshot, [learnerId], asLeft?.leftAt)).map(({ id }) => id);
    return {
      name,
      username,
      shown: { learnerId, entries, heading: { centre: settings.name, nameId, creditIds } },
      attempts: await Promise.all(
        loaded.map((attempt) =>
          printableAttempt(snapshot, attempt, histories(attempt.id), settings),
        ),
      ),
      notes: [
        leftOn &&
          `Left this class on ${leftOn}. Later work in other classes is not in this record.`,
        course && `This record holds only the papers of the course “${course.title}”.`,
        ids.length === LIMITS.papersPerRecord &&
          `Only the newest ${LIMITS.papersPerRecord} attempts are shown.`,
        ...(await notesOn(snapshot, learnerId, settings, asLeft?.leftAt)),
      ].filter((note) => typeof note === 'string'),
    };
  });
  if (learnerId === actor.id)
    await noteKeysSeen(
      db,
      shown.entries.map(({ attemptId }) => attemptId),
    );
  const record = await recordEvidence(db, actor, shown);
  return {
    ...printed,
    issued: `${showTime(record.at, settings)} (all times are in ${settings.timeZone})`,
    link: `${origin}/verify/${record.token}`,
    reference: referenceOf(record),
  };
}

export async function printEvidence(
  db: Db,
  actor: Actor,
  learnerId: string,
  origin: string,
  courseKey?: string,
): Promise<Download> {
  const { username } = await requirePerson(db, actor, learnerId);
  if (learnerId !== actor.id) requireKeyHolder(actor);
  const course = courseKey ? await courseNamed(db, courseKey) : undefined;
  const record = await evidenceOf(db, actor, learnerId, origin, await centreOf(db), { course });
  return pdfDownload(db, 'evidence', `Training record ${username}`, [[record]]);
}

/** Those that the class follows, and any other in which it has results that those leave out. */
async function coursesWithEvidence(db: Db, classId: string): Promise<Course[]> {
  const followed = await coursesOfClass(db, classId);
  const written = await db
    .selectDistinct({ template: attempts.templateKey })
    .from(attempts)
    .where(and(eq(attempts.cohortId, classId), isNotNull(attempts.submittedAt), isInPlay));
  const covered = followed.flatMap(countedTemplates);
  const others = written.map(({ template }) => template).filter((key) => !covered.includes(key));
  const earlier = (await newestCourses(db)).filter((course) =>
    countedTemplates(course).some((key) => others.includes(key)),
  );
  return [...followed, ...earlier];
}

/** A summary table for each course, and then each learner's own record, with its own QR code. */
export async function printClassEvidence(
  db: Db,
  actor: Actor,
  classId: string,
  origin: string,
  courseKey?: string,
): Promise<Download> {
  const trainingClass = await requireClass(db, actor, classId);
  const settings = await centreOf(db);
  requireKeyHolder(actor);
  const learners = (await membersOf(db, actor, classId)).filter(({ id }) => id !== actor.id);
  if (learners.length === 0) throw conflict('This class has no learners yet.');
  const only = courseKey ? await courseNamed(db, courseKey) : undefined;
  const shown = only ? [only] : await coursesWithEvidence(db, classId);
  const tables = await Promise.all(
    shown.map((course) => progressTable(db, classId, course, learners, settings)),
  );
  async function* batches(): AsyncGenerator<(PrintedReport | PrintedEvidence)[]> {
    yield [
      {
        title: `Evidence pack: ${trainingClass.name}`,
        details: [`Printed ${showTime(new Date(), settings)}`],
        tables,
      },
    ];
    for (const { id, leftAt } of learners) {
      const asLeft = leftAt ? { classId, leftAt } : undefined;
      yield [await evidenceOf(db, actor, id, origin, settings, { course: only, asLeft })];
    }
  }
  return pdfDownload(db, 'pack', `Evidence pack ${trainingClass.name}`, batches());
}
