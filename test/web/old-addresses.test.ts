import { expect, test } from 'vitest';
import { PAGES } from '../../src/web/pages/index.ts';
import { startFitmark } from '../support/fitmark.ts';
import { buildWorld, fillIn, OLD_ADDRESSES } from '../support/routes.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { ids } = await buildWorld(fitmark);

test('staff have at most 30 pages', () => {
  const ofStaff = PAGES.filter(({ path }) => !path.startsWith('/practice'));
  expect(ofStaff.length).toBeLessThanOrEqual(30);
});

test.each([...OLD_ADDRESSES, '/queues/typing', '/queues/requests'])(
  '%s leads to a page',
  async (address) => {
    const path = fillIn(address, ids);

    const page = await siteFor(fitmark, fitmark.admin).get(path);

    expect(page.status).toBe(200);
    expect(page.path).not.toBe(path);
  },
);
