import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { solve } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();

test('paper answers come in from a sheet with decimal commas: all rows or none', async () => {
  const { trainer, issue } = await fitmark.classOf(3);
  const { id, paths } = await issue('self-test-2', { mode: 'paper' });
  const [heading, ...blank] = parse(await trainer.get(`/assessments/${id}/capture.csv`), {
    bom: true,
  });
  const filled = await Promise.all(
    blank.map(async (row, index) => {
      const key = solve((await trainer.get(paths[index])).questions);
      return index === 2
        ? row
        : row.map((cell, column) => key[heading[column]]?.replace('.', ',') ?? cell);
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

test('a row with one learner’s code and another’s number is refused', async () => {
  const { trainer, learners, issue } = await fitmark.classOf(2);
  const { id, path } = await issue('self-test-2', { mode: 'paper' });
  const sheet = `Paper code,Learner number,q1-max\n${(await trainer.get(path)).code},${learners[1].username},25.11`;
  await expect(trainer.post(`/assessments/${id}/capture`, sheet)).rejects.toThrow(
    new RegExp(`Row 2: .*belongs to ${learners[0].name}`),
  );
});
