// A class at a time, and each slip made and undone.
import { expect, test } from 'vitest';
import { idOf, pdfPages, pdfText, printRecord, startFitmark, today } from '../support/fitmark.ts';
import { LOGO } from '../support/routes.ts';

const fitmark = await startFitmark();
const { admin, anyone, classOf, person } = fitmark;
const reason = 'A sample reason';
const stateOf = async (who, learner, step = 0) =>
  (await who.get(`/users/${learner.id}/progress`)).selfTests[step].state;

test('next papers follow each learner, with a fresh one after a failure, and never twice', async () => {
  const { cohortId, trainer, learners } = await classOf(3);
  const next = async () => (await trainer.post(`/cohorts/${cohortId}/next-papers`)).assessments;
  const [{ id, attempts }] = await next();
  expect(await next()).toEqual([]);
  await fitmark.submit(trainer, `/attempts/${attempts[0].id}`);
  await fitmark.submit(trainer, `/attempts/${attempts[1].id}`, 1);
  await trainer.post('/paper-signoffs', { attemptIds: [attempts[0].id], signedOn: today() });
  expect((await next()).map((sitting) => sitting.attempts.map(({ learnerId }) => learnerId))).toEqual([
    [learners[0].id],
    [learners[1].id],
  ]);
  expect(pdfText(await trainer.get(`/cohorts/${cohortId}/papers.pdf`)).match(/Self-test \d/g)).toEqual([
    'Self-test 2',
    'Self-test 1',
    'Self-test 1',
  ]);

  expect((await trainer.get(`/attempts/${attempts[0].id}`)).signoffs).toMatchObject([
    { as: 'learner', byId: learners[0].id, method: 'ink', signedOn: today(), recordedBy: trainer.id },
    { as: 'trainer', byId: trainer.id, method: 'ink' },
  ]);
  expect(pdfText(await trainer.get(`/users/${learners[0].id}/evidence.pdf`))).toMatch(
    new RegExp(`in ink on .*Recorded by ${trainer.name}`),
  );
  expect(pdfText(await trainer.get(`/assessments/${id}/marked.pdf`))).toMatch(
    /12 of 12 · Passed.*11 of 12 · Not passed.*Worked steps/,
  );
});

test('ink signatures are recorded for all of the papers or for none', async () => {
  const { assessor, trainer, learners, issue } = await classOf(2);
  const { paths } = await issue('self-test-2', { mode: 'paper' });
  await fitmark.submit(trainer, paths[0]);
  await fitmark.submit(trainer, paths[1], 1);
  const both = { attemptIds: paths.map(idOf), signedOn: today() };
  const first = { ...both, attemptIds: [idOf(paths[0])] };
  await expect(trainer.post('/paper-signoffs', both)).rejects.toThrow(
    new RegExp(`409 ${learners[1].name}: .*not passed`),
  );
  await expect(trainer.post('/paper-signoffs', { ...first, signedOn: '2999-01-01' })).rejects.toThrow('future');
  await expect(assessor.post('/paper-signoffs', first)).rejects.toThrow('which trainer');
  await assessor.post('/paper-signoffs', { ...first, trainerId: trainer.id });
  expect((await trainer.get(paths[0])).signoffs[1]).toMatchObject({ byId: trainer.id, recordedBy: assessor.id });
});

test('signing many passes over a paper whose marks changed after the queue showed it', async () => {
  const { assessor, trainer, learners, issue } = await classOf(2);
  const { paths } = await issue('self-test-2');
  for (const [index, learner] of learners.entries()) {
    await fitmark.submit(learner, paths[index]);
    await learner.post(`${paths[index]}/signoffs`, { as: 'learner' });
  }
  const { items: papers } = await trainer.get('/queues/signoffs?sort=name');
  expect(papers[0]).toMatchObject({ score: 10, outOf: 10, cohort: 'Sample cohort' });
  await assessor.post(`${paths[1]}/corrections`, { type: 'void', question: 1, reason });
  await learners[1].post(`${paths[1]}/signoffs`, { as: 'learner' });
  expect(await trainer.post('/signoffs', { papers })).toMatchObject({
    signed: [idOf(paths[0])],
    skipped: [{ reason: expect.stringContaining('marks changed') }],
  });
});

