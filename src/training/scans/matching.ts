// Gives a found page to its paper, and compares what was read on it with the key.

import type { SQL } from 'drizzle-orm';
import { and, eq, isNull, ne } from 'drizzle-orm';
import { lockRows } from '../../db/attempt-locks.ts';
import type { Db } from '../../db/connection.ts';
import { attempts, type PageProblem, scanBoxes, scanPages } from '../../db/schema.ts';
import type { DoubtfulDigit } from '../../db/tables/scans.ts';
import { unlessMachineFault } from '../../machine-fault.ts';
import { findField, readAnswer, writeValue } from '../../questions/marking/reading.ts';
import type { Field, WrittenField } from '../../questions/question.ts';
import type { Doubt, Read } from '../../scanning/boxes/reading.ts';
import { inReader } from '../../scanning/reader.ts';
import type { FoundPage } from '../../scanning/worker.ts';
import type { Actor } from '../access/actor.ts';
import { type Attempt, paperOf, requireAttempt } from '../attempts/attempt.ts';
import { whyNotAnswer } from '../attempts/rules.ts';
import { sha256 } from '../records/digest.ts';
import { found, Problem } from '../use-case/problem.ts';
import { layoutOf } from './layouts.ts';
import { warningFor } from './near-key.ts';

/** Stands for a written answer, which a marker reads from its picture. */
export const HANDWRITTEN = '(Handwritten: see the scanned page.)';

type PageRow = typeof scanPages.$inferInsert;

export interface MatchedPage {
  row: Omit<PageRow, 'scanId' | 'position'>;
  boxes: Omit<typeof scanBoxes.$inferInsert, 'pageId'>[];
}

/** A paper that the actor may not reach is as unknown as one that does not exist. */
export async function paperWithCode(
  db: Db,
  actor: Actor,
  code: string,
): Promise<Attempt | undefined> {
  const [known] = await db
    .select({ id: attempts.id })
    .from(attempts)
    .where(and(eq(attempts.code, code), ne(attempts.learnerId, actor.id)));
  return (
    known &&
    requireAttempt(db, actor, known.id).catch((error) =>
      error instanceof Problem ? undefined : Promise.reject(error),
    )
  );
}

const stored = (jpeg: Uint8Array): Pick<PageRow, 'image' | 'digest'> => ({
  image: Buffer.from(jpeg),
  digest: sha256(jpeg),
});

function besideTheKey(
  read: Read,
  field: Exclude<Field, WrittenField>,
): { matchesKey: boolean; doubt?: Doubt; doubtful: DoubtfulDigit[] } {
  const reading = readAnswer(field, read.reading);
  const isKey = reading.status === 'read' && reading.value === field.key;
  const warning = isKey ? undefined : warningFor(read, writeValue(field, field.key));
  const doubt =
    read.doubt ?? warning?.doubt ?? (reading.status === 'unreadable' ? 'unsure' : undefined);
  const doubtful = (read.digits ?? []).filter(
    (digit) => !digit.isSure || warning?.digits.includes(digit),
  );
  return {
    matchesKey: isKey && !doubt,
    doubt,
    doubtful: doubtful.map(({ at, area }) => ({ at, area })),
  };
}

export async function matchPage(
  db: Db,
  actor: Actor | undefined,
  { name, link, blank, jpeg, ticket, isStraight = false }: FoundPage,
  reader = inReader,
): Promise<MatchedPage> {
  const withProblem = (problem: PageProblem, more?: MatchedPage['row']): MatchedPage => ({
    row: {
      problem,
      straightened: isStraight,
      hasCode: (name ?? link) !== undefined,
      ...stored(jpeg),
      ...more,
    },
    boxes: [],
  });
  if (blank) return withProblem('blank', { state: 'aside' });
  const code = name?.code ?? link;
  if (!code) return withProblem('unreadable');
  const attempt = actor && (await paperWithCode(db, actor, code));
  if (!actor || !attempt) return withProblem('unknown');
  const place = { attemptId: attempt.id, page: name?.page ?? 1 };
  if (whyNotAnswer(actor, attempt)) return withProblem('not-open', place);
  const printed = await layoutOf(db, code, name?.printing);
  if (!printed) return withProblem('no-layout', place);
  if (!name) return withProblem('unreadable', place);
  if (name.page > printed.layout.pages) return withProblem('unknown');

  const { layout, printing } = printed;
  const read = await reader('readPage', {
    jpeg,
    ticket,
    isStraight,
    layout,
    page: name.page,
  }).catch(unlessMachineFault(undefined));
  if (!read) return withProblem('unreadable', place);
  const boxes = layout.boxes.flatMap((box, position) => {
    const suggested = read.boxes.find(({ fieldId }) => fieldId === box.fieldId);
    const field = findField(paperOf(attempt), box.fieldId);
    if (!suggested || !field) return [];
    const { fieldId, area, reading } = suggested;
    const placed = { fieldId, area, reading, position };
    return isReadByMachine(field)
      ? { ...placed, ...besideTheKey(suggested, field) }
      : { ...placed, answer: HANDWRITTEN };
  });
  return {
    row: {
      ...place,
      printing,
      hasCode: true,
      straightened: read.straightened,
      signatures: read.signatures,
      ...stored(read.jpeg ?? jpeg),
    },
    boxes,
  };
}

export const isInUse = (attemptId: string, page: number): SQL | undefined =>
  and(
    eq(scanPages.attemptId, attemptId),
    eq(scanPages.page, page),
    eq(scanPages.state, 'new'),
    isNull(scanPages.problem),
  );

/** Those who add pages to one paper take turns, so that a double is always seen to be one. */
export const lockPagesOf = (tx: Db, attemptId: string): Promise<void> => lockRows(tx, [attemptId]);

/**
 * A second copy waits for a person, unless it is the very same picture. It may be another learner's
 * photocopy.
 */
export async function storePage(
  tx: Db,
  where: Pick<PageRow, 'id' | 'scanId' | 'position'>,
  { row, boxes }: MatchedPage,
): Promise<void> {
  const doubling: Partial<PageRow> = {};
  if (row.attemptId && row.page && !row.problem) {
    await lockPagesOf(tx, row.attemptId);
    const [first] = await tx
      .select({ digest: scanPages.digest })
      .from(scanPages)
      .where(isInUse(row.attemptId, row.page));
    if (first)
      Object.assign(doubling, {
        problem: 'doubled',
        state: first.digest === row.digest ? 'aside' : 'new',
      });
  }
  const { id: pageId } = found(
    await tx
      .insert(scanPages)
      .values({ ...where, ...row, ...doubling })
      .returning({ id: scanPages.id }),
    'page',
  );
  if (boxes.length > 0) await tx.insert(scanBoxes).values(boxes.map((box) => ({ ...box, pageId })));
}

function isReadByMachine(field: Field): field is Exclude<Field, WrittenField> {
  switch (field.type) {
    case 'length':
    case 'angle':
    case 'choice':
    case 'choices':
      return true;
    case 'written':
      return false;
  }
}
