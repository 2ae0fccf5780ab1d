import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { boreOf, rowIndexOf, solve } from '../support/workshop-oracle.mjs';

const rowsOf = (bytes) =>
  utils.sheet_to_json(Object.values(read(bytes).Sheets)[0], { header: 1, defval: null });
const fitmark = await startFitmark();
const { admin } = fitmark;

test('results open in Excel with a formula-like name as text', async () => {
  const { assessor, learner, issue } = await fitmark.classOf(1);
  await admin.patch(`/users/${learner.id}`, { name: '=SUM(1,2) "Zoë"', username: '0042' });
  const { id, path } = await issue('self-test-2');
  await learner.post(`${path}/submission`, {
    answers: { ...(await fitmark.storedKey(path)), 'q1-max': '' },
  });

  const csv = await assessor.get(`/assessments/${id}/results.csv`);
  expect(csv.subarray(0, 3).toString('hex')).toBe('efbbbf');
  expect(parse(csv, { bom: true, columns: true })).toMatchObject([
    { Name: `'=SUM(1,2) "Zoë"`, Score: '9', 'Out of': '10', Passed: 'No' },
  ]);
  const xlsx = await assessor.get(`/assessments/${id}/results.xlsx`);
  expect(rowsOf(xlsx)[1]).toMatchObject({ 0: '0042', 1: '=SUM(1,2) "Zoë"', 5: 9, 7: 90 });
  expect(strFromU8(unzipSync(xlsx)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
});

test('the grid shows who is stuck, the charts say why, and practice aims at it', async () => {
  const { cohortId, trainer, learner, learners } = await fitmark.classOf(2);
  const rows = [];
  for (let tries = 0; tries < 3; tries++) {
    const path = `/attempts/${(await learner.post('/attempts', { template: 'self-test-1' })).id}`;
    const { questions } = await learner.get(path);
    const { max, min } = boreOf(questions[0].given);
    await learner.post(`${path}/submission`, {
      answers: { ...solve(questions), 'q1-max': min, 'q1-min': max },
    });
    rows.push(questions[0].given.shaft);
  }
  expect((await trainer.get(`/cohorts/${cohortId}/grid`)).items).toMatchObject([
    { stuck: true, waitingFor: 'learner' },
    { stuck: false },
  ]);
  expect(await trainer.get(`/cohorts/${cohortId}/insight`)).toMatchObject({
    byFit: [{ label: 'Running fit', right: 15, asked: 18 }],
    mistakes: [{ id: 'max-min-swapped', times: 3, learners: 1 }],
  });

  const { questions } = await learner.get(
    `/attempts/${(await trainer.post(`/users/${learner.id}/practice`)).id}`,
  );
  expect(new Set(questions.map(({ given }) => rowIndexOf(given.shaft)))).toEqual(
    new Set(rows.map(rowIndexOf)),
  );
  await expect(trainer.post(`/users/${learners[1].id}/practice`)).rejects.toThrow(
    '409 There are no recent mistakes',
  );
});

test('long lists are paged', async () => {
  const { id } = await admin.post('/cohorts', { name: 'Large' });
  await admin.post(
    `/cohorts/${id}/roster`,
    Array.from({ length: 60 }, (_, index) => `P${index}\tSample Learner`).join('\n'),
  );
  const pages = [
    await admin.get(`/cohorts/${id}/grid`),
    await admin.get(`/cohorts/${id}/grid?page=2`),
  ];
  expect(pages.map(({ items, more }) => [items.length, more])).toEqual([
    [50, true],
    [10, false],
  ]);
  expect(new Set(pages.flatMap(({ items }) => items.map((row) => row.id))).size).toBe(60);
});
