import { z } from 'zod';
import { printLoginCards } from '../../training/access/password-changes.ts';
import { columnChoice, importRoster } from '../../training/classes/class-list.ts';
import {
  archiveClass,
  classInput,
  createClass,
  listClasses,
  renameClass,
} from '../../training/classes/classes.ts';
import {
  departureInput,
  enrolLearners,
  enrolmentInput,
  membersOf,
  recordDepartures,
  undoEnrolmentChange,
} from '../../training/classes/enrolling.ts';
import { assignStaff, listStaff, staffInput } from '../../training/classes/staff.ts';
import { courseQuery } from '../../training/courses/course.ts';
import { dueDatesInput, setDueDates, viewDueDates } from '../../training/courses/due-dates.ts';
import { reasonInput } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint, uploadQuery } from '../endpoint.ts';
import { count, flag, text, time, warnings } from '../replies.ts';

const trainingClass = z.object({ id: text, name: text });
const staff = z.object({
  items: z.array(z.object({ id: text, name: text, roles: z.array(text), assigned: flag })),
});
const roster = z.object({
  learners: z.array(z.object({ username: text, name: text })),
  added: z.array(text),
  enrolled: z.array(text),
  columns: columnChoice.meta({ description: 'The heading that was taken for each thing.' }),
  headings: z.array(text),
  warnings,
});

const enrolmentsChanged = z.object({ changeId: text, learnerIds: z.array(text) });

const member = z.object({
  id: text,
  name: text,
  username: text,
  joinedAt: time,
  leftAt: time.nullable(),
  reason: text.nullable(),
});

export const CLASSES: Endpoint[] = [
  endpoint(
    {
      route: 'POST /cohorts',
      summary: 'Make a class',
      body: classInput,
      reply: trainingClass,
      created: true,
    },
    ({ db, actor, body }) => createClass(db, actor, body),
  ),
  endpoint(
    {
      route: 'GET /cohorts',
      summary: 'Your classes',
      query: z.object({ archived: z.stringbool().default(false) }),
      reply: z.object({ items: z.array(trainingClass.extend({ learners: count })) }),
    },
    async ({ db, actor, query }) => ({ items: await listClasses(db, actor, query) }),
  ),
  endpoint(
    { route: 'POST /cohorts/:id/archival', summary: 'Archive a class', body: reasonInput },
    ({ db, actor, id, body }) => archiveClass(db, actor, id, true, body),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/restoration',
      summary: 'Bring a class back from the archive',
      body: reasonInput,
    },
    ({ db, actor, id, body }) => archiveClass(db, actor, id, false, body),
  ),
  endpoint(
    {
      route: 'PATCH /cohorts/:id',
      summary: 'Rename a class',
      body: classInput,
      reply: trainingClass,
    },
    ({ db, actor, id, body }) => renameClass(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/staff',
      summary: 'Staff, and whether each is assigned',
      reply: staff,
    },
    async ({ db, actor, id }) => ({ items: await listStaff(db, actor, id) }),
  ),
  endpoint(
    { route: 'PUT /cohorts/:id/staff', summary: 'Set the class’s staff', body: staffInput },
    ({ db, actor, id, body }) => assignStaff(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/roster',
      summary: 'Import a class list',
      upload: true,
      query: uploadQuery.extend(columnChoice.shape),
      reply: roster,
    },
    ({ db, actor, id, bytes, query }) =>
      importRoster(db, actor, id, { bytes, ...query }, query, query.dryRun),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/enrolments',
      summary: 'Everyone who is in the class, or has left it',
      reply: z.object({ items: z.array(member) }),
    },
    async ({ db, actor, id }) => ({ items: await membersOf(db, actor, id) }),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/enrolments',
      summary: 'Add learners, who keep their other classes',
      body: enrolmentInput,
      reply: enrolmentsChanged,
    },
    ({ db, actor, id, body }) => enrolLearners(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/departures',
      summary: 'End learners’ time in the class, or move them',
      body: departureInput,
      reply: enrolmentsChanged,
    },
    ({ db, actor, id, body }) => recordDepartures(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /enrolment-changes/:id/revocation',
      summary: 'Undo an enrolment, a departure or a move',
      body: reasonInput,
    },
    ({ db, actor, id, body }) => undoEnrolmentChange(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/due-dates',
      summary: 'The due dates of one course',
      query: courseQuery,
      reply: z.object({ course: text, dates: z.record(text, text) }),
    },
    ({ db, actor, id, query }) => viewDueDates(db, actor, id, query.course),
  ),
  endpoint(
    {
      route: 'PUT /cohorts/:id/due-dates',
      summary: 'Replace the due dates of one course',
      body: dueDatesInput,
    },
    ({ db, actor, id, body }) => setDueDates(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/slips',
      summary: 'Make one-time passwords and print their log-in cards',
      file: 'pdf',
    },
    ({ db, actor, id, origin }) => printLoginCards(db, actor, id, origin),
  ),
];
