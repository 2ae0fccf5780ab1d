// What it costs to read a pile.
import { setTimeout as delay } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import sharp from 'sharp';
import { decodePage } from '../dist/scanning/files/pages.js';
import { withFile } from '../dist/scanning/files/temporary.js';
import { pileOf, printed, scanned, writtenPages } from '../test/support/scanner.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { autosaveP99 } from './answering.mjs';
import { mediansOf, millisecondsOf } from './measure.mjs';

const PAGES_IN_A_PILE = 50;

/** A class's self-test, answered rightly in the made-up hand. */
async function scannedPages(centre) {
  const random = seedrandom('pile');
  const { id: cohortId } = await centre.cohortOf(PAGES_IN_A_PILE / 2);
  const issue = { template: 'self-test-1', cohortId, mode: 'paper', seed: 'pile' };
  const jpegs = [];
  for (const { id } of (await centre.admin.post('/assessments', issue)).attempts) {
    const { pdf, layout } = await printed(centre.admin, centre.sql, id);
    const answers = solve((await centre.admin.get(`/attempts/${id}`)).questions);
    for (const page of await writtenPages(pdf, layout, answers, random))
      jpegs.push(await scanned(page, random));
  }
  return jpegs;
}

const inColour = (jpeg) => sharp(jpeg).toColourspace('srgb').tint('#fff4e0').jpeg().toBuffer();

async function tiffOf(jpegs) {
  const pages = await Promise.all(
    jpegs.map((jpeg) => sharp(jpeg).extractChannel(0).raw().toBuffer()),
  );
  const { width, height } = await sharp(jpegs[0]).metadata();
  const raw = { width, height: height * pages.length, pageHeight: height, channels: 1 };
  return sharp(Buffer.concat(pages), { raw })
    .toColourspace('b-w')
    .tiff({ compression: 'lzw' })
    .toBuffer();
}

/** It watches the database, since asking the API for every box again and again is work too. */
async function readPile({ admin, sql }, file) {
  const { id } = await admin.post('/scans', file);
  while ((await sql`select from scans where id = ${id} and pages_read < page_count`).length > 0)
    await delay(50);
}

async function againstDecoding(centre, report, name, file) {
  const decode = () =>
    withFile([file], async (path) => {
      for (let index = 0; index < PAGES_IN_A_PILE; index++) await decodePage(path, index, 2000);
    });
  const [decoding, reading] = await mediansOf(
    3,
    () => millisecondsOf(decode),
    () => millisecondsOf(() => readPile(centre, file)),
  );
  report(
    `reading ${PAGES_IN_A_PILE} pages of ${name}, against only decoding them`,
    reading,
    decoding,
    'ms',
    { atMost: 1.8 },
  );
}

export async function scanCost(centre, report) {
  const jpegs = await scannedPages(centre);
  const pile = await pileOf(jpegs);
  const tenTimes = await pileOf(Array(10).fill(jpegs).flat());
  const read = (file) => readPile(centre, file);
  await againstDecoding(centre, report, 'a grey PDF', pile);
  await againstDecoding(
    centre,
    report,
    'a colour PDF',
    await pileOf(await Promise.all(jpegs.map(inColour))),
  );
  await againstDecoding(centre, report, 'a TIFF', await tiffOf(jpegs));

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
