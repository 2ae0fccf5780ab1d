import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { credits } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { templateKey } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { requirePerson } from '../people/users.ts';
import { lockLearner } from '../sittings/dealing.ts';
import { templateNamed } from '../templates/templates.ts';
import { id, reasonInput } from '../use-case/inputs.ts';
import { conflict, forbidden, found, invalid } from '../use-case/problem.ts';
import { creditsOf } from './credits.ts';
import { isFinished, stepsWith } from './progress.ts';

export const creditInput = reasonInput.extend({ template: templateKey });
export const creditRevocationInput = reasonInput.extend({ creditId: id });

async function lockForCredit(tx: Db, actor: Actor, learnerId: string): Promise<void> {
  requireRole(actor, 'assessor');
  const person = await requirePerson(tx, actor, learnerId);
  if (learnerId === actor.id) throw forbidden('Someone else must do this: it is your own course.');
  if (!hasRole(person, 'learner')) throw conflict('This person is not a learner.');
  await lockLearner(tx, learnerId);
}

export function creditStep(
  db: Db,
  actor: Actor,
  learnerId: string,
  { template, reason }: z.output<typeof creditInput>,
): Promise<{ id: string }> {
  return db.transaction(async (tx) => {
    await lockForCredit(tx, actor, learnerId);
    const steps = await stepsWith(tx, learnerId, template);
    if (steps.length === 0) throw invalid('That is not a self-test of this learner’s courses.');
    if (steps.every(isFinished)) throw conflict('The learner has already finished that step.');
    const { title } = (await templateNamed(tx, template)).definition;
    const credit = found(
      await tx
        .insert(credits)
        .values({ learnerId, template, title, byId: actor.id })
        .returning({ id: credits.id }),
      'credit',
    );
    await audit(tx, actor, {
      action: 'credit.recorded',
      personId: learnerId,
      subjectId: template,
      reason,
      recordId: credit.id,
    });
    return credit;
  });
}

/** Later steps that the learner has finished stay finished. */
export function revokeCredit(
  db: Db,
  actor: Actor,
  personId: string,
  { creditId, reason }: z.output<typeof creditRevocationInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    await lockForCredit(tx, actor, personId);
    const credit = (await creditsOf(tx, [personId])).find((each) => each.id === creditId);
    if (!credit) throw conflict('That credit does not stand, so there is nothing to revoke.');
    await tx.insert(credits).values({
      ...pick(credit, ['learnerId', 'template', 'title']),
      targetId: creditId,
      byId: actor.id,
    });
    await audit(tx, actor, {
      action: 'credit.revoked',
      personId,
      subjectId: credit.template,
      reason,
    });
  });
}
