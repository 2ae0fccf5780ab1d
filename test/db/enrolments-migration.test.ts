// Releases before enrolments kept only each learner's present class.
import { randomUUID } from 'node:crypto';
import postgres from 'postgres';
import { afterAll, expect, test } from 'vitest';
import { migrate, migrateWithin } from '../../src/db/migrate.ts';
import { emptyDatabase } from '../support/fitmark.ts';

const BEFORE_ENROLMENTS = 12;
const sql = postgres(await emptyDatabase(), { onnotice: () => {} });
afterAll(() => sql.end());
await sql.begin((transaction) => migrateWithin(transaction, BEFORE_ENROLMENTS));

const inMonth = (month) => new Date(Date.UTC(2026, month - 1));
const [first, second] =
  await sql`insert into cohorts (name) values ('First'), ('Second') returning id`;

/** Each event is [month, action, subject, detail]. */
async function person(username, roles, classId, events) {
  const id = randomUUID();
  await sql`insert into users (id, username, name, roles, cohort_id, created_at)
    values (${id}, ${username}, 'Sample', ${roles}, ${classId}, ${inMonth(1)})`;
  for (const [month, action, subjectId, detail] of events)
    await sql`insert into audit_events (at, action, person_id, subject_id, detail)
      values (${inMonth(month)}, ${action}, ${id}, ${subjectId}, ${detail ? sql.json(detail) : null})`;
  return id;
}

const mover = await person('mover', ['learner'], first.id, [
  [1, 'user.created', first.id],
  [2, 'user.changed', null, { changed: ['name'], cohortId: first.id }],
  [4, 'user.changed', null, { changed: ['cohortId'], cohortId: second.id }],
  [5, 'user.changed', null, { changed: ['name'], issuer: 'https://lms.example' }],
  [7, 'user.changed', null, { changed: ['cohortId'], cohortId: first.id }],
]);
await person('untold', ['learner'], second.id, []);
await person('trainer', ['trainer'], null, [[1, 'user.created', first.id, { roles: ['trainer'] }]]);
for (const month of [3, 6, 8])
  await sql`insert into attempts (code, learner_id, template_key, template_version, title, purpose, mode, fingerprint, released, versions, created_at)
    values (${`CODE-${month}`}, ${mover}, 'self-test-1', 1, 'Sample', 'self-test', 'online', '', true, '{}', ${inMonth(month)})`;
const sealsBefore = await sql`select * from facts order by kind, key`;
await migrate(sql);

test('past moves become enrolments', async () => {
  const spells = await sql`select username, cohort_id, started_at, ended_at
    from enrolments join users on users.id = learner_id order by username, started_at`.values();

  expect([...spells]).toEqual([
    ['mover', first.id, inMonth(1), inMonth(4)],
    ['mover', second.id, inMonth(4), inMonth(7)],
    ['mover', first.id, inMonth(7), null],
    ['untold', second.id, inMonth(1), null],
  ]);
});

test('a paper goes to the class that its learner was in at the time', async () => {
  const papers = await sql`select cohort_id from attempts order by created_at`;

  expect(papers.map((paper) => paper.cohort_id)).toEqual([first.id, second.id, first.id]);
});

test('no sealed row changes', async () => {
  expect([...(await sql`select * from facts order by kind, key`)]).toEqual([...sealsBefore]);
});
