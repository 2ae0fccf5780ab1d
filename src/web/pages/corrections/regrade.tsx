// The form shows the sitting's rules as they are, so changing a box back undoes it.

import { toDecimal } from '../../../engine/length.ts';
import { pick } from '../../../pick.ts';
import type { SittingRules } from '../../../questions/marking/sitting-rules.ts';
import { requireRole } from '../../../training/access/actor.ts';
import type { AskedQuestion } from '../../../training/corrections/regrading.ts';
import {
  keysInput,
  questionsIn,
  regrade,
  regradeInput,
} from '../../../training/corrections/regrading.ts';
import { requireSitting } from '../../../training/sittings/sitting.ts';
import { Card, counted } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { Button, Form, Hidden, Input, Select, Ticks } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { regradeAction } from './regrading.tsx';

const optionsOf = (questions: AskedQuestion[]): Options =>
  questions.map(({ id, text, papers }) => [
    id,
    [text, ' ', <small>{counted(papers, 'paper')}</small>],
  ]);

/** Voided questions go as changes, so only these two could undo a colleague's. */
function rulesShown({ passMark, tolerance }: SittingRules): {
  passMark?: number;
  tolerance: string;
} {
  return { passMark, tolerance: tolerance === undefined ? '' : `${toDecimal(tolerance, 'mm')} mm` };
}

const KEY_CHOICES: Options = [
  ['keep', 'Leave them as they are'],
  ['corrected', 'Use the keys that the questions have now'],
  ['issued', 'Go back to the keys that the papers were issued with'],
];

export const regradePage: Page = {
  path: '/assessments/:id/regrade',
  async show(visit) {
    const { db, actor, id } = visit;
    requireRole(actor, 'assessor');
    const { rules, title } = await requireSitting(db, actor, id);
    const kinds = await questionsIn(db, actor, id);
    const { passMark, voided = [], voidedQuestions = [] } = rules;
    const body = (
      <Card title="Mark every paper again">
        <p>
          You will see who changes before anything is saved. To undo a change, empty its box or take
          its tick away.
        </p>
        <Form does="regrade" edits={rulesShown(rules)}>
          <Hidden fields={voidedQuestions.map((question) => ['wasVoid', question])} />
          <div class="columns">
            <Input
              name="passMark"
              type="number"
              label="New pass mark"
              hint="A percentage. Blank for the template’s."
              value={passMark}
            />
            <Input
              name="tolerance"
              label="Accept answers this far out"
              hint="Such as 0.002 mm. Blank for the template’s rule."
              value={rulesShown(rules).tolerance}
            />
          </div>
          {kinds.some(({ id }) => /^(own-|formula)/.test(id)) && (
            <Ticks
              one
              name="keys"
              label="Keys of your own questions"
              ticked={['keep']}
              options={KEY_CHOICES}
            />
          )}
          <h2>Questions that must not count</h2>
          {kinds.map((kind) => (
            <details
              class="folded"
              open={kind.voided || kind.questions.some((question) => question.voided)}
            >
              <summary>{kind.text}</summary>
              <Ticks
                name="void"
                label="Void on whichever papers have it"
                ticked={voidedQuestions}
                options={optionsOf([
                  { ...kind, text: 'Every question of this kind' },
                  ...kind.questions,
                ])}
              />
            </details>
          ))}
          {voided.length > 0 && (
            <Select
              name="restoreQuestion"
              label="Void by its number on every paper"
              options={[
                ['', `Keep ${voided.join(', ')} void`],
                ...voided.map(
                  (number) => [String(number), `Count question ${number} again`] as const,
                ),
              ]}
            />
          )}
          <Input name="reason" label="Reason" required />
          <Button>Preview</Button>
        </Form>
      </Card>
    );
    return {
      title: `Regrade ${title}`,
      back: { href: `/assessments/${id}`, label: 'The sitting' },
      body,
    };
  },
  actions: {
    'use-corrected-keys': regradeAction(({ db, actor, id }, form, dryRun) =>
      regrade(db, actor, id, form.as(keysInput, { useCorrectedKeys: true }), dryRun),
    ),
    regrade: regradeAction(async (visit, form, dryRun) => {
      const { db, actor, id } = visit;
      const ticked = form.list('void');
      const before = form.list('wasVoid');
      const input = form.as(regradeInput, {
        passMark: form.number('passMark') ?? null,
        tolerance: form.text('tolerance') || null,
        useCorrectedKeys: form.text('keys') === 'corrected',
        useIssuedKeys: form.text('keys') === 'issued',
        voidQuestion: form.number('voidQuestion'),
        restoreQuestion: form.number('restoreQuestion'),
        voidQuestionIds: ticked.filter((question) => !before.includes(question)),
        restoreQuestionIds: before.filter((question) => !ticked.includes(question)),
      });
      const stored = async (): Promise<object> =>
        rulesShown((await requireSitting(db, actor, id)).rules);
      await refuseStaleForm(visit, form, stored, () => pick(input, ['passMark', 'tolerance']));
      return regrade(db, actor, id, input, dryRun);
    }),
  },
};
