// A sample class part-way through the course, made through the same use cases as a real one.

import type { Db } from '../db/connection.ts';
import type { Role } from '../db/schema.ts';
import { WORKSHOP_COURSE } from '../db/schema.ts';
import { writeValue } from '../questions/marking/reading.ts';
import type { Paper } from '../questions/question.ts';
import { type Answers, fieldsOf } from '../questions/question.ts';
import type { Actor } from '../training/access/actor.ts';
import { logIn } from '../training/access/log-in.ts';
import { actorFor } from '../training/access/sessions.ts';
import { submitAnswers } from '../training/attempts/answering.ts';
import { requireAttempt } from '../training/attempts/attempt.ts';
import { centreOf, changeCentre } from '../training/centre/centre.ts';
import { importRoster } from '../training/classes/class-list.ts';
import { createClass } from '../training/classes/classes.ts';
import { assignStaff } from '../training/classes/staff.ts';
import { courseNamed } from '../training/courses/course.ts';
import { setDueDates } from '../training/courses/due-dates.ts';
import { issueNextPapers } from '../training/courses/next-papers.ts';
import { requestAssessment, startFromCourse } from '../training/courses/starting.ts';
import { createUser } from '../training/people/users.ts';
import { scanSamplePile } from '../training/scans/sample-pile.ts';
import { decide, signOff } from '../training/signing/signing.ts';
import { issueInput, issueSitting } from '../training/sittings/issuing.ts';
import { registerShaft } from '../training/workshop/shafts.ts';

/** How many self-tests each sample learner has signed off, and what they did next. */
const SAMPLE_LEARNERS = [
  [1, 'nothing'],
  [0, 'nothing'],
  [0, 'stuck'],
  [0, 'signed'],
  [1, 'failed'],
  [1, 'signed'],
  [2, 'failed'],
  [2, 'signed'],
  [3, 'requested'],
  [3, 'sat'],
  [3, 'competent'],
] as const;

export const DEMO_USERS = {
  admin: 'admin',
  assessor: 'assessor',
  trainer: 'trainer',
  learner: 'S01',
};

function answersTo(paper: Paper, mistake?: number): Answers {
  const mistaken = paper.questions
    .filter((_, index) => mistake !== undefined && (index + mistake) % 3 === 0)
    .flatMap(({ fields }) => fields);
  const kind = (
    [
      'nominal-for-measured',
      'allowance-sign',
      'nominal-for-measured',
      'tolerance-left-out',
    ] as const
  )[(mistake ?? 0) % 4];
  const answers: Answers = {};
  for (const field of fieldsOf(paper)) {
    if (field.type === 'written') continue;
    const wrong = mistaken.includes(field) ? kind && field.mistakes[kind]?.[0] : undefined;
    answers[field.id] = writeValue(field, wrong ?? field.key);
  }
  return answers;
}

async function sit(db: Db, learner: Actor, id: string, mistake?: number): Promise<void> {
  const { paper } = await requireAttempt(db, learner, id);
  await submitAnswers(db, learner, id, { answers: answersTo(paper, mistake), seen: {} });
}

const ON_PAPER = 4;

/** A class with no devices, whose first self-test has just been through the photocopier. */
async function seedPile(db: Db, admin: Actor, classId: string): Promise<void> {
  const names = Array.from(
    { length: ON_PAPER },
    (_, index) => `P0${index + 1}\tSample Writer 0${index + 1}`,
  );
  await importRoster(
    db,
    admin,
    classId,
    { bytes: Buffer.from(['Number\tName', ...names].join('\n')) },
    {},
    false,
  );
  const answers: Record<string, Answers> = {};
  for (const [index, { id }] of (await issueNextPapers(db, admin, classId))
    .flatMap(({ attempts }) => attempts)
    .entries())
    answers[id] = answersTo(
      (await requireAttempt(db, admin, id)).paper,
      index === 1 ? 0 : undefined,
    );
  await scanSamplePile(db, admin, answers);
}

export async function seedDemo(db: Db, password: string): Promise<void> {
  const actorNamed = async (username: string): Promise<Actor> =>
    (await actorFor(db, (await logIn(db, { username, password }, 'demo')).token)) as Actor;
  const admin = await actorNamed('admin');
  await changeCentre(db, admin, { ...(await centreOf(db)), name: 'Sample Training Centre' });
  const paperClass = await createClass(db, admin, { name: 'Sample class on paper' });
  const { id: classId } = await createClass(db, admin, { name: 'Sample diesel class' });
  const add = async (
    username: string,
    name: string,
    role: Role,
    registration?: string,
  ): Promise<Actor> => {
    await createUser(db, admin, {
      username,
      name,
      roles: [role],
      password,
      cohortId: classId,
      registration,
    });
    return actorNamed(username);
  };
  const assessor = await add('assessor', 'Sample Assessor', 'assessor', 'SAMPLE-001');
  const trainer = await add('trainer', 'Sample Trainer', 'trainer');
  await assignStaff(db, admin, paperClass.id, { userIds: [assessor.id, trainer.id] });
  await seedPile(db, admin, paperClass.id);
  for (const [index, diameter] of ['25.03', '38.02', '19.98', '50.04'].entries())
    await registerShaft(db, trainer, { number: `${index + 1}`, diameter, tolerance: '0.01' });

  const course = await courseNamed(db, WORKSHOP_COURSE);
  const inDays = (days: number): string =>
    new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
  const dates = {
    'self-test-1': inDays(-7),
    'self-test-2': inDays(3),
    'self-test-3': inDays(10),
    formative: inDays(21),
  };
  await setDueDates(db, assessor, classId, { course: WORKSHOP_COURSE, dates });
  for (const [index, [signedOff, next]] of SAMPLE_LEARNERS.entries()) {
    const number = String(index + 1).padStart(2, '0');
    const learner = await add(`S${number}`, `Sample Learner ${number}`, 'learner');
    const trySelfTest = async (step: number, mistake?: number): Promise<string> => {
      const { id } = await startFromCourse(db, learner, {
        template: course.steps[step]?.template ?? '',
      });
      await sit(db, learner, id, mistake);
      if (mistake === undefined) await signOff(db, learner, id, { as: 'learner' });
      return id;
    };
    for (let step = 0; step < signedOff; step++) {
      if ((index + step) % 3 === 0) await trySelfTest(step, index);
      await signOff(db, trainer, await trySelfTest(step), { as: 'trainer' });
    }
    for (let miss = 0; miss < (next === 'stuck' ? 3 : next === 'failed' ? 1 : 0); miss++)
      await trySelfTest(signedOff, index + miss * 2);
    if (next === 'signed') await trySelfTest(signedOff);
    if (next === 'requested') await requestAssessment(db, learner);
    if (next !== 'sat' && next !== 'competent') continue;

    const { attempts } = await issueSitting(
      db,
      assessor,
      issueInput.parse({
        template: course.assessment,
        cohortId: classId,
        learnerIds: [learner.id],
      }),
    );
    for (const { id } of attempts) {
      await sit(db, learner, id);
      if (next === 'competent')
        await decide(db, assessor, id, {
          outcome: 'competent',
          feedback: 'Sample feedback: accurate measuring and neat working.',
        });
    }
  }
}