test('a typist retypes their own paper, and moves or swaps answers typed against the wrong learner', async () => {
  const { cohortId, trainer, issue } = await classOf(3);
  const { paths } = await issue('self-test-2', { mode: 'paper' });
  const [first, second, third] = await Promise.all(paths.map(fitmark.storedKey));
  await trainer.post(`${paths[0]}/submission`, { answers: second });
  await expect(
    (await person(['trainer'], cohortId)).post(`${paths[0]}/retyping`, { answers: first, reason }),
  ).rejects.toThrow('403');
  await trainer.post(`${paths[0]}/answer-move`, { toAttemptId: idOf(paths[1]), reason });
  expect(await trainer.get(paths[0])).toMatchObject({ status: 'open', answers: {}, history: [{ version: 1 }] });
  expect((await trainer.get(paths[1])).result.score).toBe(10);

  await trainer.post(`${paths[0]}/submission`, { answers: third });
  await trainer.post(`${paths[2]}/submission`, { answers: { ...first, 'q1-max': '1' } });
  await trainer.post(`${paths[0]}/answer-move`, { toAttemptId: idOf(paths[2]), reason });
  expect([(await trainer.get(paths[0])).result.score, (await trainer.get(paths[2])).result.score]).toEqual([9, 10]);
  expect((await trainer.post(`${paths[0]}/retyping`, { answers: first, reason })).changes).toMatchObject([
    { after: { score: 10 } },
  ]);
});

test('a withdrawn assessment leaves progress, queues and results, and comes back whole', async () => {
  const { cohortId, assessor, trainer, learners, issue } = await classOf(3);
  const { id, paths } = await issue('self-test-1', { mode: 'paper' });
  await fitmark.submit(trainer, paths[0]);
  await trainer.post('/paper-signoffs', { attemptIds: [idOf(paths[0])], signedOn: today() });
  const check = await printRecord(assessor, learners[0]);
  expect(await assessor.post(`${paths[2]}/withdrawal`, { reason })).toMatchObject({ status: 'withdrawn' });
  expect((await anyone.get(check)).status).toBe('valid');

  await assessor.post(`/assessments/${id}/withdrawal`, { reason });
  expect([
    await stateOf(trainer, learners[0]),
    (await trainer.get('/queues/typing')).items,
    (await anyone.get(check)).status,
  ]).toEqual(['ready', [], 'revoked']);
  expect(
    String(await assessor.get(`/cohorts/${cohortId}/results.csv`))
      .trim()
      .split('\n'),
  ).toHaveLength(1);
  expect((await admin.get(`/audit?action=assessment.withdrawn&subjectId=${id}`)).items).toMatchObject([{ reason }]);

  await assessor.post(`/assessments/${id}/restoration`, { reason });
  expect(await Promise.all(paths.map(async (path) => (await trainer.get(path)).stage))).toEqual([
    'signed-off',
    'open',
    'withdrawn',
  ]);
  expect((await anyone.get(check)).status).toBe('valid');
});

test('a paper reopens with its answers, unless its learner has seen the keys', async () => {
  const { assessor, learner, issue } = await classOf(1);
  const { id, path } = await issue('formative', { closesAt: new Date(Date.now() + 60_000).toISOString() });
  await fitmark.submit(learner, path, 3);
  await assessor.put(`/assessments/${id}/sitting`, { closesAt: '2020-01-01T00:00:00Z' });
  await assessor.post(`/assessments/${id}/release`);
  await assessor.post(`${path}/reopening`, { reason });
  const again = await learner.get(path);
  expect(again).toMatchObject({
    status: 'open',
    deadline: null,
    history: [],
    answers: { 'q3-max': expect.stringMatching(/\d/) },
  });
  expect(again.questions.some(({ solution }) => solution)).toBe(false);
  expect(await fitmark.submit(learner, path)).toMatchObject({ released: false });
  await assessor.post(`/assessments/${id}/release`);
  expect((await learner.get(path)).result).toMatchObject({ score: 24, version: 2 });
  await expect(assessor.post(`${path}/reopening`, { reason })).rejects.toThrow('has seen the right answers');
});

