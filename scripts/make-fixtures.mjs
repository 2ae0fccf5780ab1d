// Writes test/fixtures/<version>/: a back-up and a fixed-seed paper that every later release must
// open and reproduce.
// It also lists what programs may rely on.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { backUp } from '../dist/db/backup.js';
import { VERSION } from '../dist/paths.js';
import { startLms } from '../test/support/lms.mjs';
import { visitor } from '../test/support/lms-visitor.mjs';
import { OWN_SAMPLES } from '../test/support/own-questions.mjs';
import { surfaceOf } from '../test/support/surface.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { withSampleCentre } from './sample-centre.mjs';

const folder = `test/fixtures/${VERSION}`;
// This fails if the folder is there: a released fixture is never made again.
mkdirSync(folder);

writeFileSync(`test/releases/surfaces/${VERSION}.txt`, `${(await surfaceOf('.')).join('\n')}\n`);

/**
 * A signature and a grade that came by an LMS. It is then switched off, and its key is left out.
 */
async function arriveFromLms(service, admin) {
  const url = () => service.url;
  const lms = await startLms(url);
  const { id } = await admin.post('/lti-platforms', lms.registration);
  const activity = await visitor(lms, url).link(
    lms.enrol('1', 'Instructor'),
    'template:self-test-1',
  );
  const visit = visitor(lms, url);
  const person = lms.enrol('1');
  const { goTo: path } = await visit.arrive(person, activity);
  await visit
    .api()
    .post(`${path}/submission`, { answers: solve((await visit.api().get(path)).questions) });
  await visit.api().post(`${path}/signoffs`, { as: 'learner' });
  while (!lms.gradeOf(person, activity)) await delay(200);
  await admin.put(`/lti-platforms/${id}`, { ...lms.registration, active: false });
  await delay(2000);
  await service.db.$client`delete from lms_keys`;
  lms.close();
}

await withSampleCentre(async ({ service, admin, learners, issue }) => {
  await admin.post(
    '/questions/import?subject=Imported',
    'Is a shaft inside its bush?\nA. Yes\nB. No\nANSWER: A',
  );
  await admin.post(
    '/allowance-tables?name=Sample',
    'fit,from,to,allowance,plus,minus\npush,4,100,0.02,0.01,0',
  );
  await admin.post('/questions', {
    subject: 'Samples',
    kind: 'own-choice',
    parameters: OWN_SAMPLES['own-choice'],
  });
  await admin.post('/templates', {
    key: 'every-kind',
    title: 'Every kind',
    sections: (await admin.get('/kinds')).items.map(({ id }) => ({
      kind: id,
      count: 1,
      parameters: OWN_SAMPLES[id],
    })),
  });
  const open = await issue('every-kind', 'open');
  const marked = await issue('every-kind', 'marked');
  await admin.put(`${open}/answers`, { answers: { 'q1-max': '25,11' } });
  await admin.post(`${marked}/submission`, {});
  const keys = (await admin.get(marked)).questions.flatMap(({ solution }) =>
    Object.entries(solution.keys),
  );
  for (const [fieldId, key] of keys.slice(0, 5))
    await admin.post(`${marked}/corrections`, {
      type: 'answer',
      fieldId,
      text: key,
      reason: 'Sample correction',
    });
  await admin.get(`/users/${learners.at(-1).id}/evidence.pdf`);

  await arriveFromLms(service, admin);

  const seed = `release ${VERSION}`;
  const { questions, tables } = await admin.get(await issue('self-test-1', seed));
  const paper = {
    template: await admin.get('/templates/self-test-1/template.json'),
    seed,
    givens: questions.map(({ given }) => given),
    tables,
  };
  writeFileSync(join(folder, 'paper.json'), `${JSON.stringify(paper, null, 2)}\n`);
  writeFileSync(
    join(folder, 'migrations.json'),
    `${JSON.stringify(
      (await service.db.$client`select hash from schema_migrations order by version`).map(
        ({ hash }) => hash,
      ),
      null,
      2,
    )}\n`,
  );
  await backUp(service.db.$client, join(folder, 'backup.gz'), () => {});
});
