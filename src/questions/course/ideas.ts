// The ideas that each built-in question needs. A lesson's parts name those that they teach, so a
// mistake can point to its part, and a test can hold a course to what it has taught.

import { THEORY_BANK } from '../kinds/theory/bank.ts';
import { WRITTEN_QUESTIONS } from '../kinds/theory/items/written.ts';
import type { MistakeId } from '../marking/mistakes.ts';
import type { Question } from '../question.ts';
import type { CourseDefinition } from './definition.ts';
import { lessonsOf } from './definition.ts';

type Needs = (question: Question) => (string | false | undefined)[];

const hasField = ({ fields }: Question, name: string): boolean =>
  fields.some((field) => field.name === name);

const canMake = ({ fields }: Question, mistake: MistakeId): boolean =>
  fields.some((field) => 'mistakes' in field && mistake in field.mistakes);

const bore: Needs = (question) => [
  'bore-method',
  'nominal-size',
  canMake(question, 'one-sided-both-ways') && 'one-sided',
  ['drive', 'force', 'shrink'].includes(question.given.fit ?? '') && 'minus-allowance',
];

const design: Needs = ({ given }) => [
  `${given.basis}-basis`,
  [given.allowance, given.least, given.greatest].some((amount) => amount?.startsWith('-')) &&
    'minus-allowance',
  given.unit === 'in' && 'inch-fraction',
];

const symbolOf: Needs = ({ figure }) => [figure && 'symbol' in figure && figure.symbol];

function factsOf({ prompt }: Question): string[] {
  const items = [...Object.values(THEORY_BANK).flat(), ...WRITTEN_QUESTIONS];
  return items.find((item) => item.prompt === prompt)?.facts ?? [];
}

const INSTRUMENTS: Record<string, string> = {
  'vernier-0.05': 'vernier',
  'vernier-0.02': 'fine-vernier',
};

/** By kind. The idea that the question is mainly about comes first. */
export const NEEDS: Record<string, Needs> = {
  'bush-bore': bore,
  'micrometer-bore': (question) => ['micrometer', ...bore(question)],
  'vernier-bore': (question) => ['vernier', ...bore(question)],
  'real-shaft-bore': (question) => ['micrometer', ...bore(question)],
  'instrument-reading': (question) => [
    INSTRUMENTS[question.given.instrument ?? ''] ?? question.given.instrument,
    hasField(question, 'size') && 'zero-error',
  ],
  'least-count': ({ given }) => [
    given.instrument === 'vernier' ? 'vernier-least-count' : 'least-count',
  ],
  'slip-gauges': () => ['slip-stack'],
  'sine-bar': () => ['sine-bar', 'minutes'],
  taper: () => ['taper', 'minutes'],

  'dimension-limits': () => ['limits', 'sides', 'material-limit'],
  'in-tolerance': () => ['limits', 'on-the-limit'],
  'fit-from-deviations': ({ prompt }) => [
    'types-of-fit',
    'limits',
    prompt.includes('µm') && 'microns',
  ],
  'gauge-sizes': () => ['gauges', 'limits'],
  'gauge-limits': () => ['gauge-tolerance', 'wear', 'gauges'],
  'stack-up': () => ['stack-up'],
  'design-from-allowance': design,
  'design-from-loosest': (question) => ['loosest-pair', ...design(question)],
  'design-from-clearance': (question) => ['shared-tolerance', ...design(question)],
  'selective-assembly': () => ['selective-assembly'],

  'iso-designation': () => ['letter-and-grade', 'capital-for-hole'],
  'zone-diagram': () => ['fundamental-deviation'],
  'iso-limits': () => ['iso-tables', 'iso-sides', 'microns'],
  'iso-notation': () => ['notation', 'iso-tables', 'iso-sides'],
  'iso-fit': () => ['types-of-fit', 'iso-tables', 'iso-sides'],
  'iso-equivalent': () => ['other-basis'],
  'iso-choose-fit': () => ['iso-order'],
  'ansi-deviations': () => ['stacked-limits', 'inch-fraction'],
  'ansi-fit': ({ given }) => [
    'ansi-table',
    'inch-fraction',
    'least-clearance',
    !given.class?.startsWith('RC') && 'types-of-fit',
  ],

  'general-tolerance': ({ given }) => ['general-tolerance', given.feature !== 'linear' && 'radii'],
  'angular-limits': ({ given }) => ['minutes', given.class && 'general-angles'],
  'geometric-symbol': symbolOf,
  'geometric-frame': (question) => [...symbolOf(question), 'frame-boxes'],
  'geometric-reading': (question) => ['dial-readings', ...symbolOf(question)],

  theory: factsOf,
  written: factsOf,
};

/** None, for a centre's own question. */
export function ideasNeededBy(question: Question): string[] {
  const needs = Object.hasOwn(NEEDS, question.kind) ? NEEDS[question.kind] : undefined;
  return (needs?.(question) ?? []).filter((idea): idea is string => Boolean(idea));
}

/** Where a mistake is about one of a question's lesser ideas. */
const IDEA_OF_MISTAKE: Partial<Record<MistakeId, string>> = {
  'nominal-for-measured': 'bore-method',
  'neighbouring-row': 'nominal-size',
  'other-fit-table': 'bore-method',
  'tolerance-left-out': 'bore-method',
  'max-min-swapped': 'bore-method',
  'one-sided-both-ways': 'one-sided',
  'allowance-sign': 'minus-allowance',
  'zero-error-sign': 'zero-error',
  'zero-error-left-out': 'zero-error',
  'material-swapped': 'material-limit',
  'sides-confused': 'sides',
  'zone-wrong-side': 'iso-sides',
  'decimal-place': 'microns',
  'deviation-sign': 'limits',
  'plus-minus-zone': 'frame-boxes',
};

export interface LessonPlace {
  /** Names the lesson. */
  template: string;
  /** From 1. Missing for the lesson as a whole. */
  part?: number;
  /** As the workbook numbers it, such as 2.3. */
  section: string;
  heading: string;
}

/** Where to read about a wrong answer on the test `template`. Undefined if no lesson leads to it. */
export function placeThatTeaches(
  course: CourseDefinition,
  template: string,
  question: Question,
  mistake?: MistakeId,
): LessonPlace | undefined {
  const lessons = lessonsOf(course);
  const needed = ideasNeededBy(question);
  const named = mistake && IDEA_OF_MISTAKE[mistake];
  const [idea] = named && needed.includes(named) ? [named] : needed;

  for (const [index, lesson] of lessons.entries()) {
    const at = lesson.parts.findIndex(({ teaches }) => idea && teaches?.includes(idea));
    if (at < 0) continue;
    const heading = lesson.parts[at]?.heading ?? lesson.title;
    return { template: lesson.template, part: at + 1, section: `${index + 1}.${at + 1}`, heading };
  }
  const own = lessons.findIndex((lesson) => lesson.template === template);
  const lesson = lessons[own];
  return lesson && { template, section: String(own + 1), heading: lesson.title };
}
