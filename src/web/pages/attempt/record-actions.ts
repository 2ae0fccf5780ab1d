import { correctAttempt, correctionInput } from '../../../training/records/corrections.ts';
import { answerQuery, askQuery, queryAnswerInput, queryInput } from '../../../training/records/queries.ts';
import * as signing from '../../../training/records/signing.ts';
import type { Action } from '../../page.ts';

const MOST_RUBRIC_POINTS = 50;

export const RECORD_ACTIONS: Record<string, Action> = {
  async sign({ db, actor, id }, form) {
    const input = form.as(signing.signoffInput);
    await signing.signOff(db, actor, id, input);
    return {
      goTo: '/',
      notice: input.as === 'learner' ? 'You have signed. Now your trainer can sign.' : 'Signed off.',
    };
  },
  async 'send-back'({ db, actor, id }, form) {
    await signing.sendBack(db, actor, id, form.as(signing.sendBackInput));
    return { goTo: '/', notice: 'Sent back to the learner.' };
  },
  async decide({ db, actor, id }, form) {
    await signing.decide(db, actor, id, form.as(signing.decisionInput));
    return { notice: 'Your decision is recorded.' };
  },
  async moderate({ db, actor, id }, form) {
    await signing.moderate(db, actor, id, form.as(signing.moderationInput));
    return { notice: 'Your moderation is recorded.' };
  },
  async revoke({ db, actor, id }, form) {
    await signing.revoke(db, actor, id, form.as(signing.revocationInput, { targetId: form.text('about') }));
    return { notice: 'Revoked. It stays in the record, with your reason.' };
  },
  async 'mark-written'({ db, actor, id }, form) {
    const met = Array.from({ length: Math.min(form.number('points') ?? 0, MOST_RUBRIC_POINTS) }, (_, index) =>
      form.list('met').includes(String(index)),
    );
    await correctAttempt(
      db,
      actor,
      id,
      form.as(correctionInput, { type: 'rubric', fieldId: form.text('about'), met }),
    );
    return { notice: 'The marks are saved.' };
  },
  async query({ db, actor, id }, form) {
    await askQuery(db, actor, id, form.as(queryInput, { question: form.number('about') }));
    return { notice: 'Your query is sent. The answer will show under the question.' };
  },
  async 'answer-query'({ db, actor, id }, form) {
    await answerQuery(db, actor, id, form.as(queryAnswerInput, { queryId: form.text('about') }));
    return { notice: 'Your answer is sent.' };
  },
};
