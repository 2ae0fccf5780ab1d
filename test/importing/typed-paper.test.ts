import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { foundIn, inShort } from './found.ts';

const BOTH = ['Which checks a bore? = Plug ~ Gap ~ Ring', 'Which is a hole? = H7 ~ g6'];

test.each([
  [
    'an answer line',
    '1. Which checks a bore?\nA. Gap\nB. Plug\nC. Ring\nAnswer: B\n\n2. Which is a hole?\nA. H7\nB. g6\nAnswer: A',
  ],
  [
    'Aiken',
    'Which checks a bore?\nA) Gap\nB) Plug\nC) Ring\nANSWER: B\nWhich is a hole?\nA. H7\nB. g6\nANSWER: A\n',
  ],
  [
    'Aiken under a title',
    'Test 4\n\nWhich checks a bore?\nA. Gap\nB. Plug\nC. Ring\nANSWER: B\n\nWhich is a hole?\n\nA. H7\nB. g6\nANSWER: A',
  ],
  [
    'stars',
    '1) Which checks a bore?\n a) Gap\n*b) Plug\n c) Ring\n2) Which is a hole?\n a) H7 *\n b) g6',
  ],
  [
    'stars and no numbers',
    'Which checks a bore?\na. Gap\nb. *Plug\nc. Ring\n\nWhich is a hole?\na. H7 (correct)\nb. g6',
  ],
  [
    'bold',
    '**Q1.** Which checks a bore?\n(a) Gap\n(b) **Plug**\n(c) Ring\nQuestion 2: Which is a hole?\n**(a) H7**\n(b) g6',
  ],
  [
    'a list at the end',
    'TEST 1\nName: ____\n\n1. Which checks a bore? (2)\nA. Gap\nB. Plug\nC. Ring\nSECTION B\n2. Which is a hole? [1 mark]\nA. H7\nB. g6\n\nANSWER KEY\n1. B\n2. A',
  ],
  [
    'a list on one line',
    '1. Which checks a bore?\nA. Gap\nB. Plug\nC. Ring\n2. Which is a hole?\nA. H7\nB. g6\nAnswers: 1-b, 2-a',
  ],
  [
    'a list with no heading',
    '1. Which checks a bore?\nA. Gap\nB. Plug\nC. Ring\n2. Which is a hole?\nA. H7\nB. g6\n\n1 B\n2 A\n',
  ],
  [
    'a list with words',
    '1. Which checks a bore?\nA. Gap\nB. Plug\nC. Ring\n2. Which is a hole?\nA. H7\nB. g6\nMemorandum\n1. B - Plug\n2. H7',
  ],
  [
    'a list across a table',
    '1. Which checks a bore?\nA. Gap\nB. Plug\nC. Ring\n2. Which is a hole?\nA. H7\nB. g6\nKey\nQ\t1\t2\t3\nKey\tB\tA\tC',
  ],
  [
    'options on one line',
    '1. Which checks a bore? (a) Gap (b) Plug (c) Ring Ans: (b)\n2. Which is a hole?\nA. H7\tB. g6\nThe correct answer is A',
  ],
  [
    'parts of a question',
    'QUESTION 1\n1.1 Which checks a bore?\nA Gap\nB Plug\nC Ring\n1.2 Which is a hole?\nA\tH7\nB\tg6\nMEMO\n1.1 B\n1.2 A',
  ],
  [
    'numbers that start again',
    'Part A\n1. Which checks a bore?\nA. Gap\nB. Plug\nC. Ring\nPart B\n1. Which is a hole?\nA. H7\nB. g6\nAnswers\n1. B\n1. A',
  ],
  [
    'bullets',
    '1. Which checks a bore?\n• Gap\n• Plug *\n• Ring\n2. Which is a hole?\n- H7\n- g6\nAnswer: H7',
  ],
  [
    'blank lines everywhere',
    '1.\n\nWhich checks a bore?\n\nA. Gap\n\nB. Plug\n\nC. Ring\n\nAnswer: B. Plug\n\n2 Which is a hole?\n\nA. H7\n\nB. g6\n\nAns. a\n',
  ],
])('a paper with %s', (_, text) => expect(inShort(text)).toEqual(BOTH));

