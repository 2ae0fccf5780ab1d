// Practice, one question at a time: what to ask next, and what a try at it comes to.

import type { DecimalMark } from '../engine/notation.ts';
import { isPresent } from '../present.ts';
import { ideasNeededBy } from './course/ideas.ts';
import { ifDefined } from './drafting/parameters.ts';
import type { OneQuestion, Workshop } from './kind.ts';
import type { Mark } from './marking/marking.ts';
import { explainMistake } from './marking/mistakes.ts';
import { generatePaper } from './paper.ts';
import type { Feedback } from './presentation.ts';
import { feedbackOn, localisePaper } from './presentation.ts';
import type { Answers, Paper, Question } from './question.ts';
import { fieldsOf } from './question.ts';
import type { Template } from './template.ts';
import { sampleTemplate } from './template.ts';

const SHORTEST_RUN = 3;
const LONGEST_RUN = 5;

/** How many must be right in a row. It is longer for a test that asks more sorts of thing. */
export const runLengthFor = (aims: OneQuestion[]): number =>
  Math.min(LONGEST_RUN, Math.max(SHORTEST_RUN, aims.length));

/** New numbers in place of set ones, and a drawn shaft in place of one whose size is a key. */
export function forPractice({ kind, parameters }: OneQuestion): OneQuestion {
  const { set: _set, sameShaft: _sameShaft, ...drawn } = parameters;
  return { kind: kind === 'real-shaft-bore' ? 'micrometer-bore' : kind, parameters: drawn };
}

/** What to ask for more like this one. */
export function aimAt(question: Question): OneQuestion {
  const { kind, practise = {} } = question;
  const about = kind === 'theory' ? { about: ideasNeededBy(question) } : {};
  return forPractice({ kind, parameters: { ...practise, ...about } });
}

export interface Wish extends OneQuestion {
  /** By `questionId`, those that it should not be. */
  besides: string[];
}

/** A paper of one question, from the first wish that gives one. */
export function drawFirstOf(
  wishes: Wish[],
  seed: string,
  workshop: Workshop,
  { tolerance }: Pick<Template, 'tolerance'> = {},
): Paper | undefined {
  for (const { besides, ...question } of wishes) {
    const closedQuestions = new Set([...(workshop.closedQuestions ?? []), ...besides]);
    const drawn = ifDefined(() =>
      generatePaper({ ...sampleTemplate([question]), tolerance }, seed, {
        ...workshop,
        closedQuestions,
      }),
    );
    if (drawn) return drawn.paper;
  }
  return undefined;
}

/** A mark as it may be shown while there is another try: it names the mistake, but not the key. */
export type Checked = Omit<Mark, 'expected'>;

export function withoutKeys(
  marks: Record<string, Mark>,
  fieldIds = Object.keys(marks),
): Record<string, Checked> {
  const wanted = Object.entries(marks).filter(([id]) => fieldIds.includes(id));
  return Object.fromEntries(wanted.map(([id, { expected: _, ...checked }]) => [id, checked]));
}

/** An answer that only follows from a wrong one must still be put right. */
export const isSolved = (marks: Record<string, Checked>): boolean =>
  Object.values(marks).every(({ correct, carried }) => correct && !carried);

/** An answer that is missing or cannot be read is not a wrong one. */
export const isWrongTry = (marks: Record<string, Checked>): boolean =>
  Object.values(marks).some(({ correct, read }) => !correct && read !== undefined);

/** One for each worked step, and then the answer. */
export const hintCountOf = ({ steps }: Question): number => steps.length + 1;

export function checkedFeedback(
  paper: Paper,
  marks: Record<string, Checked>,
  answers: Answers,
  decimalMark: DecimalMark,
): Record<string, Feedback> {
  const entries = fieldsOf(localisePaper(paper, decimalMark)).map((field) => {
    const mark = marks[field.id];
    if (!mark || mark.pending) return null;
    const feedback = feedbackOn(field, mark, answers[field.id] ?? '', decimalMark);
    if (mark.unreadable) feedback.notes = [mark.unreadable];
    else if (mark.carried && mark.correct)
      feedback.notes = ['This follows from your other mistake. Put both right.'];
    else if (mark.possibleMistakes)
      feedback.notes = mark.possibleMistakes.map(
        (id) => explainMistake(id, field, decimalMark).advice,
      );
    return [field.id, feedback] as const;
  });
  return Object.fromEntries(entries.filter(isPresent));
}
