// The largest template, formula, course, picture and lists that Fitmark accepts.

import { randomBytes } from 'node:crypto';
import sharp from 'sharp';
import writeWorkbook from 'write-excel-file/node';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const wordsOf = (length, lead = '') =>
  `${lead} ${'Sample words. '.repeat(length)}`.slice(0, length).trim();

/**
 * Every list at its longest, and near the bound on steps. Each answer follows from the one before.
 */
export function heavyFormula(number) {
  const roots = 'sqrt(d)*sqrt(d+1)*sqrt(d+2)*sqrt(d+3)*sqrt(d+4)';
  const range = { from: '2', to: '3', step: '0.001' };
  return {
    prompt: wordsOf(2000, `Question ${number}: take {d}.`),
    variables: { d: range, ...Object.fromEntries(times(11, (at) => [`v${at}`, range])) },
    conditions: times(8, (at) => `v${at} > 1`),
    answers: times(8, (at) => ({
      name: `x${at}`,
      label: wordsOf(80),
      formula: `${roots}+${at > 0 ? `x${at - 1}` : 0}`,
      mistakes: times(6, (more) => ({
        name: wordsOf(80, more),
        formula: `${roots}+${more + 500}`,
        advice: wordsOf(300),
      })),
    })),
    steps: times(12, () => wordsOf(500, '{d}')),
  };
}

export const heavyTemplate = (key, purpose, sections = 60) => ({
  key,
  title: 'Sample heavy template',
  purpose,
  sections: times(sections, (at) => ({ kind: 'formula', count: 1, parameters: heavyFormula(at) })),
});

/**
 * The longest course, with the most questions, and a picture that brings its file near the limit.
 */
export async function heavyCourse() {
  const lesson = {
    parts: times(20, () => ({ text: times(1, () => wordsOf(4000)) })),
    examples: times(10, () => ({ kind: 'iso-fit' })),
  };
  const keys = times(20, (at) => `heavy-step-${at}`);
  const side = 1200;
  const noise = await sharp(randomBytes(side * side * 3), {
    raw: { width: side, height: side, channels: 3 },
  })
    .png()
    .toBuffer();
  return {
    key: 'heavy',
    title: 'Sample heavy course',
    steps: keys.map((template) => ({ name: template, template, lesson })),
    assessment: 'theory',
    attached: {
      templates: keys.map((key, at) => ({
        key,
        title: key,
        purpose: 'self-test',
        sections: [{ kind: 'bank', count: 60, parameters: { subject: `Subject ${at % 4}` } }],
      })),
      questions: times(2000, (at) => ({
        subject: `Subject ${at % 4}`,
        kind: 'own-choice',
        parameters: {
          prompt: wordsOf(2000, at),
          right: wordsOf(300),
          wrong: times(7, (each) => wordsOf(300, each)),
          why: wordsOf(1000),
        },
      })),
      pictures: { [`${'0'.repeat(32)}-900x900`]: noise.toString('base64') },
    },
  };
}

export const heavyPicture = () =>
  sharp({ create: { width: 7700, height: 7700, channels: 4, background: '#246' } })
    .toColourspace('rgb16')
    .png({ progressive: true })
    .toBuffer();

/** The most rows, with as many more columns as the limit on bytes allows. */
export function heavyList(headings, rowAt) {
  const spare = times(290, (at) => `Spare ${at}`);
  return [
    [...headings, ...spare],
    ...times(5000, (at) => [...rowAt(at), ...spare.map(() => 'xy')]),
  ];
}

export const asCsv = (rows) => Buffer.from(rows.map((row) => row.join()).join('\n'));
export const asWorkbook = (rows) => writeWorkbook(rows.map((row) => row.slice(0, 100))).toBuffer();
