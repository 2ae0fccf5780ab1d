// Work on a whole sitting is stopped half-way, by a lock on one of its papers, to see what learners
// meet meanwhile.
import { expect, test } from 'vitest';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { sql } = fitmark;
const reason = 'A sample reason';
const save = (learner, path) =>
  learner.send('PUT', `${path}/answers`, { answers: { 'q5-max': '1' } });

async function whileStuckOn(path, start, meanwhile) {
  const { working } = await sql.begin(async (tx) => {
    await tx`select from attempts where id = ${idOf(path)} for no key update`;
    const started = start();
    await expect
      .poll(
        async () =>
          (
            await sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`
          ).length,
      )
      .toBeGreaterThan(0);
    await meanwhile();
    return { working: started };
  });
  return working;
}

/** In the order in which their papers are locked. */
async function sittingOf(size) {
  const { learners, issue, assessor } = await fitmark.classOf(size);
  const { id, paths } = await issue('self-test-2');
  const writers = learners
    .map((learner, index) => [learner, paths[index]])
    .sort(([, a], [, b]) => (a < b ? -1 : 1));
  return { assessor, writers, sitting: `/assessments/${id}` };
}

test('during a regrade, learners save and submit, readers see none of it, and then all of it', async () => {
  const { assessor, writers, sitting } = await sittingOf(32);
  const [submitting, saving, ...done] = writers;
  for (const writer of done) await fitmark.submit(...writer);
  const outOf = async () =>
    (
      await sql`select distinct out_of from attempts where assessment_id = ${idOf(sitting)} and score is not null`
    ).map((row) => row.out_of);

  const signing = [];
  const { changes } = await whileStuckOn(
    done.at(-1)[1],
    () => assessor.post(`${sitting}/regrade`, { voidQuestion: 1, reason }),
    async () => {
      expect((await save(...saving)).status).toBe(200);
      expect((await save(...done[0])).status).toBe(409);
      expect((await fitmark.submit(...submitting)).outOf).toBe(10);
      expect(
        (await assessor.post(`${sitting}/regrade?dryRun=true`, { passMark: 50, reason })).changes,
      ).toEqual([]);
      // More signers than there are connections wait for their papers.
      signing.push(
        ...done
          .slice(0, 20)
          .map(([learner, path]) => learner.post(`${path}/signoffs`, { as: 'learner' })),
      );
      expect((await save(...saving)).status).toBe(200);
      expect((await fetch(`${fitmark.url}/healthz`)).status).toBe(200);
      expect(await outOf()).toEqual([10]);
    },
  );
  expect(await Promise.all(signing)).toHaveLength(20);
  expect(changes.length).toBe(31);
  expect(await outOf()).toEqual([8]);
  expect((await fitmark.submit(...saving)).outOf).toBe(8);
  expect(await fitmark.faults()).toEqual([]);
});

test('during a withdrawal, a save is kept or refused at once, and no paper is submitted', async () => {
  const { assessor, writers, sitting } = await sittingOf(27);
  const submitting = [];
  await whileStuckOn(
    writers[25][1],
    () => assessor.post(`${sitting}/withdrawal`, { reason }),
    async () => {
      expect((await save(...writers[0])).status).toBe(409);
      expect((await save(...writers[26])).status).toBe(200);
      submitting.push(fitmark.submit(...writers[26]).catch((error) => error.message));
    },
  );
  expect(await submitting[0]).toMatch(/^409/);
  expect(await assessor.get(writers[26][1])).toMatchObject({
    stage: 'withdrawn',
    answers: { 'q5-max': '1' },
  });
  expect(await fitmark.faults()).toEqual([]);
});

test('a capture leaves other papers free, and keeps a save that came after its check', async () => {
  const { assessor, writers, sitting } = await sittingOf(3);
  const [stuck, late, free] = writers;
  const rows = await Promise.all(
    [stuck, late].map(async ([, path]) => `${(await assessor.get(path)).code},25.00`),
  );
  await whileStuckOn(
    stuck[1],
    () => assessor.post(`${sitting}/capture`, ['Paper code,q1-max', ...rows].join('\n')),
    async () => {
      expect((await save(...late)).status).toBe(200);
      expect((await save(...free)).status).toBe(200);
    },
  );
  expect(await assessor.get(late[1])).toMatchObject({
    status: 'submitted',
    answers: { 'q1-max': '25.00', 'q5-max': '1' },
  });
});
