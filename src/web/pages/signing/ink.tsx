// A learner's signature in ink, with the trainer's in ink or on screen, for one paper or many.

import type { FC } from 'hono/jsx';
import type { z } from 'zod';
import { hasRole, requireRole, STAFF } from '../../../training/access/actor.ts';
import { requireAttempt } from '../../../training/attempts/attempt.ts';
import { dayOf, showDay } from '../../../training/centre/centre.ts';
import { signatureBlocks } from '../../../training/scans/desk.ts';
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
  const { address } = useFrame();
  const kept = new URLSearchParams(address.split('?')[1]);
  return (
    <>
      <Input
        name="signedOn"
        type="date"
        label="Date written in ink"
        value={kept.get('signedOn') ?? today}
        max={today}
        required
      />
      {trainers && (
        <Select
          name="trainerId"
          label="The trainer’s signature"
          value={kept.get('trainerId')}
          options={trainers}
        />
      )}
    </>
  );
};

/** The first choice is one that cannot put a wrong name in the record. */
export async function trainerOptions(
  { db, actor }: Visit,
  classIds: (string | null)[],
  { learnerHasSigned = false } = {},
): Promise<Options> {
  const inInk: Options = (await trainersOf(db, actor, classIds)).map(({ id, name, hasLeft }) => [
    id,
    `${name}${hasLeft ? ' (former trainer)' : ''} signed in ink`,
  ]);
  if (learnerHasSigned) return [['nobody', 'Choose the trainer'], ...inInk];
  const onScreen: Options = hasRole(actor, 'trainer')
    ? [['on-screen', 'I sign now, on screen']]
    : [];
  return [...onScreen, ['later', 'A trainer signs later'], ...inInk];
}

function confirmation(input: z.output<typeof inkSignoffsInput>, signer?: string): string {
  const day = showDay(input.signedOn);
  switch (input.trainerSigns) {
    case 'in-ink':
      return `signed by ${signer} on ${day}`;
    case 'on-screen':
      return `the learners’ in ink on ${day}, and yours on screen today`;
    case 'later':
      return `the learners’ in ink on ${day}. A trainer must still sign`;
  }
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
  const choice = form.text('trainerId');
  if (choice === 'nobody') throw invalid('Choose the trainer who signed.');
  const notInInk = ['on-screen', 'later'].includes(choice)
    ? { trainerSigns: choice, trainerId: undefined }
    : {};
  const input = form.as(inkSignoffsInput, {
    attemptIds: Object.keys(digests),
    digests,
    ...notInInk,
  });
  for (const attemptId of input.attemptIds) {
    const { createdAt, learner } = await requireAttempt(db, actor, attemptId);
    if (input.signedOn < dayOf(createdAt, centre))
      throw invalid(
        `The paper of ${learner.name} was issued on ${showDay(dayOf(createdAt, centre))}, after that date. Nothing was recorded.`,
      );
  }
  if (input.trainerSigns === 'in-ink' && !form.has('unsignedSeen')) {
    const blocks = [...(await signatureBlocks(db, actor, input.attemptIds)).values()];
    const unsigned = blocks.filter(({ learner, trainer }) => learner && trainer === false).length;
    if (unsigned > 0)
      throw invalid(
        `The scan shows no trainer’s signature on ${counted(unsigned, 'paper')}. Nothing was recorded. Choose how the trainer signs, or tick “They were signed after the scan”.`,
      );
  }
  const { signed, signer } = await recordInkSignoffs(db, actor, input);
  return `Recorded the signatures on ${counted(signed.length, 'paper')}: ${confirmation(input, signer)}.`;
}
