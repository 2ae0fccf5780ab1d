// How well a pile is read: in other people's hands, with their habits, and after damage.
import seedrandom from 'seedrandom';
import { classify } from '../dist/scanning/digits/classify.js';
import { emptyRaster } from '../dist/scanning/raster.js';
import { madeUpHand } from '../dist/scanning/sample-hand.js';
import { loadPenStrokes, loadWriters } from '../scripts/handwriting.mjs';
import { DAMAGES, inColour } from '../test/support/damage.mjs';
import {
  asTold,
  CHOICE_HABITS,
  HABITS,
  NOT_THE_ANSWER,
  NOT_THE_CHOICE,
} from '../test/support/habits.mjs';
import {
  photographed,
  printed,
  scanned,
  untilRead,
  writtenPages,
} from '../test/support/scanner.mjs';

const READINGS_PER_SCREEN = 60;
const percent = (boxes, test) => (100 * boxes.filter(test).length) / boxes.length;
const isRight = ({ reading, ink }) => reading === ink;
const isWarned = ({ doubt }) => Boolean(doubt) && doubt !== 'blank';

function handOf(digits, random) {
  return (character) => {
    const own = digits.filter(({ digit }) => String(digit) === character);
    return own[Math.floor(random() * own.length)]?.ink ?? madeUpHand(random)(character);
  };
}

function keyOf({ type, key }) {
  return type === 'choice' ? String.fromCharCode(65 + key) : (key / 1e6).toFixed(2);
}

function withOneDigitWrong(answer, random) {
  const at = [0, answer.length - 2, answer.length - 1][Math.floor(random() * 3)];
  const digit = ((Number(answer[at]) + Math.floor(random() * 8)) % 9) + 1;
  return answer.slice(0, at) + digit + answer.slice(at + 1);
}

/**
 * Prints papers, writes on as many `sides` of each, and uploads them. Gives each box that was written in,
 * with what its ink says and how it was read. `every` is 2 to leave each second box as it was told.
 */
async function trial(
  centre,
  name,
  {
    papers,
    hands,
    write = asTold,
    damage = scanned,
    every = 1,
    sides = 1,
    template = 'self-test-1',
  },
) {
  const random = seedrandom(name);
  const { id: cohortId } = await centre.cohortOf(papers);
  const issue = { template, cohortId, mode: 'paper', seed: name };
  const written = [];
  const scans = [];
  for (const [index, { id }] of (
    await centre.admin.post('/assessments', issue)
  ).attempts.entries()) {
    const { pdf, layout } = await printed(centre.admin, centre.sql, id);
    const [{ content }] = await centre.sql`select content from papers where attempt_id = ${id}`;
    const fields = content.questions.flatMap((question) => question.fields);
    const pages = await writtenPages(pdf, { ...layout, pages: sides }, {}, random);
    // From a hard pencil to a black pen.
    const darkness = 0.45 + random() * 0.45;
    const hand = handOf(hands[index % hands.length], random);
    for (const [side, page] of pages.entries()) {
      const red = emptyRaster(page.width, page.height, 255);
      const pen = { page, red, random, darkness, hand };
      for (const [at, box] of layout.boxes.filter((each) => each.page === side + 1).entries()) {
        const key = keyOf(fields.find((field) => field.id === box.fieldId));
        if (at % every > 0) asTold(pen, box, key);
        else
          written.push({
            attemptId: id,
            fieldId: box.fieldId,
            key,
            ink: write(pen, box, key) ?? key,
          });
      }
      const file = name === 'in red' ? inColour(page, red) : damage(page, random);
      scans.push((await centre.admin.post('/scans', await file)).id);
    }
  }
  for (const id of scans) await untilRead(centre.admin, id);
  const read = await centre.sql`
    select attempt_id, field_id, reading, doubt, doubtful, matches_key as "isMatch"
    from scan_boxes join scan_pages on scan_pages.id = page_id where scan_id = any(${scans})`;
  return written.map((box) => ({
    doubt: 'not-found',
    ...box,
    ...read.find((row) => row.attempt_id === box.attemptId && row.field_id === box.fieldId),
  }));
}

function wrongly(share) {
  return (pen, box, key) => {
    const answer = pen.random() < share ? withOneDigitWrong(key, pen.random) : key;
    asTold(pen, box, answer);
    return answer;
  };
}

