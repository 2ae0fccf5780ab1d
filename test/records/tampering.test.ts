// Changes each column of the record in SQL, and deletes each kind of row, with the triggers off.
import { sql as query, TransactionRollbackError } from 'drizzle-orm';
import { expect, test, vi } from 'vitest';
import { checkEvidence } from '../../src/training/evidence/checking.ts';
import { verifyRecords } from '../../src/training/records/verify.ts';
import { idOf, printRecord, startFitmark, today } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { sql, person } = fitmark;
const { cohortId, assessor, trainer, learner, issue } = await fitmark.classOf(1);
const reason = 'A sample reason';

const inked = await issue('self-test-1', { mode: 'paper' });
const formative = await issue('formative');
await fitmark.submit(trainer, inked.path);
await trainer.post('/paper-signoffs', { attemptIds: [idOf(inked.path)], signedOn: today() });
await assessor.post(`/users/${learner.id}/credits`, { template: 'self-test-2', reason });
await fitmark.submit(learner, formative.path, 1);
await assessor.post(`/assessments/${formative.id}/regrade`, { passMark: 80, reason });
const slip = await assessor.post(`${formative.path}/decision`, {
  outcome: 'not-yet-competent',
  feedback: reason,
});
const earlier = idOf(await printRecord(assessor, learner));
await assessor.post(`${formative.path}/revocations`, { targetId: slip.id, reason });
await assessor.post(`${formative.path}/decision`, { outcome: 'competent', feedback: reason });
await (await person(['moderator'], cohortId)).post(`${formative.path}/moderation`, {
  verdict: 'agreed',
});
const asked = await learner.post(`${formative.path}/queries`, { question: 1, text: reason });
await trainer.post(`${formative.path}/query-answers`, { queryId: asked.id, answer: reason });
const token = idOf(await printRecord(assessor, learner));
await vi.waitUntil(
  async () =>
    (await sql`select (select max(id) from seals) = max(last_seal) as linked from chain`)[0].linked,
  { timeout: 60_000, interval: 200 },
);

/** What the checks say after these statements, which are then taken back. */
async function after(statements, printed = token) {
  let found = {};
  await fitmark
    .db()
    .transaction(async (tx) => {
      await tx.execute(query`set local session_replication_role = replica`);
      for (const statement of [statements].flat())
        expect((await tx.execute(query.raw(statement))).count).toBeGreaterThan(0);
      found = {
        faults: (await verifyRecords(tx)).faults,
        page: await checkEvidence(tx, printed).then(
          ({ finding }) => finding,
          () => 'not found',
        ),
      };
      tx.rollback();
    })
    .catch((error) => error instanceof TransactionRollbackError || Promise.reject(error));
  return found;
}

const attempt = `'${idOf(formative.path)}'`;
const ROWS = {
  attempts: `id = ${attempt}`,
  papers: `attempt_id = ${attempt}`,
  results: `attempt_id = ${attempt} and version = 1`,
  signoffs: `role = 'trainer'`,
  reviews: `verdict = 'competent'`,
  waivers: 'true',
  credits: 'true',
  remarks: `record_id = '${slip.id}'`,
  queries: 'true',
  evidence: `token = '${token}'`,
  names: `person_id = '${learner.id}'`,
  audit_events: `action = 'attempt.submitted' and subject_id = ${attempt}`,
  users: `id = '${learner.id}'`,
  centre: 'true',
};

/** Columns that no record shows. A new column is tested unless it is listed here. */
const NOT_SHOWN = {
  attempts:
    'fingerprint versions revision adjustments deadline started_at saved_at reopened_at reopened_until keys_seen_at',
  users:
    'roles password_hash must_change_password registration given_diameters keys_withheld active draft_key created_at',
  centre: 'id setup_token logo',
};

