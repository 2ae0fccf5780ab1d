// This folder is for choosing what goes into each printout.
// Papers, memoranda, compact keys and marked scripts: for one attempt, a sitting, or a class's
// pile.

import { buffer } from 'node:stream/consumers';
import { and, desc, eq, inArray, isNotNull, isNull, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, users } from '../../db/schema.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import { withDecimalMark } from '../../engine/notation.ts';
import type { PrintedScript } from '../../pdf/marked.ts';
import type { PrintedPaper } from '../../pdf/paper.ts';
import { isPrintable } from '../../pdf/scripts.ts';
import { pick } from '../../pick.ts';
import { writeValue } from '../../questions/marking/reading.ts';
import type { Layout } from '../../scanning/sheet.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, READERS, requireRole, STAFF } from '../access/actor.ts';
import { requireKeyHolder, whyKeysAreWithheld } from '../access/closed.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { loadAttempts, paperOf, requireAttempt, timeLimitOf } from '../attempts/attempt.ts';
import { LIFE } from '../attempts/life.ts';
import { noteKeysSeen } from '../attempts/releasing.ts';
import { maySeeQuestions, whyNotJudge } from '../attempts/rules.ts';
import { centreOf } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import { isEnrolledIn } from '../classes/enrolment.ts';
import type { WentWrong } from '../courses/what-went-wrong.ts';
import { courseOfPaper, whatWentWrong } from '../courses/what-went-wrong.ts';
import { historiesOf } from '../records/history.ts';
import { feedbackIn } from '../records/wording.ts';
import { layoutOf } from '../scans/layouts.ts';
import { attemptIdsWhere, attemptsIn, isInPlay, requireSitting } from '../sittings/sitting.ts';
import { inClassPile } from '../typing/pile.ts';
import { inBatches } from '../use-case/paging.ts';
import { conflict, enforce, found } from '../use-case/problem.ts';
import type { Download } from './download.ts';
import { pdfDownload } from './download.ts';

export const PRINTOUTS = ['papers', 'memo', 'key', 'marked'] as const;
export type Printout = (typeof PRINTOUTS)[number];

const PAPERS_AT_A_TIME = 6;

function printable(attempt: Attempt, origin: string): PrintedPaper {
  const { code, learner } = attempt;
  return {
    ...pick(learner, ['name', 'username']),
    code,
    paper: paperOf(attempt),
    link: `${origin}/p/${code}`,
    timeLimitMinutes: timeLimitOf(attempt),
  };
}

function whereToRead({ name, questions, place }: WentWrong): string[] {
  if (!place) return [];
  return [
    `Question ${questions.join(', ')}: ${name}. Read section ${place.section}, “${place.heading}”.`,
  ];
}

async function scriptsOf(db: Db, batch: Attempt[]): Promise<PrintedScript[]> {
  const ids = batch.map(({ id }) => id);
  const histories = await historiesOf(db, ids);
  const courses = await Promise.all(batch.map((attempt) => courseOfPaper(db, attempt)));
  return batch.map((attempt, index) => {
    const { score, outOf, passed, answers, marks } = found(
      histories(attempt.id).results.slice(-1),
      'result',
    );
    const judged =
      attempt.purpose === 'self-test' && passed && attempt.stage !== 'sent-back'
        ? 'Passed'
        : LIFE[attempt.stage].name;
    return {
      ...pick(attempt.learner, ['name', 'username']),
      answers,
      marks,
      code: attempt.code,
      paper: paperOf(attempt),
      outcome: `${score} of ${outOf} · ${judged}`,
      comments: feedbackIn(histories(attempt.id)).map(({ name, remark }) => `${name}: ${remark}`),
      toRead: whatWentWrong(attempt, marks, courses[index], '.').flatMap(whereToRead),
      toSign: attempt.stage === 'learner-to-sign',
    };
  });
}

function keyRow(attempt: Attempt, decimalMark: DecimalMark): string[] {
  const keys = paperOf(attempt).questions.map(({ fields }, index) => {
    const written = fields.map((field) =>
      field.type === 'written' ? 'rubric' : writeValue(field, field.key),
    );
    // No-break spaces keep each question's keys on one line.
    return `${index + 1})\u00a0${withDecimalMark(written.join('\u00a0/\u00a0'), decimalMark)}\u00a0\u00a0`;
  });
  return [`${attempt.learner.name}\n${attempt.code}`, keys.join(' ')];
}

