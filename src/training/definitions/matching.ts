// Sets a file's bank questions beside the centre's own.

import { eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { bankQuestions } from '../../db/tables/content.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { inTurns } from '../../workers/turns.ts';
import type { BankQuestion } from '../bank/bank.ts';
import { contentDigestOf } from '../bank/question-input.ts';
import type { FileQuestion } from './reading.ts';

export interface Pairing {
  question: FileQuestion;
  /** Missing for a question that is new here. */
  ours?: BankQuestion;
  differs: boolean;
}

export interface MatchedSubject {
  inFile: string;
  /** Another name, where the centre has an unrelated subject of the file's name. */
  here: string;
  /** How many of the centre's own questions are in use in it. */
  inUse: number;
  pairings: Pairing[];
}

type Key = (question: OneQuestion & { id?: string }) => string | undefined;
const byId: Key = ({ id }) => id;
const byWords: Key = ({ kind, parameters: { prompt } }) =>
  prompt === undefined ? undefined : `${kind} ${prompt}`;

/** Pairs each of the centre's questions at most once, by the surest key first. */
async function pairUp(
  questions: FileQuestion[],
  ours: BankQuestion[],
  keys: Key[],
): Promise<Map<FileQuestion, BankQuestion>> {
  const pairs = new Map<FileQuestion, BankQuestion>();
  const unpaired = new Set(ours);
  for (const keyOf of keys) {
    const byKey = new Map<string | undefined, BankQuestion>();
    for await (const question of inTurns(unpaired)) byKey.set(keyOf(question), question);
    byKey.delete(undefined);
    for await (const question of inTurns(questions)) {
      const match = pairs.has(question) ? undefined : byKey.get(keyOf(question));
      if (match && unpaired.delete(match)) pairs.set(question, match);
    }
  }
  return pairs;
}

function nameFor(subject: string, tries: number): string {
  if (tries === 0) return subject;
  return `${subject.slice(0, 44).toWellFormed().trim()} (imported${tries > 1 ? ` ${tries}` : ''})`;
}

async function matchSubject(
  db: Db,
  inFile: string,
  questions: FileQuestion[],
  tries = 0,
): Promise<MatchedSubject> {
  const here = nameFor(inFile, tries);
  const ours = await db
    .select()
    .from(bankQuestions)
    .where(eq(bankQuestions.subject, here))
    // The last with a key is the one that is paired, and that should be one in use.
    .orderBy(bankQuestions.active);
  const pairs = await pairUp(questions, ours, [byId, contentDigestOf, byWords]);
  if (ours.length > 0 && pairs.size === 0) return matchSubject(db, inFile, questions, tries + 1);

  const pairings: Pairing[] = [];
  for await (const question of inTurns(questions)) {
    const match = pairs.get(question);
    pairings.push({
      question,
      ours: match,
      differs: match !== undefined && contentDigestOf(match) !== contentDigestOf(question),
    });
  }
  return { inFile, here, pairings, inUse: ours.filter(({ active }) => active).length };
}

/**
 * A subject is the centre's own if it shares a question with the file's. Retired questions count.
 */
export async function matchSubjects(db: Db, questions: FileQuestion[]): Promise<MatchedSubject[]> {
  const bySubject = new Map<string, Map<string, FileQuestion>>();
  for await (const question of inTurns(questions)) {
    const distinct = bySubject.get(question.subject) ?? new Map();
    bySubject.set(question.subject, distinct.set(contentDigestOf(question), question));
  }
  const matched: MatchedSubject[] = [];
  for (const [subject, distinct] of bySubject)
    matched.push(await matchSubject(db, subject, [...distinct.values()]));
  return matched;
}
