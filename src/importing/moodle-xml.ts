// Moodle's XML export. Each question is parsed alone, so that a bad one stops no other.

import { isPresent } from '../present.ts';
import {
  asKind,
  calculationOf,
  choiceOf,
  type Found,
  matchingOf,
  needingKey,
  plainNumber,
  type Stem,
  shortAnswerOf,
  skipped,
  stepOf,
  trueOrFalse,
  writtenOf,
} from './found.ts';
import { problemIn, stemOf, type Words, wordsIn } from './html.ts';
import { calculated, type Dataset } from './moodle-formula.ts';
import {
  childAt,
  childrenNamed,
  descendants,
  type Element,
  isWellFormed,
  parseXml,
} from './xml.ts';

/** Some values stand in a <text> of their own, and some do not. */
const valueAt = (parent: Element | undefined, name: string): string =>
  (childAt(parent, name, 'text') ?? childAt(parent, name))?.text.trim() ?? '';

function wordsOf(element: Element | undefined): Words {
  const files = childrenNamed(element, 'file').map(
    ({ attributes, text }) => [attributes.name ?? '', text] as const,
  );
  return wordsIn(valueAt(element, 'text'), element?.attributes.format ?? 'html', new Map(files));
}

const answersOf = (question: Element): Element[] => childrenNamed(question, 'answer');
const percentFor = (answer: Element): number => Number(answer.attributes.fraction ?? 0);
const fullAnswers = (question: Element): Element[] =>
  answersOf(question).filter((answer) => percentFor(answer) === 100);

function multichoice(stem: Stem, question: Element): Found {
  const answers = answersOf(question);
  const texts = answers.map((answer) => wordsOf(answer).text);
  const isSeveral = /^(false|0)$/.test(valueAt(question, 'single'));
  const right = isSeveral
    ? answers.filter((answer) => percentFor(answer) > 0)
    : fullAnswers(question);
  if (!isSeveral && right.length > 1)
    return needingKey(
      stem,
      { texts },
      'Any one of several options gets full marks. Choose the key.',
    );
  return choiceOf(
    stem,
    texts,
    right.map((answer) => answers.indexOf(answer)),
    isSeveral,
  );
}

function truefalse(stem: Stem, question: Element): Found {
  const right = fullAnswers(question)
    .map((answer) => valueAt(answer, 'text').toLowerCase())
    .join();
  return /^(true|false)$/.test(right)
    ? trueOrFalse(stem, right === 'true')
    : needingKey(stem, { texts: ['True', 'False'] });
}

function unitOf(question: Element): string {
  const main = descendants(question, 'unit').find(
    (unit) => Number(valueAt(unit, 'multiplier')) === 1,
  );
  return valueAt(main, 'unit_name');
}

function numerical(stem: Stem, question: Element): Found {
  const [right, another] = fullAnswers(question);
  const number = Number(valueAt(right, 'text').replace(',', '.') || Number.NaN);
  if (another || !Number.isFinite(number))
    return needingKey(stem, { texts: [] }, 'It does not have one right number.');
  const tolerance = plainNumber(Math.abs(Number(valueAt(right, 'tolerance'))));
  return calculationOf(stem, { formula: plainNumber(number), tolerance, unit: unitOf(question) });
}

const datasetOf = (definition: Element): Dataset => ({
  name: valueAt(definition, 'name'),
  least: Number(valueAt(definition, 'minimum')),
  most: Number(valueAt(definition, 'maximum')),
  decimals: Number(valueAt(definition, 'decimals')),
  values: descendants(definition, 'dataset_item').map((item) => Number(valueAt(item, 'value'))),
});

const NOMINAL_TOLERANCE = '2';
const IN_SIGNIFICANT_FIGURES = '2';
const DECIMALS_FOR_FIGURES = 4;

