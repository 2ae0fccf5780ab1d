// From what a file holds to questions that are sound, and new to the bank.

import type { ImportEntry } from '../../db/tables/imports.ts';
import { Refusal } from '../../engine/refusal.ts';
import { choiceOf, type Found, type FoundPicture } from '../../importing/found.ts';
import { keyed } from '../../importing/keys.ts';
import { LIMITS } from '../../limits.ts';
import { isPresent } from '../../present.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { inTurns } from '../../workers/turns.ts';
import { forAuthors } from '../papers/workers.ts';
import { sha256 } from '../records/digest.ts';
import { contentDigestOf } from './question-input.ts';

const CHECKED_AT_ONCE = 25;
const LONGEST_DESCRIPTION = 500;
const NO_DESCRIPTION = 'The picture for this question.';

function entryOf(found: Found, picture?: ImportEntry['picture']): ImportEntry {
  const { where, prompt, why } = found;
  if ('reason' in found)
    return { where, prompt, why, picture, reason: found.reason, options: found.options?.texts };
  const { kind, parameters } = found.question;
  return { where, prompt, picture, question: { kind, parameters: { ...parameters, picture } } };
}

/** Gives each question its defaults, or the reason why it makes no paper. */
async function checked(entries: ImportEntry[]): Promise<ImportEntry[]> {
  const results: ImportEntry[] = [];
  for (let start = 0; start < entries.length; start += CHECKED_AT_ONCE) {
    const some = entries.slice(start, start + CHECKED_AT_ONCE);
    const verdicts = await forAuthors(
      'checkEach',
      some.map(({ question }) => question),
    );
    results.push(...some.map((entry, at) => ({ ...entry, ...verdicts[at] })));
  }
  return results;
}

/** `keep` gives the id of a picture. */
export async function entriesOf(
  all: Found[],
  keep: (bytes: Uint8Array) => Promise<string>,
): Promise<ImportEntry[]> {
  const kept = new Map<string, string>();

  async function pictureOf({
    bytes,
    description = '',
  }: FoundPicture): Promise<ImportEntry['picture']> {
    const digest = sha256(bytes);
    if (!kept.has(digest) && kept.size >= LIMITS.picturesPerImport)
      throw new Refusal(`One import takes ${LIMITS.picturesPerImport} pictures.`);
    const id = kept.get(digest) ?? (await keep(bytes));
    kept.set(digest, id);
    const words = description.replace(/\s+/g, ' ').trim().slice(0, LONGEST_DESCRIPTION);
    return { id, description: words.toWellFormed() || NO_DESCRIPTION };
  }

  const entries: ImportEntry[] = [];
  for await (const found of inTurns(all)) {
    const [picture] = found.pictures ?? [];
    try {
      entries.push(entryOf(found, picture && (await pictureOf(picture))));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      entries.push({
        where: found.where,
        prompt: found.prompt,
        reason: `Its picture cannot be used. ${error.message}`,
      });
    }
  }
  return checked(entries);
}

/** By an entry's place in the list: the options that were ticked, from 0, or the key that was typed. */
export type GivenKeys = Map<number, string[]>;

export async function withGivenKeys(
  entries: ImportEntry[],
  keys: GivenKeys,
): Promise<ImportEntry[]> {
  const all = [...entries];
  for (const [index, given] of keys) {
    const entry = entries[index];
    if (!entry?.options || given.join('').trim() === '') continue;
    const { options, where, prompt, why, picture } = entry;
    const stem = { where, prompt, why };
    const found =
      options.length > 0
        ? choiceOf(stem, options, given.map(Number))
        : keyed(stem, { texts: [] }, given.join().trim());
    const [result = entry] = await checked([entryOf(found, picture)]);
    all[index] = result.question ? result : { ...entry, reason: result.reason };
  }
  return all;
}

/** What a learner sees of it, which stays the same when its key is corrected. */
function faceOf({
  prompt,
  picture,
  options = [],
}: Pick<ImportEntry, 'prompt' | 'picture' | 'options'>): string {
  return JSON.stringify([prompt, picture?.id, options.toSorted()]);
}

function faceOfQuestion({ parameters }: OneQuestion): string {
  const { right = [], wrong = [], order = [], pairs = [], variables } = parameters;
  const items = (pairs as { item: string }[]).map(({ item }) => item);
  const drawn = Object.keys(variables ?? {}).length > 0 ? JSON.stringify(variables) : [];
  const options = [right, wrong, order, items, drawn].flat() as string[];
  return faceOf({ ...(parameters as Pick<ImportEntry, 'prompt' | 'picture'>), options });
}

export interface Sorted {
  fresh: ImportEntry[];
  /** In the bank already, or earlier in the file. */
  known: ImportEntry[];
  keyless: { index: number; entry: ImportEntry }[];
  refused: ImportEntry[];
}

export async function sortedAgainst(bank: OneQuestion[], entries: ImportEntry[]): Promise<Sorted> {
  const contents = new Set<string>();
  const faces = new Set<string>();
  function note(question: OneQuestion): void {
    contents.add(contentDigestOf(question));
    faces.add(faceOfQuestion(question));
  }
  for await (const question of inTurns(bank)) note(question);

  const sorted: Sorted = { fresh: [], known: [], keyless: [], refused: [] };
  for await (const [index, entry] of inTurns([...entries.entries()])) {
    const { question, options } = entry;
    if (question ? contents.has(contentDigestOf(question)) : options && faces.has(faceOf(entry)))
      sorted.known.push(entry);
    else if (options) sorted.keyless.push({ index, entry });
    else if (!question) sorted.refused.push(entry);
    else if (faces.has(faceOfQuestion(question)))
      sorted.refused.push({
        ...entry,
        reason:
          'This question is there already, with another key or other feedback. That one is kept.',
      });
    else {
      sorted.fresh.push(entry);
      note(question);
    }
  }
  return sorted;
}

export const questionsIn = (entries: ImportEntry[]): OneQuestion[] =>
  entries.map(({ question }) => question).filter(isPresent);
