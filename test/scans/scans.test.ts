// What goes wrong with a real pile, and what the record keeps of it.
import { execFileSync } from 'node:child_process';
import seedrandom from 'seedrandom';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/limits.ts';
import { asPicture } from '../../src/scanning/files/pages.ts';
import { emptyRaster, grown } from '../../src/scanning/raster.ts';
import { madeUpHand, writeIn } from '../../src/scanning/sample-hand.ts';
import { CODE_PLACES, cellGroups, PAGE } from '../../src/scanning/sheet.ts';
import { idOf, pdfText, startFitmark } from '../support/fitmark.ts';
import {
  cornersAt,
  lay,
  photographed,
  pileOf,
  printed,
  readPile,
  scanned,
  untilRead,
  writtenPages,
} from '../support/scanner.mjs';

const fitmark = await startFitmark();
const random = seedrandom('scanning');
const hand = madeUpHand(random);
const scan = (page) => scanned(page, random);
const pile = async (...pages) => pileOf(await Promise.all(pages.map(scan)));

/** A class whose papers are written rightly, but for `changes`. */
async function written(size, template = 'self-test-1', changes = {}, pen) {
  const group = await fitmark.classOf(size);
  const papers = [];
  for (const path of (await group.issue(template, { mode: 'paper', seed: 'scanning' })).paths) {
    const { pdf, layout } = await printed(group.trainer, fitmark.sql, idOf(path));
    const key = await fitmark.storedKey(path);
    const answers = { ...key, ...changes };
    const box = (fieldId) => layout.boxes.find((each) => each.fieldId === fieldId);
    papers.push({
      path,
      id: idOf(path),
      answers,
      box,
      pages: await writtenPages(pdf, layout, answers, random, pen),
    });
  }
  return { ...group, papers, paper: papers[0] };
}

function paint(page, { x, y, width, height }, shade) {
  const at = (points) => Math.round((points * page.height) / PAGE.height);
  for (let row = Math.max(0, at(y)); row < at(y + height); row++)
    page.pixels.fill(shade, row * page.width + at(x), row * page.width + at(x + width));
  return page;
}

const checkAll = (who, { boxes }, papers) =>
  who.post('/scan-checks', {
    boxes: boxes.flatMap(({ answer, pageId, fieldId, attemptId }) =>
      answer
        ? []
        : { pageId, fieldId, answer: papers.find(({ id }) => id === attemptId).answers[fieldId] },
    ),
  });
const markAll = async (who) => (await who.post('/scanned-papers/marking')).marked;
const shareRight = ({ boxes }, { answers }) =>
  boxes.filter(({ fieldId, reading }) => reading === answers[fieldId]).length / boxes.length;

test('the three self-tests each take one sheet, and their combs are all alike', async () => {
  const { issue, trainer } = await fitmark.classOf(1);
  for (const template of ['self-test-1', 'self-test-2', 'self-test-3']) {
    const { path } = await issue(template, { mode: 'paper' });
    const { boxes } = await trainer.get(`${path}/layout`);
    expect(new Set(boxes.map(({ cells, decimals }) => `${cells.length} ${decimals}`))).toEqual(
      new Set(['5 2']),
    );
    expect((await printed(trainer, fitmark.sql, idOf(path))).layout.pages).toBe(2);
  }
});

