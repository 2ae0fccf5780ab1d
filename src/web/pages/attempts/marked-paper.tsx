import type { Child, FC } from 'hono/jsx';
import { optionLetter } from '../../../questions/question.ts';
import type { FieldView, QuestionView } from '../../../training/attempts/paper-view.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { VERDICT_TONES } from '../../components/answer-controls.tsx';
import { Badge, counted } from '../../components/display.tsx';
import { Button, FoldedForm, Form, ReasonForm, TextArea } from '../../components/forms.tsx';
import { QuestionCard, Steps } from '../../components/question.tsx';
import { RubricTicks } from '../corrections/marking.tsx';

const MarkedAnswer: FC<{ attempt: AttemptView; question: QuestionView; field: FieldView }> = ({
  attempt,
  question,
  field,
}) => {
  const typed = attempt.answers[field.id] ?? '';
  const feedback = attempt.result?.feedback[field.id];
  const option = field.options?.find((_, index) => optionLetter(index) === typed.toUpperCase());
  const readDifferently =
    !field.options &&
    feedback?.readAs &&
    feedback.readAs !== `${typed} ${field.otherUnit ?? field.unit}`.trim();
  return (
    <li
      class={feedback && VERDICT_TONES[feedback.verdict]}
      data-answer={field.id}
      data-label={`Question ${question.number}, ${field.label}`}
      data-saved={typed}
    >
      <div class="row spread">
        <span>
          {field.label}: <b class="typed">{option ?? (typed || '–')}</b>{' '}
          {readDifferently && <small>read as {feedback.readAs}</small>}
        </span>
        {feedback && <Badge tone={VERDICT_TONES[feedback.verdict]}>{feedback.verdict}</Badge>}
      </div>
      {feedback?.rightAnswer && (
        <p>
          Right answer: <b>{feedback.rightAnswer}</b>
        </p>
      )}
      {feedback?.mistake && <p class="mistake">{feedback.mistake}</p>}
      {feedback?.notes.map((note) => (
        <p>{note}</p>
      ))}
    </li>
  );
};

const Queries: FC<{ attempt: AttemptView; number: number }> = ({
  attempt: { queries, may },
  number,
}) => (
  <>
    {queries
      .filter(({ question }) => question === number)
      .map(({ id, text, answer, name }) => (
        <div class="message waiting">
          <p>
            <b>Query:</b> {text}
          </p>
          {answer ? (
            <p>
              <b>{name}:</b> {answer}
            </p>
          ) : (
            <p>Waiting for an answer.</p>
          )}
          {!answer && may.answerQuery && (
            <Form does="answer-query" about={id}>
              <TextArea name="answer" label="Your answer" required />
              <Button>Send answer</Button>
            </Form>
          )}
        </div>
      ))}
    {may.query && (
      <FoldedForm does="query" about={String(number)} summary="Ask about this mark">
        <TextArea name="text" label="What do you want to ask?" required />
        <Button>Send</Button>
      </FoldedForm>
    )}
  </>
);

const isAllRight = ({ result }: AttemptView, { fields }: QuestionView): boolean =>
  fields.every(({ id }) => result?.marks[id]?.correct ?? true);

const MarkedQuestion: FC<{ attempt: AttemptView; question: QuestionView }> = ({
  attempt,
  question,
}) => {
  const allRight = isAllRight(attempt, question);
  const written = question.fields.filter(({ type }) => type === 'written');
  return (
    <QuestionCard question={question} tables={attempt.tables} foldTables={allRight}>
      <ul class="marks">
        {question.fields.map((field) => (
          <MarkedAnswer attempt={attempt} question={question} field={field} />
        ))}
      </ul>
      {written.map(
        (field) =>
          attempt.may.correct &&
          !attempt.result?.marks[field.id]?.pending && (
            <ReasonForm
              does="mark-written"
              about={field.id}
              summary="Mark again"
              button="Save marks"
            >
              <RubricTicks attempt={attempt} question={question} field={field} />
            </ReasonForm>
          ),
      )}
      {written.length === 0 && <Steps question={question} open={!allRight} />}
      <Queries attempt={attempt} number={question.number} />
    </QuestionCard>
  );
};

/** Before release there is no result, and this shows only what was typed. */
export const MarkedPaper: FC<{ attempt: AttemptView; foldsRight: boolean }> = ({
  attempt,
  foldsRight,
}) => {
  const folded = attempt.questions.filter(
    (question) => foldsRight && isAllRight(attempt, question),
  );
  const shown = attempt.questions.filter((question) => !folded.includes(question));
  const cardFor = (question: QuestionView): Child => (
    <MarkedQuestion attempt={attempt} question={question} />
  );
  return (
    <>
      {shown.map(cardFor)}
      {folded.length > 0 && (
        <details class="folded">
          <summary>{counted(folded.length, 'question')} that you got right</summary>
          {folded.map(cardFor)}
        </details>
      )}
    </>
  );
};
