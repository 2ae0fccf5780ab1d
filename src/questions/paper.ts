// This folder is for making and marking papers, with no database.

import { countSteps } from '../engine/formula/effort.ts';
import { explained, Refusal } from '../engine/refusal.ts';
import { ifDefined } from './drafting/parameters.ts';
import { hash, questionId } from './identity.ts';
import type { Described, Draw, Kind, Workshop } from './kind.ts';
import { layOutPaper } from './layout.ts';
import { toleranceWarnings } from './marking/tolerance-warnings.ts';
import type { Paper, Question } from './question.ts';
import { type Random, seededRandom } from './random.ts';
import { kindNamed } from './registry.ts';
import type { Section, Template } from './template.ts';
import { questionCountOf, readTolerance } from './template.ts';

const TRIES_FOR_A_QUESTION = 400;
const TRIES_FOR_A_PAPER = 8;

interface Drawn {
  kind: Kind;
  parameters: Section['parameters'];
  given: unknown;
}

export interface GeneratedPaper {
  paper: Paper;
  /** The same for two papers that ask the same questions, in any order. */
  fingerprint: string;
}

/** What the questions drawn so far have taken. */
interface Taken {
  keys: Set<string>;
  facts: Set<string>;
  /** Set when one question had to be drawn that another helps to answer. */
  overlap: boolean;
}

function describe({
  kind,
  parameters,
  given,
}: Drawn): Described & Pick<Question, 'kind' | 'topic' | 'hasSetNumbers'> {
  const { from = { kind: kind.id, parameters }, ...draft } = kind.describe(given);
  // Practice draws new numbers, even where the question had set ones.
  const { set, ...practise }: Record<string, unknown> = { ...from.parameters, ...draft.practise };
  const { topic } = kindNamed(from.kind);
  return { kind: from.kind, topic, hasSetNumbers: set ? true : undefined, ...draft, practise };
}

/** Draws again while the question is closed. Undefined when there is no other. */
function drawOpenQuestion(
  drawNext: () => Drawn,
  closed: ReadonlySet<string> = new Set(),
): Drawn | undefined {
  let drawn: Drawn | undefined = drawNext();
  if (closed.size === 0) return drawn;
  for (let tries = 0; drawn && tries < TRIES_FOR_A_QUESTION; tries++) {
    if (!closed.has(questionId(describe(drawn)))) return drawn;
    drawn = ifDefined(drawNext);
  }
  return undefined;
}

function drawSection(section: Section, random: Random, workshop: Workshop, taken: Taken): Drawn[] {
  const kind = kindNamed(section.kind);
  const kept = new Map<string, unknown>();
  const once: Draw['once'] = <Value>(name: string, make: () => Value) => {
    if (!kept.has(name)) kept.set(name, make());
    return kept.get(name) as Value;
  };
  const fresh: Draw['fresh'] = (make, keyOf, factsOf) => {
    for (let tries = 0; tries < TRIES_FOR_A_QUESTION * (factsOf ? 2 : 1); tries++) {
      const value = make();
      const key = keyOf?.(value);
      const facts = factsOf?.(value) ?? [];
      const overlaps = facts.some((fact) => taken.facts.has(fact));
      if ((key && taken.keys.has(key)) || (overlaps && tries < TRIES_FOR_A_QUESTION)) continue;
      if (key) taken.keys.add(key);
      for (const fact of facts) taken.facts.add(fact);
      taken.overlap ||= overlaps;
      return value;
    }
    throw new Refusal(
      `These settings do not give ${section.count} different questions. Ask for fewer, or widen the choices.`,
    );
  };

  const drawn: Drawn[] = [];
  for (let index = 0; index < section.count; index++) {
    const deal: Draw['deal'] = (deck, items) =>
      once(`deck ${deck}`, () => random.shuffle(items))[index % items.length] ?? random.pick(items);
    const draw = { ...random, count: section.count, workshop, deal, once, fresh };
    const drawNext = (): Drawn => {
      const given = fresh(
        () => kind.generate(draw, section.parameters),
        (value) => kind.id + JSON.stringify(value),
      );
      return { kind, parameters: section.parameters, given };
    };
    // Closed questions use up the choices, so a section may run out that is otherwise sound.
    const { closedQuestions } = workshop;
    const mayRunOut = index > 0 && Boolean(closedQuestions?.size);
    const question = mayRunOut
      ? ifDefined(() => drawOpenQuestion(drawNext, closedQuestions))
      : drawOpenQuestion(drawNext, closedQuestions);
    if (!question) break;
    drawn.push(question);
  }
  return random.shuffle(drawn);
}