test('no reading is an answer until a person has checked it; then the pages are part of the record', async () => {
  const { trainer, learner, paper, papers } = await written(1);
  const read = await readPile(trainer, await pile(...paper.pages.toReversed()));
  expect(read.pages).toMatchObject([2, 1].map((page) => ({ attemptId: paper.id, page })));
  expect(shareRight(read, paper)).toBeGreaterThan(0.9);
  expect(await markAll(trainer)).toEqual([]);
  expect((await trainer.get(paper.path)).answers).toEqual({});
  await expect(learner.get(`/scanned-pages/${read.pages[0].id}/page.jpg`)).rejects.toThrow('403');

  await checkAll(trainer, read, papers);
  expect(await markAll(trainer)).toMatchObject([{ score: 12, passed: true }]);
  expect(
    (await sharp(await learner.get(`/scanned-pages/${read.pages[0].id}/page.jpg`)).metadata()).size,
  ).toBeLessThan(150_000);
  const record = await learner.get(`/users/${learner.id}/evidence.pdf`);
  expect(pdfText(record)).toContain(`checked against the ink by ${trainer.name}`);
  expect(
    execFileSync('pdfimages', ['-list', '-'], { input: record, encoding: 'utf8' }).match(/ jpeg /g),
  ).toHaveLength(2);
  expect((await readPile(trainer, await scan(paper.pages[0]))).pages).toMatchObject([
    { problem: 'not-open' },
  ]);

  await fitmark.sql`update scan_pages set image = image || '\\x00'::bytea where id = ${read.pages[0].id}`;
  expect(await fitmark.faults()).toEqual([
    expect.stringContaining('the scan of page 2 has changed'),
  ]);
  await fitmark.admin.post(`/users/${learner.id}/deidentification`, { username: learner.username });
  expect(
    await fitmark.sql`select from scan_pages where attempt_id = ${paper.id} and image is not null`,
  ).toHaveLength(0);
  expect(await fitmark.faults()).toEqual([]);
});

test('a blank, a wrong digit, a crossing-out, a correction and ink near a box never show as matches', async () => {
  const { trainer, paper } = await written(1, 'self-test-1', { 'q1-max': '', 'q1-min': '777.77' });
  const [page] = paper.pages;
  const lastCell = (fieldId) => cellGroups(paper.box(fieldId)).flat().at(-1);
  writeIn(page, grown(lastCell('q2-max'), 3), hand('~'), random);
  writeIn(page, { ...paper.box('q3-max').correction, width: 19 }, hand('7'), random);
  writeIn(page, { ...lastCell('q4-min'), y: lastCell('q4-min').y + 28 }, hand('4'), random);
  const { boxes } = await readPile(trainer, await scan(page));
  expect(
    Object.fromEntries(
      boxes
        .filter(({ matchesKey }) => !matchesKey)
        .map(({ fieldId, doubt, reading }) => [fieldId, doubt ?? reading]),
    ),
  ).toEqual({
    'q1-max': 'blank',
    'q1-min': '777.77',
    'q2-max': 'unsure',
    'q3-max': 'correction',
    'q4-min': 'ink-nearby',
  });
});

test('a screen of matches that was opened earlier does not undo a colleague’s correction or doubt', async () => {
  const { trainer, assessor, paper } = await written(1);
  const { id } = await trainer.post('/scans', await scan(paper.pages[0]));
  const matches = (await untilRead(trainer, id)).boxes.filter(({ matchesKey }) => matchesKey);
  const [corrected, doubted, untouched] = matches;
  await assessor.post('/scan-checks', {
    boxes: [
      { ...corrected, answer: '1.23' },
      { ...doubted, answer: null },
    ],
  });
  await fetch(`${fitmark.url}/scans/matches`, {
    method: 'POST',
    headers: { cookie: `fitmark_session=${trainer.token}`, origin: fitmark.url },
    body: new URLSearchParams([
      ['do', 'confirm'],
      ...matches.map(({ pageId, fieldId, reading }) => [
        'shown',
        `${pageId} ${fieldId} ${reading}`,
      ]),
    ]),
  });
  const { boxes } = await trainer.get(`/scans/${id}`);
  const answerIn = (box) => boxes.find(({ fieldId }) => fieldId === box.fieldId).answer;
  expect([corrected, doubted, untouched].map(answerIn)).toEqual([
    '1.23',
    undefined,
    paper.answers[untouched.fieldId],
  ]);
});

