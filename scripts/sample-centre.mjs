import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seedDemo } from '../dist/operations/demo.js';
import { startService } from '../dist/operations/service.js';
import { readSettings } from '../dist/operations/settings.js';
import { logIn, PASSWORD } from '../test/support/client.mjs';

/** Runs `work` against the demo's sample class, on a throw-away database. */
export async function withSampleCentre(work) {
  const dataDir = mkdtempSync(join(tmpdir(), 'fitmark-sample-'));
  const service = await startService(
    readSettings({
      PORT: '0',
      FITMARK_DATA_DIR: dataDir,
      FITMARK_ADMIN_PASSWORD: PASSWORD,
      FITMARK_BACKUPS_KEPT: '0',
      FITMARK_LOG_LEVEL: 'warn',
    }),
  );
  try {
    await seedDemo(service.db, PASSWORD);
    const admin = await logIn(service.url, 'admin');
    const [{ id: cohortId }] = (await admin.get('/cohorts')).items;
    const learners = (await admin.get('/users?search=Learner')).items;
    /** Issues to the first sample learner, and gives the attempt's path. */
    const issue = async (template, seed) =>
      `/attempts/${(await admin.post('/assessments', { template, seed, cohortId, learnerIds: [learners[0].id] })).attempts[0].id}`;
    await work({ service, admin, learners, issue });
  } finally {
    await service.stop();
    rmSync(dataDir, { recursive: true });
  }
}
