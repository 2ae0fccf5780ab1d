// The answers that wait for a marker, each with its controls.

import type { FC } from 'hono/jsx';
import { isPresent } from '../../../present.ts';
import type { FieldView, QuestionView } from '../../../training/attempts/paper-view.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import type { Crop, PaperInk } from '../../../training/scans/images.ts';
import { HANDWRITTEN } from '../../../training/scans/matching.ts';
import { Card } from '../../components/display.tsx';
import { Button, Form, Hidden, Input, Ticks } from '../../components/forms.tsx';
import { Ink } from '../scans/pictures.tsx';

interface Asked {
  attempt: AttemptView;
  question: QuestionView;
  field: FieldView;
}

export const RubricTicks: FC<Asked> = ({ attempt, question, field }) => (
  <>
    <Hidden fields={[['points', field.points]]} />
    <Ticks
      name="met"
      label="Tick each point that the answer makes"
      options={(question.solution?.steps ?? []).map((point, index) => [String(index), point])}
      ticked={attempt.result?.marks[field.id]?.met
        ?.map((made, index) => (made ? String(index) : null))
        .filter(isPresent)}
    />
  </>
);

const MarkingCard: FC<Asked & { andNext: string; crop?: Crop }> = ({ andNext, crop, ...asked }) => {
  const { attempt, question, field } = asked;
  const unreadable = attempt.result?.marks[field.id]?.unreadable;
  return (
    <Card class="next" title={`To mark: question ${question.number}, ${field.label}`}>
      <p>{question.prompt}</p>
      {crop && <Ink {...crop} label="The learner’s handwriting" />}
      {!(crop && attempt.answers[field.id] === HANDWRITTEN) && (
        <blockquote>{attempt.answers[field.id]}</blockquote>
      )}
      {unreadable ? (
        <Form does="read-answer" about={field.id}>
          <Input
            name="text"
            label="What did the learner mean?"
            hint={`${unreadable} Leave this blank to give no mark.`}
            verbatim
            autofocus
          />
          <Button>Save marks{andNext}</Button>
        </Form>
      ) : (
        <Form does="mark-written" about={field.id}>
          <RubricTicks {...asked} />
          <Button>Save marks{andNext}</Button>
        </Form>
      )}
    </Card>
  );
};

export const MarkingCards: FC<{
  attempt: AttemptView;
  crops: PaperInk['crops'];
  inQueue: boolean;
}> = ({ attempt, crops, inQueue }) => (
  <>
    {attempt.questions.flatMap((question) =>
      question.fields.map((field) => {
        const { pending, unreadable } = attempt.result?.marks[field.id] ?? {};
        return (
          attempt.may.correct &&
          (pending || unreadable) && (
            <MarkingCard
              attempt={attempt}
              question={question}
              field={field}
              crop={crops[field.id]}
              andNext={inQueue ? ', and next' : ''}
            />
          )
        );
      }),
    )}
  </>
);
