import { explained, Refusal } from '../engine/refusal.ts';
import type { Draw, Kind, Workshop } from './kind.ts';
import { layOutPaper } from './layout.ts';
import { toleranceWarnings } from './marking/tolerance-warnings.ts';
import type { Paper } from './question.ts';
import { type Random, seededRandom } from './random.ts';
import { kindNamed } from './registry.ts';
import type { Section, Template } from './template.ts';
import { readTolerance } from './template.ts';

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
      const [key, facts] = [keyOf?.(value), factsOf?.(value) ?? []];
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

  const drawn = Array.from({ length: section.count }, (_, index) => {
    const deal: Draw['deal'] = (deck, items) =>
      once(`deck ${deck}`, () => random.shuffle(items))[index % items.length] ?? random.pick(items);
    const draw = { ...random, count: section.count, workshop, deal, once, fresh };
    const given = fresh(
      () => kind.generate(draw, section.parameters),
      (value) => kind.id + JSON.stringify(value),
    );
    return { kind, parameters: section.parameters, given };
  });
  return random.shuffle(drawn);
}

const sectionName = (index: number, kind: string): string => `Section ${index + 1} (${kindNamed(kind).title})`;

interface DrawnPaper {
  drawn: Drawn[];
  fingerprint: string;
  overlap: boolean;
}

function drawPaper({ sections }: Template, seed: string, workshop: Workshop): DrawnPaper {
  const random = seededRandom(seed);
  const shown = sections.flatMap(({ kind }) => kindNamed(kind).shows ?? []);
  const taken: Taken = { keys: new Set(), facts: new Set(shown), overlap: false };
  const orderOf = ({ kind, parameters }: Section): number => kindNamed(kind).drawOrder?.(parameters) ?? 0;
  const drawn: Drawn[][] = [];
  for (const [index, section] of [...sections.entries()].sort(([, a], [, b]) => orderOf(a) - orderOf(b))) {
    drawn[index] = explained(sectionName(index, section.kind), () => drawSection(section, random, workshop, taken));
  }
  return { drawn: drawn.flat(), fingerprint: hash([...taken.keys].sort().join()), overlap: taken.overlap };
}

/** FNV-1a. A rare collision only costs one more draw. */
export function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(16);
}

function layOut(template: Template, drawn: Drawn[]): Paper {
  const drafts = drawn.map(({ kind, parameters, given }) => {
    const { from = { kind: kind.id, parameters }, ...draft } = kind.describe(given);
    // Practice draws new numbers, even where the question had set ones.
    const { set: _, ...practise } = { ...from.parameters, ...draft.practise };
    return { kind: from.kind, topic: kindNamed(from.kind).topic, ...draft, practise };
  });
  return layOutPaper(template, drafts);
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
  for (let tries = 0; tries < TRIES_FOR_A_PAPER && (!best || avoid.has(best.fingerprint)); tries++) {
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

const TRIAL_PAPERS = 12;

/** Refuses a template that does not give a paper at the first draw for each of several seeds. Gives any warnings. */
export function checkSatisfiable(template: Template, workshop: Workshop): string[] {
  for (const [index, { kind, parameters }] of template.sections.entries())
    explained(sectionName(index, kind), () => kindNamed(kind).check?.(parameters));
  const trials = Array.from({ length: TRIAL_PAPERS }, (_, seed) => drawPaper(template, `check ${seed}`, workshop));
  return [
    ...toleranceWarnings(
      trials.map(({ drawn }) => layOut(template, drawn)),
      template.tolerance ? readTolerance(template.tolerance) : undefined,
    ),
    ...(trials.some(({ overlap }) => overlap)
      ? ['On some papers one question will help to answer another. Ask fewer questions, or widen the choices.']
      : []),
  ];
}
