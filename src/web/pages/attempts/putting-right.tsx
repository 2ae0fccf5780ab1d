// Putting a mistake right on one paper.

import type { FC } from 'hono/jsx';
import type { ShownStage } from '../../../training/attempts/life.ts';
import {
  reopeningInput,
  reopenPaper,
  withdrawPaper,
} from '../../../training/attempts/putting-right.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { viewAttempt } from '../../../training/attempts/view.ts';
import { extraTimeInput, giveExtraTime } from '../../../training/sittings/clock.ts';
import { reasonInput } from '../../../training/use-case/inputs.ts';
import { Card } from '../../components/display.tsx';
import { Input, ReasonForm } from '../../components/forms.tsx';
import { useCentre } from '../../components/frame.ts';
import type { Action } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { withdrawPapersAction } from '../classes/needless-papers.tsx';
import { sittingFrom } from '../sittings/fields.tsx';

const LOST_BY_WITHDRAWING: Partial<Record<ShownStage, string>> = {
  competent:
    'Its decision leaves the training record. The learner will no longer show as competent.',
  'not-yet-competent': 'Its decision leaves the training record.',
  'signed-off':
    'Its signatures leave the training record, and the learner must do this step again.',
};

export const PutRightCard: FC<{ attempt: AttemptView }> = ({
  attempt: { id, mode, may, stage },
}) => {
  const { timeZone } = useCentre();
  if (!(may.correct || may.retype || may.reopen || may.markAbsent || may.withdraw)) return null;
  return (
    <Card title="Put something right">
      {(may.retype || may.correct) && (
        <p>
          <a href={`/attempts/${id}/corrections`}>
            {may.retype
              ? 'Retype, correct, or move to another learner'
              : 'Correct marks or answers'}
          </a>
        </p>
      )}
      {may.reopen && (
        <ReasonForm does="reopen" summary="Reopen this paper" button="Reopen">
          <p>It keeps its answers, and is marked again when it is submitted.</p>
          {mode === 'online' && (
            <Input
              name="closesAt"
              type="datetime-local"
              label="Closes"
              hint={`${timeZone}. Blank keeps a closing time that is still to come.`}
            />
          )}
        </ReasonForm>
      )}
      {may.markAbsent && (
        <ReasonForm does="absent" summary="Mark the learner absent" button="Mark absent" />
      )}
      {may.withdraw && (
        <ReasonForm does="withdraw" summary="Withdraw this paper" button="Withdraw" look="danger">
          <p>
            It leaves progress and results. Nothing is deleted, and you can undo it in the record.
          </p>
          {LOST_BY_WITHDRAWING[stage] && (
            <p class="message waiting">{LOST_BY_WITHDRAWING[stage]}</p>
          )}
        </ReasonForm>
      )}
    </Card>
  );
};

export const PUT_RIGHT_ACTIONS: Record<string, Action> = {
  async extend(visit, form) {
    const { db, actor, id } = visit;
    const input = form.as(extraTimeInput, { minutes: form.number('minutes') });
    const stored = async (): Promise<object> => ({
      minutes: (await viewAttempt(db, actor, id)).extraMinutes,
    });
    await refuseStaleForm(visit, form, stored, () => input);
    await giveExtraTime(db, actor, id, input);
    return { notice: 'The extra time is saved.' };
  },
  async reopen({ db, actor, id, centre }, form) {
    await reopenPaper(
      db,
      actor,
      id,
      form.as(reopeningInput, { closesAt: sittingFrom(form, centre).closesAt }),
    );
    return { goTo: `/attempts/${id}`, notice: 'The paper is open again.' };
  },
  'withdraw-papers': withdrawPapersAction,
  async withdraw({ db, actor, id }, form) {
    await withdrawPaper(db, actor, id, form.as(reasonInput));
    return { notice: 'The paper is withdrawn.' };
  },
};
