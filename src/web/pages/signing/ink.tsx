// "Both signed on paper, on this date", for one paper or many.

import type { FC } from 'hono/jsx';
import { holds, isStaffOf, requireRole, STAFF } from '../../../training/access/actor.ts';
import { requireAttempt } from '../../../training/attempts/attempt.ts';
import { dayOf, showDay } from '../../../training/centre/centre.ts';
import { listStaff } from '../../../training/cohorts/staff.ts';
import { inkSignoffsInput, recordInkSignoffs } from '../../../training/signing/class-signing.ts';
import { invalid } from '../../../training/use-case/problem.ts';
import type { Options } from '../../components/forms.tsx';
import { Input, Select } from '../../components/forms.tsx';
import { useCentre, useFrame } from '../../components/frame.ts';
import type { FormValues } from '../../form-values.ts';
import type { Visit } from '../../page.ts';

export const InkFields: FC<{ trainers?: Options }> = ({ trainers }) => {
  const today = dayOf(new Date(), useCentre());
  return (
    <>
      <Input name="signedOn" type="date" label="Date beside the signatures" value={today} max={today} required />
      {trainers && (
        <Select name="trainerId" label="Trainer who signed" value={useFrame().actor?.id} options={trainers} />
      )}
    </>
  );
};

/** Missing when the actor is the only trainer that it could be. */
export async function trainerOptions(
  { db, actor }: Visit,
  cohortIds: (string | null)[],
): Promise<Options | undefined> {
  const trainers = new Map(holds(actor, 'trainer') ? [[actor.id, actor.name]] : []);
  for (const cohortId of new Set(cohortIds)) {
    for (const { id, name, roles, assigned } of cohortId && isStaffOf(actor, cohortId)
      ? await listStaff(db, actor, cohortId)
      : [])
      if (assigned && roles.includes('trainer')) trainers.set(id, name);
  }
  return trainers.size === 1 && trainers.has(actor.id) ? undefined : [...trainers];
}

/** A hurried typist slips on a date more often than a signer does, so a page does not take one from before the paper. */
export async function recordInkFrom(
  { db, actor, centre }: Visit,
  form: FormValues,
  digests: Record<string, string>,
): Promise<number> {
  requireRole(actor, ...STAFF);
  const input = form.as(inkSignoffsInput, { attemptIds: Object.keys(digests), digests });
  for (const attemptId of input.attemptIds) {
    const { createdAt, learner } = await requireAttempt(db, actor, attemptId);
    if (input.signedOn < dayOf(createdAt, centre))
      throw invalid(
        `The paper of ${learner.name} was issued on ${showDay(dayOf(createdAt, centre))}, after that date. Nothing was recorded.`,
      );
  }
  return (await recordInkSignoffs(db, actor, input)).signed.length;
}

/** The digest that each ticked paper showed, by its id. */
export const tickedIn = (form: FormValues): Record<string, string> =>
  Object.fromEntries(form.list('papers').map((paper) => paper.split(' ')));
