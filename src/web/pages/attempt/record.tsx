// The result, what can be done with it now, and what has been recorded so far.
import type { FC } from 'hono/jsx';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { recordLines } from '../../../training/records/wording.ts';
import { AttemptState } from '../../components/attempt-list.tsx';
import { Card, LinkButton, Time } from '../../components/display.tsx';
import { ActionButton, Button, FoldedForm, Form, Input, TextArea, Ticks } from '../../components/forms.tsx';

const Offers: FC<{ attempt: AttemptView }> = ({ attempt: { may, result, purpose } }) => {
  const hidden = { digest: result?.digest };
  return (
    <>
      {may.signAsLearner && (
        <Form does="sign" hidden={{ ...hidden, as: 'learner' }}>
          <p>When you sign, you say that this is your own work. Today’s date is added.</p>
          <Button>Sign as learner</Button>
        </Form>
      )}
      {may.signAsTrainer && (
        <Form does="sign" hidden={{ ...hidden, as: 'trainer' }}>
          <p>When you sign, you say that you have checked the work below. Today’s date is added.</p>
          <Button>Sign as trainer</Button>
        </Form>
      )}
      {may.sendBack && (
        <FoldedForm does="send-back" hidden={hidden} summary="Send it back">
          <TextArea name="comment" label="What must the learner do better?" required />
          <Button look="danger">Send back</Button>
        </FoldedForm>
      )}
      {may.decide && (
        <Form does="decide" hidden={hidden}>
          <Ticks
            one
            name="outcome"
            label="Your decision"
            options={[
              ['competent', 'Competent'],
              ['not-yet-competent', 'Not yet competent'],
            ]}
          />
          <TextArea
            name="feedback"
            label="Feedback for the learner"
            hint="Your decision also releases this result."
            required
          />
          <Button>Record decision</Button>
        </Form>
      )}
      {may.moderate && (
        <Form does="moderate" hidden={hidden}>
          <Ticks
            one
            name="verdict"
            label="As moderator"
            options={[
              ['agreed', 'I agree with the decision'],
              ['disagreed', 'I do not agree'],
            ]}
          />
          <TextArea name="comment" label="Comment" />
          <Button>Record moderation</Button>
        </Form>
      )}
      {may.retry && (
        <ActionButton does="retry">
          {purpose === 'self-test'
            ? 'Start a fresh self-test'
            : purpose === 'practice'
              ? 'Practise again'
              : 'Try a fresh paper'}
        </ActionButton>
      )}
    </>
  );
};

export const ResultCard: FC<{ attempt: AttemptView }> = ({ attempt }) => {
  const { result, passMark, signAgain, reviews } = attempt;
  const comments = reviews.filter(
    ({ state, verdict, remark }) =>
      state === 'valid' && remark && ['sent-back', 'competent', 'not-yet-competent'].includes(verdict),
  );
  return (
    <Card class="result">
      <div class="row spread">
        <h2>{result ? `${result.score} of ${result.outOf}` : 'Submitted'}</h2>
        <span>
          <AttemptState attempt={attempt} />
        </span>
      </div>
      {!result && <p>Your answers are safe. Your result will show here when your assessor releases it.</p>}
      {result && result.passed === null && <p>This score is not final: a written answer is still to be marked.</p>}
      {result?.passed && attempt.purpose === 'self-test' && <p>This self-test is passed.</p>}
      {result?.passed === false && attempt.purpose !== 'practice' && (
        <p>The pass mark is {passMark}%. The worked steps below show what went wrong.</p>
      )}
      {result?.cause === 'deadline' && <p>The time ran out, so the saved answers were submitted.</p>}
      {result && !attempt.released && <p>The learner cannot see this result yet.</p>}
      {signAgain && (
        <p class="message waiting">
          The marks changed after this paper was signed.{result?.passed && ' It must be signed again.'}
        </p>
      )}
      {comments.map(({ name, remark }) => (
        <blockquote>
          <b>{name}:</b> {remark}
        </blockquote>
      ))}
      <Offers attempt={attempt} />
    </Card>
  );
};

export const RecordCard: FC<{ attempt: AttemptView }> = ({ attempt }) => (
  <Card title="Record">
    <ol class="record">
      {recordLines({ ...attempt, results: attempt.history }).map(({ at, text, remark, revocableId }) => (
        <li>
          <small>
            <Time at={at} />
          </small>
          <p>
            {text} {remark && <q>{remark}</q>}
          </p>
          {revocableId && attempt.may.revoke && (
            <FoldedForm does="revoke" about={revocableId} summary="Revoke">
              <Input name="reason" label="Reason" required />
              <Button look="danger">Revoke</Button>
            </FoldedForm>
          )}
        </li>
      ))}
    </ol>
    {attempt.may.correct && (
      <LinkButton href={`/attempts/${attempt.id}/corrections`}>Correct marks or answers</LinkButton>
    )}
  </Card>
);
