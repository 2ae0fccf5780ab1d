// What saving a file would do to what the centre has.

import { isDeepStrictEqual } from 'node:util';
import type { Db } from '../../db/connection.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { LIMITS } from '../../limits.ts';
import { parseTemplate } from '../../questions/template.ts';
import { allowanceCells } from '../../sheets/allowance-list.ts';
import { wordsOf } from '../bank/question-input.ts';
import { storedCourseVersion } from '../courses/editing.ts';
import { versionsOf } from '../templates/templates.ts';
import { differencesBetween } from '../use-case/differences.ts';
import { conflict, type Problem } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import type { Contents } from './contents.ts';
import { sectionsIn } from './contents.ts';
import type { MatchedSubject } from './matching.ts';
import { matchSubjects } from './matching.ts';
import type { FileQuestion } from './reading.ts';

/** Which of the centre's own things may give way to a file's. */
export interface Replacing {
  /** A course or a template gets a new version. */
  definitions: boolean;
  /** Bank questions and allowance tables, which have no versions. */
  attachments: boolean;
}

export interface PlannedChange {
  what: 'course' | 'template' | 'table' | 'subject' | 'question';
  name: string;
  /**
   * `different` is one that the centre has in another form. `renamed` and `retired` are explained
   * in the note.
   */
  status: 'new' | 'same' | 'different' | 'renamed' | 'retired';
  note?: string;
}

export interface Plan extends Contents {
  subjects: MatchedSubject[];
  changes: PlannedChange[];
}

function compared(
  what: PlannedChange['what'],
  name: string,
  ours: unknown,
  theirs: unknown,
): PlannedChange {
  if (ours === undefined) return { what, name, status: 'new' };
  if (isDeepStrictEqual(ours, theirs)) return { what, name, status: 'same' };
  return {
    what,
    name,
    status: 'different',
    note: differencesBetween(ours, theirs, ['Ours', 'The file']).join('\n'),
  };
}

function changesTo({ inFile, here, pairings }: MatchedSubject): PlannedChange[] {
  const questions = pairings.map(({ question, ours, differs }): PlannedChange => {
    const name = `${here}: ${wordsOf(question)}`;
    if (ours?.active === false)
      return { what: 'question', name, status: 'retired', note: 'It stays out of use.' };
    if (differs) return compared('question', name, ours?.parameters, question.parameters);
    return { what: 'question', name, status: ours ? 'same' : 'new' };
  });
  if (here === inFile) return questions;
  const note = `This centre has another subject called “${inFile}”, so the file’s questions go under “${here}”.`;
  return [{ what: 'subject', name: inFile, status: 'renamed', note }, ...questions];
}

export async function planSaving(db: Db, contents: Contents): Promise<Plan> {
  const subjects = await matchSubjects(db, contents.questions);
  const names = new Map<unknown, string>(subjects.map(({ inFile, here }) => [inFile, here]));
  for (const { kind, parameters } of sectionsIn(contents)) {
    if (kind === 'bank') parameters.subject = names.get(parameters.subject) ?? parameters.subject;
  }

  const { course, templates, tables } = contents;
  const changes: PlannedChange[] = [];
  if (course) {
    const [ours] = await storedCourseVersion(db, course.key);
    changes.push(compared('course', course.key, ours?.definition, course));
  }
  for (const template of templates) {
    const [ours] = await versionsOf(db, template.key);
    changes.push(
      compared('template', template.key, ours && parseTemplate(ours.definition), template),
    );
  }
  const ourTables = (await workshopOf(db)).tables;
  const shown = (rows?: readonly AllowanceRow[]): object | undefined =>
    rows && { rows: rows.map(allowanceCells) };
  for (const [name, rows] of tables)
    changes.push(compared('table', name, shown(ourTables.get(name)), shown(rows)));
  return { ...contents, subjects, changes: [...changes, ...subjects.flatMap(changesTo)] };
}

/**
 * A question that differs can stay as it is. The rest would leave the file's course running on
 * something else.
 */
export function whyNotSave({ changes, subjects }: Plan, replacing: Replacing): Problem | undefined {
  for (const { what, name } of changes.filter(({ status }) => status === 'different')) {
    if (what === 'table' && !replacing.attachments)
      return conflict(`This centre already has a different allowance table called “${name}”.`);
    if ((what === 'course' || what === 'template') && !replacing.definitions)
      return conflict(`This centre already has a different ${what} with the key “${name}”.`);
  }
  const isOverfull = ({ inUse, pairings }: MatchedSubject): boolean =>
    inUse + pairings.filter(({ ours }) => !ours).length > LIMITS.questionsPerSubject;
  return subjects.some(isOverfull)
    ? conflict(`A subject holds at most ${LIMITS.questionsPerSubject} questions.`)
    : undefined;
}

/**
 * The questions to write, each under its subject here, and with the id of the one that it replaces.
 */
export function questionsToWrite(
  { subjects }: Plan,
  replacing: Replacing,
): (FileQuestion & { replaces?: string })[] {
  return subjects.flatMap(({ here, pairings }) =>
    pairings
      .filter(({ ours, differs }) => !ours || (differs && ours.active && replacing.attachments))
      .map(({ question, ours }) => ({ ...question, subject: here, replaces: ours?.id })),
  );
}
