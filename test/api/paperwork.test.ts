// What goes in and out as files, and the reports.

import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { pdfPages, pdfText, startFitmark } from '../support/fitmark.ts';
import { boreOf, rowIndexOf, solve } from '../support/workshop-oracle.mjs';

const rowsOf = (bytes) => utils.sheet_to_json(Object.values(read(bytes).Sheets)[0], { header: 1, defval: null });
const fitmark = await startFitmark();
const { admin } = fitmark;

test.each(['self-test-1', 'self-test-3', 'formative', 'iso-286', 'theory'])(
  'a class set of %s prints double-sided without mixing learners',
  async (template) => {
    const { assessor, learners, issue } = await fitmark.classOf(3);
    await admin.patch(`/users/${learners[0].id}`, { name: `Sample ${'Ṱhanyani Ḓavhana-Šimić '.repeat(4).trim()}` });
    const { id, paths } = await issue(template, { mode: 'paper' });
    const pdf = await assessor.get(`/assessments/${id}/papers.pdf`);
    const footers = pdfPages(pdf).map((page) => /(\S{11}) · Page (\d+) of (\d+)/.exec(page).slice(1));
    for (const path of paths) {
      const { code } = await assessor.get(path);
      const own = footers.filter(([each]) => each === code);
      expect(own.map(([, page, of]) => `${page}/${of}`)).toEqual(
        own.map((_, index) => `${index + 1}/${own.length}`),
      );
      expect([footers.indexOf(own[0]) % 2, own.length % 2]).toEqual([0, 0]);
    }
    for (const words of ['Ṱhanyani Ḓavhana-Šimić', 'Training officer', 'Signature'])
      expect(pdfText(pdf)).toContain(words);
  },
);

test('the memorandum has the answers and the paper does not, both with the centre’s decimal mark', async () => {
  const { assessor, issue } = await fitmark.classOf(1);
  const centre = await admin.get('/centre');
  await admin.put('/centre', { ...centre, decimalMark: ',' });
  const { path } = await issue('self-test-1', { seed: 'commas' });
  const [{ questions, tables }, paper, memo] = [
    await assessor.get(path),
    pdfText(await assessor.get(`${path}/paper.pdf`)),
    pdfText(await assessor.get(`${path}/memo.pdf`)),
  ];
  await admin.put('/centre', centre);

  for (const answer of Object.values(solve(questions)).map((text) => `${text.replace('.', ',')} mm`))
    expect([memo.includes(answer), paper.includes(answer)]).toEqual([true, false]);
  expect([paper, memo, questions[0].prompt, JSON.stringify(tables)].join()).not.toMatch(/\d\.\d/);
});

