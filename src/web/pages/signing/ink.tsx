// "Both signed on paper, on this date", for one paper or many.

import type { FC } from 'hono/jsx';
import { requireRole, STAFF } from '../../../training/access/actor.ts';
import { requireAttempt } from '../../../training/attempts/attempt.ts';
import { dayOf, showDay } from '../../../training/centre/centre.ts';
import { inkSignoffsInput, recordInkSignoffs } from '../../../training/signing/class-signing.ts';
import { trainersOf } from '../../../training/signing/signers.ts';
import { invalid } from '../../../training/use-case/problem.ts';
import { counted } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { Input, Select } from '../../components/forms.tsx';
import { useCentre, useFrame } from '../../components/frame.ts';
import type { FormValues } from '../../form-values.ts';
import type { Visit } from '../../page.ts';

export const InkFields: FC<{ trainers?: Options }> = ({ trainers }) => {
  const today = dayOf(new Date(), useCentre());
  const { actor, address } = useFrame();
  const kept = new URLSearchParams(address.split('?')[1]);
  return (
    <>
      <Input
        name="signedOn"
        type="date"
        label="Date beside the signatures"
        value={kept.get('signedOn') ?? today}
        max={today}
        required
      />
      {trainers && (
        <Select
          name="trainerId"
          label="Trainer who signed"
          value={kept.get('trainerId') ?? actor?.id}
          options={trainers}
        />
      )}
    </>
  );
};

/** Missing when the actor is the only trainer that it could be. */
export async function trainerOptions(
  { db, actor }: Visit,
  classIds: (string | null)[],
): Promise<Options | undefined> {
  const trainers = await trainersOf(db, actor, classIds);
  const current = trainers.filter(({ hasLeft }) => !hasLeft);
  if (trainers.length === 1 && current[0]?.id === actor.id) return undefined;
  const options: Options = trainers.map(({ id, name, hasLeft }) => [
    id,
    hasLeft ? `${name} (former trainer)` : name,
  ]);
  // With no plain first choice, the first name in the list must not be recorded by default.
  const isPlain = current.length === 1 || current.some(({ id }) => id === actor.id);
  return isPlain ? options : [['', 'Choose the trainer'], ...options];
}

/**
 * A hurried typist mistypes a date more often than a signer does, so a page does not take one from
 * before the paper. Gives the confirmation.
 */
export async function recordInkFrom(
  { db, actor, centre }: Visit,
  form: FormValues,
  digests: Record<string, string>,
): Promise<string> {
  requireRole(actor, ...STAFF);
  const input = form.as(inkSignoffsInput, { attemptIds: Object.keys(digests), digests });
  for (const attemptId of input.attemptIds) {
    const { createdAt, learner } = await requireAttempt(db, actor, attemptId);
    if (input.signedOn < dayOf(createdAt, centre))
      throw invalid(
        `The paper of ${learner.name} was issued on ${showDay(dayOf(createdAt, centre))}, after that date. Nothing was recorded.`,
      );
  }
  const { signed, signer } = await recordInkSignoffs(db, actor, input);
  return `Recorded the signatures on ${counted(signed.length, 'paper')}: signed by ${signer} on ${showDay(input.signedOn)}.`;
}