/** Enter for each box that is seen alone, a key for each marked digit that is wrong, and a click for each screen. */
function keystrokesFor(boxes) {
  const toPutRight = ({ reading = '', ink, doubtful = [] }) => {
    const lastWrong = doubtful.findLastIndex(({ at }) => reading[at] !== ink[at]);
    const mended = [...reading].map((own, at) =>
      doubtful.some((digit) => digit.at === at) ? ink[at] : own,
    );
    return mended.join('') === ink ? lastWrong + 1 : 1 + ink.length;
  };
  const clear = boxes.filter((box) => !isWarned(box));
  const alone = boxes.filter((box) => isWarned(box) || !isRight(box));
  const ticks = clear.filter((box) => !isRight(box)).length;
  const keys = alone.reduce((sum, box) => sum + 1 + toPutRight(box), 0);
  return 1 + Math.ceil(clear.length / READINGS_PER_SCREEN) + ticks + keys;
}

const clarityOf = (digits) =>
  digits.reduce((sum, { digit, ink }) => sum + classify(ink)[digit], 0) / digits.length;

async function onPlainWriting(centre, whose, hands, figure) {
  for (const [how, damage] of Object.entries({ scans: scanned, photos: photographed })) {
    const boxes = await trial(centre, `${whose} ${how}`, { papers: 38, hands, damage });
    const name = `${whose}, ${how} of ${boxes.length} right answers`;
    figure(
      `${name}: matched`,
      percent(boxes, ({ isMatch }) => isMatch),
      '%',
      { atLeast: 92 },
    );
    figure(`${name}: suggested rightly`, percent(boxes, isRight), '%', { atLeast: 96 });
    figure(
      `${name}: suggested wrongly, with no warning`,
      percent(boxes, (box) => !isRight(box) && !isWarned(box)),
      '%',
      { atMost: 0.5 },
    );
  }
  const boxes = await trial(centre, `${whose} wrong`, { papers: 42, hands, write: wrongly(1) });
  const wrong = boxes.filter(({ ink, key }) => ink !== key);
  const name = `${whose}, ${wrong.length} answers that are wrong by one digit`;
  figure(`${name}: matched`, 10 * percent(wrong, ({ isMatch }) => isMatch), 'in 1,000', {
    atMost: 1,
  });
  figure(`${name}: seen one by one`, percent(wrong, isWarned), '%', {});
}

async function onHabitsAndDamage(centre, hands, figure) {
  const section = { kind: 'iso-choose-fit', count: 7 };
  await centre.admin.post('/templates', { key: 'choices', title: 'Choices', sections: [section] });
  const ways = (all, more) =>
    Object.entries(all).map(([name, write]) => [name, { write, ...more }]);
  const ofChoices = { template: 'choices' };
  const damages = Object.entries(DAMAGES).map(([name, damage]) => [name, { damage }]);
  for (const [name, way] of [...ways(HABITS), ...ways(CHOICE_HABITS, ofChoices), ...damages]) {
    const boxes = await trial(centre, name, { papers: 5, hands, ...way });
    figure(`${name}: suggested rightly, of ${boxes.length}`, percent(boxes, isRight), '%', {
      atLeast: 80,
    });
  }
  for (const [name, way] of [
    ...ways(NOT_THE_ANSWER, { every: 2 }),
    ...ways(NOT_THE_CHOICE, ofChoices),
  ]) {
    const boxes = await trial(centre, name, { papers: 9, hands, ...way });
    const isUnwarned = (box) => !isWarned(box) && box.reading !== '';
    figure(`${name}: no warning, of ${boxes.length}`, percent(boxes, isUnwarned), '%', {
      atMost: 2,
    });
  }
}

export async function scanAccuracy(centre, report) {
  const folder = process.env.FITMARK_HANDWRITING_DIR;
  if (!folder)
    return console.log('| scanning accuracy | not measured: set FITMARK_HANDWRITING_DIR | | | |');
  const figure = (name, value, unit, target) => report(name, value, undefined, unit, target);
  const penStrokes = loadPenStrokes(folder);
  await onPlainWriting(centre, 'pen strokes', penStrokes, figure);
  await onPlainWriting(
    centre,
    'writers left out',
    await loadWriters(folder, { leftOut: true }),
    figure,
  );
  await onHabitsAndDamage(centre, penStrokes, figure);

  const worstFirst = penStrokes.toSorted((a, b) => clarityOf(a) - clarityOf(b));
  const hands = [
    ...worstFirst.slice(0, 6),
    ...worstFirst.filter((_, at) => at >= 6 && at % 2 === 0),
  ];
  const boxes = await trial(centre, 'a class', {
    papers: 25,
    sides: 2,
    hands,
    write: wrongly(0.15),
  });
  figure(
    `checking 25 self-tests, of ${boxes.length} boxes`,
    keystrokesFor(boxes),
    'keys and clicks',
    { atMost: 120 },
  );
}
