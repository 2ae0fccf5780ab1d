// Putting a slip right on one paper.

import type { FC } from 'hono/jsx';
import { reopeningInput, reopenPaper, withdrawPaper } from '../../../training/attempts/slips.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { extraTimeInput, giveExtraTime } from '../../../training/sittings/clock.ts';
import { reasonInput } from '../../../training/use-case/inputs.ts';
import { Card, LinkButton } from '../../components/display.tsx';
import { Input, ReasonForm } from '../../components/forms.tsx';
import { useCentre } from '../../components/frame.ts';
import type { Action } from '../../page.ts';
import { sittingFrom } from '../sittings/fields.tsx';

export const SlipsCard: FC<{ attempt: AttemptView }> = ({ attempt: { id, mode, may } }) => {
  const { timeZone } = useCentre();
  if (!(may.correct || may.retype || may.reopen || may.markAbsent || may.withdraw)) return null;
  return (
    <Card title="Put something right">
      <p class="row">
        {may.retype && <LinkButton href={`/attempts/${id}/retype`}>Retype, or move to another learner</LinkButton>}
        {may.correct && <LinkButton href={`/attempts/${id}/corrections`}>Correct marks or answers</LinkButton>}
      </p>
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
      {may.markAbsent && <ReasonForm does="absent" summary="Mark the learner absent" button="Mark absent" />}
      {may.withdraw && (
        <ReasonForm does="withdraw" summary="Withdraw this paper" button="Withdraw" look="danger">
          <p>It leaves progress, queues and results. Nothing is deleted, and you can undo it in the record.</p>
        </ReasonForm>
      )}
    </Card>
  );
};

export const SLIP_ACTIONS: Record<string, Action> = {
  async extend({ db, actor, id }, form) {
    await giveExtraTime(db, actor, id, form.as(extraTimeInput, { minutes: form.number('minutes') }));
    return { notice: 'The extra time is saved.' };
  },
  async reopen({ db, actor, id, centre }, form) {
    await reopenPaper(db, actor, id, form.as(reopeningInput, { closesAt: sittingFrom(form, centre).closesAt }));
    return { goTo: `/attempts/${id}`, notice: 'The paper is open again.' };
  },
  async withdraw({ db, actor, id }, form) {
    await withdrawPaper(db, actor, id, form.as(reasonInput));
    return { notice: 'The paper is withdrawn.' };
  },
};
