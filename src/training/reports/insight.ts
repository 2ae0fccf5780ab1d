import { and, eq, ne } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/schema.ts';
import { attempts } from '../../db/tables/attempts.ts';
import { explainMistake, type MistakeId } from '../../questions/marking/mistakes.ts';
import { TOPICS } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { centreOf } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import { type MarkedQuestion, markedQuestions } from './marked-questions.ts';

export const INSIGHT_ATTEMPTS = 1000;
const MOST_BARS = 15;

export interface Success {
  label: string;
  right: number;
  asked: number;
}

export interface Insight {
  byFit: Success[];
  byRow: Success[];
  byTopic: Success[];
  mistakes: { id: MistakeId; name: string; advice: string; times: number; learners: number }[];
}

/** The weakest first. */
function successBy(
  questions: MarkedQuestion[],
  labelOf: (question: MarkedQuestion) => string | undefined,
): Success[] {
  const groups = new Map<string, Success>();
  for (const question of questions) {
    const label = labelOf(question);
    if (!label) continue;
    const { right, asked } = groups.get(label) ?? { right: 0, asked: 0 };
    groups.set(label, { label, right: right + Number(question.right), asked: asked + 1 });
  }
  return [...groups.values()]
    .sort((a, b) => a.right / a.asked - b.right / b.asked)
    .slice(0, MOST_BARS);
}

export async function classInsight(db: Db, actor: Actor, classId: string): Promise<Insight> {
  await requireClass(db, actor, classId);
  const questions = await markedQuestions(
    db,
    and(eq(attempts.cohortId, classId), ne(users.id, actor.id)),
    INSIGHT_ATTEMPTS,
  );
  const { decimalMark } = await centreOf(db);
  const mistakes = [...new Set(questions.flatMap((question) => question.mistakes))].map((id) => {
    const made = questions.filter((question) => question.mistakes.includes(id));
    return {
      id,
      ...explainMistake(id, undefined, decimalMark),
      times: made.length,
      learners: new Set(made.map(({ learnerId }) => learnerId)).size,
    };
  });
  return {
    byFit: successBy(questions, ({ tags }) => tags?.fit),
    byRow: successBy(questions, ({ tags }) => tags?.row).sort(
      (a, b) => Number.parseInt(a.label, 10) - Number.parseInt(b.label, 10),
    ),
    byTopic: successBy(questions, ({ topic, tags }) => tags?.subject ?? TOPICS[topic]),
    mistakes: mistakes.sort((a, b) => b.times - a.times).slice(0, MOST_BARS),
  };
}
