import type { Change } from '../../../training/corrections/amend.ts';
import type { Regraded } from '../../../training/corrections/regrading.ts';
import { Card, counted, scoreText, Warnings } from '../../components/display.tsx';
import { Confirm, PreviewList } from '../../components/importing.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Visit } from '../../page.ts';

const outcome = (score: Change['before']): string =>
  `${scoreText(score)}${score.passed === null ? '' : score.passed ? ', passed' : ', not passed'}`;

const COLUMNS = {
  Learner: ({ name }: Change) => name,
  Before: ({ before }: Change) => outcome(before),
  After: ({ after }: Change) => <b>{outcome(after)}</b>,
};

/** Shows who would change, and does it only once that is confirmed. */
export function regradeAction(
  run: (visit: Visit, form: FormValues, dryRun: boolean) => Promise<Regraded>,
): Action {
  return async (visit, form) => {
    const { changes, warnings } = await run(visit, form, !form.has('confirmed'));
    if (form.has('confirmed'))
      return { notice: `Done. The marks changed on ${counted(changes.length, 'paper')}.` };
    const body = (
      <Card>
        <Warnings warnings={warnings} />
        {PreviewList({ rows: changes, columns: COLUMNS, empty: 'No submitted paper changes.' })}
        <Confirm form={form} label="Regrade" />
      </Card>
    );
    return {
      screen: {
        title: 'Who changes',
        subtitle: 'Nothing is saved yet. A signed paper whose marks change must be signed again.',
        body,
      },
    };
  };
}