async function print(
  db: Db,
  printout: Printout,
  title: string,
  ids: string[],
  origin: string,
): Promise<Download> {
  async function* batches<Item>(
    make: (batch: Attempt[]) => Item[] | Promise<Item[]>,
  ): AsyncGenerator<Item[]> {
    for (const batch of inBatches(ids, PAPERS_AT_A_TIME))
      yield await make(await loadAttempts(db, batch));
  }
  if (ids.length === 0)
    throw conflict(`There are no ${printout === 'marked' ? 'marked ' : ''}papers to print.`);
  if (printout === 'marked')
    return pdfDownload(
      db,
      'marked',
      `${title} marked`,
      batches((batch) => scriptsOf(db, batch)),
    );
  if (printout !== 'key') {
    const name = printout === 'memo' ? `${title} memorandum` : title;
    return pdfDownload(
      db,
      printout,
      name,
      batches((batch) => batch.map((attempt) => printable(attempt, origin))),
    );
  }
  const { decimalMark } = await centreOf(db);
  const rows: string[][] = [];
  for await (const some of batches((batch) => batch.map((attempt) => keyRow(attempt, decimalMark))))
    rows.push(...some);
  const details = ['For staff only. Each question’s answers are in the order of its boxes.'];
  const tables = [{ columns: ['Learner and paper', 'Answers'], shares: [1, 3.4], rows }];
  return pdfDownload(db, 'report', `${title} key`, [[{ title: `Key: ${title}`, details, tables }]]);
}

const isMarked = sql`(${attempts.submittedAt} is not null and ${attempts.stage} <> 'to-mark')`;

/** Marked scripts hold the keys, and staff print them to give to the learners. */
async function handingBack(db: Db, actor: Actor, printout: Printout, ids: string[]): Promise<void> {
  if (printout === 'marked' && hasRole(actor, ...STAFF)) await noteKeysSeen(db, ids);
}

export async function printSitting(
  db: Db,
  actor: Actor,
  sittingId: string,
  printout: Printout,
  origin: string,
): Promise<Download> {
  const { title } = await requireSitting(db, actor, sittingId);
  if (printout !== 'papers') requireKeyHolder(actor);
  const ids = await attemptIdsWhere(
    db,
    attemptsIn(actor, sittingId),
    isInPlay,
    sql`${users.active}`,
    printout === 'marked' ? isMarked : undefined,
  );
  await handingBack(db, actor, printout, ids);
  return print(db, printout, title, ids, origin);
}

/** Each learner's newest marked paper of this class and course, once it is released. */
export async function scriptsToHandBack(
  db: Db,
  actor: Actor,
  classId: string,
  course?: string,
): Promise<string[]> {
  const inPile = await inClassPile(db, actor, classId, course);
  const newest = db
    .selectDistinctOn([attempts.learnerId], { id: attempts.id })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(and(inPile, isNotNull(attempts.submittedAt)))
    .orderBy(attempts.learnerId, desc(attempts.submittedAt));
  const isStillWanted = or(isEnrolledIn(classId), isNull(attempts.keysSeenAt));
  return attemptIdsWhere(
    db,
    inArray(attempts.id, newest),
    eq(attempts.released, true),
    isMarked,
    isStillWanted,
  );
}

/** Every paper of the class that is still to be written on paper, or the scripts to hand back. */
export async function printPile(
  db: Db,
  actor: Actor,
  classId: string,
  printout: Printout,
  origin: string,
  course?: string,
): Promise<Download> {
  const { name } = await requireClass(db, actor, classId);
  requireKeyHolder(actor);
  const ids = await (printout === 'marked'
    ? scriptsToHandBack(db, actor, classId, course)
    : attemptIdsWhere(
        db,
        await inClassPile(db, actor, classId, course),
        eq(attempts.stage, 'open'),
      ));
  await handingBack(db, actor, printout, ids);
  return print(db, printout, name, ids, origin);
}

export async function printAttempt(
  db: Db,
  actor: Actor,
  id: string,
  printout: Printout,
  origin: string,
): Promise<Download> {
  const attempt = await requireAttempt(db, actor, id);
  if (printout !== 'papers')
    enforce(whyNotJudge(actor, attempt, ...READERS) ?? whyKeysAreWithheld(actor));
  if (!maySeeQuestions(actor, attempt)) throw conflict('You cannot see this paper yet.');
  return print(db, printout, `${attempt.title} ${attempt.code}`, [id], origin);
}

/** Where the boxes are on the paper as it prints now. */
export async function viewLayout(
  db: Db,
  actor: Actor,
  id: string,
  origin: string,
): Promise<Layout> {
  requireRole(actor, ...READERS);
  const { content } = await printAttempt(db, actor, id, 'papers', origin);
  await buffer(content as AsyncGenerator<Uint8Array>);
  const printed = await layoutOf(db, (await requireAttempt(db, actor, id)).code);
  return found(printed ? [printed.layout] : [], 'layout');
}

export function printWarnings(people: { name: string }[]): string[] {
  const unprintable = people.map(({ name }) => name).filter((name) => !isPrintable(name));
  return unprintable.length > 0
    ? [
        `Papers cannot show the letters of these names: ${unprintable.slice(0, 10).join(', ')}. Add a spelling in Latin letters.`,
      ]
    : [];
}
