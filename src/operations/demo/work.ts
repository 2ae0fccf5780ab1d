// What the sample learners and staff do, through the same use cases as real ones.

import type { Db } from '../../db/connection.ts';
import { writeValue } from '../../questions/marking/reading.ts';
import { type Answers, fieldsOf, type Paper } from '../../questions/question.ts';
import type { Actor } from '../../training/access/actor.ts';
import { submitAnswers } from '../../training/attempts/answering.ts';
import { requireAttempt } from '../../training/attempts/attempt.ts';
import type { Course } from '../../training/courses/course.ts';
import { issueNextPapers } from '../../training/courses/next-papers.ts';
import { requestAssessment, startFromCourse } from '../../training/courses/starting.ts';
import { scanSamplePile } from '../../training/scans/sample-pile.ts';
import { decide, signOff } from '../../training/signing/signing.ts';
import { issueInput, issueSitting } from '../../training/sittings/issuing.ts';

export interface Workshop {
  db: Db;
  course: Course;
  trainer: Actor;
  assessor: Actor;
}

/** How many self-tests a learner has had signed off, and what they did next. */
export type Story = [
  signedOff: number,
  next: 'nothing' | 'failed' | 'stuck' | 'signed' | 'requested' | 'sat' | 'competent',
];

const COMMON_MISTAKES = ['nominal-for-measured', 'allowance-sign', 'tolerance-left-out'] as const;
const FAILED_TRIES: Partial<Record<Story[1], number>> = { failed: 1, stuck: 3 };

/** The key. With a `mistake`, that number picks what goes wrong in every third question. */
function answersTo(paper: Paper, mistake?: number): Answers {
  const mistaken = paper.questions
    .filter((_, index) => mistake !== undefined && (index + mistake) % 3 === 0)
    .flatMap(({ fields }) => fields);
  const name = COMMON_MISTAKES[(mistake ?? 0) % COMMON_MISTAKES.length];
  const answers: Answers = {};
  for (const field of fieldsOf(paper)) {
    if (field.type === 'written') continue;
    const wrong = name && mistaken.includes(field) ? field.mistakes[name]?.[0] : undefined;
    answers[field.id] = writeValue(field, wrong ?? field.key);
  }
  return answers;
}

async function sit(db: Db, learner: Actor, id: string, mistake?: number): Promise<void> {
  const { paper } = await requireAttempt(db, learner, id);
  await submitAnswers(db, learner, id, { answers: answersTo(paper, mistake), seen: {} });
}

export async function play(
  { db, course, trainer, assessor }: Workshop,
  learner: Actor,
  classId: string,
  [signedOff, next]: Story,
): Promise<void> {
  async function trySelfTest(step: number, mistake?: number): Promise<string> {
    const template = course.steps[step]?.template ?? '';
    const { id } = await startFromCourse(db, learner, { template, course: course.key });
    await sit(db, learner, id, mistake);
    if (mistake === undefined) await signOff(db, learner, id, { as: 'learner' });
    return id;
  }

  for (let step = 0; step < signedOff; step++)
    await signOff(db, trainer, await trySelfTest(step), { as: 'trainer' });
  for (let miss = 0; miss < (FAILED_TRIES[next] ?? 0); miss++)
    await trySelfTest(signedOff, signedOff + miss);
  if (next === 'signed') await trySelfTest(signedOff);
  if (next === 'requested') await requestAssessment(db, learner);
  if (next !== 'sat' && next !== 'competent') return;

  const issue = { template: course.assessment, cohortId: classId, learnerIds: [learner.id] };
  const feedback = 'Sample feedback: accurate measuring and neat working.';
  for (const { id } of (await issueSitting(db, assessor, issueInput.parse(issue))).attempts) {
    await sit(db, learner, id);
    if (next === 'competent') await decide(db, assessor, id, { outcome: 'competent', feedback });
  }
}

/** A 6 where a 0 belongs, which Fitmark asks a person to look at. */
function withLookAlike(answers: Answers): Answers {
  const [id, text] = Object.entries(answers).find(([, each]) => each.includes('.0')) ?? [];
  return id && text ? { ...answers, [id]: text.replace('.0', '.6') } : answers;
}

/** The class's next self-test, as it comes back from the photocopier. */
export async function writeAndScan({ db, trainer }: Workshop, classId: string): Promise<void> {
  const papers = (await issueNextPapers(db, trainer, classId)).flatMap(({ attempts }) => attempts);
  const pile: Record<string, Answers> = {};
  for (const [index, { id }] of papers.entries()) {
    const { paper } = await requireAttempt(db, trainer, id);
    const answers = answersTo(paper, index === 1 ? 0 : undefined);
    pile[id] = index === 2 ? withLookAlike(answers) : answers;
  }
  await scanSamplePile(db, trainer, pile);
}
