// A list of papers to tick. Its ticks and fields go into its address, so that no control loses
// them.

import type { Child, FC, PropsWithChildren } from 'hono/jsx';
import { requireRole, STAFF } from '../../../training/access/actor.ts';
import { showDay } from '../../../training/centre/centre.ts';
import { sha256 } from '../../../training/records/digest.ts';
import type { Batch } from '../../../training/signing/batches.ts';
import {
  recentDecisionBatches,
  recentSignatureBatches,
  undoBatch,
} from '../../../training/signing/batches.ts';
import { id as idSchema, parseInput, reasonInput } from '../../../training/use-case/inputs.ts';
import { addressWithQuery, Card, counted, Time } from '../../components/display.tsx';
import { ReasonForm, Tick } from '../../components/forms.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Visit } from '../../page.ts';

interface Tickable {
  attemptId: string | null;
  digest: string | null;
}

/**
 * Short enough for a whole list in an address. It holds the digest, so a paper whose marks change loses
 * its tick.
 */
const tokenFor = ({ attemptId, digest }: Tickable): string =>
  sha256(`${attemptId} ${digest}`).slice(0, 8);

/** The digest that each ticked paper showed, by its id. */
export const tickedIn = (form: FormValues): Record<string, string> =>
  Object.fromEntries(form.list('papers').map((paper) => paper.split(' ')));

/** Each tick carries the digest that its row showed. */
export const PaperTick: FC<{ paper: Tickable; label: string; ticked?: string }> = ({
  paper,
  label,
  ticked = '',
}) => (
  <Tick
    name="papers"
    value={`${paper.attemptId} ${paper.digest}`}
    label={label}
    ticked={ticked === 'all' || ticked.includes(tokenFor(paper))}
  />
);

/** It shows the list again, changed as `to` says, and records nothing. */
export const ArrangeButton: FC<
  PropsWithChildren<{ to?: Record<string, string>; unseen?: boolean }>
> = ({ to = {}, unseen, children }) => (
  <button
    type="submit"
    class={unseen ? 'unseen' : 'button plain'}
    tabindex={unseen ? -1 : undefined}
    name="arrange"
    value={`?${new URLSearchParams(to)}`}
    formnovalidate
  >
    {children}
  </button>
);

export const TickAll: FC<{ count: number; ticked?: string }> = ({ count, ticked }) =>
  ticked === 'all' ? (
    <ArrangeButton to={{ ticked: '' }}>Tick none</ArrangeButton>
  ) : (
    <ArrangeButton to={{ ticked: 'all' }}>Tick all {count}</ArrangeButton>
  );

/**
 * For a form that holds an `ArrangeButton`. `fields` are those of its own that the address must
 * keep.
 */
export function unlessArranging(
  pathOf: (visit: Visit) => string,
  fields: string[],
  act: Action,
): Action {
  return async (visit, form) => {
    if (!form.has('arrange')) return act(visit, form);
    const ticks = Object.entries(tickedIn(form)).map(([attemptId, digest]) =>
      tokenFor({ attemptId, digest }),
    );
    const [path = '', filters] = pathOf(visit).split('?');
    const kept = new Map(new URLSearchParams(filters));
    for (const name of fields) kept.set(name, form.text(name));
    kept.set('ticked', ticks.join('.'));
    for (const [name, value] of new URLSearchParams(form.text('arrange'))) kept.set(name, value);
    return { goTo: addressWithQuery(path, Object.fromEntries(kept)) };
  };
}

function signedHow({ signer, signedOn }: Batch): string {
  if (!signer) return 'signed by their learners in ink';
  return `signed by ${signer} ${signedOn ? `in ink on ${showDay(signedOn)}` : 'on screen'}`;
}

export async function recentBatchesCard({ db, actor }: Visit, classId?: string): Promise<Child> {
  const signed = await recentSignatureBatches(db, actor, classId);
  const decided = await recentDecisionBatches(db, actor, classId);
  const batches = [
    ...signed.map((batch) => ({ ...batch, how: signedHow(batch), what: 'signatures' })),
    ...decided.map((batch) => ({ ...batch, how: 'decided together', what: 'decisions' })),
  ].sort((a, b) => +b.at - +a.at);
  if (batches.length === 0) return null;
  return (
    <Card title="Wrong signer, date or papers?">
      {batches.map(({ id, at, papers, how, what }) => (
        <ReasonForm
          does="undo-batch"
          about={id}
          summary={`Undo ${counted(papers, 'paper')}, ${how}`}
          button={`Undo these ${what}`}
          look="danger"
        >
          <p>
            You recorded them on <Time at={at} />. The papers go back to the To do list, and the
            record keeps your reason.
          </p>
        </ReasonForm>
      ))}
    </Card>
  );
}

export const undoBatchAction: Action = async ({ db, actor }, form) => {
  requireRole(actor, ...STAFF);
  const { papers } = await undoBatch(
    db,
    actor,
    parseInput(idSchema, form.text('about')),
    form.as(reasonInput),
  );
  return { notice: `Undid it on ${counted(papers, 'paper')}.` };
};