const sectionName = (index: number, kind: string): string =>
  `Section ${index + 1} (${kindNamed(kind).title})`;

interface DrawnPaper {
  drawn: Drawn[];
  fingerprint: string;
  overlap: boolean;
}

function drawPaper({ sections }: Template, seed: string, workshop: Workshop): DrawnPaper {
  const random = seededRandom(seed);
  const shown = sections.flatMap(({ kind }) => kindNamed(kind).shows ?? []);
  const taken: Taken = { keys: new Set(), facts: new Set(shown), overlap: false };
  const orderOf = ({ kind, parameters }: Section): number =>
    kindNamed(kind).drawOrder?.(parameters) ?? 0;
  const drawn: Drawn[][] = [];
  for (const [index, section] of [...sections.entries()].sort(
    ([, a], [, b]) => orderOf(a) - orderOf(b),
  )) {
    drawn[index] = explained(sectionName(index, section.kind), () =>
      drawSection(section, random, workshop, taken),
    );
  }
  return {
    drawn: drawn.flat(),
    fingerprint: hash([...taken.keys].sort().join()),
    overlap: taken.overlap,
  };
}

/** Practice may be shorter for leaving a closed question out. A test may not. */
function layOut(template: Template, drawn: Drawn[]): Paper {
  const fewest = template.purpose === 'practice' ? 1 : questionCountOf(template);
  if (drawn.length < fewest)
    throw new Refusal(
      'This has the same questions as a test that you are writing. It opens when you have that result.',
    );
  return layOutPaper(template, drawn.map(describe));
}

/**
 * The same template, seed and workshop always give the same paper.
 * It is one of `avoid` only when the template has too few papers to go round.
 */
export function generatePaper(
  template: Template,
  seed: string,
  workshop: Workshop,
  avoid: ReadonlySet<string> = new Set(),
): GeneratedPaper {
  let best: DrawnPaper | undefined;
  let refusal: unknown;
  for (
    let tries = 0;
    tries < TRIES_FOR_A_PAPER && (!best || avoid.has(best.fingerprint));
    tries++
  ) {
    try {
      best = drawPaper(template, `${seed}/${tries}`, workshop);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal = error;
    }
  }
  if (!best) throw refusal;
  return { paper: layOut(template, best.drawn), fingerprint: best.fingerprint };
}

const MOST_TRIAL_PAPERS = 12;
const FEWEST_TRIAL_PAPERS = 2;
const STEPS_FOR_TRIAL_PAPERS = 5_000_000;

/** Runs a section's own slower, wider search for a draw that fails. */
export function checkSection({ kind, parameters }: Section, index: number): string[] {
  return explained(sectionName(index, kind), () => kindNamed(kind).check?.(parameters) ?? []);
}

/**
 * Refuses a template that does not give a paper at the first draw for each of several seeds. Gives
 * any warnings.
 */
export function checkPapers(template: Template, workshop: Workshop): string[] {
  const stepsTaken = countSteps();
  const trials: DrawnPaper[] = [];
  while (trials.length < MOST_TRIAL_PAPERS) {
    trials.push(drawPaper(template, `check ${trials.length}`, workshop));
    if (trials.length >= FEWEST_TRIAL_PAPERS && stepsTaken() > STEPS_FOR_TRIAL_PAPERS) break;
  }
  return [
    ...toleranceWarnings(
      trials.map(({ drawn }) => layOut(template, drawn)),
      template.tolerance ? readTolerance(template.tolerance) : undefined,
    ),
    ...(trials.some(({ overlap }) => overlap)
      ? [
          'On some papers one question will help to answer another. Ask fewer questions, or widen the choices.',
        ]
      : []),
  ];
}

export function checkSatisfiable(template: Template, workshop: Workshop): string[] {
  return [...template.sections.flatMap(checkSection), ...checkPapers(template, workshop)];
}
