import { echo, flipSign } from '../../../engine/echo.ts';
import {
  type AnswersInput,
  answersInput,
  saveAnswers,
  submitAnswers,
} from '../../../training/attempts/answering.ts';
import { startAttempt } from '../../../training/attempts/sittings.ts';
import { viewAttempt } from '../../../training/attempts/view.ts';
import { retryAttempt } from '../../../training/course/starting.ts';
import { parseInput } from '../../../training/inputs.ts';
import { Problem } from '../../../training/problem.ts';
import type { FormValues } from '../../form-values.ts';
import type { Action, Visit } from '../../page.ts';

/** Only the boxes that were changed on this page, so that a stale tab does not send back old answers. */
export function changedAnswers(form: FormValues): AnswersInput {
  const ids = [...form.fields.keys()].flatMap((name) =>
    name.startsWith('seen.') ? name.slice('seen.'.length) : [],
  );
  const typed = (id: string): string =>
    form.text('flip') === id ? flipSign(form.text(`answer.${id}`)) : form.text(`answer.${id}`);
  const changed = ids.filter((id) => typed(id) !== form.text(`saved.${id}`));
  return {
    answers: Object.fromEntries(changed.map((id) => [id, typed(id)])),
    seen: Object.fromEntries(changed.map((id) => [id, Number(form.text(`seen.${id}`))])),
  };
}

/** An unreadable answer is the more urgent news, so the warning about blanks waits until there is none. */
async function warnOfBlanks({ db, actor, id }: Visit, input: AnswersInput): Promise<void> {
  const attempt = await viewAttempt(db, actor, id);
  const answers = { ...attempt.answers, ...input.answers };
  const fields = attempt.questions.flatMap((question) =>
    question.fields.map((field) => ({ ...field, number: question.number, typed: answers[field.id] ?? '' })),
  );
  const blank = fields.filter(({ typed }) => typed.trim() === '');
  if (blank.length === 0 || !attempt.may.answer || fields.some((field) => echo(field, field.typed, '.').unreadable))
    return;
  await saveAnswers(db, actor, id, input);
  const numbers = [...new Set(blank.map(({ number }) => number))].join(', ');
  throw new Problem(
    422,
    `Not submitted yet. There are empty boxes in question ${numbers}. An empty box scores nothing. Fill them in, or submit again.`,
    { blanks: blank.length },
  );
}

export const ANSWER_ACTIONS: Record<string, Action> = {
  async start({ db, actor, id }) {
    await startAttempt(db, actor, id);
    return {};
  },
  async save({ db, actor, id }, form) {
    await saveAnswers(db, actor, id, parseInput(answersInput, changedAnswers(form)));
    return {
      notice: 'Your answers are saved.',
      goTo: form.has('flip')
        ? `/attempts/${id}#question-${Number.parseInt(form.text('flip').slice(1), 10)}`
        : undefined,
    };
  },
  async submit(visit, form) {
    const input = parseInput(answersInput, changedAnswers(form));
    if (!form.has('blanksSeen')) await warnOfBlanks(visit, input);
    await submitAnswers(visit.db, visit.actor, visit.id, input);
    return {};
  },
  retry: async ({ db, actor, id }) => ({ goTo: `/attempts/${(await retryAttempt(db, actor, id)).id}` }),
};
