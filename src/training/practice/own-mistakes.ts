import { and, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/schema.ts';
import { parseTemplate, type Section, type Template } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { coursesOfLearner } from '../courses/course.ts';
import { openOrFresh } from '../courses/starting.ts';
import { forLearners } from '../papers/workers.ts';
import { requirePerson } from '../people/users.ts';
import type { MarkedQuestion } from '../reports/marked-questions.ts';
import { markedQuestions } from '../reports/marked-questions.ts';
import { conflict } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';

const RECENT_ATTEMPTS = 10;
const QUESTIONS = 6;
const MOST_OF_ONE_KIND = 3;
/** These need an assessor or a workshop, so a learner cannot practise them alone. */
const NOT_FOR_PRACTICE = ['written', 'own-written', 'real-shaft-bore'];

const templateOf = (sections: Section[]): Template =>
  parseTemplate({
    key: 'own-mistakes',
    title: 'Practice on your own mistakes',
    purpose: 'practice',
    instructions: 'These are like the questions that you got wrong.',
    sections,
  });

/** Fresh questions of the same kind, fit and table row as the learner's latest wrong answers. */
export function practiseMistakes(db: Db, actor: Actor, learnerId: string): Promise<{ id: string }> {
  return db.transaction(async (tx) => {
    await requirePerson(tx, actor, learnerId);
    if (learnerId !== actor.id) requireRole(actor, ...STAFF);
    const recent = await markedQuestions(
      tx,
      and(eq(attempts.learnerId, learnerId), eq(attempts.released, true)),
      RECENT_ATTEMPTS,
    );
    const openAssessments = (await coursesOfLearner(tx, learnerId))
      .filter(({ practiseAssessment }) => practiseAssessment)
      .map(({ assessment }) => assessment);
    const isKeptUnseen = ({ topic, purpose, templateKey }: MarkedQuestion): boolean =>
      topic === 'own' && purpose === 'assessment' && !openAssessments.includes(templateKey);
    const wrong = recent
      .filter(({ right, kind }) => !right && !NOT_FOR_PRACTICE.includes(kind))
      .filter((question) => !isKeptUnseen(question));
    const aims = [
      ...new Map(
        wrong.map(({ kind, practise = {} }) => [
          kind + JSON.stringify(practise),
          { kind, parameters: practise },
        ]),
      ).values(),
    ].slice(0, QUESTIONS);

    const each = Math.min(MOST_OF_ONE_KIND, Math.floor(QUESTIONS / aims.length));
    const choices = aims.map((aim) => [each, 1].map((count) => ({ ...aim, count })));
    const sections = await forLearners('fitSections', { choices, workshop: await workshopOf(tx) });
    if (sections.length === 0) throw conflict('There are no recent mistakes to practise.');
    // Version 0 marks a template that was made for one paper and is not stored.
    return openOrFresh(tx, actor, learnerId, { definition: templateOf(sections), version: 0 });
  });
}
