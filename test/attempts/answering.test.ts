import { describe, expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { solve } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
const { sql } = fitmark;
const start = async (learner, template) =>
  `/attempts/${(await learner.post('/attempts', { template })).id}`;
const shaftsOf = async (who, path) =>
  (await who.get(path)).questions.map(({ given }) => given.shaft).join();

describe('answering', async () => {
  const { assessor, trainer, learner, learners, issue } = await fitmark.classOf(3);

  test('a seed gives the same papers again, and each learner their own', async () => {
    const papersFrom = async (seed) =>
      Promise.all(
        (await issue('self-test-1', { seed })).paths.map((path) => shaftsOf(assessor, path)),
      );
    const first = await papersFrom('one');
    expect(await papersFrom('one')).toEqual(first);
    expect(
      new Set([
        ...first,
        ...(await papersFrom('two')),
        ...(await papersFrom()),
        ...(await papersFrom()),
      ]).size,
    ).toBe(12);
  });

  test('nothing that a learner can fetch before release holds a key, a score or the seed', async () => {
    const { path } = await issue('formative', { seed: 'very-secret' });
    const { code } = await learner.get(path);
    const look = async () =>
      JSON.stringify(
        await Promise.all(
          [
            path,
            `/papers/${code}`,
            `/users/${learner.id}/attempts`,
            `/users/${learner.id}/progress`,
          ].map((each) => learner.get(each)),
        ),
      );
    const before = await look();
    await learner.post(`${path}/submission`, {});
    for (const seen of [before, await look()])
      expect(seen).not.toMatch(
        /very-secret|"(key|keys|solution|expected|mistakes|result|hundredths)"|"passed":(true|false)|to-decide/,
      );
    await expect(learner.get(`${path}/memo.pdf`)).rejects.toThrow('403');
  });

  test('saves merge field by field, and are stored as typed', async () => {
    const { path } = await issue('self-test-1');
    await Promise.all(
      [1, 2, 3, 4, 5, 6].map((number) =>
        learner.put(`${path}/answers`, { answers: { [`q${number}-max`]: ` ${number},5 mm` } }),
      ),
    );
    expect((await learner.get(path)).answers).toEqual(
      Object.fromEntries([1, 2, 3, 4, 5, 6].map((number) => [`q${number}-max`, ` ${number},5 mm`])),
    );
    await expect(learner.put(`${path}/answers`, { answers: { 'q9-max': '1' } })).rejects.toThrow(
      '422 This paper has no answer box “q9-max”',
    );
    expect((await learner.post(`${path}/submission`, {})).marks['q2-max']).toMatchObject({
      correct: false,
      read: '2.50',
    });
  });

  test('a save from an older version is refused, with what is there now', async () => {
    const { path } = await issue('self-test-1');
    const save = (text, version) =>
      learner.send('PUT', `${path}/answers`, {
        answers: { 'q1-max': text },
        seen: { 'q1-max': version },
      });
    const { version } = (await save('newer', 0)).body;
    expect(await save('older', 0)).toMatchObject({
      status: 409,
      body: { conflicts: { 'q1-max': { text: 'newer', version } } },
    });
    expect((await save('newer', 0)).status).toBe(200);
  });

  test('an unreadable answer refuses the submission, names the box, and loses nothing', async () => {
    const { path } = await issue('self-test-1');
    const answers = { 'q1-max': '25,11', 'q2-min': '25.1.1' };
    const { status, headers, body } = await learner.send('POST', `${path}/submission`, { answers });
    expect(status).toBe(422);
    expect(headers.get('content-type')).toBe('application/problem+json');
    expect(body.errors).toMatchObject([{ field: 'q2-min' }]);
    expect(await learner.get(path)).toMatchObject({ status: 'open', answers });
  });

  test('20 simultaneous submissions make one result, and all get the same reply', async () => {
    const { path } = await issue('self-test-1');
    const answers = solve((await learner.get(path)).questions);
    const replies = await Promise.all(
      Array.from({ length: 20 }, () => learner.post(`${path}/submission`, { answers })),
    );
    expect(new Set(replies.map((reply) => JSON.stringify(reply))).size).toBe(1);
    const id = path.split('/').at(-1);
    expect(await sql`select score from results where attempt_id = ${id}`).toEqual([{ score: 12 }]);
    expect(
      await sql`select 1 from audit_events where subject_id = ${id} and action = 'attempt.submitted'`,
    ).toHaveLength(1);
    await expect(learner.put(`${path}/answers`, { answers: { 'q1-max': '1' } })).rejects.toThrow(
      '409',
    );
  });

  test('of 20 different submissions, one wins', async () => {
    const { path } = await issue('self-test-1');
    const replies = await Promise.all(
      Array.from({ length: 20 }, (_, index) =>
        learner.send('POST', `${path}/submission`, { answers: { 'q1-max': `${index}` } }),
      ),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(409)]);
    expect((await learner.get(path)).answers['q1-max']).toBe(
      `${replies.findIndex(({ status }) => status === 200)}`,
    );
  });

  test('a failed self-test cannot be signed, and gives a fresh one', async () => {
    const path = await start(learners[1], 'self-test-1');
    await learners[1].post(`${path}/submission`, {});
    await expect(learners[1].post(`${path}/signoffs`, { as: 'learner' })).rejects.toThrow('409');
    const { id } = await learners[1].post(`${path}/retry`);
    expect(await shaftsOf(learners[1], `/attempts/${id}`)).not.toBe(
      await shaftsOf(learners[1], path),
    );
  });

  test('staff find a paper by its code, and the record says who typed it in', async () => {
    const { path } = await issue('self-test-2', { mode: 'paper' });
    const { code, questions } = await trainer.get(path);
    expect((await learner.get(path)).questions).toEqual([]);
    await expect(learner.post(`${path}/submission`, {})).rejects.toThrow('403');
    expect(
      `/attempts/${(await trainer.get(`/papers/${code.toLowerCase().replace('-', ' ')}`)).id}`,
    ).toBe(path);
    await trainer.post(`${path}/submission`, { answers: solve(questions) });
    expect(await learner.get(path)).toMatchObject({
      capturedBy: { id: trainer.id },
      result: { passed: true },
      history: [{ cause: 'captured' }],
    });
  });

  test('a use case that fails leaves nothing behind', async () => {
    const counts = () =>
      sql`select (select count(*) from assessments) a, (select count(*) from audit_events) b, (select count(*) from attempts) c`;
    const before = await counts();
    await expect(issue('real-shafts')).rejects.toThrow(/422 .*register has 0 shafts/);
    expect(await counts()).toEqual(before);
  });
});
