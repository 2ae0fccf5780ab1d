// A form that edits something says what it showed, so that a colleague's save is never undone
// unseen.

import type { Edit } from '../training/use-case/stale-saves.ts';
import { basisOf, refuseStaleSave } from '../training/use-case/stale-saves.ts';
import type { FormValues } from './form-values.ts';
import type { Visit } from './page.ts';

/**
 * The basis that a form sends: that of its first showing, until it has been told of a colleague's
 * save.
 */
export function basisToSend(
  shown: unknown,
  sent: FormValues | undefined,
  refused: Visit['refused'],
): string {
  if (!sent) return basisOf(shown);
  return (refused?.problem.extra.basis as string | undefined) ?? sent.text('basis');
}

export function refuseStaleForm(
  { db, id, query }: Visit,
  form: FormValues,
  load: Edit['load'],
  sending: Edit['sending'],
): Promise<void> {
  const subject = [form.text('do'), form.text('about'), id, query.edit].join(' ');
  return refuseStaleSave(db, { subject, basis: form.text('basis'), load, sending });
}