test('an absence is no failure, and is undone by reopening', async () => {
  const { trainer, learner, issue } = await classOf(1);
  const { path } = await issue('self-test-1', { mode: 'paper' });
  await trainer.post(`${path}/absence`, { reason });
  expect((await trainer.get(`/users/${learner.id}/progress`)).selfTests[0]).toMatchObject({
    state: 'absent',
    misses: 0,
  });
  expect((await trainer.post(`${path}/reopening`, { reason })).status).toBe('open');
});

test('a late joiner gets the sitting’s rules, and the formative skips whoever has one under way', async () => {
  const { cohortId, assessor, learner, issue } = await classOf(1);
  const { id } = await issue('self-test-2', { timeLimitMinutes: 20 });
  await assessor.post(`/assessments/${id}/regrade`, { passMark: 70, reason });
  const late = await person(['learner'], cohortId);
  const { attempts } = await assessor.post(`/assessments/${id}/learners`, { learnerIds: [late.id, learner.id] });
  expect(attempts).toMatchObject([{ learnerId: late.id }]);
  expect(await late.get(`/attempts/${attempts[0].id}`)).toMatchObject({ passMark: 70, timeLimitMinutes: 20 });

  await issue('formative');
  expect((await issue('formative')).path).toBe('/attempts/undefined');
});

test('a credit opens the next step, stands on the record, and can be revoked', async () => {
  const { assessor, learner } = await classOf(1);
  const { id: creditId } = await assessor.post(`/users/${learner.id}/credits`, { template: 'self-test-1', reason });
  expect([await stateOf(learner, learner), await stateOf(learner, learner, 1)]).toEqual(['credited', 'ready']);
  const check = await printRecord(assessor, learner);
  expect((await anyone.get(check)).outcomes).toMatchObject([{ outcome: 'Credited' }]);
  await assessor.post(`/users/${learner.id}/credit-revocations`, { creditId, reason });
  expect([await stateOf(learner, learner), (await anyone.get(check)).status]).toEqual(['ready', 'revoked']);
});

test('a learner entered twice is merged, with their signed work, and unmerged', async () => {
  const {
    assessor,
    trainer,
    learners: [kept, double],
    issue,
  } = await classOf(2);
  const { paths } = await issue('self-test-1', { mode: 'paper', learnerIds: [double.id] });
  await fitmark.submit(trainer, paths[1]);
  await trainer.post('/paper-signoffs', { attemptIds: [idOf(paths[1])], signedOn: today() });
  const check = await printRecord(assessor, double);
  await assessor.post(`/users/${double.id}/merge`, { intoId: kept.id, reason });
  expect([
    await stateOf(kept, kept),
    (await double.send('GET', '/me')).status,
    (await anyone.get(check)).status,
  ]).toEqual(['signed-off', 401, 'valid']);
  expect(pdfText(await kept.get(`/users/${kept.id}/evidence.pdf`))).toContain(`Also entered as ${double.name}`);
  expect(await fitmark.faults()).toEqual([]);
  await assessor.post(`/users/${double.id}/unmerge`, { reason });
  expect([await stateOf(kept, kept), await stateOf(assessor, double)]).toEqual(['ready', 'signed-off']);
});

test('an archived cohort leaves the lists and queues, and a deactivated learner is not printed but is labelled', async () => {
  const { cohortId, assessor, learners, issue } = await classOf(2);
  const { id } = await issue('self-test-1', { mode: 'paper' });
  await assessor.patch(`/users/${learners[1].id}`, { active: false });
  expect(pdfText(await assessor.get(`/assessments/${id}/papers.pdf`))).not.toContain(learners[1].name);
  expect(String(await assessor.get(`/assessments/${id}/results.csv`))).toMatch(
    new RegExp(`${learners[1].name}.*Deactivated`),
  );

  const seen = async () => [
    (await assessor.get('/cohorts')).items.length,
    (await assessor.get('/queues/typing')).items.length,
  ];
  await assessor.post(`/cohorts/${cohortId}/archival`, { reason });
  expect(await seen()).toEqual([0, 0]);
  await expect(issue('practice')).rejects.toThrow('archived');
  await assessor.post(`/cohorts/${cohortId}/restoration`, { reason });
  expect(await seen()).toEqual([1, 1]);
});

