import { expect, test } from 'vitest';
import { verifyRecords } from '../../src/training/records/verify.ts';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { sql } = fitmark;
const submit = async (learner, path, changed = {}) =>
  learner.post(`${path}/submission`, {
    answers: { ...(await fitmark.storedKey(path)), ...changed },
  });

test('verify names each record that was changed behind the triggers', async () => {
  const { trainer, learners, issue } = await fitmark.classOf(4);
  const { paths } = await issue('self-test-2');
  const ids = paths.map((path) => path.split('/').at(-1));
  for (const [index, learner] of learners.entries()) {
    await submit(learner, paths[index]);
    await learner.post(`${paths[index]}/signoffs`, { as: 'learner' });
    await trainer.post(`${paths[index]}/signoffs`, { as: 'trainer' });
  }
  await sql.begin(async (tx) => {
    await tx`set local session_replication_role = replica`;
    await tx`update signoffs set at = at - interval '1 day' where attempt_id = ${ids[0]} and role = 'trainer'`;
    await tx`update results set score = 9 where attempt_id = ${ids[1]}`;
    await tx`update papers set content = replace(content::text, 'push', 'drive')::json where attempt_id = ${ids[2]}`;
    await tx`delete from signoffs where attempt_id = ${ids[3]} and role = 'trainer'`;
  });
  const { faults } = await verifyRecords(fitmark.db());
  const about = (id) => faults.filter((fault) => fault.includes(id)).join();
  expect(ids.map(about)).toEqual(
    [
      /trainer sign-off \S+ has changed/,
      /result 1 has changed.*work under trainer sign-off/,
      /questions have changed/,
      /sign-off \S+ is missing/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
