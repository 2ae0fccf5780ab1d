import { expect, test } from 'vitest';
import { evaluate } from '../../src/engine/formula/evaluate.ts';
import { readFraction } from '../../src/engine/formula/fraction.ts';
import { textIn } from '../../src/engine/formula/functions.ts';
import { calculated } from '../../src/importing/moodle-formula.ts';
import { foundIn, inShort } from './found.ts';

const text = (tag, words, more = '') => `<${tag}><text><![CDATA[${words}]]></text>${more}</${tag}>`;
const answer = (fraction, words, more = '') =>
  `<answer fraction="${fraction}"><text>${words}</text>${more}</answer>`;
const question = (type, words, rest = '', files = '') =>
  `<question type="${type}">${text('name', 'Sample')}${text('questiontext', words, files)}${rest}</question>\n`;
const quiz = (...questions) =>
  `<?xml version="1.0"?>\n<quiz>\n<!-- <question type="x"> -->\n${questions.join('')}</quiz>`;
const dataset = (name, least, most, decimals) =>
  `<dataset_definition>${text('name', name)}${text('minimum', least)}${text('maximum', most)}${text('decimals', decimals)}</dataset_definition>`;

test.each([
  [
    'multichoice',
    `<single>true</single>${answer(50, 'a')}${answer(100, '&lt;p&gt;b &amp;amp; c&lt;/p&gt;')}`,
    '= b & c ~ a',
  ],
  [
    'multichoice',
    `<single>false</single>${answer(50, 'a')}${answer(50, 'b')}${answer(-100, 'c')}`,
    '= a b ~ c',
  ],
  [
    'multichoice',
    answer(100, 'a') + answer(100, 'b') + answer(0, 'c'),
    'ASKS Any one of several options gets full marks. Choose the key.',
  ],
  ['truefalse', answer(0, 'true') + answer(100, 'false'), '= False ~ True'],
  [
    'numerical',
    `${answer(100, '2.54e1', '<tolerance>0.1</tolerance>')}${answer(0, '*')}<units><unit><multiplier>1</multiplier><unit_name>mm</unit_name></unit></units>`,
    '= 25.4 mm ±0.1',
  ],
  ['shortanswer', answer(100, 'plug'), '= plug'],
  ['essay', text('graderinfo', '<ul><li>One</li><li>Two</li></ul>'), '= One Two'],
  [
    'matching',
    text('subquestion', 'a', text('answer', '1')) + text('subquestion', 'b', text('answer', '2')),
    '= a→1 b→2',
  ],
  ['ordering', answer(2, 'Bore') + answer(1, 'Drill') + answer(3, 'Ream'), '= Drill Bore Ream'],
  ['ddmarker', '', 'SKIPPED Fitmark has no question like Moodle’s “ddmarker”.'],
])('%s %#', (type, rest, read) => {
  const file = quiz(
    '<question type="category"><category><text>top</text></category></question>',
    question(type, '<p>Ø25&nbsp;mm&#63;</p>', rest),
  );
  expect(inShort(file)).toEqual([`Ø25 mm? ${read}`]);
});

test('a calculated question becomes a formula, with its ranges, tolerance and decimals', () => {
  const settings =
    '<tolerance>0.01</tolerance><tolerancetype>1</tolerancetype><correctanswerformat>1</correctanswerformat><correctanswerlength>3</correctanswerlength>';
  const rest =
    answer(100, '{bar length} * sin(deg2rad({a}))', settings) +
    dataset('bar length', 100, 300, 0) +
    dataset('a', 5, 40, 1);
  const [{ question: read }] = foundIn(
    quiz(question('calculated', '{bar length} at {a}, or {={a}*60} minutes?', rest)),
  );
  expect(read.parameters).toMatchObject({
    prompt: '{value1} at {a}, or {worked3} minutes?',
    variables: { value1: { from: '100', to: '300', step: '1' }, a: { step: '0.1' } },
    answers: [{ formula: 'value1*sin(a)', tolerance: '1%', resolution: '0.001' }],
  });
});

test.each([
  ['sin({x})', Math.sin(0.6)],
  ['cos({x}*pi()/180)+tan(deg2rad({x})/2)', Math.cos(Math.PI / 300) + Math.tan(Math.PI / 600)],
  ['sin(deg2rad({x})+deg2rad(30))', Math.sin((30.6 * Math.PI) / 180)],
  ['2*rad2deg(atan({x}))', (Math.atan(0.6) * 360) / Math.PI],
  ['rad2deg(asin({x})+acos({x}))', 90],
  ['1/asin({x})', 1 / Math.asin(0.6)],
  ['round(pow({x}, 1/3), 2) + round({x})', 1.84],
  ['log({x}) + log10(1e3) + fmod(7,4) + max(1,200)', Math.log(0.6) + 206],
])('%s keeps its value', (php, value) => {
  const { formula } = calculated('{x}', php, [
    { name: 'x', least: 0, most: 1, decimals: 1, values: [] },
  ]);
  expect(Number(textIn(evaluate(formula, new Map([['x', readFraction('0.6')]]))))).toBeCloseTo(
    value,
    7,
  );
});

test('pictures come from the file alone, and a damaged question stops no other', () => {
  const keyed = answer(100, 'true');
  const file = quiz(
    question(
      'truefalse',
      '<img src="@@PLUGINFILE@@/a%20b.png?time=1" alt="A bush">Is it?',
      keyed,
      '<file name="a b.png" encoding="base64">Bw==</file>',
    ),
    question('truefalse', '<img src="https://lms.example/a.png">Is it?', keyed),
    question('truefalse', 'Is \\(x^2\\) it?', keyed),
    '<question type="truefalse"><name></question>\n',
    question('truefalse', 'Last?', keyed),
  );
  expect(foundIn(file)).toMatchObject([
    { pictures: [{ bytes: Buffer.of(7), description: 'A bush' }], question: {} },
    { reason: 'Its picture is not in the file.' },
    { reason: expect.stringContaining('TeX') },
    { where: 'Question 4 (line 7)', reason: expect.stringContaining('damaged') },
    { question: { parameters: { prompt: 'Last?' } } },
  ]);
});
