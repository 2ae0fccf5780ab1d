import { PgDialect } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { classes } from '../../src/db/schema.ts';
import { requireRole } from '../../src/training/access/actor.ts';
import {
  whyKeysAreWithheld,
  whyResultIsClosed,
  whyToolsAreClosed,
  whyWorkIsClosed,
} from '../../src/training/access/closed.ts';
import { inOwnClasses, reachesPerson } from '../../src/training/access/reach.ts';
import { ACTORS, actorWith } from '../support/samples.ts';

test.each([
  ['owner', true],
  ['classmate', false],
  ['lecturer', true],
])('whether the %s reaches a learner: %s', (who, expected) => {
  expect(reachesPerson(ACTORS[who], { id: 'owner', cohortIds: ['ours'] })).toBe(expected);
});

test('a role that is missing is named', () => {
  expect(() => requireRole(ACTORS.trainer, 'admin', 'assessor')).toThrow('admin or assessor');
});

test.each([
  [['admin'], { sql: 'true' }],
  [['trainer'], { params: ['ours'] }],
  [['learner'], { sql: 'false' }],
])('the classes that a query gives to %s', (roles, expected) => {
  expect(new PgDialect().sqlToQuery(inOwnClasses(actorWith(roles), classes.id))).toMatchObject(
    expected,
  );
});

const writing = actorWith(['trainer', 'learner'], { writing: ['formative'] });
const paperOn = (topic) => ({
  questions: [{ topic, kind: topic, prompt: 'Which?', given: {}, fields: [] }],
});

test.each([
  ['tools, to a trainer', whyToolsAreClosed(ACTORS.trainer), undefined],
  ['tools, to a learner', whyToolsAreClosed(ACTORS.owner), 'needs the role'],
  ['tools, to a trainer who is writing', whyToolsAreClosed(writing), 'handed in'],
  [
    'tools, to a lecturer from an LMS',
    whyToolsAreClosed(actorWith(['lecturer'], { keysWithheld: true })),
    'Ask Fitmark’s admin',
  ],
  [
    'keys, to one who has since become a trainer',
    whyKeysAreWithheld(actorWith(['trainer'], { keysWithheld: true })),
    undefined,
  ],
  ['a paper of the test being written', whyWorkIsClosed(writing, 'formative'), 'this test first'],
  [
    'another test, of random questions',
    whyWorkIsClosed(writing, 'other', paperOn('iso')),
    undefined,
  ],
  [
    'another test, of fixed questions',
    whyWorkIsClosed(writing, 'other', paperOn('theory')),
    'handed in',
  ],
  [
    'keys, to a lecturer whom an admin has let see them',
    whyKeysAreWithheld(ACTORS.lecturer),
    undefined,
  ],
  ['a list of another test', whyWorkIsClosed(writing, 'other'), undefined],
])('what is closed: %s', (_, objection, words) => {
  expect(objection?.message).toEqual(words && expect.stringContaining(words));
});

test('a learner’s result is closed to a lecturer whose keys are withheld', async () => {
  const lecturer = actorWith(['lecturer'], { keysWithheld: true });
  const attempt = { learnerId: 'owner', paper: paperOn('iso') };
  expect(await whyResultIsClosed(null, lecturer, attempt)).toMatchObject({ status: 403 });
});