const OTHER_VALUE = {
  uuid: (column) =>
    `case when ${column} = '${trainer.id}' then '${assessor.id}'::uuid else '${trainer.id}' end`,
  text: (column) => `coalesce(${column}, '') || 'x'`,
  int4: (column) => `coalesce(${column}, 0) + 7`,
  int8: (column) => `${column} + 100000`,
  bool: (column) => `not ${column}`,
  date: (column) => `${column} - 1`,
  timestamptz: (column) => `coalesce(${column}, now()) - interval '1 day'`,
  _uuid: (column) => `coalesce(${column}, '{}') || gen_random_uuid()`,
  jsonb: (column) => `coalesce(${column}, '{}') || '{"x": 1}'`,
  json: (column) => `(coalesce(${column}::jsonb, '{}') ||  '{"x": 1}')::json`,
};

const columns = (
  await sql`select table_name, column_name, udt_name from information_schema.columns where table_schema = 'public'`
)
  .filter(
    ({ table_name: table, column_name: column }) =>
      table in ROWS && !NOT_SHOWN[table]?.split(' ').includes(column),
  )
  .map(({ table_name: table, column_name: column, udt_name: type }) => [table, column, type]);

test('untouched, everything holds', async () =>
  expect(await after([])).toEqual({ faults: [], page: 'stands' }));

test.each(columns)(
  'a change to %s.%s is named, and the QR page does not vouch for it',
  async (table, column, type) => {
    const isOwnKey = type === 'uuid' && ['id', 'record_id', 'attempt_id', 'salt'].includes(column);
    const value = isOwnKey ? 'gen_random_uuid()' : OTHER_VALUE[type](`"${column}"`);
    const { faults, page } = await after(
      `update ${table} set "${column}" = ${value} where ${ROWS[table]}`,
    );
    expect(faults).not.toEqual([]);
    expect(page).not.toBe('stands');
  },
);

test.each(Object.keys(ROWS))('deleting from %s is named', async (table) => {
  const { faults, page } = await after(`delete from ${table} where ${ROWS[table]}`);
  expect(faults).not.toEqual([]);
  expect(page).not.toBe('stands');
});

test.each([
  [
    `update assessments set rules = '{}' where id = '${formative.id}'`,
    /its rules and the audit trail differ/,
  ],
  [
    `update users set name = 'Someone Else' where id = '${trainer.id}'`,
    /name or number is not the one recorded/,
  ],
  [
    'delete from audit_events where id = (select max(id) from audit_events)',
    /Audit event \d+ is missing|audit event \d+ is missing/,
  ],
  ['delete from seals where id = 3', /has no seal/],
  [
    `update attempts set stage = 'not-yet-competent' where id = ${attempt}`,
    /its record makes it competent/,
  ],
])('%s is named', async (statement, fault) =>
  expect((await after(statement)).faults.join('\n')).toMatch(fault),
);

test('a revocation that is removed with its seal, its reason and its audit event breaks the chain', async () => {
  const [{ id }] = await sql`select id from reviews where verdict = 'revoked'`;
  const events = `(select id::text from audit_events where detail ->> 'remarkId' = '${id}')`;
  expect((await checkEvidence(fitmark.db(), earlier)).finding).toBe('revoked');
  const { faults, page } = await after(
    [
      `delete from seals where key = '${id}' or key in ${events}`,
      `delete from audit_events where id::text in ${events}`,
      `delete from remarks where record_id = '${id}'`,
      `delete from reviews where id = '${id}'`,
    ],
    earlier,
  );
  expect(faults.join('\n')).toEqual(expect.stringContaining('The chain is broken'));
  expect(page).toBe('altered');
});

test('a head that was noted shows when the chain has been cut short', async () => {
  const { head } = await verifyRecords(fitmark.db());
  expect((await verifyRecords(fitmark.db(), undefined, head)).faults).toEqual([]);
  expect((await verifyRecords(fitmark.db(), undefined, 'ab'.repeat(32))).faults).toEqual([
    expect.stringContaining('cut short'),
  ]);
});
