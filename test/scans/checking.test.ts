// Checking and filing, from readings that are put straight into the database. scans.test.ts reads
// real pictures.
import { expect, test } from 'vitest';
import { actorWithId } from '../../src/training/access/sessions.ts';
import {
  boxToCheck,
  checkAgain,
  checkBoxes,
  clearReadings,
} from '../../src/training/scans/checking.ts';
import { isReadyToMark } from '../../src/training/scans/desk.ts';
import { fileForTyping, markScanned } from '../../src/training/scans/filing.ts';
import { HANDWRITTEN } from '../../src/training/scans/matching.ts';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { sql } = fitmark;
const db = fitmark.db();
const sections = [
  { kind: 'bush-bore', count: 1 },
  { kind: 'written', count: 1 },
];
await fitmark.admin.post('/templates', { key: 'short', title: 'Short', sections });

/** A paper whose maximum was read as the key, and whose minimum is in doubt. */
async function scannedPaper() {
  const { trainer, learner, issue } = await fitmark.classOf(1);
  const { path } = await issue('short', { mode: 'paper' });
  const id = idOf(path);
  const key = await fitmark.storedKey(path);
  const content = { boxes: [{ page: 1 }] };
  await sql`insert into layouts (code, printing, content) select code, 'A', ${sql.json(content)} from attempts where id = ${id}`;

  async function addPage(more = {}) {
    const [scan] =
      await sql`insert into scans (by_id, page_count, pages_read) values (${trainer.id}, 1, 1) returning id`;
    const page = { scan_id: scan.id, position: 1, attempt_id: id, page: 1, printing: 'A', ...more };
    const [{ id: pageId }] = await sql`insert into scan_pages ${sql(page)} returning id`;
    await sql`insert into scan_boxes (page_id, field_id, position, area, reading, matches_key, doubt, answer) values
      (${pageId}, 'q1-max', 1, '{}', ${key['q1-max']}, true, null, null),
      (${pageId}, 'q1-min', 2, '{}', '1.1', false, 'unsure', null),
      (${pageId}, 'q2-text', 3, '{}', '', false, null, ${HANDWRITTEN})`;
    return pageId;
  }

  const pageId = await addPage();
  const actor = await actorWithId(db, trainer.id);
  const check = (answers, options, onPage = pageId) => {
    const boxes = Object.entries(answers).map(([fieldId, answer]) => ({
      pageId: onPage,
      fieldId,
      answer,
    }));
    return checkBoxes(db, actor, { boxes }, options);
  };
  const waiting = async () => ({
    matches: (await clearReadings(db, actor)).map(({ fieldId }) => fieldId),
    next: (await boxToCheck(db, actor))?.fieldId,
  });
  const bores = { 'q1-max': key['q1-max'], 'q1-min': key['q1-min'] };
  const answers = async () => (await trainer.get(path)).answers;
  return { id, path, pageId, trainer, learner, actor, bores, addPage, check, waiting, answers };
}

const NOTHING = { marked: [], skipped: [] };

test.each([
  [{}, true],
  [{ uncheckedClear: 1 }, false],
  [{ uncheckedDoubts: 1 }, false],
  [{ missingPages: [2] }, false],
  [{ hasDoubledPage: true }, false],
])('whether a paper with %j is ready to mark: %s', (change, expected) => {
  const whole = {
    uncheckedClear: 0,
    uncheckedDoubts: 0,
    missingPages: [],
    hasDoubledPage: false,
  };
  expect(isReadyToMark({ ...whole, ...change })).toBe(expected);
});

test.each(['q1-max', 'q1-min'])('a paper with only %s checked is not marked', async (fieldId) => {
  const { actor, bores, check } = await scannedPaper();
  await check({ [fieldId]: bores[fieldId] });
  expect(await markScanned(db, actor)).toEqual(NOTHING);
  await check(bores);
  expect((await markScanned(db, actor)).marked).toMatchObject([{ score: 2 }]);
});

test('the API counts a clear reading as a match only if it equals the key', async () => {
  const { pageId, trainer } = await scannedPaper();
  await sql`update scan_boxes set doubt = null where page_id = ${pageId}`;
  expect((await trainer.get('/scanned-papers')).items).toMatchObject([{ matches: 1, others: 1 }]);
});

test('a box waits until it is checked, and again once the checks are undone', async () => {
  const { id, actor, bores, check, waiting } = await scannedPaper();
  const other = await scannedPaper();
  await other.check(other.bores);
  expect(await waiting()).toEqual({ matches: ['q1-max'], next: 'q1-min' });
  await check(bores);
  expect(await waiting()).toEqual({ matches: [], next: undefined });
  await checkAgain(db, actor, id);
  expect(await waiting()).toEqual({ matches: ['q1-max'], next: 'q1-min' });
  expect(await other.waiting()).toEqual({ matches: [], next: undefined });
  await check(bores);
  expect(await waiting()).toEqual({ matches: [], next: undefined });
});

