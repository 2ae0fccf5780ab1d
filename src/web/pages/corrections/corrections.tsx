// This folder is for the pages that change marks.

import type { Child } from 'hono/jsx';
import { requireAttempt } from '../../../training/attempts/attempt.ts';
import { whyNotCorrect, whyNotRetype } from '../../../training/attempts/rules.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { viewAttempt } from '../../../training/attempts/view.ts';
import { correctAttempt, correctionInput } from '../../../training/corrections/corrections.ts';
import { enforce } from '../../../training/use-case/problem.ts';
import { Card, List, scoreText, Time } from '../../components/display.tsx';
import { Button, Form, Input, type Options, Select } from '../../components/forms.tsx';
import type { Action, Page } from '../../page.ts';
import { RETYPING_ACTIONS, retypingCards } from '../typing/retype.tsx';

const correct: Action = async ({ db, actor, id }, form) => {
  const numbers = {
    points: form.number('points'),
    question: form.number('question'),
    text: form.text('text'),
  };
  const [change] = await correctAttempt(db, actor, id, form.as(correctionInput, numbers));
  return {
    notice: change
      ? `Corrected. The score is now ${scoreText(change.after)}.`
      : 'That changes nothing.',
  };
};

function correctionCards({ questions, answers, result, history }: AttemptView): Child {
  const fields = questions.flatMap(({ number, fields: own }) =>
    own.map((field) => ({ ...field, name: `${number}. ${field.label}` })),
  );
  const boxes: Options = fields.map(({ id: field, name }) => [
    field,
    `${name}: ${answers[field]?.slice(0, 20) || 'blank'} (${result?.marks[field]?.points} of ${result?.marks[field]?.outOf})`,
  ]);
  const reason = <Input name="reason" label="Reason" required />;
  const changesIn = (version: number): string[] => {
    const before = history[version - 2];
    const after = history[version - 1];
    const described = (from: typeof after, field: string): string =>
      `“${from?.answers[field]?.slice(0, 20) ?? ''}” ${from?.marks[field]?.points}/${from?.marks[field]?.outOf}`;
    return before
      ? fields
          .filter((field) => described(before, field.id) !== described(after, field.id))
          .map(
            (field) =>
              `${field.name}: ${described(before, field.id)} → ${described(after, field.id)}`,
          )
      : [];
  };
  return (
    <>
      <div class="columns">
        <Card title="Override a mark">
          <Form does="correct" about="override" hidden={{ type: 'override' }}>
            <Select name="fieldId" label="Answer" options={boxes} />
            <Input name="points" type="number" label="Marks to give" value={1} required />
            {reason}
            <Button>Override</Button>
          </Form>
        </Card>
        <Card title="Correct an answer">
          <Form does="correct" about="answer" hidden={{ type: 'answer' }}>
            <Select name="fieldId" label="Answer that was typed in wrongly" options={boxes} />
            <Input name="text" label="What the learner wrote" verbatim />
            {reason}
            <Button>Correct and mark again</Button>
          </Form>
        </Card>
        <Card title="Void a question">
          <Form does="correct" about="void">
            <Select
              name="question"
              label="Question"
              options={questions.map(({ number }) => [String(number), `Question ${number}`])}
            />
            <Select
              name="type"
              label="On this paper"
              options={[
                ['void', 'It does not count'],
                ['restore', 'It counts again'],
              ]}
            />
            {reason}
            <Button>Save and mark again</Button>
          </Form>
        </Card>
      </div>
      <Card title="History of the marks">
        <List
          rows={history}
          columns={{
            When: ({ at }) => <Time at={at} />,
            Who: ({ name }) => name ?? 'The deadline',
            Score: scoreText,
            Changes: ({ version }) =>
              version === 1 ? 'First marking' : changesIn(version).map((line) => <p>{line}</p>),
            Reason: ({ remark }) => remark ?? '–',
          }}
        />
      </Card>
    </>
  );
}

export const correctionsPage: Page = {
  path: '/attempts/:id/corrections',
  async show(visit) {
    const { db, actor, id } = visit;
    const stored = await requireAttempt(db, actor, id);
    enforce(whyNotRetype(actor, stored) && whyNotCorrect(actor, stored));
    const attempt = await viewAttempt(db, actor, id);
    const { learner, title, code, may } = attempt;
    return {
      title: `Correct the paper of ${learner.name}`,
      subtitle: `${title} · Paper ${code}. A signed paper must be signed again if its marks change.`,
      back: { href: `/attempts/${id}`, label: 'The paper' },
      script: 'answer-form.js',
      body: [
        may.retype && (await retypingCards(visit, attempt)),
        may.correct && correctionCards(attempt),
      ],
    };
  },
  actions: { correct, ...RETYPING_ACTIONS },
};
