// Reading a pile: how well, on writers that the model never saw, and at what cost.
import { setTimeout as delay } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { decodePage } from '../dist/scanning/files/pages.js';
import { withFile } from '../dist/scanning/files/temporary.js';
import { emptyRaster, grown, stroke } from '../dist/scanning/raster.js';
import { madeUpHand, writeIn } from '../dist/scanning/sample-hand.js';
import { cellGroups } from '../dist/scanning/sheet.js';
import { loadWriters } from '../scripts/handwriting.mjs';
import {
  photographed,
  pileOf,
  printed,
  readPile,
  scanned,
  untilRead,
  writtenPages,
} from '../test/support/scanner.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { autosaveP99 } from './answering.mjs';
import { mediansOf, millisecondsOf } from './measure.mjs';

const PAPERS = 51;
const PAGES_IN_A_PILE = 50;
const percent = (part, whole) => (100 * part) / whole;

/** A class's self-test, answered rightly. Without writers, it is in the made-up hand. */
async function writtenClass(centre, size, damage, writers = [], spoil = () => {}) {
  const random = seedrandom(damage.name);
  const { id: cohortId } = await centre.cohortOf(size);
  const { attempts } = await centre.admin.post('/assessments', {
    template: 'self-test-1',
    cohortId,
    mode: 'paper',
    seed: damage.name,
  });
  const pages = [];
  const answers = new Map();
  for (const [index, { id }] of attempts.entries()) {
    const digits = writers[index % writers.length];
    const hand =
      digits &&
      ((character) => {
        const own = digits.filter(({ digit }) => String(digit) === character);
        return own[Math.floor(random() * own.length)]?.ink ?? madeUpHand(random)(character);
      });
    const { pdf, layout } = await printed(centre.admin, centre.sql, id);
    answers.set(id, solve((await centre.admin.get(`/attempts/${id}`)).questions));
    // From a hard pencil to a black pen.
    for (const [at, page] of (
      await writtenPages(pdf, layout, answers.get(id), random, {
        hand,
        darkness: 0.45 + random() * 0.45,
      })
    ).entries()) {
      for (const box of layout.boxes.filter((each) => each.page === at + 1))
        spoil(page, box, random);
      pages.push({ attemptId: id, page: at + 1, jpeg: await damage(page, random) });
    }
  }
  return { pages, answers };
}

/**
 * Of all the keys that differ from what was written by one digit, the share that this reading would
 * match.
 */
function chanceOfFalseMatch(written, { reading, doubt }) {
  const differing = [...written].filter((character, at) => character !== reading[at]).length;
  return !doubt && reading.length === written.length && differing === 1
    ? 1 / (9 * (written.length - 1))
    : 0;
}

const lastThreeCells = (box) => cellGroups(box).flat().slice(-3);

/** Each spoils the first box of a question, and leaves its right answer standing. */
const CORRECTIONS = {
  'with one digit struck through': (page, box, random) => {
    const slash = emptyRaster(64, 64);
    const side = random() < 0.5 ? 1 : -1;
    stroke(
      slash,
      [
        { x: 32 - side * 19, y: 60 },
        { x: 32 + side * 19, y: 4 },
      ],
      1.3,
    );
    writeIn(page, grown(lastThreeCells(box)[Math.floor(random() * 3)], 2, 4), slash, random);
  },
  'with a new digit 10 mm away': (page, box, random) => {
    const cell = lastThreeCells(box)[2];
    const [across, down] = [
      [0, -28],
      [0, 28],
      [28, 0],
    ][Math.floor(random() * 3)];
    writeIn(
      page,
      { ...cell, x: cell.x + across, y: cell.y + down },
      madeUpHand(random)(String(Math.floor(random() * 10))),
      random,
    );
  },
};

async function corrections(centre, writers, report) {
  const isSpoilt = ({ fieldId }) => fieldId.endsWith('max');
  for (const [how, correct] of Object.entries(CORRECTIONS)) {
    const { pages } = await writtenClass(
      centre,
      15,
      scanned,
      writers,
      (page, box, random) => isSpoilt(box) && correct(page, box, random),
    );
    const boxes = (
      await readPile(centre.admin, await pileOf(pages.map(({ jpeg }) => jpeg)))
    ).boxes.filter(isSpoilt);
    const matched = boxes.filter(({ matchesKey }) => matchesKey);
    report(
      `right answers ${how} that still show as a match, of ${boxes.length}`,
      percent(matched.length, boxes.length),
      undefined,
      '%',
      {},
    );
  }
}

