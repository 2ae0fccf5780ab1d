// The slowest autosave, while each route that takes an author's or an uploader's input gets the
// heaviest.

import { setTimeout as delay } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { siteFor } from '../test/support/site.mjs';
import { autosaveP99, autosaveTimes } from './answering.mjs';
import { peakMemoryMbOf } from './centre.mjs';
import {
  asCsv,
  asWorkbook,
  heavyCourse,
  heavyFormula,
  heavyList,
  heavyPicture,
  heavyTemplate,
  times,
} from './heavy-inputs.mjs';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const json = (value) => Buffer.from(JSON.stringify(value));

/**
 * Bodies are packed beforehand, and replies are thrown away, so that the load generator itself
 * never stalls.
 */
async function packed(form) {
  const request = new Response(form);
  return {
    type: request.headers.get('content-type'),
    body: Buffer.from(await request.arrayBuffer()),
  };
}

function formWith(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields))
    form.append(name, value instanceof Uint8Array ? new Blob([value]) : value);
  return packed(form);
}

function senderFor({ server }, { token }) {
  return async (path, sent) => {
    const { type = 'application/octet-stream', body } =
      sent instanceof Uint8Array ? { body: sent } : (sent ?? {});
    const response = await fetch(server.url + path, {
      method: body ? 'POST' : 'GET',
      body,
      headers: {
        authorization: `Bearer ${token}`,
        cookie: `fitmark_session=${token}`,
        origin: server.url,
        'content-type': type,
      },
      redirect: 'manual',
    });
    if (response.status >= 400)
      throw new Error(`${path}: ${response.status} ${(await response.text()).slice(0, 1500)}`);
    for await (const _ of response.body ?? []);
  };
}

export async function heaviestInputs(centre, report) {
  const { admin } = centre;
  const saving = await centre.cohortOf(300);
  const empty = await admin.post('/cohorts', { name: 'Sample' });
  const small = await centre.cohortOf(3);
  const { attempts } = await saving.issue();
  const [learner] = small.learners;
  const staff = senderFor(centre, admin);
  const asLearner = senderFor(centre, learner);
  const site = siteFor(centre.server, admin);

  await autosaveP99(attempts, delay(3000));
  const alone = await autosaveP99(attempts, delay(15_000));
  async function measure(name, work) {
    // Making an input leaves much garbage here, and collecting it would count against the saves.
    collectGarbage();
    const saves = await autosaveTimes(attempts, Promise.all([work(), delay(500)]));
    report(`slowest save, against p99 alone: ${name}`, Math.max(...saves), alone, 'ms', {
      atMost: 10,
    });
  }
  const sending = (name, path, sent) => measure(name, () => staff(path, sent));

  const template = heavyTemplate('heavy', 'practice');
  await sending(
    'a formula is saved',
    '/api/v1/questions',
    json({ subject: 'Heavy', kind: 'formula', parameters: heavyFormula('one') }),
  );
  await sending('60 formulas are saved', '/api/v1/templates', json(template));
  await sending(
    'they are previewed',
    '/api/v1/template-previews',
    json(heavyTemplate('preview', 'practice', 28)),
  );
  await sending(
    'their file is previewed',
    '/courses',
    await formWith({ do: 'import-template', file: json(template) }),
  );
  await sending('their page opens', '/templates/heavy');
  await sending('their editor opens', '/builder?edit=heavy');
  const edited = (await site.get('/builder?edit=heavy')).fieldsAt('Save as a new');
  await sending('their editor updates', '/builder?edit=heavy', await packed(edited));
  edited.append('do', 'save');
  await sending('their editor saves', '/builder?edit=heavy', await packed(edited));
  await sending('they go to Moodle', '/api/v1/templates/heavy/moodle.xml?variants=5');
  await sending(
    'they are issued',
    '/api/v1/assessments',
    json({ template: 'heavy', cohortId: small.id }),
  );

  const [{ id }] = await centre.sql`select id from attempts where learner_id = ${learner.id}`;
  const wrong = Object.fromEntries(
    Object.keys((await learner.get(`/attempts/${id}`)).versions).map((field) => [field, '30']),
  );
  await measure('such a paper is marked', () =>
    asLearner(`/api/v1/attempts/${id}/submission`, json({ answers: wrong })),
  );
  await measure('its result opens', () => asLearner(`/attempts/${id}`));
  await measure('its learner practises the mistakes', () =>
    asLearner(`/api/v1/users/${learner.id}/practice`, json({})),
  );

  const course = json(await heavyCourse());
  const preview = await (await site.get('/courses')).press('Preview the course', {
    file: new Blob([course]),
  });
  const confirming = preview.fieldsAt('Import');
  const courseForm = await formWith({ do: 'import', file: course });
  await sending(
    `a course file of ${Math.round(course.length / 1e6)} MB is previewed`,
    '/courses',
    courseForm,
  );
  await sending('its preview is confirmed', '/courses', await packed(confirming));
  await sending('it is sent to the API', '/api/v1/courses', course);
  await sending('it is exported', '/api/v1/courses/heavy/course.json');
  await sending('its editor opens', '/course-editor?edit=heavy');
  const editedCourse = (await site.get('/course-editor?edit=heavy')).fieldsAt('Save as a new');
  await sending('its editor updates', '/course-editor?edit=heavy', await packed(editedCourse));

  const questions = times(5000, (at) => `Sample question ${at}?\nA. Yes\nB. No\nANSWER: A\n`);
  await sending(
    '5,000 questions are imported',
    '/api/v1/questions/import?subject=Imported',
    Buffer.from(questions.join('\n')),
  );

  const picture = await heavyPicture();
  await measure('four 16-bit pictures of 59 million pixels', () =>
    Promise.all(times(4, () => staff('/api/v1/pictures', picture))),
  );
  await measure('one as the logo', () => admin.put('/centre/logo', picture));
  await sending('one as a scan', '/api/v1/scans', picture);

  const classList = heavyList(['Learner number', 'Name'], (at) => [
    `H${at}`,
    `Sample Learner ${at}`,
  ]);
  await sending(
    'a class list is previewed',
    `/cohorts/${empty.id}/people`,
    await formWith({ do: 'import', file: asCsv(classList) }),
  );
  await sending(
    'as a workbook',
    `/api/v1/cohorts/${empty.id}/roster?dryRun=true`,
    await asWorkbook(classList),
  );
  await sending('it is imported', `/api/v1/cohorts/${empty.id}/roster`, asCsv(classList));
  await sending(
    'a list of shafts',
    '/api/v1/shafts/import',
    asCsv(heavyList(['Shaft', 'Diameter', 'Tolerance'], (at) => [at, '25.03', '0.01'])),
  );
  const rows = ['running', 'push', 'drive', 'force', 'shrink'].flatMap((fit) =>
    times(30, (at) => [fit, 2 + at * 9, 10 + at * 9, '0.05', '0.02', '0.01']),
  );
  await sending(
    'an allowance table',
    '/api/v1/allowance-tables?name=Heavy',
    asCsv([['Fit', 'From', 'To', 'Allowance', 'Plus', 'Minus'], ...rows]),
  );

  report(
    'memory of the serving process, after all those',
    peakMemoryMbOf(centre.server),
    undefined,
    'MB',
    {
      atMost: 400,
    },
  );
}
