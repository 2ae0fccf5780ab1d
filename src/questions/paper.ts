import { Refusal } from '../engine/refusal.ts';
import type { Draw, Kind, Workshop } from './kind.ts';
import { layOutPaper } from './layout.ts';
import type { Paper } from './question.ts';
import { type Random, seededRandom } from './random.ts';
import { kindNamed } from './registry.ts';
import type { Section, Template } from './template.ts';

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

function drawSection(section: Section, random: Random, workshop: Workshop, used: Set<string>): Drawn[] {
  const kind = kindNamed(section.kind);
  const kept = new Map<string, unknown>();
  const once: Draw['once'] = <Value>(name: string, make: () => Value) => {
    if (!kept.has(name)) kept.set(name, make());
    return kept.get(name) as Value;
  };
  const fresh: Draw['fresh'] = (make, keyOf) => {
    for (let tries = 0; tries < TRIES_FOR_A_QUESTION; tries++) {
      const value = make();
      const key = keyOf(value);
      if (used.has(key)) continue;
      used.add(key);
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

function drawPaper(template: Template, seed: string, workshop: Workshop): { drawn: Drawn[]; fingerprint: string } {
  const random = seededRandom(seed);
  const used = new Set<string>();
  const drawn = template.sections.flatMap((section, index) => {
    try {
      return drawSection(section, random, workshop, used);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`Section ${index + 1} (${kindNamed(section.kind).title}): ${error.message}`);
    }
  });
  return { drawn, fingerprint: hash([...used].sort().join()) };
}

/** FNV-1a. A rare collision only costs one more draw. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(16);
}

function layOut(template: Template, drawn: Drawn[]): Paper {
  const drafts = drawn.map(({ kind, parameters, given }) => {
    const draft = kind.describe(given);
    return { kind: kind.id, topic: kind.topic, ...draft, practise: { ...parameters, ...draft.practise } };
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
  let best: ReturnType<typeof drawPaper> | undefined;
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

/** Refuses a template that does not give a paper at the first draw for each of several seeds. */
export function checkSatisfiable(template: Template, workshop: Workshop): void {
  for (let seed = 0; seed < 12; seed++) layOut(template, drawPaper(template, `check ${seed}`, workshop).drawn);
}