export async function scanAccuracy(centre, report) {
  if (!process.env.FITMARK_HANDWRITING_DIR)
    return console.log('| scanning accuracy | not measured: set FITMARK_HANDWRITING_DIR | | | |');
  const writers = await loadWriters(process.env.FITMARK_HANDWRITING_DIR, { leftOut: true });
  for (const [what, damage, leastFound] of [
    ['scans', scanned, 99],
    ['photos', photographed, 95],
  ]) {
    const { pages, answers } = await writtenClass(centre, PAPERS, damage, writers);
    const scans = [];
    for (const file of what === 'scans'
      ? [await pileOf(pages.map(({ jpeg }) => jpeg))]
      : pages.map(({ jpeg }) => jpeg))
      scans.push((await centre.admin.post('/scans', file)).id);
    const read = [];
    for (const id of scans) read.push(await untilRead(centre.admin, id));

    const seen = read.flatMap((scan) => scan.pages);
    const boxes = read.flatMap((scan) => scan.boxes);
    const isRight = ({ attemptId, page }, at) =>
      attemptId === pages[at].attemptId && page === pages[at].page;
    const writtenIn = ({ attemptId, fieldId }) => answers.get(attemptId)[fieldId];
    const figure = (name, value, unit, target) =>
      report(`${what}: ${name}`, value, undefined, unit, target);
    const asked = [...answers.values()].flatMap(Object.keys).length;
    figure(
      `pages found, of ${pages.length}`,
      percent(seen.filter((page, at) => isRight(page, at) && !page.problem).length, pages.length),
      '%',
      { atLeast: leastFound },
    );
    figure(
      'given to the wrong paper',
      seen.filter((page, at) => page.attemptId && !isRight(page, at)).length,
      'pages',
      { atMost: 0 },
    );
    figure(
      `right answers matched, of ${asked}`,
      percent(boxes.filter(({ matchesKey }) => matchesKey).length, asked),
      '%',
      { atLeast: 85 },
    );
    figure(
      'suggestions right',
      percent(boxes.filter((box) => box.reading === writtenIn(box)).length, asked),
      '%',
      {
        atLeast: 92,
      },
    );
    const falseMatches = boxes.reduce(
      (sum, box) => sum + chanceOfFalseMatch(writtenIn(box), box),
      0,
    );
    figure(
      'wrong by one digit, and shown as a match',
      (1000 * falseMatches) / boxes.length,
      'in 1,000',
      { atMost: 1 },
    );
  }
  await corrections(centre, writers, report);
}

export async function scanCost(centre, report) {
  const jpegs = (await writtenClass(centre, PAGES_IN_A_PILE / 2, scanned)).pages.map(
    ({ jpeg }) => jpeg,
  );
  const pile = await pileOf(jpegs);
  const tenTimes = await pileOf(Array(10).fill(jpegs).flat());
  const read = (file) => readPile(centre.admin, file);
  const decode = () =>
    withFile([pile], async (path) => {
      for (const index of jpegs.keys()) await decodePage(path, index, 2000);
    });
  const [decoding, reading] = await mediansOf(
    3,
    () => millisecondsOf(decode),
    () => millisecondsOf(() => read(pile)),
  );
  report(
    `reading a pile of ${PAGES_IN_A_PILE} pages, against only decoding them`,
    reading,
    decoding,
    'ms',
    {
      atMost: 3,
    },
  );

  const memoryToRead = async (file) => {
    await centre.restart();
    await read(file);
    return centre.peakMemoryMb();
  };
  const small = await memoryToRead(pile);
  const large = await memoryToRead(tenTimes);
  report(`app memory to read ${10 * PAGES_IN_A_PILE} pages`, large, undefined, 'MB', {
    atMost: 500,
  });
  report(`the same, against ${PAGES_IN_A_PILE} pages`, large, small, 'MB', { atMost: 1.25 });

  const { attempts } = await (await centre.cohortOf(300)).issue();
  const [alone, busy] = await mediansOf(
    3,
    () => autosaveP99(attempts, delay(6000)),
    () => autosaveP99(attempts, read(pile)),
  );
  report('autosave p99 while a pile is read', busy, alone, 'ms', { atMost: 3 });
}