test('results open in Excel with a formula-like name as text', async () => {
  const { assessor, learner, issue } = await fitmark.classOf(1);
  await admin.patch(`/users/${learner.id}`, { name: '=SUM(1,2) "Zoë"', username: '0042' });
  const { id, path } = await issue('self-test-2');
  await learner.post(`${path}/submission`, { answers: { ...(await fitmark.storedKey(path)), 'q1-max': '' } });

  const csv = await assessor.get(`/assessments/${id}/results.csv`);
  expect(csv.subarray(0, 3).toString('hex')).toBe('efbbbf');
  expect(parse(csv, { bom: true, columns: true })).toMatchObject([
    { Name: `'=SUM(1,2) "Zoë"`, Score: '9', 'Out of': '10', Passed: 'No' },
  ]);
  const xlsx = await assessor.get(`/assessments/${id}/results.xlsx`);
  expect(rowsOf(xlsx)[1]).toMatchObject({ 0: '0042', 1: '=SUM(1,2) "Zoë"', 5: 9, 7: 90 });
  expect(strFromU8(unzipSync(xlsx)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
});

test('paper answers come in from a sheet with decimal commas: all rows or none', async () => {
  const { trainer, issue } = await fitmark.classOf(3);
  const { id, paths } = await issue('self-test-2', { mode: 'paper' });
  const [heading, ...blank] = parse(await trainer.get(`/assessments/${id}/capture.csv`), { bom: true });
  const filled = await Promise.all(
    blank.map(async (row, index) => {
      const key = solve((await trainer.get(paths[index])).questions);
      return index === 2 ? row : row.map((cell, column) => key[heading[column]]?.replace('.', ',') ?? cell);
    }),
  );
  const sheet = (rows) => [heading, ...rows].map((row) => row.join(';')).join('\r\n');
  const outcomes = async (query = '') =>
    (await trainer.post(`/assessments/${id}/capture${query}`, sheet(filled))).papers.map(
      ({ outcome, score }) => `${outcome} ${score}`,
    );

  await expect(
    trainer.post(`/assessments/${id}/capture`, sheet([filled[0], filled[1].with(4, '2,5,1')])),
  ).rejects.toThrow(/422 Row 3: Question 1, Minimum bore .*two decimal marks/);
  expect(await outcomes('?dryRun=true')).toEqual(['captured 10', 'captured 10', 'skipped null']);
  expect((await trainer.get(paths[0])).status).toBe('open');
  expect(await outcomes()).toEqual(['captured 10', 'captured 10', 'skipped null']);
  expect(await outcomes()).toEqual(['unchanged 10', 'unchanged 10', 'skipped null']);
  expect((await trainer.get(paths[1])).capturedBy.id).toBe(trainer.id);
});

test('a template goes out and comes back as a file, an edit is a new version, and issued papers stay', async () => {
  const { assessor, learner, issue } = await fitmark.classOf(1);
  await assessor.post(
    '/allowance-tables?name=Ours',
    'Fit;From;To;Allowance;Plus;Minus\nRunning;10;120;0,205;0,02;-0,01',
  );
  const mine = {
    key: 'ours',
    title: 'Ours',
    sections: [{ kind: 'bush-bore', count: 2, parameters: { fits: ['running'], table: 'Ours', maxSize: 120 } }],
  };
  await assessor.post('/templates', mine);
  const { path } = await issue('ours');

  const file = await assessor.get('/templates/ours/template.json');
  expect(await assessor.post('/templates', file)).toEqual({ key: 'ours', version: 1, warnings: [] });
  expect(await assessor.post('/templates', { ...file, passMark: 50 })).toEqual({
    key: 'ours',
    version: 2,
    warnings: [],
  });
  await expect(
    assessor.post('/templates', {
      ...mine,
      sections: [{ ...mine.sections[0], parameters: { table: 'Ours', fits: ['push'] } }],
    }),
  ).rejects.toThrow(/422 Section 1.*push fit table has no sizes/);
  await assessor.post('/allowance-tables?name=Ours', 'Fit,From,To,Allowance,Plus,Minus\nrunning,10,120,0.5,0,0');

  const { questions, templateVersion } = await learner.get(path);
  const answers = {
    'q1-max': (Number(questions[0].given.shaft) + 0.225).toFixed(3),
    'q1-min': (Number(questions[0].given.shaft) + 0.195).toFixed(3),
  };
  expect([templateVersion, await learner.post(`${path}/submission`, { answers })]).toMatchObject([
    1,
    { score: 2, passed: false },
  ]);
});

test('the grid shows who is stuck, the charts say why, and practice aims at it', async () => {
  const { cohortId, trainer, learner, learners } = await fitmark.classOf(2);
  const rows = [];
  for (let tries = 0; tries < 3; tries++) {
    const path = `/attempts/${(await learner.post('/attempts', { template: 'self-test-1' })).id}`;
    const { questions } = await learner.get(path);
    const { max, min } = boreOf(questions[0].given);
    await learner.post(`${path}/submission`, { answers: { ...solve(questions), 'q1-max': min, 'q1-min': max } });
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

  const { questions } = await learner.get(`/attempts/${(await trainer.post(`/users/${learner.id}/practice`)).id}`);
  expect(new Set(questions.map(({ given }) => rowIndexOf(given.shaft)))).toEqual(new Set(rows.map(rowIndexOf)));
  await expect(trainer.post(`/users/${learners[1].id}/practice`)).rejects.toThrow(
    '409 There are no recent mistakes',
  );
});

test('a learner who cannot see a drawing gets given diameters', async () => {
  const { learner, issue } = await fitmark.classOf(1);
  await admin.patch(`/users/${learner.id}`, { givenDiameters: true });
  const { path } = await issue('measuring');
  expect(
    await learner.post(`${path}/submission`, { answers: solve((await learner.get(path)).questions) }),
  ).toMatchObject({ score: 12, passed: true });
});

test('long lists are paged', async () => {
  const { id } = await admin.post('/cohorts', { name: 'Large' });
  await admin.post(
    `/cohorts/${id}/roster`,
    Array.from({ length: 60 }, (_, index) => `P${index}\tSample Learner`).join('\n'),
  );
  const pages = [await admin.get(`/cohorts/${id}/grid`), await admin.get(`/cohorts/${id}/grid?page=2`)];
  expect(pages.map(({ items, more }) => [items.length, more])).toEqual([
    [50, true],
    [10, false],
  ]);
  expect(new Set(pages.flatMap(({ items }) => items.map((row) => row.id))).size).toBe(60);
});

test('a row with one learner’s code and another’s number is refused', async () => {
  const { trainer, learners, issue } = await fitmark.classOf(2);
  const { id, path } = await issue('self-test-2', { mode: 'paper' });
  const sheet = `Paper code,Learner number,q1-max\n${(await trainer.get(path)).code},${learners[1].username},25.11`;
  await expect(trainer.post(`/assessments/${id}/capture`, sheet)).rejects.toThrow(
    new RegExp(`Row 2: .*belongs to ${learners[0].name}`),
  );
});