test.each([
  ['A. x\nB. y\nC. z\nAnswer: A and C', '= x z ~ y'],
  ['A. x\nB. y\nC. z\nAnswer: AC', '= x z ~ y'],
  ['A. a long\nline\nB. y\nAnswer: A', '= a long line ~ y'],
  ['A. True\nB. False\nAnswer: F', '= False ~ True'],
  ['A. 25.4\nB. 2.54\nAnswer: 2.54', '= 2.54 ~ 25.4'],
  ['Answer: True', '= True ~ False'],
  ['Answer: 50,8 mm', '= 50.8 mm'],
  ['Answer: 25.00 ± 0.02 mm', '= 25.00 mm ±0.02'],
  ['Answer: 12° 30′', '= 45000 / 3600 deg min'],
  ['Answer: It blunts the edges.', '= It blunts the edges.'],
])('the key of “%s”', (rest, key) =>
  expect(inShort(`1. Which?\n${rest}`)).toEqual([`Which? ${key}`]),
);

test.each([
  ['A. x\nB. y', 'It has no key.'],
  ['A. x\nB. y\nAnswer: ______', 'It has no key.'],
  ['A. **x**\nB. **y**', 'It has no key.'],
  ['A. x\nB. y\nAnswer: E', 'Its key “E” is not clearly'],
  ['A. A plug\nB. A gap\nAnswer: A gapp', 'Its key “A gapp” is not clearly'],
  ['A. x\nB. y\nAnswer: A. y', 'Its key “A. y” is not clearly'],
  ['A. x\nB. y\nAnswer: A or B', 'Its key “A or B” is not clearly'],
  ['*A. x\nB. y\nAnswer: B', 'It has two keys'],
  ['A. x\nB. y\nAnswer: A\nAnswer: B', 'It has two keys'],
  ['A. x\nB. y\nAnswer: A\nAnswers\n1. B', 'It has two keys'],
  ['Answer: 1,000 rpm', 'The comma in its key'],
  ['Answer: B', 'Its key is B, but no options'],
])('no key is guessed for “%s”', (rest, reason) =>
  expect(inShort(`1. Which?\n${rest}`)).toEqual([expect.stringContaining(`Which? ASKS ${reason}`)]),
);

test('a bad question is named by its place, and stops no other', () => {
  const found = foundIn('1. One?\nA. x\nC. y\nAnswer: A\n2. Two?\nA. x\nB. y\nAnswer: B');
  expect(found).toMatchObject([
    {
      where: 'Question 1 (line 1)',
      reason: 'Its options are lettered A, C, which is not in order.',
    },
    { question: { parameters: { right: 'y' } } },
  ]);
});

test('sizes and numbered statements stay inside their question', () => {
  const text =
    '1. A shaft measures\n25.4 mm. Read these:\n1. It is round.\n2. It is hot.\nWhich is true?\nA. 1 only\nB. Both\nAnswer: A\n2. Next?\nAnswer: False';
  expect(inShort(text)).toEqual([
    'A shaft measures\n25.4 mm. Read these:\n1. It is round.\n2. It is hot.\nWhich is true? = 1 only ~ Both',
    'Next? = False ~ True',
  ]);
});

test('options that name each other keep their order', () => {
  const [{ question }] = foundIn(
    '1. Which?\nA. x\nB. y\nC. Both A and B\nAnswer: C\nExplanation: They do.',
  );
  expect(question.parameters).toMatchObject({ last: ['x', 'y', 'Both A and B'], why: 'They do.' });
});

test.each([
  ['utf-16le', 'Is Ø25 ±0,02 über ¾″?'],
  ['windows-1252', 'Is Ø25 ±5 µm über ¾ at 20 °C?'],
  ['windows-1251', 'Какой инструмент проверяет отверстие втулки после обработки на станке?'],
])('a file in %s is read by looking at it', (encoding, words) => {
  const file = iconv.encode(`1. ${words}\r\nAnswer: True\r\n`, encoding, { addBOM: true });
  expect(inShort(file)).toEqual([`${words} = True ~ False`]);
});

test.each([
  ['%PDF-1.4', 'A PDF or RTF file cannot be read'],
  ['PK\x03\x04 not a zip', 'cannot be opened'],
  ['Just some words.', 'No questions were found'],
  ['\x01\x02\x03\x04\x05\x06', 'not a file of questions'],
])('%j is refused with its cause', (file, cause) => expect(() => foundIn(file)).toThrow(cause));
