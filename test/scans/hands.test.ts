// How people really fill a box in, and what happens to the page afterwards.
import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { emptyRaster } from '../../src/scanning/raster.ts';
import { madeUpHand } from '../../src/scanning/sample-hand.ts';
import { DAMAGES, inColour, withBack } from '../support/damage.mjs';
import { idOf, startFitmark } from '../support/fitmark.ts';
import {
  asTold,
  CHOICE_HABITS,
  HABITS,
  NOT_THE_ANSWER,
  NOT_THE_CHOICE,
} from '../support/habits.mjs';
import { sampled } from '../support/scale.mjs';
import { pileOf, printed, readPile, scanned, writtenPages } from '../support/scanner.mjs';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { trainer, issue } = await fitmark.classOf(1);
const addTemplate = (key, ...sections) =>
  fitmark.admin.post('/templates', { key, title: key, sections });
await addTemplate('choices', { kind: 'iso-choose-fit', count: 6 });

/** Writes each box of the first page in its own way, and the rest as the paper says. */
async function written(template, ways = []) {
  const random = seedrandom(template);
  const { path } = await issue(template, { mode: 'paper', seed: 'hands' });
  const { pdf, layout } = await printed(trainer, fitmark.sql, idOf(path));
  const key = await fitmark.storedKey(path);
  const [page] = await writtenPages(pdf, { ...layout, pages: 1 }, {}, random);
  const red = emptyRaster(page.width, page.height, 255);
  const pen = { page, red, random, darkness: 0.8, hand: madeUpHand(random) };
  const plainly = template === 'choices' ? CHOICE_HABITS['a tick'] : asTold;
  const inks = layout.boxes
    .filter((box) => box.page === 1)
    .map((box, at) => (ways[at] ?? plainly)(pen, box, key[box.fieldId]) ?? key[box.fieldId]);
  return { page, red, random, inks };
}

const readingsOf = async (file) =>
  (await readPile(trainer, await file)).boxes.map(({ reading }) => reading);

test.each([
  ['self-test-1', HABITS],
  ['choices', CHOICE_HABITS],
])('each habit on %s is read as its writer meant', async (template, habits) => {
  const { page, random, inks } = await written(template, Object.values(habits));
  expect(await readingsOf(scanned(page, random))).toEqual(inks);
});

test.each([
  [
    'self-test-1',
    NOT_THE_ANSWER,
    ['faint', 'coloured', 'ink-nearby', expect.any(String), 'decimal-mark'],
  ],
  ['choices', NOT_THE_CHOICE, ['cancelled', 'correction']],
])(
  'on %s, what is not the learner’s answer gets its own warning',
  async (template, ways, doubts) => {
    const { page, red } = await written(template, Object.values(ways));
    const { boxes } = await readPile(trainer, await pileOf([await inColour(page, red)]));
    expect(boxes.slice(0, doubts.length).map(({ doubt }) => doubt)).toEqual(doubts);
    expect(boxes.at(-1).matchesKey).toBe(true);
  },
);

test('red ink stays red in the picture that is kept', async () => {
  const { page, red } = await written('self-test-1', [NOT_THE_ANSWER['in red']]);
  const { pages } = await readPile(trainer, await inColour(page, red));
  const pixels = await sharp(await trainer.get(`/scanned-pages/${pages[0].id}/page.jpg`))
    .raw()
    .toBuffer();
  const reddish = pixels.filter((value, at) => at % 3 === 0 && value - pixels[at + 1] > 50);
  expect(reddish.length).toBeGreaterThan(100);
});

test.each(sampled(Object.keys(DAMAGES), 3))('with %s, the answers are read', async (name) => {
  const { page, random, inks } = await written('self-test-1');
  expect(await readingsOf(DAMAGES[name](page, random))).toEqual(inks);
});

test('in a scan made of dots no box is matched, and none is taken for blank', async () => {
  const leftBlank = () => '';
  const { page, random, inks } = await written('self-test-1', [leftBlank]);
  const dotted = await DAMAGES['dots on off-white paper'](page, random);
  const { boxes } = await readPile(trainer, dotted);
  expect(boxes.map(({ doubt }) => doubt ?? 'none')).toEqual(
    inks.map(() => expect.not.stringMatching(/^(none|blank)$/)),
  );
});

test('a blank back that the front shows through is blank, and no double', async () => {
  const { page, random } = await written('self-test-1');
  const back = withBack(emptyRaster(page.width, page.height, 255), page, 0.25);
  const pile = await pileOf([await scanned(back, random), await scanned(page, random)]);
  expect((await readPile(trainer, pile)).pages.map(({ problem }) => problem)).toEqual([
    'blank',
    undefined,
  ]);
});

test('a picture that was cut short is damaged, and not blank', async () => {
  const { page, random } = await written('self-test-1');
  const cut = (await scanned(page, random)).subarray(0, 4000);
  for (const file of [cut, await pileOf([cut])])
    expect((await readPile(trainer, file)).pages).toMatchObject([{ problem: 'damaged' }]);
});

// A simulated photo of a paper from another centre, encoded by libheif.
test('a HEIC photo is decoded, as far as its paper’s code', async () => {
  const { pages } = await readPile(trainer, readFileSync('test/scans/photo.heic'));
  expect(pages).toMatchObject([{ problem: 'unknown' }]);
});

test('several ticks and an angle in minutes are read', async () => {
  const parameters = { prompt: 'Which?', right: ['x', 'y'], wrong: ['p', 'q'] };
  const set = { bar: '100', height: '25' };
  await addTemplate(
    'more',
    { kind: 'own-choices', count: 1, parameters },
    { kind: 'sine-bar', count: 1, parameters: { set } },
  );
  const { path } = await issue('more', { mode: 'paper' });
  const { pdf, layout } = await printed(trainer, fitmark.sql, idOf(path));
  const random = seedrandom('more');
  const [page] = await writtenPages(pdf, layout, await fitmark.storedKey(path), random);
  const { boxes } = await readPile(trainer, await scanned(page, random));
  expect(boxes).toMatchObject([{ matchesKey: true }, { reading: '14 29', matchesKey: true }]);
});

test('Tick all leaves out a paper that its learner has not signed, and an absent trainer is not recorded', async () => {
  const group = await fitmark.classOf(3);
  const random = seedrandom('signatures');
  const jpegs = [];
  for (const [at, path] of (await group.issue('self-test-1', { mode: 'paper' })).paths.entries()) {
    const { pdf, layout } = await printed(group.trainer, fitmark.sql, idOf(path));
    const signers = [[], ['learner'], ['learner', 'trainer']][at];
    for (const page of await writtenPages(pdf, layout, await fitmark.storedKey(path), random, {
      signers,
    }))
      jpegs.push(await scanned(page, random));
  }
  const { boxes } = await readPile(group.trainer, await pileOf(jpegs));
  await group.trainer.post('/scan-checks', {
    boxes: boxes.map((box) => ({ ...box, answer: box.reading })),
  });
  await group.trainer.post('/scanned-papers/marking');

  const list = await siteFor(fitmark, group.trainer).get('/queues/ink');
  expect(list.text.match(/The learner has not signed/g)).toHaveLength(1);
  const ticked = await list.press('Tick all 2');
  expect(ticked.fieldsAt('Record').getAll('papers')).toHaveLength(2);
  const refused = await ticked.press('Record', { trainerId: group.trainer.id });
  expect(refused.html).toContain('no trainer’s signature on 1 paper');
  expect((await ticked.press('Record')).html).toContain('Recorded the signatures on 2 papers');
});