test('ticks, signs and angles are read, and a written answer goes to its marker as a picture', async () => {
  const sections = [
    { kind: 'zone-diagram', count: 1, parameters: { fits: ['H7/g6'] } },
    { kind: 'angular-limits', count: 1, parameters: { sources: ['drawing'] } },
    { kind: 'theory', count: 2, parameters: { forms: ['choice'] } },
    { kind: 'iso-designation', count: 1 },
    { kind: 'written', count: 1 },
  ];
  await fitmark.admin.post('/templates', { key: 'mixed', title: 'Mixed', sections });
  const { trainer, assessor, paper, papers } = await written(1, 'mixed');
  const changed = paper.box('q4-choice');
  paint(
    paper.pages[changed.page - 1],
    changed.ticks[paper.answers['q4-choice'] === 'A' ? 1 : 0],
    40,
  );
  const read = await readPile(trainer, await pile(...paper.pages));
  const digits = (text) =>
    (text.match(/-|[\d.]+|^[A-E]$/g) ?? []).map((part) => (/\d/.test(part) ? Number(part) : part));
  for (const { fieldId, reading } of read.boxes.filter(({ answer }) => !answer))
    expect(digits(reading), fieldId).toEqual(digits(paper.answers[fieldId]));
  expect(
    read.boxes.filter(({ fieldId }) => /choice|part/.test(fieldId)).map(({ doubt }) => doubt),
  ).toEqual([undefined, 'correction', undefined, undefined, undefined]);

  await checkAll(trainer, read, papers);
  expect(await markAll(trainer)).toMatchObject([{ passed: null }]);
  const marking = await fetch(fitmark.url + paper.path, {
    headers: { cookie: `fitmark_session=${assessor.token}` },
  });
  expect(await marking.text()).toContain('aria-label="The learner’s handwriting"');
});

test('a scan does not replace a written answer that was already typed', async () => {
  await fitmark.admin.post('/templates', {
    key: 'words',
    title: 'Words',
    sections: [{ kind: 'written', count: 1 }],
  });
  const { trainer, paper } = await written(1, 'words');
  await trainer.put(`${paper.path}/answers`, { answers: { 'q1-text': 'Typed first.' } });
  await readPile(trainer, await scan(paper.pages[0]));
  expect(await markAll(trainer)).toHaveLength(1);
  expect((await trainer.get(paper.path)).answers).toEqual({ 'q1-text': 'Typed first.' });
});

test('one bad page never stops the rest, and staff can settle each', async () => {
  const { trainer, papers } = await written(3);
  const [whole, faint, swallowed] = papers;
  const stranger = (await written(1)).paper;
  for (const place of Object.values(CODE_PLACES)) paint(faint.pages[1], grown(place, 2), 255);
  const file = await pile(
    paint(whole.pages[0], { x: 0, y: 0, width: 60, height: 60 }, 255),
    emptyRaster(1653, 2339, 255),
    stranger.pages[0],
    ...faint.pages,
    whole.pages[1],
    swallowed.pages[0],
    whole.pages[1],
  );
  const read = await readPile(trainer, file);
  expect(read.pages.map(({ problem }) => problem ?? 'read')).toEqual(
    'read blank unknown read unreadable read read doubled'.split(' '),
  );
  expect(read.pages[2].attemptId).toBeUndefined();
  await checkAll(trainer, read, papers);
  expect((await trainer.get('/scanned-papers')).items).toMatchObject([
    { doubled: true },
    { missing: [2] },
    { missing: [2] },
  ]);
  expect(await markAll(trainer)).toEqual([]);

  const place = async ({ id }, { path }, page) =>
    trainer.put(`/scanned-pages/${id}/place`, { code: (await trainer.get(path)).code, page });
  await expect(place(read.pages[7], swallowed, 2)).rejects.toThrow('names another paper');
  await trainer.delete(`/scanned-pages/${read.pages[7].id}/place`);
  // The likeliest mistake: the page is placed on the wrong paper, and then on the right one.
  for (const paper of [swallowed, faint]) await place(read.pages[4], paper, 2);
  const [{ scan_id: scanId }] =
    await fitmark.sql`select scan_id from scan_pages where id = ${read.pages[4].id}`;
  const placed = {
    boxes: (await trainer.get(`/scans/${scanId}`)).boxes.filter(
      ({ pageId }) => pageId === read.pages[4].id,
    ),
  };
  expect(shareRight(placed, faint)).toBeGreaterThanOrEqual(0.75);
  await checkAll(trainer, placed, papers);
  expect(await markAll(trainer)).toMatchObject(
    [whole, faint].map(({ id }) => ({ attemptId: id, passed: true })),
  );

  await checkAll(
    trainer,
    await readPile(trainer, await photographed(swallowed.pages[1], random)),
    papers,
  );
  expect(await markAll(trainer)).toMatchObject([{ attemptId: swallowed.id, passed: true }]);
});

