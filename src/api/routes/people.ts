import { z } from 'zod';
import { credentialsInput, logIn } from '../../training/access/log-in.ts';
import { changePassword, passwordChange, resetPassword } from '../../training/access/password-changes.ts';
import { logOut } from '../../training/access/sessions.ts';
import { listAttempts } from '../../training/attempts/lists.ts';
import { auditQuery, searchAudit } from '../../training/audit/trail.ts';
import { centreInput, centreOf, changeCentre, changeLogo } from '../../training/centre/centre.ts';
import { courseQuery } from '../../training/courses/course.ts';
import { creditInput, creditRevocationInput, creditStep, revokeCredit } from '../../training/courses/crediting.ts';
import { practiseMistakes } from '../../training/courses/practice.ts';
import { viewProgress } from '../../training/courses/starting.ts';
import { mergeInput, mergeLearner, unmergeLearner } from '../../training/people/merging.ts';
import { deidentify } from '../../training/people/privacy.ts';
import {
  changeUser,
  createUser,
  listPeople,
  peopleQuery,
  requirePerson,
  userChanges,
  userInput,
} from '../../training/people/users.ts';
import { pageQuery, reasonInput } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { attemptSummary, count, created, flag, pageOf, progress, text, time } from '../replies.ts';

const person = z.object({
  id: text,
  username: text,
  name: text,
  roles: z.array(text),
  cohortId: text.nullable(),
  registration: text,
  givenDiameters: flag,
  active: flag,
  mergedInto: text.nullable(),
});
const auditEntry = z.object({
  id: count,
  at: time,
  action: text,
  actorId: text.nullable(),
  actorName: text.nullable(),
  personId: text.nullable(),
  personName: text.nullable(),
  subjectId: text.nullable(),
  reason: text.nullable(),
  detail: z.record(text, z.unknown()).nullable(),
});

export const PEOPLE: Endpoint[] = [
  endpoint(
    {
      route: 'POST /sessions',
      summary: 'Log in',
      access: 'anyone',
      body: credentialsInput,
      reply: z.object({ token: text, mustChangePassword: flag, deviceToken: text }),
      created: true,
    },
    ({ db, body, address }) => logIn(db, body, address),
  ),
  endpoint({ route: 'DELETE /sessions/current', summary: 'Log out', access: 'one-time' }, ({ db, actor }) =>
    logOut(db, actor),
  ),
  endpoint({ route: 'DELETE /sessions', summary: 'Log out on every device' }, ({ db, actor }) =>
    logOut(db, actor, { everywhere: true }),
  ),
  endpoint(
    { route: 'GET /me', summary: 'Who you are', access: 'one-time', reply: person },
    async ({ db, actor }) => ({ ...(await requirePerson(db, actor, actor.id)), roles: actor.roles }),
  ),
  endpoint(
    { route: 'PUT /me/password', summary: 'Change your password', access: 'one-time', body: passwordChange },
    ({ db, actor, body, address }) => changePassword(db, actor, body, address),
  ),

  endpoint(
    {
      route: 'POST /users',
      summary: 'Add a person',
      body: userInput,
      reply: created.extend({ oneTimePassword: text.optional() }),
      created: true,
    },
    ({ db, actor, body }) => createUser(db, actor, body),
  ),
  endpoint(
    { route: 'GET /users', summary: 'Find people', query: peopleQuery, reply: pageOf(person) },
    ({ db, actor, query }) => listPeople(db, actor, query),
  ),
  endpoint({ route: 'GET /users/:id', summary: 'One person', reply: person }, ({ db, actor, id }) =>
    requirePerson(db, actor, id),
  ),
  endpoint(
    { route: 'PATCH /users/:id', summary: 'Change, move or deactivate a person', body: userChanges, reply: person },
    ({ db, actor, id, body }) => changeUser(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /users/:id/password-reset',
      summary: 'Give a one-time password',
      reply: z.object({ oneTimePassword: text }),
    },
    ({ db, actor, id }) => resetPassword(db, actor, id),
  ),
  endpoint(
    { route: 'POST /users/:id/deidentification', summary: 'De-identify a learner, for good' },
    ({ db, actor, id }) => deidentify(db, actor, id),
  ),
  endpoint(
    {
      route: 'POST /users/:id/merge',
      summary: 'Merge a learner who was entered twice into their other entry',
      body: mergeInput,
    },
    ({ db, actor, id, body }) => mergeLearner(db, actor, id, body),
  ),
  endpoint(
    { route: 'POST /users/:id/unmerge', summary: 'Undo that merge', body: reasonInput },
    ({ db, actor, id, body }) => unmergeLearner(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /users/:id/credits',
      summary: 'Credit a step for prior learning',
      body: creditInput,
      reply: created,
      created: true,
    },
    ({ db, actor, id, body }) => creditStep(db, actor, id, body),
  ),
  endpoint(
    { route: 'POST /users/:id/credit-revocations', summary: 'Revoke a credit', body: creditRevocationInput },
    ({ db, actor, id, body }) => revokeCredit(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'GET /users/:id/progress',
      summary: 'A learner’s place on a course: the workshop course, unless another is named',
      query: courseQuery,
      reply: progress,
    },
    ({ db, actor, id, query }) => viewProgress(db, actor, id, query.course),
  ),
  endpoint(
    {
      route: 'GET /users/:id/attempts',
      summary: 'A learner’s attempts, newest first',
      query: pageQuery,
      reply: pageOf(attemptSummary),
    },
    ({ db, actor, id, query }) => listAttempts(db, actor, id, query.page),
  ),
  endpoint(
    {
      route: 'POST /users/:id/practice',
      summary: 'Give practice aimed at the learner’s own mistakes',
      reply: created,
      created: true,
    },
    ({ db, actor, id }) => practiseMistakes(db, actor, id),
  ),

  endpoint({ route: 'GET /centre', summary: 'The centre’s settings', reply: centreInput }, ({ db }) =>
    centreOf(db),
  ),
  endpoint(
    { route: 'PUT /centre', summary: 'Change the centre’s settings', body: centreInput, reply: centreInput },
    ({ db, actor, body }) => changeCentre(db, actor, body),
  ),
  endpoint(
    {
      route: 'PUT /centre/logo',
      summary: 'Set the logo on papers: a PNG or JPEG, or no bytes for none',
      upload: true,
    },
    ({ db, actor, bytes }) => changeLogo(db, actor, bytes),
  ),
  endpoint(
    { route: 'GET /audit', summary: 'Search the audit trail', query: auditQuery, reply: pageOf(auditEntry) },
    ({ db, actor, query }) => searchAudit(db, actor, query),
  ),
];
