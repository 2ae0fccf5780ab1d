// What is closed to a person now. Every source of keys asks here.

import { and, eq, ne, or } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, papers } from '../../db/tables/attempts.ts';
import { fixedQuestionsOn } from '../../questions/identity.ts';
import type { Paper } from '../../questions/question.ts';
import { isHeld } from '../attempts/life.ts';
import { conflict, enforce, forbidden, type Problem } from '../use-case/problem.ts';
import type { Actor } from './actor.ts';
import { hasRole, READERS, STAFF, unlessRole } from './actor.ts';

/**
 * For the tools that give answers: the calculator, the bank, sample papers, editors and exports.
 */
export function whyToolsAreClosed(actor: Actor): Problem | undefined {
  return unlessRole(actor, ...READERS) ?? whyKeysAreWithheld(actor) ?? unlessHandedIn(actor);
}

export const requireKeyHolder = (actor: Actor): void => enforce(whyToolsAreClosed(actor));

function unlessHandedIn({ writing }: Actor): Problem | undefined {
  return writing.length > 0
    ? forbidden('This is closed to you until you have handed in your own paper.')
    : undefined;
}

/** Anyone can be made a teacher of some course in an LMS, so that alone opens no keys. */
export function whyKeysAreWithheld(actor: Actor): Problem | undefined {
  const isWithheld = actor.keysWithheld && !hasRole(actor, ...STAFF, 'moderator');
  return isWithheld
    ? forbidden('Answers are closed to you. Ask Fitmark’s admin to let you see them.')
    : undefined;
}

/**
 * For staff who are writing a test: someone else's paper of that test, or one that may share a
 * question with it.
 */
export function whyWorkIsClosed(
  actor: Actor,
  templateKey: string,
  paper?: Paper,
): Problem | undefined {
  if (actor.writing.includes(templateKey))
    return forbidden('Hand in your own paper for this test first.');
  const objection = unlessHandedIn(actor);
  return objection && paper && fixedQuestionsOn(paper).length > 0 ? objection : undefined;
}

/** The fixed questions of a person's own tests that are open, or whose results are held. */
export async function closedQuestionsOf(
  db: Db,
  personId: string,
  besidesId?: string,
): Promise<Set<string>> {
  const tests = await db
    .select({ paper: papers.content })
    .from(attempts)
    .innerJoin(papers, eq(papers.attemptId, attempts.id))
    .where(
      and(
        eq(attempts.learnerId, personId),
        besidesId ? ne(attempts.id, besidesId) : undefined,
        ne(attempts.purpose, 'practice'),
        or(eq(attempts.stage, 'open'), isHeld),
      ),
    );
  return new Set(tests.flatMap(({ paper }) => fixedQuestionsOn(paper)));
}

/** A result shows its keys. One's own waits while it would answer another test. */
export async function whyResultIsClosed(
  db: Db,
  actor: Actor,
  { id, learnerId, paper }: { id: string; learnerId: string; paper: Paper },
): Promise<Problem | undefined> {
  if (learnerId !== actor.id) return whyKeysAreWithheld(actor);
  const fixed = fixedQuestionsOn(paper);
  if (fixed.length === 0) return undefined;
  const closed = await closedQuestionsOf(db, actor.id, id);
  if (!fixed.some((question) => closed.has(question))) return undefined;
  return conflict(
    'This paper shares a question with a test that you are writing. Its marks show when you have that result.',
  );
}
