// The numbers and letters that Word puts before the paragraphs of a list. They are not in its text.

import { childAt, childrenNamed, descendants, type Element } from './xml.ts';

export const settingAt = (parent: Element | undefined, ...path: string[]): string | undefined =>
  childAt(parent, ...path)?.attributes.val;

const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x'];

function written(count: number, format = 'decimal'): string {
  const letter = String.fromCharCode(97 + ((count - 1) % 26));
  const small = { Letter: letter, Roman: ROMAN[count - 1] }[format.slice(5)] ?? String(count);
  return format.startsWith('upper') ? small.toUpperCase() : small;
}

export class Numbering {
  private readonly lists: Map<string | undefined, Element>;
  private readonly definitions: Map<string | undefined, Element>;
  /** By definition, how far each of its levels has counted. */
  private readonly counts = new Map<Element, (number | undefined)[]>();
  private readonly restarted = new Set<Element>();

  constructor(part: Element | undefined) {
    const byId = (name: string): Map<string | undefined, Element> =>
      new Map(descendants(part, name).map((each) => [each.attributes[`${name}Id`], each]));
    this.lists = byId('num');
    this.definitions = byId('abstractNum');
  }

  /** Counts one more paragraph. Undefined if it is in no list. */
  labelFor(listId: string | undefined, depth: number): string | undefined {
    const list = this.lists.get(listId);
    const definition = this.definitions.get(settingAt(list, 'abstractNumId'));
    if (!list || !definition) return undefined;
    const at = (parent: Element, name: string, level: number): Element | undefined =>
      childrenNamed(parent, name).find(({ attributes }) => Number(attributes.ilvl) === level);
    const levelAt = (level: number): Element | undefined =>
      childAt(at(list, 'lvlOverride', level), 'lvl') ?? at(definition, 'lvl', level);
    const startOf = (level: number): number => Number(settingAt(levelAt(level), 'start') ?? 1);

    // Lists of one definition count on from each other, unless one says that it starts again.
    const counts = (this.counts.get(definition) ?? []).slice(0, depth + 1);
    const override = at(list, 'lvlOverride', depth);
    const restart =
      override && !this.restarted.has(override) && settingAt(override, 'startOverride');
    if (override) this.restarted.add(override);
    counts[depth] = restart ? Number(restart) : (counts[depth] ?? startOf(depth) - 1) + 1;
    this.counts.set(definition, counts);

    if (settingAt(levelAt(depth), 'numFmt') === 'bullet') return '•';
    return settingAt(levelAt(depth), 'lvlText')?.replace(/%(\d)/g, (_, place) =>
      written(counts[place - 1] ?? startOf(place - 1), settingAt(levelAt(place - 1), 'numFmt')),
    );
  }
}
