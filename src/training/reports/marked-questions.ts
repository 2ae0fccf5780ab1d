import { and, desc, eq, inArray, isNotNull, type SQL } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, papers, results, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { MistakeId } from '../../questions/marking/mistakes.ts';
import type { Question } from '../../questions/question.ts';
import type { Purpose } from '../../questions/template.ts';
import { isInPlay } from '../sittings/sitting.ts';
import { inBatches } from '../use-case/paging.ts';

export interface MarkedQuestion extends Pick<Question, 'kind' | 'topic' | 'tags' | 'practise'> {
  learnerId: string;
  templateKey: string;
  purpose: Purpose;
  right: boolean;
  mistakes: MistakeId[];
}

/**
 * The questions of the newest submitted attempts that match, less those that are void or not yet
 * marked.
 */
export async function markedQuestions(
  db: Db,
  which: SQL | undefined,
  mostAttempts: number,
): Promise<MarkedQuestion[]> {
  const newest = await db
    .select({ id: attempts.id })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(and(which, isNotNull(attempts.submittedAt), isInPlay))
    .orderBy(desc(attempts.submittedAt))
    .limit(mostAttempts);

  const marked: MarkedQuestion[] = [];
  for (const batch of inBatches(
    newest.map(({ id }) => id),
    50,
  )) {
    const rows = await db
      .select({
        ...pick(attempts, ['learnerId', 'templateKey', 'purpose']),
        paper: papers.content,
        marks: results.marks,
      })
      .from(attempts)
      .innerJoin(papers, eq(papers.attemptId, attempts.id))
      .innerJoin(
        results,
        and(eq(results.attemptId, attempts.id), eq(results.version, attempts.resultVersion)),
      )
      .where(inArray(attempts.id, batch))
      .orderBy(desc(attempts.submittedAt));
    for (const { paper, marks, ...attempt } of rows) {
      for (const { kind, topic, tags, practise, fields } of paper.questions) {
        const own = fields.map(({ id }) => marks[id]).filter(isPresent);
        if (own.some((mark) => mark.voided || mark.pending)) continue;
        const mistakes = [...new Set(own.map((mark) => mark.mistake).filter(isPresent))];
        marked.push({
          ...attempt,
          kind,
          topic,
          tags,
          practise,
          right: own.every((mark) => mark.correct),
          mistakes,
        });
      }
    }
  }
  return marked;
}
