import { z } from 'zod';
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
import { reasonInput } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { created, flag, pageOf, text } from '../replies.ts';

const person = z.object({
  id: text,
  username: text,
  name: text,
  roles: z.array(text),
  cohortId: text.nullable().meta({ description: 'The oldest class that the learner is in now.' }),
  cohortIds: z.array(text),
  registration: text,
  givenDiameters: flag,
  keysWithheld: flag,
  active: flag,
  mergedInto: text.nullable(),
});

export const PEOPLE: Endpoint[] = [
  endpoint(
    { route: 'GET /me', summary: 'Who you are', access: 'one-time', reply: person },
    async ({ db, actor }) => ({
      ...(await requirePerson(db, actor, actor.id)),
      roles: actor.roles,
    }),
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
    {
      route: 'PATCH /users/:id',
      summary: 'Change, move or deactivate a person',
      body: userChanges,
      reply: person,
    },
    ({ db, actor, id, body }) => changeUser(db, actor, id, body),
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
];
