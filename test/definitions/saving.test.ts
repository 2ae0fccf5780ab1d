import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const home = await startFitmark();
const elsewhere = await startFitmark();
let made = 0;

const choice = (subject, prompt, right = 'Yes') => ({
  subject,
  kind: 'own-choice',
  parameters: { prompt, right, wrong: ['No'] },
});
const inUse = async ({ admin }, subject) =>
  (await admin.get(`/questions?subject=${encodeURIComponent(subject)}`)).items
    .filter(({ active }) => active)
    .map(({ parameters }) => `${parameters.prompt} ${parameters.right}`);
const upload = (file) => ({
  file: new Blob([file instanceof Uint8Array ? file : JSON.stringify(file)]),
});

/** A course that draws on a subject of three questions, and its file. */
async function exportedCourse(more = []) {
  const key = `sample-${++made}`;
  const ids = [];
  for (const prompt of ['A?', 'B?', 'C?'])
    ids.push((await home.admin.post('/questions', choice(key, prompt))).id);
  const sections = [{ kind: 'bank', count: 1, parameters: { subject: key } }, ...more];
  await home.admin.post('/templates', { key, title: 'Sample', purpose: 'self-test', sections });
  await home.admin.post('/courses', {
    key,
    title: 'Sample',
    steps: [{ name: 'One', template: key }],
    assessment: 'theory',
  });
  return { key, ids, file: await home.admin.get(`/courses/${key}/course.json`) };
}

test.each([
  ['with ids', (file) => file],
  [
    'from release 1.1.0',
    (file) =>
      JSON.parse(JSON.stringify(file, (name, value) => (name === 'id' ? undefined : value))),
  ],
])('an old export %s brings back no corrected key and no retired question', async (_, asSaved) => {
  const { key, ids, file } = await exportedCourse();
  await home.admin.put(`/questions/${ids[0]}`, choice(key, 'A?', 'Corrected'));
  await home.admin.delete(`/questions/${ids[1]}`);

  const preview = await (await siteFor(home, home.admin).get('/courses')).press(
    'Preview',
    upload(asSaved(file)),
  );
  expect(preview.text).toContain('Right. Ours: “Corrected”. The file: “Yes”.');
  expect(preview.text).toContain('It stays out of use');
  expect((await preview.press('Import')).text).toContain('Imported as version 1');
  await home.admin.post('/courses', asSaved(file));
  expect(await inUse(home, key)).toEqual(['A? Corrected', 'C? Yes']);

  await preview.press('Import', { replace: 'yes' });
  expect(await inUse(home, key)).toEqual(['A? Yes', 'C? Yes']);
});

test('a foreign subject does not join a local one of its name, however often it comes', async () => {
  const { key, file } = await exportedCourse();
  await elsewhere.admin.post('/questions', choice(key, 'Ours?'));
  for (const _ of [1, 2]) expect((await elsewhere.admin.post('/courses', file)).version).toBe(1);
  expect(await inUse(elsewhere, key)).toEqual(['Ours? Yes']);
  expect(await inUse(elsewhere, `${key} (imported)`)).toHaveLength(3);
  expect(
    (await elsewhere.admin.get(`/templates/${key}`)).definition.sections[0].parameters.subject,
  ).toBe(`${key} (imported)`);
});

test('a template’s import is previewed, and supersedes ours only when asked and as previewed', async () => {
  const { key } = await exportedCourse();
  const ours = await home.admin.get(`/templates/${key}/template.json`);
  const version = async () => (await home.admin.get(`/templates/${key}`)).version;
  const previewOf = async (file) =>
    (await siteFor(home, home.admin).get('/courses')).press('Preview the template', upload(file));

  const preview = await previewOf({ ...ours, passMark: 50 });
  expect(preview.text).toContain('Pass mark. Ours: “100”. The file: “50”.');
  expect((await preview.press('Import')).text).toContain('already has a different template');
  expect(
    (await home.admin.post('/templates?dryRun=true', { ...ours, passMark: 50 })).changes[0].status,
  ).toBe('different');
  expect(await version()).toBe(1);

  await home.admin.post('/templates', { ...ours, passMark: 70 });
  expect((await preview.press('Import', { replace: 'yes' })).text).toContain('since your preview');
  await (await previewOf({ ...ours, passMark: 50 })).press('Import', { replace: 'yes' });
  expect(await version()).toBe(3);
});

test('a file carries the centre’s own allowance table, and replaces another only when asked', async () => {
  const table = (allowance) =>
    `Fit,From,To,Allowance,Plus,Minus\nrunning,10,100,${allowance},0.02,0.01`;
  await home.admin.post('/allowance-tables?name=Ours', table('0.05'));
  const { file } = await exportedCourse([
    { kind: 'bush-bore', count: 1, parameters: { table: 'Ours', fits: ['running'] } },
  ]);
  await elsewhere.admin.post('/courses', file);
  expect(await elsewhere.admin.get('/allowance-tables')).toEqual(
    await home.admin.get('/allowance-tables'),
  );

  await elsewhere.admin.post('/allowance-tables?name=Ours', table('0.07'));
  await expect(elsewhere.admin.post('/courses', file)).rejects.toThrow(
    'a different allowance table called “Ours”',
  );
  await elsewhere.admin.post('/courses?replaceAttached=true', file);
  expect(await elsewhere.admin.get('/allowance-tables')).toEqual(
    await home.admin.get('/allowance-tables'),
  );
});

test('a course file in an old encoding gets advice that fits it', async () => {
  const { file } = await exportedCourse();
  const bytes = iconv.encode(
    JSON.stringify({ ...file, title: 'Wear of ¾ £ bushes' }),
    'windows-1252',
  );
  const { text } = await (await siteFor(home, home.admin).get('/courses')).press(
    'Preview',
    upload(bytes),
  );
  expect(text).toContain('save it with the encoding UTF-8');
  expect(text).not.toContain('CSV');
});

test('a course that is refused leaves none of its questions behind', async () => {
  const { key, file } = await exportedCourse();
  await expect(
    elsewhere.admin.post('/courses', { ...file, assessment: 'missing' }),
  ).rejects.toThrow('no template');
  expect(await inUse(elsewhere, key)).toEqual([]);
});