test('for a class of 25 the key is a page or two, with the logo, and the evidence pack opens with a summary', async () => {
  const { cohortId, assessor } = await classOf(0);
  await admin.put('/centre/logo', LOGO);
  await expect(admin.put('/centre/logo', '<svg onload="alert(1)"/>')).rejects.toThrow('PNG or JPEG');
  await assessor.post(
    `/cohorts/${cohortId}/roster`,
    Array.from({ length: 25 }, (_, index) => `K${index}\tSample Learner`).join('\n'),
  );
  const learnerIds = (await assessor.get('/users?search=K')).items.map((learner) => learner.id);
  const { id, attempts } = await assessor.post('/assessments', {
    template: 'formative',
    cohortId,
    waiver: { learnerIds, reason },
  });
  const key = await assessor.get(`/assessments/${id}/key.pdf`);
  expect([pdfPages(key).length <= 2, key.includes('/Subtype /Image')]).toEqual([true, true]);
  expect(pdfText(key)).toContain((await fitmark.storedKey(attempts[24].id))['q7-min']);
  const pack = pdfPages(await assessor.get(`/cohorts/${cohortId}/evidence.pdf`));
  expect([pack[0].match(/K\d+/g).length, pack.filter((page) => page.includes('/verify/')).length]).toEqual([
    25, 25,
  ]);
});

test('a class list says which column it took, asks when it is not sure, and warns of a double', async () => {
  const { cohortId, assessor } = await classOf(0);
  const send = (list, query = '') => assessor.send('POST', `/cohorts/${cohortId}/roster${query}`, list);
  const unnumbered =
    'Last Name,First Name,Email Address,Quiz\nDate,,,1 Feb\nPoints,,,10\nSample,One,one@example.org,7';
  expect((await send(unnumbered)).body).toMatchObject({
    status: 422,
    parameter: 'numberColumn',
    candidates: ['Email Address', 'Quiz'],
  });
  expect((await send(unnumbered, '?numberColumn=Email Address')).body).toMatchObject({
    learners: [{ username: 'one@example.org', name: 'One Sample' }],
    columns: { numberColumn: 'Email Address', nameColumn: 'First Name', surnameColumn: 'Last Name' },
  });
  await send('Learner number,Name\n0041,Émile Sample\nZ2,Zulu Sample\nZ3,de Wet Sample');
  expect((await send('Learner number,Name\n41,Émile Sample')).body).toMatchObject({
    added: [],
    warnings: [expect.stringMatching(/41 .* looks like 0041/)],
  });
  expect((await assessor.get(`/cohorts/${cohortId}/grid`)).items.map(({ name }) => name.split(' ')[0])).toEqual([
    'de',
    'Émile',
    'One',
    'Zulu',
  ]);
});

test('names in other scripts are printed rightly, and one that no font has is warned of', async () => {
  const { cohortId, assessor } = await classOf(0);
  const names = ['שלום עולם', 'नमूना शिक्षार्थी', 'மாதிரி மாணவர்', 'ผู้เรียน ตัวอย่าง', 'ናሙና ተማሪ', 'متدرب تجريبي', '样本学员'];
  const { warnings } = await assessor.post(
    `/cohorts/${cohortId}/roster`,
    names.map((name, index) => `W${index}\t${name}`).join('\n'),
  );
  expect(warnings).toEqual([expect.stringMatching(/names: 样本学员\./)]);
  const { id } = await assessor.post('/assessments', { template: 'self-test-2', cohortId });
  const text = pdfText(await assessor.get(`/assessments/${id}/papers.pdf`));
  for (const name of names.slice(0, 5)) expect(text.replaceAll(' ', '')).toContain(name.replace(' ', ''));
  expect(text.match(/cannot be printed/g)).toHaveLength(1);
});

test('after all of that, every digest holds', async () => expect(await fitmark.faults()).toEqual([]));
