import { expect, test } from 'vitest';
import { pdfPages, pdfText, startFitmark } from '../support/fitmark.ts';
import { LOGO } from '../support/routes.ts';

const fitmark = await startFitmark();
const { admin, classOf } = fitmark;
const reason = 'A sample reason';

test('for a class of 25 the key is a page or two, with the logo, and the evidence pack opens with a summary', async () => {
  const { cohortId, assessor } = await classOf(0);
  await admin.put('/centre/logo', LOGO);
  await expect(admin.put('/centre/logo', '<svg onload="alert(1)"/>')).rejects.toThrow(
    'PNG or JPEG',
  );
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
  expect(pdfPages(key).length <= 2).toBe(true);
  expect(key.includes('/Subtype /Image')).toBe(true);
  expect(pdfText(key)).toContain((await fitmark.storedKey(attempts[24].id))['q7-min']);
  const pack = pdfPages(await assessor.get(`/cohorts/${cohortId}/evidence.pdf`));
  expect(pack[0].match(/K\d+/g).length).toBe(25);
  expect(pack.filter((page) => page.includes('/verify/')).length).toBe(25);
});

test('names in other scripts are printed rightly, and one that no font has is warned of', async () => {
  const { cohortId, assessor } = await classOf(0);
  const names = [
    'שלום עולם',
    'नमूना शिक्षार्थी',
    'மாதிரி மாணவர்',
    'ผู้เรียน ตัวอย่าง',
    'ናሙና ተማሪ',
    'متدرب تجريبي',
    '样本学员',
  ];
  const { warnings } = await assessor.post(
    `/cohorts/${cohortId}/roster`,
    names.map((name, index) => `W${index}\t${name}`).join('\n'),
  );
  expect(warnings).toEqual([expect.stringMatching(/names: 样本学员\./)]);
  const { id } = await assessor.post('/assessments', { template: 'self-test-2', cohortId });
  const text = pdfText(await assessor.get(`/assessments/${id}/papers.pdf`));
  for (const name of names.slice(0, 5))
    expect(text.replaceAll(' ', '')).toContain(name.replace(' ', ''));
  expect(text.match(/cannot be printed/g)).toHaveLength(1);
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
