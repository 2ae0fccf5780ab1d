import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { seedDemo } from '../dist/operations/demo/centre.js';
import { startService } from '../dist/operations/service.js';
import { readSettings } from '../dist/operations/settings.js';
import { logIn, PASSWORD } from '../test/support/client.mjs';

/** Runs `work` against the demo's sample centre, on a throw-away database. */
export async function withSampleCentre(work, settings = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), 'fitmark-sample-'));
  const tour = [];
  const service = await startService(
    readSettings({
      PORT: '0',
      FITMARK_DATA_DIR: dataDir,
      FITMARK_ADMIN_PASSWORD: PASSWORD,
      FITMARK_BACKUPS_KEPT: '0',
      FITMARK_LOG_LEVEL: 'warn',
      ...settings,
    }),
    tour,
  );
  try {
    tour.push(...(await seedDemo(service.db, PASSWORD)));
    const sql = service.db.$client;
    while ((await sql`select from scans where pages_read < page_count`).length > 0)
      await delay(500);
    const admin = await logIn(service.url, 'admin');
    const { items: classes } = await admin.get('/cohorts');
    const { id: cohortId } = classes.find(({ name }) => name.endsWith('term 2'));
    const learners = (await admin.get('/users?search=Learner')).items;
    /** Issues to the first sample learner, and gives the attempt's path. */
    const issue = async (template, seed) =>
      `/attempts/${(await admin.post('/assessments', { template, seed, cohortId, learnerIds: [learners[0].id] })).attempts[0].id}`;
    await work({ service, admin, cohortId, learners, issue, tour });
  } finally {
    await service.stop();
    rmSync(dataDir, { recursive: true });
  }
}