test('pencil, two sheets in one photo, a PNG, and a TIFF of several pages in black and white', async () => {
  const { trainer, papers } = await written(3, 'self-test-1', {}, { darkness: 0.35 });
  const [first, second] = papers;
  const desk = emptyRaster(3600, 2600, 100);
  for (const [at, page] of first.pages.entries())
    lay(page, desk, cornersAt(page, { x: 920 + at * 1760, y: 1300 }, 1, 2 - at * 3));
  const photo = await readPile(trainer, await asPicture(desk).png().toBuffer());
  expect(photo.pages.map(({ page }) => page).sort()).toEqual([1, 2]);
  expect(shareRight(photo, first)).toBeGreaterThan(0.8);

  const { width, height } = second.pages[0];
  const pixels = Buffer.concat(
    second.pages.map((page) => page.pixels.map((shade) => (shade < 215 ? 0 : 255))),
  );
  const tiff = sharp(pixels, {
    raw: { width, height: 2 * height, channels: 1, pageHeight: height },
  })
    .toColourspace('b-w')
    .tiff({ compression: 'ccittfax4', bitdepth: 1 });
  const fax = await readPile(trainer, await tiff.toBuffer());
  expect(fax.pages).toMatchObject([1, 2].map((page) => ({ attemptId: second.id, page })));
  expect(shareRight(fax, second)).toBeGreaterThan(0.8);
});

test('a paper is read by the layout that it was printed with, and one with no layout can be typed in', async () => {
  const { trainer, papers } = await written(2);
  const [moved, old] = papers;
  const centre = await trainer.get('/centre');
  await fitmark.admin.put('/centre', {
    ...centre,
    name: 'A sample centre with a very long name, '.repeat(3),
  });
  expect((await trainer.get(`${moved.path}/layout`)).boxes[0].cells[0].y).not.toBe(
    moved.box('q1-max').y,
  );
  await fitmark.admin.put('/centre', centre);
  await fitmark.sql`delete from layouts where code = ${(await trainer.get(old.path)).code}`;

  const read = await readPile(trainer, await pile(moved.pages[0], old.pages[0]));
  expect(shareRight(read, moved)).toBeGreaterThan(0.8);
  expect(read.pages[1]).toMatchObject({ attemptId: old.id, problem: 'no-layout' });
  expect((await trainer.post(`${old.path}/submission`, { answers: old.answers })).passed).toBe(
    true,
  );
});

test('a file that is no scan, or is past a limit, is refused with the reason', async () => {
  const dot = await asPicture(emptyRaster(8, 8, 255))
    .jpeg()
    .toBuffer();
  const huge = await sharp({
    create: { width: 9000, height: 9000, channels: 3, background: '#fff' },
  })
    .png({ compressionLevel: 1 })
    .toBuffer();
  for (const [file, reason] of [
    [Buffer.from('name,number'), 'not a PDF, JPEG, HEIC, PNG or TIFF'],
    [Buffer.from('\0\0\0\x18ftypheic'), 'damaged'],
    [Buffer.concat([Buffer.from('PK\x03\x04'), await pileOf([dot])]), 'ZIP'],
    [(await pileOf([dot])).subarray(0, 200), 'damaged'],
    [huge, '9000 × 9000 pixels'],
    [await pileOf(Array(LIMITS.scanPages + 1).fill(dot)), '3001 pages'],
  ])
    await expect(fitmark.admin.post('/scans', file)).rejects.toThrow(reason);
});
