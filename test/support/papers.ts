import { readFileSync } from 'node:fs';
import { mm } from '../../src/engine/index.ts';
import { EMPTY_WORKSHOP } from '../../src/questions/kind.ts';
import { writeValue } from '../../src/questions/marking/reading.ts';
import { generatePaper } from '../../src/questions/paper.ts';
import { fieldsOf } from '../../src/questions/question.ts';
import { parseTemplate } from '../../src/questions/template.ts';

import { OWN_SAMPLES } from './own-questions.mjs';

export const WORKSHOP = {
  ...EMPTY_WORKSHOP,
  bank: new Map([
    ['Samples', ['own-choice', 'formula'].map((kind) => templateOf(kind).sections[0])],
  ]),
  shafts: ['25.03', '38.02', '12.98', '63.01'].map((size, index) => ({
    id: `shaft-${index}`,
    number: `${index + 1}`,
    diameter: mm(size),
    tolerance: mm('0.01'),
  })),
};

export const shipped = (key) =>
  parseTemplate(JSON.parse(readFileSync(`templates/${key}.json`, 'utf8')));
export function templateOf(kind, count = 1, parameters = OWN_SAMPLES[kind], rest = {}) {
  return parseTemplate({
    key: 'test',
    title: 'Test',
    sections: [{ kind, count, parameters }],
    ...rest,
  });
}
export const paperOf = (template, seed, workshop = WORKSHOP) =>
  generatePaper(template, String(seed), workshop).paper;
export const papersOf = (template, count) =>
  Array.from({ length: count }, (_, seed) => paperOf(template, seed));

export const keyOf = (paper) =>
  Object.fromEntries(
    fieldsOf(paper).map((field) => [
      field.id,
      field.type === 'written' ? 'In my own words.' : writeValue(field, field.key),
    ]),
  );
