import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { idOf, startFitmark, today } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { admin, sql } = fitmark;
const dayFromNow = (days) => new Date(Date.now() + days * 86_400_000).toLocaleDateString('sv');
const sheet = async (who, path) => parse(await who.get(path), { columns: true, bom: true });

describe('due dates', async () => {
  const { cohortId, assessor, trainer, learners } = await fitmark.classOf(3);
  const [ahead, behind, gone] = learners;
  const setDates = (dates, course = 'workshop-fits') =>
    assessor.send('PUT', `/cohorts/${cohortId}/due-dates`, { course, dates });
  await assessor.post(`/users/${ahead.id}/credits`, { template: 'self-test-1', reason: 'Sample' });
  await assessor.post(`/cohorts/${cohortId}/departures`, {
    learnerIds: [gone.id],
    reason: 'Sample',
  });
  await setDates({
    'self-test-1': dayFromNow(-1),
    'self-test-2': today(),
    formative: dayFromNow(9),
  });

  test('only someone in the class who has not finished by the day is behind', async () => {
    expect((await trainer.get('/reports/behind')).items).toMatchObject([
      {
        learnerId: behind.id,
        cohortId,
        course: 'workshop-fits',
        template: 'self-test-1',
        dueOn: dayFromNow(-1),
      },
    ]);
    expect(await sheet(trainer, '/reports/behind.csv')).toMatchObject([
      { Name: behind.name, 'Behind since': dayFromNow(-1) },
    ]);
  });

  test('another course has no one behind', async () => {
    expect((await trainer.get('/reports/behind?course=measuring')).items).toEqual([]);
  });

  test('learners see theirs, and staff see who is behind', async () => {
    expect((await siteFor(fitmark, behind).get('/')).text).toContain('Was due');
    expect((await siteFor(fitmark, ahead).get('/')).text).not.toContain('Was due');
    expect((await siteFor(fitmark, trainer).get('/')).text).toContain('1 behind');
  });

  test('the progress sheet counts each step', async () => {
    expect((await sheet(trainer, '/reports/progress.csv')).slice(0, 2)).toMatchObject([
      { Learners: '2', Finished: '1', 'Working on it': '1' },
      { Learners: '2', Finished: '0', 'Working on it': '1' },
    ]);
  });

  test.each([
    [{ 'iso-1': '2027-03-01' }, 'workshop-fits', 'is not a step of the course'],
    [{ 'iso-1': '2027-03-01' }, 'iso-286', 'does not follow'],
    [{ 'self-test-1': '2027-02-30' }, 'workshop-fits', 'Give a date'],
  ])('%j for %s is refused', async (dates, course, why) => {
    expect((await setDates(dates, course)).body.detail).toContain(why);
  });
});

describe('results between two days', async () => {
  await admin.put('/centre', { name: 'Sample', decimalMark: '.', timeZone: 'Pacific/Auckland' });
  const { cohortId, assessor, learners, issue } = await fitmark.classOf(3);
  const { paths } = await issue('formative');
  for (const index of [0, 1]) await fitmark.submit(learners[index], paths[index]);
  await assessor.post(`${paths[0]}/decision`, { outcome: 'competent' });
  // Half past midnight on 2 March in Auckland.
  await sql`update attempts set submitted_at = '2025-03-01T11:30Z' where id in ${sql(paths.slice(0, 2).map(idOf))}`;
  await admin.put('/centre', {
    name: 'Sample',
    decimalMark: '.',
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  });
  const namesIn = async (query) =>
    (await sheet(assessor, `/reports/results.csv?${query}`)).map((row) => row.Name);

  test('a row has the class, the course, the assessor and the day of the decision', async () => {
    expect(await sheet(assessor, `/reports/results.csv?cohortId=${cohortId}`)).toMatchObject([
      {
        'Learner number': learners[0].username,
        Class: 'Sample class',
        Course: (await admin.get('/courses/workshop-fits')).definition.title,
        Assessor: assessor.name,
        'Decision date': today(),
      },
      { Status: 'To decide', Assessor: '', 'Decision date': '' },
    ]);
  });

  test('a paper counts on the day of its decision too', async () => {
    expect(await namesIn(`from=${today()}&to=${today()}`)).toEqual([learners[0].name]);
  });

  test('both days are included, by the centre’s clock', async () => {
    await admin.put('/centre', { name: 'Sample', decimalMark: '.', timeZone: 'Pacific/Auckland' });
    expect(await namesIn('from=2025-03-02&to=2025-03-02')).toHaveLength(2);
    expect(await namesIn('to=2025-03-01')).toEqual([]);
  });

  test('days in the wrong order are refused', async () => {
    await expect(namesIn('from=2025-03-02&to=2025-03-01')).rejects.toThrow('must not be after');
  });
});