function calculation(stem: Stem, question: Element): Found {
  const [right, another] = fullAnswers(question);
  if (!right || another) return skipped(stem, 'It does not have one right formula.');
  const datasets = descendants(question, 'dataset_definition').map(datasetOf);
  const { prompt, ...worked } = calculated(stem.prompt, valueAt(right, 'text'), datasets);
  const amount = Math.abs(Number(valueAt(right, 'tolerance')));
  const isNominal = valueAt(right, 'tolerancetype') === NOMINAL_TOLERANCE;
  const inFigures = valueAt(right, 'correctanswerformat') === IN_SIGNIFICANT_FIGURES;
  const decimals = inFigures
    ? DECIMALS_FOR_FIGURES
    : Number(valueAt(right, 'correctanswerlength') || 2);
  return calculationOf(
    // Its feedback may hold formulas of its own, so Fitmark writes the steps.
    { ...stem, prompt, why: undefined },
    {
      ...worked,
      unit: unitOf(question),
      resolution: stepOf(decimals),
      tolerance:
        amount === 0
          ? undefined
          : isNominal
            ? plainNumber(amount)
            : `${plainNumber(amount * 100)}%`,
    },
  );
}

const pairOf = (subquestion: Element): [string, string] => [
  wordsOf(subquestion).text,
  valueAt(subquestion, 'answer'),
];

const READERS: Record<string, (stem: Stem, question: Element) => Found> = {
  multichoice,
  multichoiceset: (stem, question) => {
    const answers = answersOf(question);
    const right = [...answers.keys()].filter((at) => percentFor(answers[at] as Element) > 0);
    return choiceOf(
      stem,
      answers.map((answer) => wordsOf(answer).text),
      right,
      true,
    );
  },
  truefalse,
  numerical,
  calculated: calculation,
  calculatedsimple: calculation,
  shortanswer: (stem, question) =>
    shortAnswerOf(
      stem,
      fullAnswers(question).map((answer) => valueAt(answer, 'text')),
    ),
  essay: (stem, question) =>
    writtenOf(stem, wordsOf(childAt(question, 'graderinfo')).text || (stem.why ?? '')),
  matching: (stem, question) =>
    matchingOf(stem, childrenNamed(question, 'subquestion').map(pairOf)),
  ordering(stem, question) {
    const inOrder = answersOf(question).toSorted((a, b) => percentFor(a) - percentFor(b));
    return asKind(stem, 'own-ordering', {
      order: inOrder.map((answer) => wordsOf(answer).text),
      why: stem.why,
    });
  },
};

function foundIn(place: string, question: Element): Found | null {
  const type = question.attributes.type?.replace(/^match$/, 'matching') ?? '';
  if (type === 'category') return null;
  const name = valueAt(question, 'name').slice(0, 60);
  const words = wordsOf(childAt(question, 'questiontext'));
  const oldPicture = valueAt(question, 'image_base64');
  if (oldPicture) words.pictures.push({ bytes: Buffer.from(oldPicture, 'base64') });
  const stem = stemOf(
    name ? `${place}: ${name}` : place,
    words,
    wordsOf(childAt(question, 'generalfeedback')),
  );

  const read = Object.hasOwn(READERS, type) ? READERS[type] : undefined;
  if (!read) return skipped(stem, `Fitmark has no question like Moodle’s “${type.slice(0, 30)}”.`);
  const options = /^(multichoice|ordering)/.test(type)
    ? answersOf(question)
    : childrenNamed(question, 'subquestion');
  const problem = problemIn(words, options.map(wordsOf));
  return problem ? skipped(stem, problem) : read(stem, question);
}

/** Where each question starts. One inside a comment or a text does not count. */
function startsIn(xml: string): number[] {
  const marks = xml.matchAll(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<question[\s>]/gs);
  return [...marks].filter(([mark]) => mark.startsWith('<q')).map(({ index }) => index);
}

export function readMoodleXml(xml: string): Found[] {
  const starts = startsIn(xml);
  let line = xml.slice(0, starts[0]).split('\n').length;
  let count = 0;
  const all = starts.map((start, index) => {
    const chunk = xml.slice(start, starts[index + 1]);
    const place = `Question ${count + 1} (line ${line})`;
    line += chunk.split('\n').length - 1;
    const found = readOne(place, chunk);
    if (found) count++;
    return found;
  });
  return all.filter(isPresent);
}

function readOne(place: string, chunk: string): Found | null {
  const end = chunk.lastIndexOf('</question>');
  const xml = `${chunk.slice(0, end)}</question>`;
  const question = end >= 0 && isWellFormed(xml) ? childAt(parseXml(xml), 'question') : undefined;
  return question
    ? foundIn(place, question)
    : skipped({ where: place, prompt: '' }, 'Its XML is damaged, or cut short.');
}
