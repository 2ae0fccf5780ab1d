import { and, count, eq, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { queries } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { type Actor, STAFF } from '../access/actor.ts';
import { lockAttempt } from '../attempts/attempt.ts';
import { whyNotJudge, whyNotQuery } from '../attempts/rules.ts';
import { audit } from '../audit/audit.ts';
import { id, remark } from '../use-case/inputs.ts';
import { conflict, enforce, found, invalid } from '../use-case/problem.ts';

export const queryInput = z.object({ question: z.int().min(1), text: remark });
export const queryAnswerInput = z.object({ queryId: id, answer: remark });

export function askQuery(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof queryInput>,
): Promise<{ id: string }> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, attemptId);
    enforce(whyNotQuery(actor, attempt));
    if (input.question > attempt.paper.questions.length)
      throw invalid(`This paper has only ${attempt.paper.questions.length} questions.`);
    const { asked } = found(
      await tx.select({ asked: count() }).from(queries).where(eq(queries.attemptId, attemptId)),
      'paper',
    );
    if (asked >= LIMITS.queriesPerPaper)
      throw conflict('You have asked a lot about this paper. Please speak to your trainer.');
    const query = found(
      await tx
        .insert(queries)
        .values({ attemptId, ...input })
        .returning({ id: queries.id }),
      'query',
    );
    await audit(tx, actor, { action: 'query.asked', personId: actor.id, subjectId: attemptId });
    return query;
  });
}

export function answerQuery(
  db: Db,
  actor: Actor,
  attemptId: string,
  { queryId, answer }: z.output<typeof queryAnswerInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, attemptId);
    enforce(whyNotJudge(actor, attempt, ...STAFF));
    const waiting = and(
      eq(queries.id, queryId),
      eq(queries.attemptId, attemptId),
      isNull(queries.answeredAt),
    );
    const answered = await tx
      .update(queries)
      .set({ answer, answeredBy: actor.id, answeredAt: sql`now()` })
      .where(waiting)
      .returning();
    if (answered.length === 0) throw conflict('That query is not waiting for an answer.');
    await audit(tx, actor, {
      action: 'query.answered',
      personId: attempt.learnerId,
      subjectId: attemptId,
    });
  });
}
