// This folder is for the forms that sign, decide and moderate.

import { LIMITS } from '../../../limits.ts';
import { isStaffOf } from '../../../training/access/reach.ts';
import { requireAttempt } from '../../../training/attempts/attempt.ts';
import { LIFE } from '../../../training/attempts/life.ts';
import { correctAttempt, correctionInput } from '../../../training/corrections/corrections.ts';
import {
  answerQuery,
  askQuery,
  queryAnswerInput,
  queryInput,
} from '../../../training/corrections/queries.ts';
import { nextInQueue, QUEUE_NAMES, queueQuery } from '../../../training/queues/queues.ts';
import * as signing from '../../../training/signing/signing.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import type { FormValues } from '../../form-values.ts';
import type { Action, Visit } from '../../page.ts';
import { classAddress } from '../classes/class-screen.tsx';
import { recordInkFrom } from './ink.tsx';

/** From a queue, a paper that is dealt with leads straight to the next. */
function thenNext(act: (visit: Visit, form: FormValues) => Promise<string>): Action {
  return async (visit, form) => {
    const { db, actor, id, query } = visit;
    const queue = QUEUE_NAMES.find((name) => name === query.queue);
    const nextId =
      queue && (await nextInQueue(db, actor, queue, parseInput(queueQuery, query), id));
    const notice = await act(visit, form);
    const { learner, stage } = await requireAttempt(db, actor, id);
    if (!queue || stage === 'to-mark') return { notice };
    const search = new URLSearchParams(query);
    return {
      notice: `${learner.name}: ${notice}`,
      goTo: nextId ? `/attempts/${nextId}?${search}` : classAddress(query.cohortId, query.course),
    };
  };
}

export const RECORD_ACTIONS: Record<string, Action> = {
  async sign(visit, form) {
    const input = form.as(signing.signoffInput);
    const sign = async ({ db, actor, id }: Visit): Promise<string> => {
      await signing.signOff(db, actor, id, input);
      return input.as === 'learner' ? 'You have signed. Now your trainer can sign.' : 'Signed off.';
    };
    const { cohortId } = await requireAttempt(visit.db, visit.actor, visit.id);
    const backToClass = input.as === 'trainer' && isStaffOf(visit.actor, cohortId);
    return {
      goTo: backToClass ? classAddress(cohortId) : '/',
      ...(await thenNext(sign)(visit, form)),
    };
  },
  ink: thenNext((visit, form) => recordInkFrom(visit, form, { [visit.id]: form.text('digest') })),
  'send-back': thenNext(async ({ db, actor, id }, form) => {
    await signing.sendBack(db, actor, id, form.as(signing.sendBackInput));
    return 'Sent back to the learner.';
  }),
  decide: thenNext(async ({ db, actor, id }, form) => {
    const input = form.as(signing.decisionInput);
    await signing.decide(db, actor, id, input);
    return `${LIFE[input.outcome].name}. Your decision is recorded.`;
  }),
  moderate: thenNext(async ({ db, actor, id }, form) => {
    await signing.moderate(db, actor, id, form.as(signing.moderationInput));
    return 'Your moderation is recorded.';
  }),
  'read-answer': thenNext(async ({ db, actor, id }, form) => {
    const correction = form.has('text')
      ? { type: 'answer', text: form.text('text'), reason: 'The marker read what was meant.' }
      : { type: 'override', points: 0, reason: 'The marker could not read it.' };
    await correctAttempt(
      db,
      actor,
      id,
      form.as(correctionInput, { ...correction, fieldId: form.text('about') }),
    );
    return 'The marks are saved.';
  }),
  async revoke({ db, actor, id }, form) {
    await signing.revoke(
      db,
      actor,
      id,
      form.as(signing.revocationInput, { targetId: form.text('about') }),
    );
    return { notice: 'Revoked. It stays in the record, with your reason.' };
  },
  'mark-written': thenNext(async ({ db, actor, id }, form) => {
    const met = Array.from(
      { length: Math.min(form.number('points') ?? 0, LIMITS.rubricPoints) },
      (_, index) => form.list('met').includes(String(index)),
    );
    await correctAttempt(
      db,
      actor,
      id,
      form.as(correctionInput, { type: 'rubric', fieldId: form.text('about'), met }),
    );
    return 'The marks are saved.';
  }),
  async query({ db, actor, id }, form) {
    await askQuery(db, actor, id, form.as(queryInput, { question: form.number('about') }));
    return { notice: 'Your query is sent. The answer will show under the question.' };
  },
  async 'answer-query'({ db, actor, id }, form) {
    await answerQuery(db, actor, id, form.as(queryAnswerInput, { queryId: form.text('about') }));
    return { notice: 'Your answer is sent.' };
  },
};
