import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { KINDS } from '../../src/questions/registry.ts';
import { startFitmark } from '../support/fitmark.ts';
import { boreOf } from '../support/workshop-oracle.mjs';

const { admin, url } = await startFitmark();

async function exported(key, variants) {
  const xml = (
    await admin.get(`/templates/${key}/moodle.xml?variants=${variants}&seed=test`)
  ).toString();
  expect(XMLValidator.validate(xml)).toBe(true);
  const { question } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(
    xml,
  ).quiz;
  return {
    categories: question.filter(({ type }) => type === 'category'),
    questions: question.filter(({ type }) => type === 'cloze'),
  };
}

/**
 * Reads the gaps by Moodle's own syntax: {WEIGHT:TYPE:ALT~ALT}, each ALT being [= or
 * %N%]VALUE[:TOLERANCE][#FEEDBACK].
 */
function gapsIn(text) {
  return [...text.matchAll(/\{1:(NUMERICAL|MULTICHOICE|SHORTANSWER):((?:\\.|[^\\}])*)\}/g)].map(
    ([, type, body]) => ({
      type,
      alternatives: body.split('~').map((alternative) => {
        const [, credit, value, feedback] = /^(=|%0%)((?:\\.|[^\\#])+)(?:#(.*))?$/.exec(
          alternative,
        );
        return { right: credit === '=', value, feedback };
      }),
    }),
  );
}

/** The first alternative that matches, as Moodle marks. */
const moodleMarks = ({ alternatives }, typed) =>
  alternatives.find(({ value }) => {
    const [centre, tolerance] = value.split(':').map(Number);
    return Math.abs(typed - centre) <= tolerance + 1e-12;
  });

test('each variant accepts the true bore and not its neighbours, and warns of the comma', async () => {
  const { categories, questions } = await exported('self-test-3', 10);
  expect(categories.length).toBe(5);
  expect(new Set(questions.map(({ name }) => name.text)).size).toBe(50);
  for (const { questiontext, generalfeedback } of questions) {
    const [, shaft, fit] = /measures ([\d.]+) mm.*for a (\w+) fit/.exec(questiontext.text);
    const { max } = boreOf({ shaft, fit });
    const [gap] = gapsIn(questiontext.text);
    expect(
      [0, 0.004, 0.01, -0.01].map((off) => moodleMarks(gap, Number(max) + off)?.right ?? false),
    ).toEqual([true, true, false, false]);
    expect(moodleMarks(gap, Number(max.replace('.', '')))).toMatchObject({
      right: false,
      feedback: expect.stringContaining('comma'),
    });
    expect(questiontext.text).toContain('Type a decimal point, not a comma');
    expect(generalfeedback.text).toContain(max);
  }
});

test('the categories’ marks add up to the paper’s, and a table’s note is no heading', async () => {
  const { categories } = await exported('self-test-1', 1);
  const { questions } = await exported('iso-286', 1);
  expect(
    categories.reduce(
      (sum, { category }) => sum + Number(/\((\d+) marks\)$/.exec(category.text)[1]),
      0,
    ),
  ).toBe(12);
  const texts = questions.map(({ questiontext }) => questiontext.text).join();
  const [, note] = /<\/table><p><small>([^<]+)/.exec(texts);
  expect(texts.match(/<caption>[^<]+/g).join()).not.toContain(note);
});

test('a comma gets its hint when the last zeros are left off', async () => {
  const { questions } = await exported('self-test-3', 20);
  const gaps = questions.map(({ questiontext }) => gapsIn(questiontext.text)[0]);
  const short = gaps.flatMap(
    (gap) => /^(\d+)\.([1-9])0:/.exec(gap.alternatives[0].value)?.slice(1).join('') ?? [],
  ).length;
  expect(short).toBeGreaterThan(0);
  for (const gap of gaps) {
    const typed = String(Number.parseFloat(gap.alternatives[0].value));
    if (typed.includes('.'))
      expect(moodleMarks(gap, Number(typed.replace('.', ''))).feedback).toContain('comma');
  }
});

test('an angle is one gap, with its named mistakes', async () => {
  await admin.post('/templates', {
    key: 'angles',
    title: 'Angles',
    sections: [{ kind: 'angular-limits', count: 1 }],
  });
  for (const { questiontext, generalfeedback } of (await exported('angles', 10)).questions) {
    const gaps = gapsIn(questiontext.text).filter(({ type }) => type === 'SHORTANSWER');
    expect(gaps.length > 0).toBe(true);
    expect(questiontext.text.includes('NUMERICAL')).toBe(false);
    expect(
      gaps.some(({ alternatives }) =>
        alternatives.some(({ right, feedback }) => !right && feedback),
      ),
    ).toBe(true);
    for (const { alternatives } of gaps) {
      const [degrees, minutes, seconds] = alternatives[0].value.split(' ').map(Number);
      const shown = `${degrees}°${minutes || seconds ? ` ${minutes}′` : ''}${seconds ? ` ${seconds}″` : ''}`;
      expect(generalfeedback.text).toContain(shown);
      expect(alternatives).toContainEqual({ right: true, value: shown });
    }
  }
});

test('the template’s page says how many variants fit in 2 MB, and they do', async () => {
  const page = await fetch(`${url}/templates/formative`, {
    headers: { cookie: `fitmark_session=${admin.token}` },
  });
  const [, variants] = /More than about (\d+) variants/.exec(await page.text());
  const { length } = await admin.get(
    `/templates/formative/moodle.xml?variants=${variants}&seed=test`,
  );
  expect(length > 1_500_000).toBe(true);
  expect(length <= 2 ** 21).toBe(true);
});

const BUILT_IN = KINDS.filter(({ topic }) => topic !== 'own');

test('every other kind exports well-formed gaps and its figures; written answers and real shafts are left out', async () => {
  await admin.post('/shafts', { number: '1', diameter: '25.03', tolerance: '0.01' });
  const template = {
    key: 'all',
    title: 'H7/g6 <&> ]]> {1:x}',
    sections: BUILT_IN.map(({ id }) => ({ kind: id, count: 1 })),
  };
  await admin.post('/templates', template);
  expect((await admin.post('/template-previews', template)).notForMoodle).toEqual([
    expect.stringContaining('real shaft'),
    expect.stringContaining('Written'),
  ]);

  const { categories, questions } = await exported('all', 20);
  expect(categories[0].category.text).toBe(
    '$course$/top/H7//g6 ＜&＞ ]]＞ {1:x} (Fitmark)/Question 01 (2 marks)',
  );
  expect(new Set(questions.map(({ tags }) => tags.tag.text)).size).toBe(BUILT_IN.length - 2);
  for (const { questiontext, generalfeedback } of questions) {
    const gaps = gapsIn(questiontext.text);
    expect(questiontext.text).not.toContain('−');
    expect(gaps.length > 0).toBe(true);
    expect(gaps.length).toEqual(questiontext.text.split('{').length - 1);
    for (const { type, alternatives } of gaps) {
      expect(alternatives.some(({ right }) => right)).toBe(true);
      if (type === 'NUMERICAL')
        for (const { value } of alternatives) expect(value).toMatch(/^-?\d+(\.\d+)?:\d+(\.\d+)?$/);
    }
    for (const { text, file } of [questiontext, generalfeedback]) {
      expect(/@@PLUGINFILE@@\/([\w.]+)/.exec(text)?.[1]).toBe(file?.name);
      if (file)
        expect(XMLValidator.validate(Buffer.from(file['#text'], 'base64').toString())).toBe(true);
    }
  }
});
