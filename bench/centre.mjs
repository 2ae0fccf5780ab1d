// A throw-away Fitmark process on an embedded Postgres, and quick ways to fill it.
import { createHash, randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { clientFor, logIn } from '../test/support/client.mjs';
import { embeddedPostgres, scanReadersOf, spawnServer } from '../test/support/process.mjs';

/** The most that a process has held since it started. It needs Linux. */
export const peakMemoryMbOf = ({ pid }) =>
  Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

/** Answers for these papers, as the sheet that staff upload. */
export async function answerSheet({ sql }, attempts) {
  const papers =
    await sql`select code from attempts where id = any(${attempts.map(({ id }) => id)})`;
  return [
    'Paper code,q1-max,q1-min,q2-max',
    ...papers.map(({ code }) => `${code},25.10,25.08,12.00`),
  ].join('\n');
}

export async function openCentre(options) {
  const dataDir = mkdtempSync(join(tmpdir(), 'fitmark-bench-'));
  const settings = {
    FITMARK_DATA_DIR: dataDir,
    FITMARK_REQUESTS_PER_MINUTE: '10000000',
    FITMARK_BACKUPS_KEPT: '0',
  };
  const centre = { dataDir, settings, server: await spawnServer(settings, options) };
  const url = () => centre.server.url;
  const connect = () =>
    postgres(embeddedPostgres(dataDir).url, { max: 2, onnotice: () => {}, backoff: () => 0.2 });

  return Object.assign(centre, {
    sql: connect(),
    admin: await logIn(url, 'admin'),
    /** With the largest of its scan readers, since there is one for each core. */
    peakMemoryMb: () =>
      peakMemoryMbOf(centre.server) +
      Math.max(0, ...scanReadersOf(centre.server).map(peakMemoryMbOf)),

    /** Logs people in without their passwords, which would take a tenth of a second each. */
    async clientsFor(people) {
      const tokens = people.map(() => randomUUID());
      const rows = people.map(({ id }, index) => ({
        token_hash: createHash('sha256').update(tokens[index]).digest('hex'),
        user_id: id,
        expires_at: new Date(Date.now() + 7_200_000),
      }));
      await centre.sql`insert into sessions ${centre.sql(rows)}`;
      return people.map((person, index) => ({ ...person, ...clientFor(url, tokens[index]) }));
    },

    async cohortOf(size) {
      const { id } = await centre.admin.post('/cohorts', { name: `Sample class of ${size}` });
      const prefix = id.slice(0, 6);
      const rows = Array.from({ length: size }, (_, index) => `${prefix}-${index}\tSample Learner`);
      await centre.admin.post(`/cohorts/${id}/roster`, rows.join('\n'));
      const learners = await centre.clientsFor([
        ...(await centre.sql`select id, username from users where username like ${`${prefix}-%`}`),
      ]);
      const byId = new Map(learners.map((learner) => [learner.id, learner]));
      const issue = async () => {
        const issued = await centre.admin.post('/assessments', {
          template: 'self-test-1',
          cohortId: id,
        });
        return {
          id: issued.id,
          attempts: issued.attempts.map((attempt) => ({
            id: attempt.id,
            learner: byId.get(attempt.learnerId),
          })),
        };
      };
      return { id, learners, issue };
    },

    async restart(signal) {
      await centre.server.stop(signal);
      centre.server = await spawnServer(settings);
      await centre.sql.end({ timeout: 0 });
      centre.sql = connect();
    },

    async close() {
      await centre.sql.end({ timeout: 0 });
      await centre.server.stop();
      rmSync(dataDir, { recursive: true });
    },
  });
}
