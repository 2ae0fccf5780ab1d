import { expect, test } from 'vitest';
import { verifyRecords } from '../../src/training/records/verify.ts';
import { pdfText, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { admin, anyone, sql } = fitmark;
const submit = async (learner, path, changed = {}) =>
  learner.post(`${path}/submission`, {
    answers: { ...(await fitmark.storedKey(path)), ...changed },
  });
const linkIn = (pdf) => `/evidence/${/verify\/([\w-]+)/.exec(pdfText(pdf))[1]}`;

test('evidence: decision, moderation, the public check, revocation and de-identification', async () => {
  const { cohortId, assessor, learner, learners, issue } = await fitmark.classOf(2);
  await admin.patch(`/users/${learner.id}`, {
    name: 'Sample Ṱhanyani Ḓavhana',
    username: 'PRIVATE77',
  });
  const moderator = await fitmark.person(['assessor'], cohortId, { registration: 'MOD-2' });
  const { id, path, paths } = await issue('formative');
  await submit(learner, path);
  await learners[1].post(`${paths[1]}/submission`, {});
  await expect(
    assessor.post(`${paths[1]}/decision`, { outcome: 'competent', feedback: 'No' }),
  ).rejects.toThrow('409 This paper is below the pass mark');
  const decision = await assessor.post(`${path}/decision`, {
    outcome: 'competent',
    feedback: 'Well done, Ṱhanyani.',
  });
  await learner.post(`${path}/queries`, { question: 1, text: 'It is Ṱhanyani asking.' });

  expect((await moderator.get(`/assessments/${id}/moderation-sample`)).items).toMatchObject([
    { decision: 'Competent', moderation: null },
  ]);
  await expect(assessor.post(`${path}/moderation`, { verdict: 'agreed' })).rejects.toThrow(
    '403 A second assessor',
  );
  await moderator.post(`${path}/moderation`, { verdict: 'agreed' });
  await admin.patch(`/users/${assessor.id}`, { registration: 'ASR-NEW' });

  const pdf = await learner.get(`/users/${learner.id}/evidence.pdf`);
  for (const words of [
    'Sample Ṱhanyani Ḓavhana',
    'not a certificate',
    'Competent. 24 of 24',
    'ASR-1',
    'MOD-2',
    'waived the conditions',
    'Maximum bore',
  ])
    expect(pdfText(pdf)).toContain(words);
  const link = linkIn(pdf);
  expect(linkIn(await assessor.get(`/users/${learner.id}/evidence.pdf`))).toBe(link);
  expect(await anyone.get(link)).toMatchObject({
    status: 'valid',
    initials: 'S. Ṱ. Ḓ.',
    outcomes: [{ outcome: 'Competent' }],
  });
  await expect(anyone.get(`${link}x`)).rejects.toThrow('404');
  await assessor.post(`${path}/revocations`, {
    targetId: decision.id,
    reason: 'Ṱhanyani had help.',
  });
  expect(await anyone.get(link)).toMatchObject({ status: 'revoked', outcomes: [] });

  expect(await admin.get(`/users/${learner.id}/export.json`)).toMatchObject({
    person: { username: 'PRIVATE77' },
    attempts: [{ score: 24 }],
    reviews: { length: 3 },
    queries: { length: 1 },
  });
  expect((await admin.get('/audit?person=private77&action=attempt.reviewed')).items).toHaveLength(
    3,
  );

  await admin.post(`/users/${learner.id}/deidentification`);
  for (const {
    tablename,
  } of await sql`select tablename from pg_tables where schemaname = 'public'`) {
    expect(JSON.stringify(await sql`select * from ${sql(tablename)}`), tablename).not.toMatch(
      /hanyani|PRIVATE77/i,
    );
  }
  await expect(learner.get('/me')).rejects.toThrow('401');
  expect((await anyone.get(link)).initials).toBeNull();
  expect(await verifyRecords(fitmark.db())).toMatchObject({ faults: [], signed: 3 });
});
