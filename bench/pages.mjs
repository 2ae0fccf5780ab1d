import { gzipSync } from 'node:zlib';
import { solve } from '../test/support/workshop-oracle.mjs';
import { openCentre } from './centre.mjs';
import { mediansOf, millisecondsOf } from './measure.mjs';

const COHORT_SIZE = 40;
const ATTEMPTS_EACH = 10;

const pageFor =
  (centre, { token }, path) =>
  async () => {
    const response = await fetch(centre.server.url + path, {
      headers: { cookie: `fitmark_session=${token}` },
      redirect: 'error',
    });
    if (!response.ok) throw new Error(`${path} gave ${response.status}.`);
    return response.text();
  };

/**
 * Copies a real class, with its attempts, papers and results, until this many attempts are stored.
 */
async function growTo({ sql }, cohortId, total) {
  const [{ count }] = await sql`select count(*)::int from attempts`;
  const copies = Math.round((total - count) / (COHORT_SIZE * ATTEMPTS_EACH));
  const copy = (table, from, changed) =>
    sql
      .unsafe(`
    select string_agg(column_name, ',') as names from information_schema.columns where table_name = '${table}' and column_name <> all('{${Object.keys(changed)}}')`)
      .then(([{ names }]) =>
        sql.unsafe(`
      insert into ${table} (${names}, ${Object.keys(changed)})
      select ${names.replace(/\w+/g, `${table}.$&`)}, ${Object.values(changed)} from generate_series(${count}, ${count + copies - 1}) copy, ${from}`),
      );
  const renamed = (column) => `md5(${column}::text || copy)::uuid`;
  const originals = `attempts join cohorts on cohorts.id = cohort_id and cohort_id = '${cohortId}'`;
  const longAgo = (column) => `${column} - interval '1 year'`;
  await copy('cohorts', `cohorts where id = '${cohortId}'`, {
    id: renamed('id'),
    created_at: longAgo('created_at'),
  });
  await copy(
    'users',
    `users join enrolments on learner_id = users.id and cohort_id = '${cohortId}'`,
    {
      id: renamed('users.id'),
      username: `username || '-' || copy`,
    },
  );
  await copy('enrolments', `enrolments where cohort_id = '${cohortId}'`, {
    id: renamed('id'),
    learner_id: renamed('learner_id'),
    cohort_id: renamed('cohort_id'),
  });
  await copy('due_dates', `due_dates where cohort_id = '${cohortId}'`, {
    cohort_id: renamed('cohort_id'),
  });
  await copy('attempts', originals, {
    id: renamed('attempts.id'),
    learner_id: renamed('learner_id'),
    cohort_id: renamed('cohort_id'),
    code: `code || '-' || copy`,
    assessment_id: 'null',
    submitted_at: longAgo('submitted_at'),
  });
  await copy('papers', `${originals} join papers on attempt_id = attempts.id`, {
    attempt_id: renamed('attempt_id'),
  });
  await copy('results', `${originals} join results on attempt_id = attempts.id`, {
    id: renamed('results.id'),
    attempt_id: renamed('attempt_id'),
  });
  await sql`vacuum analyze`;
  await sql`checkpoint`;
}

/**
 * A centre whose every class has failed nine tries each, and has a quarter of its learners waiting
 * for the trainer.
 */
async function centreWith(centre, total) {
  const cohort = await centre.cohortOf(COHORT_SIZE);
  for (let round = 1; round <= ATTEMPTS_EACH; round++) {
    for (const [index, { id, learner }] of (await cohort.issue()).attempts.entries()) {
      const passes = round === ATTEMPTS_EACH && index % 4 === 0;
      await learner.post(`/attempts/${id}/submission`, {
        answers: passes ? solve((await learner.get(`/attempts/${id}`)).questions) : {},
      });
      if (passes) await learner.post(`/attempts/${id}/signoffs`, { as: 'learner' });
    }
  }
  await centre.admin.put(`/cohorts/${cohort.id}/due-dates`, {
    course: 'workshop-fits',
    dates: { 'self-test-1': '2020-01-01' },
  });
  await growTo(centre, cohort.id, total);
  const [trainer] = await centre.clientsFor([
    await centre.admin.post('/users', {
      username: 'trainer',
      name: 'Sample Trainer',
      roles: ['trainer'],
      password: 'a sample password',
      cohortId: cohort.id,
    }),
  ]);
  const asAdmin = (path) => pageFor(centre, centre.admin, path);
  return {
    running: {
      'learner home': pageFor(centre, cohort.learners[1], '/'),
      'papers to sign, for a trainer': pageFor(centre, trainer, '/queues/signoffs'),
      'papers to sign, for an admin': asAdmin('/queues/signoffs'),
      'a class’s page': pageFor(centre, trainer, `/cohorts/${cohort.id}`),
    },
    async archiveThePast() {
      await centre.sql`update cohorts set archived_at = now() where id <> ${cohort.id}`;
      await centre.sql`analyze cohorts`;
    },
    archived: {
      'Home, for a trainer': pageFor(centre, trainer, '/'),
      'Home, for an admin': asAdmin('/'),
      'progress report': asAdmin('/reports'),
      'behind or stuck': asAdmin('/reports?show=behind'),
      'a month’s results': asAdmin('/reports?show=results'),
    },
  };
}

async function compare(small, large, report) {
  for (const name of Object.keys(small)) {
    const [before, after] = await mediansOf(
      100,
      () => millisecondsOf(small[name]),
      () => millisecondsOf(large[name]),
    );
    report(`${name}: 200,000 attempts, against 20,000`, after, before, 'ms', { atMost: 1.5 });
  }
}

export async function growth(centre, report) {
  const second = await openCentre();
  try {
    const small = await centreWith(centre, 20_000);
    const large = await centreWith(second, 200_000);
    await compare(small.running, large.running, report);
    for (const each of [small, large]) await each.archiveThePast();
    await compare(small.archived, large.archived, report);
  } finally {
    await second.close();
  }
}

export async function pageWeight(centre, report) {
  const [{ id, learner }] = (await (await centre.cohortOf(1)).issue()).attempts;
  const html = await pageFor(centre, learner, `/attempts/${id}`)();
  const assets = [...new Set(html.match(/(?<=(?:src=|<link [^>]*href=)")[^"]+/g))];
  if (assets.some((address) => !address.startsWith('/assets/')))
    throw new Error('The answer page loads something from another host.');
  const files = [
    html,
    ...(await Promise.all(assets.map((path) => pageFor(centre, learner, path)()))),
  ];
  report(
    'the answer page, first load, compressed',
    files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000,
    undefined,
    'kB',
    { atMost: 50 },
  );
}
