import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import postgres from 'postgres';
import { afterAll, inject } from 'vitest';
import { startService } from '../../src/operations/service.ts';
import { readSettings } from '../../src/operations/settings.ts';
import { startSession } from '../../src/training/access/sessions.ts';
import { verifyRecords } from '../../src/training/records/verify.ts';
import { clientFor, logIn, PASSWORD, QUICK_HASH } from './client.mjs';
import { keyOf } from './papers.ts';

/**
 * `migrated` has the tables. `started` also has the shipped templates and courses, and an admin.
 */
export async function emptyDatabase({ migrated = false, started = false } = {}) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const model = migrated ? inject(started ? 'startedDatabase' : 'migratedDatabase') : 'template1';
  const server = postgres(inject('postgresUrl'));
  await server`create database ${server(name)} template ${server(model)}`;
  await server.end();
  return Object.assign(new URL(inject('postgresUrl')), { pathname: name }).href;
}

/**
 * A running service on a database of its own, stopped when the test file ends. Call it at the top
 * of the file.
 */
export async function startFitmark(environment = {}) {
  const started = environment.FITMARK_ADMIN_PASSWORD === undefined;
  const databaseUrl =
    environment.DATABASE_URL ?? (await emptyDatabase({ migrated: true, started }));
  const settings = readSettings({
    PORT: '0',
    DATABASE_URL: databaseUrl,
    FITMARK_ADMIN_PASSWORD: PASSWORD,
    FITMARK_LOG_LEVEL: 'error',
    ...environment,
  });
  let service = await startService(settings);
  const { url, setupLink } = service;
  const sql = postgres(databaseUrl, { max: 2, onnotice: () => {} });
  afterAll(() => Promise.all([service.stop(), sql.end()]));

  const admin = settings.adminPassword && (await logIn(url, 'admin'));
  let people = 0;
  let issues = 0;

  async function person(roles, cohortId, details = {}) {
    const username = details.username ?? `${roles[0]}${String(++people).padStart(3, '0')}`;
    const name = details.name ?? `Sample ${username}`;
    const { id } = await admin.post('/users', { username, name, roles, cohortId, ...details });
    // Choosing a password and logging in with it would cost two slow hashes for each person.
    await sql`update users set password_hash = ${QUICK_HASH}, must_change_password = false where id = ${id}`;
    return { ...clientFor(url, await startSession(service.db, id)), id, name, username };
  }

  /** A class with an assessor, a trainer and learners, all logged in. */
  async function classOf(size) {
    const { id: cohortId } = await admin.post('/cohorts', { name: 'Sample class' });
    const assessor = await person(['assessor'], cohortId, { registration: 'ASR-1' });
    const trainer = await person(['trainer'], cohortId);
    const learners = [];
    while (learners.length < size) learners.push(await person(['learner'], cohortId));
    /** Gives the assessment's id, and the API path of each learner's attempt. */
    const issue = async (template, more = {}) => {
      const waiver = { learnerIds: learners.map(({ id }) => id), reason: 'Sample waiver' };
      const { id, attempts } = await assessor.post('/assessments', {
        template,
        cohortId,
        waiver,
        seed: `sample ${++issues}`,
        ...more,
      });
      const paths = learners.map(
        (learner) => `/attempts/${attempts.find(({ learnerId }) => learnerId === learner.id)?.id}`,
      );
      return { id, paths, path: paths[0] };
    };
    return { cohortId, assessor, trainer, learners, learner: learners[0], issue };
  }

  return {
    url,
    setupLink,
    databaseUrl,
    sql,
    admin,
    person,
    classOf,
    anyone: clientFor(url),
    db: () => service.db,
    /** The stored key, for tests that are about something other than the marking. */
    storedKey: async (path) =>
      keyOf(
        (await sql`select content from papers where attempt_id = ${path.split('/').at(-1)}`)[0]
          .content,
      ),
    /** Submits the key, less a mark for each of the first `wrong` boxes. */
    async submit(who, path, wrong = 0) {
      const key = Object.entries(await this.storedKey(path));
      return who.post(`${path}/submission`, {
        answers: Object.fromEntries(key.map(([id, text], at) => [id, at < wrong ? '' : text])),
      });
    },
    faults: async () => (await verifyRecords(service.db)).faults,
    /** Makes a paper's time run out now. */
    runOut: (path) =>
      sql`update attempts set deadline = now() where id = ${path.split('/').at(-1)}`,
    async restart(whileDown) {
      await service.stop();
      await whileDown?.();
      service = await startService({ ...settings, port: Number(new URL(url).port) });
    },
  };
}

export const idOf = (path) => path.split('/').at(-1);
export const today = () => new Date().toLocaleDateString('sv');

/** Prints a learner's record, and gives the API path that checks it. */
export const printRecord = async (who, learner) =>
  `/evidence/${/verify\/([\w-]+)/.exec(pdfText(await who.get(`/users/${learner.id}/evidence.pdf`)))[1]}`;

/** The text of each page, as a PDF reader extracts it. */
export const pdfPages = (bytes) =>
  execFileSync('pdftotext', ['-layout', '-', '-'], {
    input: bytes,
    encoding: 'utf8',
    maxBuffer: 1e8,
  })
    .split('\f')
    .slice(0, -1);
export const pdfText = (bytes) => pdfPages(bytes).join(' ').replace(/\s+/g, ' ');

/** A class of one, found competent, and the API path that checks their printed record. */
export async function competentLearner(fitmark) {
  const sitting = await fitmark.classOf(1);
  const { path, id } = await sitting.issue('formative');
  await fitmark.submit(sitting.learner, path);
  await sitting.assessor.post(`${path}/decision`, { outcome: 'competent' });
  return { ...sitting, path, id, check: await printRecord(sitting.assessor, sitting.learner) };
}
