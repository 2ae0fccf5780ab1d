// What the answer form does: save, check, submit, and move on through a pile.

import { echo } from '../../../engine/echo.ts';
import type { Answers } from '../../../questions/question.ts';
import type { AnswersInput } from '../../../training/attempts/answering.ts';
import { answersInput, saveAnswers, submitAnswers } from '../../../training/attempts/answering.ts';
import { markAbsent } from '../../../training/attempts/putting-right.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { viewAttempt } from '../../../training/attempts/view.ts';
import { retryAttempt } from '../../../training/courses/starting.ts';
import { checkAnswers } from '../../../training/practice/checks.ts';
import { startAttempt } from '../../../training/sittings/clock.ts';
import type { Pile, PlaceInPile } from '../../../training/typing/pile.ts';
import { placeInPile } from '../../../training/typing/pile.ts';
import { id as idSchema, parseInput, reasonInput } from '../../../training/use-case/inputs.ts';
import { shownIn } from '../../components/answer-controls.tsx';
import { addressWithQuery } from '../../components/display.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Outcome, Visit } from '../../page.ts';
import { classAddress } from '../classes/class-screen.tsx';

const boxIdsIn = (form: FormValues): string[] =>
  [...form.fields.keys()]
    .filter((name) => name.startsWith('seen.'))
    .map((name) => name.slice('seen.'.length));

function answersIn(form: FormValues, sent: string[], seen: string[]): AnswersInput {
  return {
    answers: Object.fromEntries(sent.map((id) => [id, shownIn(form, id)])),
    seen: Object.fromEntries(seen.map((id) => [id, Number(form.text(`seen.${id}`))])),
  };
}

/**
 * Only the boxes that were changed on this page, so that a stale tab does not send back old
 * answers.
 */
export function changedAnswers(form: FormValues): AnswersInput {
  const changed = boxIdsIn(form).filter((id) => shownIn(form, id) !== form.text(`saved.${id}`));
  return answersIn(form, changed, changed);
}

/**
 * Every box as the page shows it, so that nothing is submitted that its sender is not looking at.
 */
function shownAnswers(form: FormValues): AnswersInput {
  const ids = boxIdsIn(form);
  return answersIn(
    form,
    ids.filter((id) => shownIn(form, id) || form.text(`saved.${id}`)),
    ids,
  );
}

export interface Gaps {
  /** Question numbers. */
  blank: number[];
  unreadable: string[];
}

export function gapsIn({ questions }: AttemptView, answers: Answers): Gaps {
  const boxes = questions.flatMap(({ number, fields }) =>
    fields.map((field) => ({ field, number, typed: answers[field.id] ?? '' })),
  );
  return {
    blank: [
      ...new Set(boxes.filter(({ typed }) => typed.trim() === '').map(({ number }) => number)),
    ],
    unreadable: boxes.flatMap(({ field, number, typed }) => {
      const { text, unreadable } = echo(field, typed, '.');
      return unreadable ? `Question ${number}, ${field.label}: ${text}` : [];
    }),
  };
}

/** The paper's address, keeping the way in which it is being typed in. */
function addressOf({ id, query }: Visit, more: Record<string, string> = {}): string {
  const kept = Object.entries(query).filter(([name]) =>
    ['capture', 'pile', 'course'].includes(name),
  );
  return `/attempts/${id}?${new URLSearchParams({ ...Object.fromEntries(kept), ...more })}`.replace(
    /\?$/,
    '',
  );
}

export function pileAddress(
  { id: pile, course }: Pile,
  { nextId, home }: PlaceInPile,
  last?: string,
): string {
  if (nextId)
    return addressWithQuery(`/attempts/${nextId}`, { capture: 'yes', pile, course, last });
  return home.kind === 'cohort' ? classAddress(home.id, course) : `/assessments/${home.id}`;
}

export const pileIn = ({ query }: Visit): Pile => ({
  id: parseInput(idSchema, query.pile),
  course: query.course,
});

async function onwards(visit: Visit): Promise<Outcome> {
  const { db, actor, id, query } = visit;
  if (!query.pile) return { goTo: `/attempts/${id}` };
  const place = await placeInPile(db, actor, pileIn(visit), id);
  return {
    goTo: pileAddress(pileIn(visit), place, id),
    notice: place.nextId ? undefined : 'The pile is typed in.',
  };
}

export const ANSWER_ACTIONS: Record<string, Action> = {
  async start({ db, actor, id }) {
    await startAttempt(db, actor, id);
    return {};
  },
  async save(visit, form) {
    await saveAnswers(
      visit.db,
      visit.actor,
      visit.id,
      parseInput(answersInput, changedAnswers(form)),
    );
    const place = form.has('flip')
      ? `#question-${Number.parseInt(form.text('flip').slice(1), 10)}`
      : '';
    return { notice: 'Your answers are saved.', goTo: addressOf(visit) + place };
  },
  async check(visit, form) {
    const { db, actor, id } = visit;
    await checkAnswers(db, actor, id, parseInput(answersInput, changedAnswers(form)));
    const checked = String(Number(visit.query.question) || 1);
    return { goTo: `${addressOf(visit, { checked })}#question-${checked}` };
  },

  // Whatever needs another look is saved, and shown on a page of its own, so that Back and Reload
  // keep working.
  async submit(visit, form) {
    const { db, actor, id } = visit;
    const attempt = await viewAttempt(db, actor, id);
    const changed = parseInput(answersInput, changedAnswers(form));
    const { blank, unreadable } = gapsIn(attempt, { ...attempt.answers, ...changed.answers });
    const unchecked =
      form.has('check') ||
      blank.some((number) => !form.list('blanksSeen').includes(String(number)));
    if (attempt.may.answer && (unreadable.length > 0 || unchecked)) {
      await saveAnswers(db, actor, id, changed);
      return { goTo: addressOf(visit, { check: 'yes' }) };
    }
    await submitAnswers(db, actor, id, parseInput(answersInput, shownAnswers(form)));
    return onwards(visit);
  },
  async absent(visit, form) {
    await markAbsent(visit.db, visit.actor, visit.id, form.as(reasonInput));
    return onwards(visit);
  },
  retry: async ({ db, actor, id }) => ({
    goTo: `/attempts/${(await retryAttempt(db, actor, id)).id}`,
  }),
};
