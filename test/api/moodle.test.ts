import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { KINDS } from '../../src/questions/registry.ts';
import { startFitmark } from '../support/fitmark.ts';
import { boreOf } from '../support/workshop-oracle.mjs';

const { admin } = await startFitmark();

async function exported(key, variants) {
  const xml = (await admin.get(`/templates/${key}/moodle.xml?variants=${variants}&seed=test`)).toString();
  expect(XMLValidator.validate(xml)).toBe(true);
  const { question } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(xml).quiz;
  return {
    categories: question.filter(({ type }) => type === 'category'),
    questions: question.filter(({ type }) => type === 'cloze'),
  };
}

/** Reads the gaps by Moodle's own syntax: {WEIGHT:TYPE:ALT~ALT}, each ALT being [= or %N%]VALUE[:TOLERANCE][#FEEDBACK]. */
function gapsIn(text) {
  return [...text.matchAll(/\{1:(NUMERICAL|MULTICHOICE):((?:\\.|[^\\}])*)\}/g)].map(([, type, body]) => ({
    type,
    alternatives: body.split('~').map((alternative) => {
      const [, credit, value, feedback] = /^(=|%0%)((?:\\.|[^\\#])+)(?:#(.*))?$/.exec(alternative);
      return { right: credit === '=', value, feedback };
    }),
  }));
}

/** The first alternative that matches, as Moodle marks. */
const moodleMarks = ({ alternatives }, typed) =>
  alternatives.find(({ value }) => {
    const [centre, tolerance] = value.split(':').map(Number);
    return Math.abs(typed - centre) <= tolerance + 1e-12;
  });

test('each variant accepts the true bore and not its neighbours, and warns of the comma', async () => {
  const { categories, questions } = await exported('self-test-3', 10);
  expect([categories.length, new Set(questions.map(({ name }) => name.text)).size]).toEqual([5, 50]);
  for (const { questiontext, generalfeedback } of questions) {
    const [, shaft, fit] = /measures ([\d.]+) mm.*for a (\w+) fit/.exec(questiontext.text);
    const { max } = boreOf({ shaft, fit });
    const [gap] = gapsIn(questiontext.text);
    expect([0, 0.004, 0.01, -0.01].map((off) => moodleMarks(gap, Number(max) + off)?.right ?? false)).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(moodleMarks(gap, Number(max.replace('.', '')))).toMatchObject({
      right: false,
      feedback: expect.stringContaining('comma'),
    });
    expect(questiontext.text).toContain('Type a decimal point, not a comma');
    expect(generalfeedback.text).toContain(max);
  }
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
  expect(categories[0].category.text).toBe('$course$/top/H7//g6 <&> ]]> {1:x} (Fitmark)/Question 01');
  expect(new Set(questions.map(({ tags }) => tags.tag.text)).size).toBe(BUILT_IN.length - 2);
  for (const { questiontext, generalfeedback } of questions) {
    const gaps = gapsIn(questiontext.text);
    expect([gaps.length > 0, gaps.length]).toEqual([true, questiontext.text.split('{').length - 1]);
    for (const { type, alternatives } of gaps) {
      expect(alternatives.some(({ right }) => right)).toBe(true);
      if (type === 'NUMERICAL')
        for (const { value } of alternatives) expect(value).toMatch(/^-?\d+(\.\d+)?:\d+(\.\d+)?$/);
    }
    for (const { text, file } of [questiontext, generalfeedback]) {
      expect(/@@PLUGINFILE@@\/([\w.]+)/.exec(text)?.[1]).toBe(file?.name);
      if (file) expect(XMLValidator.validate(Buffer.from(file['#text'], 'base64').toString())).toBe(true);
    }
  }
});
