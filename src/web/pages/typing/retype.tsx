import type { Child } from 'hono/jsx';
import type { Field } from '../../../questions/question.ts';
import { requireAttempt } from '../../../training/attempts/attempt.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import {
  answerMoveInput,
  answerMoveTargets,
  moveAnswers,
  retypePaper,
  retypingInput,
} from '../../../training/typing/retyping.ts';
import { Card, scoreText } from '../../components/display.tsx';
import { Button, Form, Input, Select, TextArea } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';

const RETYPED_IN: Record<Field['type'], { Box: typeof Input | typeof TextArea; hint: string }> = {
  length: { Box: Input, hint: '' },
  angle: { Box: Input, hint: '' },
  choice: { Box: Input, hint: ' (letter)' },
  choices: { Box: Input, hint: ' (letters)' },
  written: { Box: TextArea, hint: '' },
};

export async function retypingCards({ db, actor }: Visit, attempt: AttemptView): Promise<Child> {
  const { questions, answers } = attempt;
  const targets = await answerMoveTargets(db, actor, attempt);
  return (
    <>
      <Card title="Typed against the wrong learner?">
        <Form does="move" class="inline">
          <Select
            name="toAttemptId"
            label="These answers are from the paper of"
            options={[
              ['', 'Choose a learner'],
              ...targets.map(
                (each) =>
                  [
                    each.id,
                    `${each.name}, ${each.code}${each.submittedAt ? ' (typed in: the two swap)' : ''}`,
                  ] as const,
              ),
            ]}
          />
          <Input name="reason" label="Reason for the move" required />
          <Button look="plain">Move the answers</Button>
        </Form>
      </Card>
      <Card title="Change any of the answers">
        <Form does="retype" id="answers" edits={answers}>
          <div class="settings">
            {questions.flatMap(({ number, fields }) =>
              fields.map(({ id: field, label, type }) => {
                const { Box, hint } = RETYPED_IN[type];
                return (
                  <Box
                    name={`answer.${field}`}
                    label={`${number}. ${label}${hint}`}
                    value={answers[field]}
                  />
                );
              }),
            )}
          </div>
          <Input name="reason" label="Reason for the change" required />
          <div class="finish">
            <Button>Save and mark again</Button>
          </div>
        </Form>
      </Card>
    </>
  );
}

export const RETYPING_ACTIONS: Record<string, Action> = {
  async retype(visit, form) {
    const { db, actor, id } = visit;
    const typed = [...form.fields]
      .filter(([name]) => name.startsWith('answer.'))
      .map(([name, text]) => [name.slice('answer.'.length), text]);
    const input = form.as(retypingInput, { answers: Object.fromEntries(typed) });
    await refuseStaleForm(
      visit,
      form,
      async () => (await requireAttempt(db, actor, id)).answers,
      () => input.answers,
    );
    const [change] = await retypePaper(db, actor, id, input);
    return {
      goTo: `/attempts/${id}`,
      notice: change
        ? `Marked again. The score is now ${scoreText(change.after)}.`
        : 'That changes nothing.',
    };
  },
  async move({ db, actor, id }, form) {
    const input = form.as(answerMoveInput);
    await moveAnswers(db, actor, id, input);
    return {
      goTo: `/attempts/${input.toAttemptId}`,
      notice: 'The answers are moved to this paper, and marked.',
    };
  },
};
