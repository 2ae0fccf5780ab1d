import { expect, test } from 'vitest';
import { KINDS } from '../../src/questions/registry.ts';
import { expectUsable, phonesFor, press } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { buildWorld, fillIn, OLD_ADDRESSES } from '../support/routes.ts';
import { sampled } from '../support/scale.mjs';

const fitmark = await startFitmark();
const fresh = await startFitmark({ FITMARK_ADMIN_PASSWORD: '' });
const phone = await phonesFor(fitmark);
const { people, ids, routes } = await buildWorld(fitmark);
await fitmark.admin.patch(`/users/${ids.owner}`, {
  name: `Sample ${'Longname'.repeat(6)} van der Learner`,
});

const pages = routes.filter(
  ({ method, pattern, allowed }) =>
    method === 'GET' &&
    allowed.length > 0 &&
    !OLD_ADDRESSES.includes(pattern) &&
    !/^\/(api|healthz|lti\/jwks)|\/clock$|\.\w+(\?|$)/.test(pattern),
);

test.each(sampled(pages, 12))(
  '$pattern has no axe violation and no sideways scroll at 360 px',
  async ({ pattern, allowed }) => {
    await expectUsable(await phone(fitmark.admin, fillIn(pattern, ids)));
    if (allowed.includes('owner'))
      await expectUsable(
        await phone(allowed.includes('anonymous') ? null : people.owner, fillIn(pattern, ids)),
      );
  },
);

test('so do the set-up page, an error, and the previews', async () => {
  await expectUsable(await phone(null, fresh.setupLink));
  await expectUsable(await phone(null, '/nowhere'));
  const page = await phone('admin', `/cohorts/${ids.cohort}/people`);
  await page.getByText('Import a class list').click();
  await page.getByLabel('Or paste the cells').fill('N1\tSample Pasted');
  await press(page, 'Preview');
  await page.getByText('Sample Pasted').waitFor();
  await expectUsable(page);
  await page.goto(`/cohorts/${ids.cohort}/issue`);
  await press(page, 'Check who gets what');
  await page.getByText('Tick to waive').waitFor();
  await expectUsable(page);
});

test('so does every kind of question: to answer, to type in, and marked', async () => {
  await people.assessor.post('/templates', {
    key: 'all',
    title: 'All',
    sections: [
      ...sampled(KINDS, 9).map(({ id }) => ({
        kind: id,
        count: 1,
        parameters: OWN_SAMPLES[id],
      })),
      { kind: 'theory', count: 1, parameters: { forms: ['matching'] } },
    ],
  });
  const { attempts } = await people.assessor.post('/assessments', {
    template: 'all',
    cohortId: ids.cohort,
    learnerIds: [ids.owner],
    seed: 'all',
  });
  const path = `/attempts/${attempts[0].id}`;
  // Each page is closed after its check, because an open paper reloads itself once it is submitted.
  async function expectUsableByBoth(staffPath) {
    for (const [who, address] of [
      [people.owner, path],
      [people.assessor, staffPath],
    ]) {
      const page = await phone(who, address);
      await expectUsable(page);
      await page.close();
    }
  }
  await expectUsableByBoth(`${path}?capture=yes`);
  const secondBox = Object.keys(await fitmark.storedKey(path)).find((id) => id.startsWith('q2-'));
  await people.owner.post(`${path}/submission`, {
    answers: { ...(await fitmark.storedKey(path)), 'q1-max': '1', [secondBox]: '' },
  });
  await expectUsableByBoth(path);
});

test('the answer page is at most 50 kB on first load, all from this host', async () => {
  const { attempts } = await people.assessor.post('/assessments', {
    template: 'iso-286',
    cohortId: ids.cohort,
    learnerIds: [ids.owner],
  });
  const page = await (await phone(people.owner)).context().newPage();
  await page.route('**', (route) => route.continue());
  await page.goto(`/attempts/${attempts[0].id}`, { waitUntil: 'networkidle' });
  const loaded = await page.evaluate(() =>
    performance
      .getEntries()
      .filter((entry) => entry.encodedBodySize)
      .map(({ name, encodedBodySize }) => ({ name, encodedBodySize })),
  );
  expect(loaded.length).toBeGreaterThanOrEqual(3);
  expect(loaded.filter(({ name }) => !name.startsWith(fitmark.url))).toEqual([]);
  expect(loaded.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0)).toBeLessThanOrEqual(
    50_000,
  );
});
