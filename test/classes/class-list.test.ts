import { describe, expect, test } from 'vitest';
import { logIn } from '../support/client.mjs';
import { pdfText, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { url } = fitmark;
const { cohortId, assessor } = await fitmark.classOf(0);
const newLearner = () => fitmark.person(['learner'], cohortId);

describe('class lists', () => {
  const list = 'Learner No;Surname;First Name\n007;O’Sample;Zoë\nA2;Sample;André\n';

  test('a preview adds nobody, an import adds all, a second adds nobody, and the log-in cards work', async () => {
    const { id } = await assessor.post('/cohorts', { name: 'Imported' });
    const size = async () => (await assessor.get(`/cohorts/${id}/grid`)).items.length;
    expect((await assessor.post(`/cohorts/${id}/roster?dryRun=true`, list)).learners).toEqual([
      { username: '007', name: 'Zoë O’Sample' },
      { username: 'A2', name: 'André Sample' },
    ]);
    expect(await size()).toBe(0);
    const twice = await Promise.all([1, 2].map(() => assessor.post(`/cohorts/${id}/roster`, list)));
    expect(twice.flatMap(({ added }) => added)).toEqual(['007', 'A2']);
    expect(await size()).toBe(2);

    const slips = pdfText(await assessor.post(`/cohorts/${id}/slips`));
    const [forA2, for007] = slips.match(/\b\w{4}-\w{4}-\w{4}\b/g);
    await logIn(url, 'A2', forA2);
    await logIn(url, '007', for007);
  });

  test('one bad row stops them all', async () => {
    const taken = await newLearner();
    const { id } = await assessor.post('/cohorts', { name: 'Refused' });
    await expect(
      assessor.post(
        `/cohorts/${id}/roster`,
        `number,name\nB1,Sample One\n${taken.username},Sample Two`,
      ),
    ).rejects.toThrow(/422 Row 3: .*belongs to Sample \w+, not Sample Two/);
    expect((await assessor.get(`/cohorts/${id}/grid`)).items).toEqual([]);
  });
});
