import { expect, test } from 'vitest';
import { pdfPages, pdfText, startFitmark } from '../support/fitmark.ts';
import { solve } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
const { admin } = fitmark;

test.each(['self-test-1', 'self-test-3', 'formative', 'iso-286', 'theory'])(
  'a class set of %s prints double-sided without mixing learners',
  async (template) => {
    const { assessor, learners, issue } = await fitmark.classOf(3);
    await admin.patch(`/users/${learners[0].id}`, {
      name: `Sample ${'Ṱhanyani Ḓavhana-Šimić '.repeat(4).trim()}`,
    });
    const { id, paths } = await issue(template, { mode: 'paper' });
    const pdf = await assessor.get(`/assessments/${id}/papers.pdf`);
    const footers = pdfPages(pdf).map((page) =>
      /(\S{11}) · Page (\d+) of (\d+)/.exec(page).slice(1),
    );
    for (const path of paths) {
      const { code } = await assessor.get(path);
      const own = footers.filter(([each]) => each === code);
      expect(own.map(([, page, of]) => `${page}/${of}`)).toEqual(
        own.map((_, index) => `${index + 1}/${own.length}`),
      );
      expect(footers.indexOf(own[0]) % 2).toBe(0);
      expect(own.length % 2).toBe(0);
    }
    for (const words of ['Ṱhanyani Ḓavhana-Šimić', 'Trainer', 'Signature'])
      expect(pdfText(pdf)).toContain(words);
  },
);

test('the memorandum has the answers and the paper does not, both with the centre’s decimal mark', async () => {
  const { assessor, issue } = await fitmark.classOf(1);
  const centre = await admin.get('/centre');
  await admin.put('/centre', { ...centre, decimalMark: ',' });
  const { path } = await issue('self-test-1', { seed: 'commas' });
  const { questions, tables } = await assessor.get(path);
  const paper = pdfText(await assessor.get(`${path}/paper.pdf`));
  const memo = pdfText(await assessor.get(`${path}/memo.pdf`));
  await admin.put('/centre', centre);

  for (const answer of Object.values(solve(questions)).map(
    (text) => `${text.replace('.', ',')} mm`,
  )) {
    expect(memo.includes(answer)).toBe(true);
    expect(paper.includes(answer)).toBe(false);
  }
  expect([paper, memo, questions[0].prompt, JSON.stringify(tables)].join()).not.toMatch(/\d\.\d/);
});
