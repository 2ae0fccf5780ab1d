import { expect, test } from 'vitest';
import { bold, listed, PICTURE, paragraph, run, table, wordFile } from '../support/word.mjs';
import { foundIn, inShort } from './found.ts';

const BOTH = ['One? = y ~ x', 'Two? = p ~ q'];

test.each([
  [
    'one list of two levels, with bold keys',
    [
      listed(1, 0, bold('One?')),
      listed(1, 1, 'x'),
      listed(1, 1, bold('y')),
      listed(1, 0, 'Two?'),
      listed(1, 1, run('p', '<w:rStyle w:val="Strong"/>')),
      listed(1, 1, run('q', '<w:b w:val="0"/>')),
    ],
  ],
  [
    'a list for each question, and a numbered key',
    [
      paragraph('One?', '<w:pStyle w:val="Asked"/>'),
      listed(2, 0, 'x'),
      listed(2, 0, 'y'),
      paragraph('Two?', '<w:pStyle w:val="Asked"/>'),
      listed(3, 0, 'p'),
      listed(3, 0, 'q'),
      paragraph('Answers'),
      table(['1', 'B'], ['2', 'A']),
    ],
  ],
  [
    'letters that run on',
    [
      listed(1, 0, 'One?'),
      listed(2, 0, 'x'),
      listed(2, 0, 'y'),
      paragraph('Answer: B'),
      listed(1, 0, 'Two?'),
      listed(4, 0, 'p'),
      listed(4, 0, 'q'),
      paragraph('Answer: C'),
    ],
  ],
  [
    'line breaks, and options in a table',
    [
      paragraph(`${run('1. One?')}<w:r><w:br/></w:r>${run('A. x  ')}${bold('B. y')}`),
      paragraph('2. Two?'),
      table(['A.', run('p', '<w:highlight w:val="yellow"/>'), 'B.', 'q']),
    ],
  ],
  [
    'a table with headings',
    [
      table(
        ['No', 'Question', 'A', 'B', 'Answer'],
        ['1', 'One?', 'x', 'y', 'B'],
        ['2', 'Two?', 'p', 'q', 'A'],
      ),
    ],
  ],
])('%s', (_, paragraphs) => expect(inShort(wordFile(paragraphs))).toEqual(BOTH));

test('raised digits and Symbol signs keep their meaning, and deleted text is left out', () => {
  const words = [
    run('1. Is 10'),
    run('-3', '<w:vertAlign w:val="superscript"/>'),
    '<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>',
    `<w:del>${run('old')}</w:del><w:ins>${run('5 ')}</w:ins>`,
    run('m', '<w:rFonts w:ascii="Symbol"/>'),
    run('m &lt; 1?'),
  ];
  const file = wordFile([paragraph(words.join('')), paragraph('Answer: True')]);
  expect(inShort(file)).toEqual(['Is 10⁻³±5 µm < 1? = True ~ False']);
});

test('a picture goes with its question, and what cannot be shown is named', () => {
  const fraction = `<m:oMath><m:f><m:num>${run('1')}</m:num><m:den>${run('2')}</m:den></m:f></m:oMath>`;
  const lines = [
    '1. Name it.',
    PICTURE,
    'Answer: A gauge',
    run('2. Half is ') + fraction,
    'Answer: True',
    '3. Which?',
    run('A. ') + PICTURE,
    'B. y',
    'Answer: A',
  ];
  expect(
    foundIn(
      wordFile(
        lines.map((line) => paragraph(line)),
        Uint8Array.of(7),
      ),
    ),
  ).toMatchObject([
    {
      pictures: [{ bytes: Buffer.of(7), description: 'A gauge' }],
      question: { kind: 'own-written' },
    },
    { where: 'Question 2 (paragraph 4)', reason: expect.stringContaining('equations') },
    { reason: expect.stringContaining('An option is a picture') },
  ]);
});