test.each([
  [{ 'q1-min': '4x.y' }, 422],
  [{ 'q2-text': 'Words' }, 422],
  [{ 'q9-max': '1' }, 409],
])('a check of %j is refused, and so are those sent with it', async (bad, status) => {
  const { bores, check, waiting } = await scannedPaper();
  await expect(check({ 'q1-max': bores['q1-max'], ...bad })).rejects.toMatchObject({ status });
  expect(await waiting()).toEqual({ matches: ['q1-max'], next: 'q1-min' });
});

test('a glance at the matches gives way to a doubt or a correction, but can itself raise a doubt', async () => {
  const { id, actor, bores, check, waiting, answers } = await scannedPaper();
  const glance = { atAGlance: true };
  await check({ 'q1-max': bores['q1-max'] }, glance);
  expect((await waiting()).matches).toEqual([]);
  await check({ 'q1-max': null }, glance);
  await check({ 'q1-max': bores['q1-max'] }, glance);
  expect(await waiting()).toEqual({ matches: [], next: 'q1-max' });

  const second = await scannedPaper();
  await second.check({ 'q1-max': '1.23' });
  await second.check({ 'q1-max': second.bores['q1-max'] }, glance);
  await fileForTyping(db, second.actor, second.id);
  expect(await second.answers()).toEqual({ 'q1-max': '1.23', 'q2-text': HANDWRITTEN });

  await fileForTyping(db, actor, id);
  expect(await answers()).toEqual({ 'q2-text': HANDWRITTEN });
});

test('a page that came twice, or was set aside, is not checked and gives no answer', async () => {
  const { id, actor, bores, addPage, check, waiting } = await scannedPaper();
  await addPage({ state: 'aside' });
  await addPage({ problem: 'doubled' });
  await check(bores);
  expect(await waiting()).toEqual({ matches: [], next: undefined });
  expect(await markScanned(db, actor)).toEqual(NOTHING);
  await fileForTyping(db, actor, id);
  const pages = await sql`select state from scan_pages where attempt_id = ${id} order by at`;
  expect(pages.map(({ state }) => state)).toEqual(['filed', 'aside', 'new']);
});

test('a later scan of a page replaces the earlier, and its ink replaces a number but not typed words', async () => {
  const { id, path, trainer, actor, bores, addPage, check, answers } = await scannedPaper();
  await trainer.put(`${path}/answers`, { answers: { 'q1-max': '9', 'q2-text': 'Typed.' } });
  await fileForTyping(db, actor, id);
  const later = await addPage();
  await check(bores, {}, later);
  await fileForTyping(db, actor, id);
  expect(await answers()).toEqual({ ...bores, 'q2-text': 'Typed.' });
  const [{ scanned }] = await sql`select scanned from attempts where id = ${id}`;
  expect(scanned).toMatchObject({ pages: [{ id: later }], checkedBy: [trainer.id] });
});

test('a paper that was typed in meanwhile leaves the desk, and takes no page', async () => {
  const { id, path, trainer, actor, waiting } = await scannedPaper();
  await trainer.post(`${path}/submission`, { answers: {} });
  expect(await waiting()).toEqual({ matches: [], next: undefined });
  await expect(fileForTyping(db, actor, id)).rejects.toThrow('has been submitted');
});

test('a moderator of the class checks nothing, and another class’s trainer finds nothing', async () => {
  const { id, pageId, actor } = await scannedPaper();
  const moderator = { ...actor, roles: ['moderator'] };
  const boxes = [{ pageId, fieldId: 'q1-max', answer: '1' }];
  for (const work of [
    async () => clearReadings(db, moderator),
    async () => checkBoxes(db, moderator, { boxes }),
    async () => checkAgain(db, moderator, id),
    async () => fileForTyping(db, moderator, id),
  ])
    await expect(work(), String(work)).rejects.toMatchObject({ status: 403 });
  await expect(checkAgain(db, (await scannedPaper()).actor, id)).rejects.toMatchObject({
    status: 404,
  });
});

test('a box is cut from its page only if the page was straightened', async () => {
  const { pageId, actor } = await scannedPaper();
  expect((await boxToCheck(db, actor)).area).toBeUndefined();
  await sql`update scan_pages set straightened = true where id = ${pageId}`;
  expect((await boxToCheck(db, actor)).area).toEqual({});
});

test('pages are filed in their order, and a paper with none is left alone', async () => {
  const { id, actor, addPage } = await scannedPaper();
  await addPage({ page: 3 });
  await addPage({ page: 2 });
  await fileForTyping(db, actor, id);
  await fileForTyping(db, actor, id);
  const [{ scanned }] = await sql`select scanned from attempts where id = ${id}`;
  expect(scanned.pages.map(({ page }) => page)).toEqual([1, 2, 3]);
  expect(
    await sql`select from audit_events where action = 'scan.filed' and subject_id = ${id}`,
  ).toHaveLength(1);
});

test('checks on a page that is already filed cannot be undone', async () => {
  const { id, pageId, actor, bores, check } = await scannedPaper();
  await check(bores);
  await fileForTyping(db, actor, id);
  await checkAgain(db, actor, id);
  expect(
    await sql`select from scan_boxes where page_id = ${pageId} and answer is null`,
  ).toHaveLength(0);
});
