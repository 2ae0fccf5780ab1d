// This folder is for the demo: a sample centre in its second term.

import { sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { type Role, users, WORKSHOP_COURSE } from '../../db/schema.ts';
import type { TourStop } from '../../http/call.ts';
import type { Actor } from '../../training/access/actor.ts';
import { actorWithId, hasUsername } from '../../training/access/sessions.ts';
import { centreOf, changeCentre } from '../../training/centre/centre.ts';
import { archiveClass, createClass } from '../../training/classes/classes.ts';
import { enrolLearners, recordDepartures } from '../../training/classes/enrolling.ts';
import { assignStaff } from '../../training/classes/staff.ts';
import { courseNamed, followCourses } from '../../training/courses/course.ts';
import { setDueDates } from '../../training/courses/due-dates.ts';
import { createUser } from '../../training/people/users.ts';
import { startRun } from '../../training/practice/runs.ts';
import { found } from '../../training/use-case/problem.ts';
import { registerShaft } from '../../training/workshop/shafts.ts';
import { play, type Story, type Workshop, writeAndScan } from './work.ts';

export const DEMO_USERS = {
  admin: 'admin',
  assessor: 'assessor',
  trainer: 'trainer',
  learner: 'S01',
};

type ClassIds = Record<'lastTerm' | 'thisTerm' | 'evening' | 'onPaper', string>;

const THIS_TERM: Story[] = [
  [1, 'nothing'],
  [0, 'nothing'],
  [0, 'stuck'],
  [0, 'signed'],
  [1, 'failed'],
  [1, 'signed'],
  [2, 'failed'],
  [3, 'requested'],
  [3, 'sat'],
  [3, 'competent'],
];
/** The first of them repeats this term. */
const LAST_TERM: Story[] = [
  [2, 'failed'],
  [3, 'competent'],
  [3, 'competent'],
];
const ON_PAPER: Story[] = Array(4).fill([0, 'nothing']);
const DUE_IN_DAYS = { 'self-test-1': -7, 'self-test-2': 3, 'self-test-3': 10, formative: 21 };
const SHAFTS = ['25.03', '38.02', '19.98', '50.04'];

const dayAfter = (days: number): string =>
  new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

async function actorNamed(db: Db, username: string): Promise<Actor> {
  const { id } = found(await db.select().from(users).where(hasUsername(username)), 'person');
  return (await actorWithId(db, id)) as Actor;
}

/** Everyone gets the admin's password. A hash of their own would take most of the demo's start. */
async function addPerson(
  db: Db,
  admin: Actor,
  role: Role,
  person: { username: string; name: string; cohortId?: string; registration?: string },
): Promise<Actor> {
  await createUser(db, admin, { ...person, roles: [role] });
  const passwordHash = sql`(select password_hash from users where id = ${admin.id})`;
  await db
    .update(users)
    .set({ passwordHash, mustChangePassword: false })
    .where(hasUsername(person.username));
  return actorNamed(db, person.username);
}

async function openClasses(db: Db, admin: Actor): Promise<ClassIds> {
  const open = async (name: string): Promise<string> => (await createClass(db, admin, { name })).id;
  return {
    lastTerm: await open('Sample diesel, term 1'),
    thisTerm: await open('Sample diesel, term 2'),
    evening: await open('Sample evening group'),
    onPaper: await open('Sample paper class'),
  };
}

async function openWorkshop(db: Db, admin: Actor, classIds: ClassIds): Promise<Workshop> {
  await changeCentre(db, admin, { ...(await centreOf(db)), name: 'Sample Training Centre' });
  for (const [index, diameter] of SHAFTS.entries())
    await registerShaft(db, admin, { number: `${index + 1}`, diameter, tolerance: '0.01' });
  const staff = [
    await addPerson(db, admin, 'trainer', { username: 'trainer', name: 'Sample Trainer' }),
    await addPerson(db, admin, 'assessor', {
      username: 'assessor',
      name: 'Sample Assessor',
      registration: 'SAMPLE-001',
    }),
  ];
  for (const classId of Object.values(classIds))
    await assignStaff(db, admin, classId, { userIds: staff.map(({ id }) => id) });
  return {
    db,
    course: await courseNamed(db, WORKSHOP_COURSE),
    trainer: await actorNamed(db, DEMO_USERS.trainer),
    assessor: await actorNamed(db, DEMO_USERS.assessor),
  };
}

/** Gives the ids of its learners, who are numbered from `first`. */
function runClass(
  workshop: Workshop,
  admin: Actor,
  classId: string,
  stories: Story[],
  first: number,
): Promise<string[]> {
  const learners = stories.map(async (story, index) => {
    const number = String(first + index).padStart(2, '0');
    const person = { username: `S${number}`, name: `Sample Learner ${number}`, cohortId: classId };
    const learner = await addPerson(workshop.db, admin, 'learner', person);
    await play(workshop, learner, classId, story);
    return learner.id;
  });
  return Promise.all(learners);
}

async function runTwoTerms(workshop: Workshop, admin: Actor, classIds: ClassIds): Promise<void> {
  const { db } = workshop;
  const { lastTerm, thisTerm, evening } = classIds;
  const earlier = await runClass(workshop, admin, lastTerm, LAST_TERM, 11);
  const present = await runClass(workshop, admin, thisTerm, THIS_TERM, 1);

  const repeating = earlier.slice(0, 1);
  const move = { learnerIds: repeating, toCohortId: thisTerm, reason: 'Sample: repeats the term.' };
  await recordDepartures(db, admin, lastTerm, move);
  await followCourses(db, admin, evening, { keys: ['iso-286'] });
  const competent = [...earlier.slice(1), ...present.slice(-1)];
  await enrolLearners(db, admin, evening, { learnerIds: competent });
  await archiveClass(db, admin, lastTerm, true, { reason: 'Sample: the term has ended.' });

  const dates = Object.entries(DUE_IN_DAYS).map(([step, days]) => [step, dayAfter(days)]);
  await setDueDates(db, admin, thisTerm, {
    course: WORKSHOP_COURSE,
    dates: Object.fromEntries(dates),
  });
}

/** Fills a new centre, and gives the places that a visitor should see first. */
export async function seedDemo(db: Db, password: string): Promise<TourStop[]> {
  const admin = await actorNamed(db, DEMO_USERS.admin);
  const classIds = await openClasses(db, admin);
  const workshop = await openWorkshop(db, admin, classIds);
  await runClass(workshop, admin, classIds.onPaper, ON_PAPER, 14);
  await Promise.all([
    writeAndScan(workshop, classIds.onPaper),
    runTwoTerms(workshop, admin, classIds),
  ]);

  const learner = await actorNamed(db, DEMO_USERS.learner);
  const practice = await startRun(db, learner, { template: 'self-test-2' });
  const stops: [label: string, username: string, next: string][] = [
    ['Try a practice question', DEMO_USERS.learner, `/practice/${practice.id}`],
    ['Check a scanned pile', DEMO_USERS.trainer, '/scans/matches'],
    ['See the classes, as an assessor', DEMO_USERS.assessor, '/'],
    ['See the course, as a learner', DEMO_USERS.learner, '/'],
  ];
  return stops.map(([label, username, next]) => ({ label, username, password, next }));
}
