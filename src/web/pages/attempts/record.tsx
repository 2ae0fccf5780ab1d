// The result, what can be done with it now, and what has been recorded so far.

import type { FC } from 'hono/jsx';
import type { AttemptView } from '../../../training/attempts/view.ts';
import type { WayToAPass } from '../../../training/courses/what-went-wrong.ts';
import { standingOf } from '../../../training/records/standing.ts';
import { feedbackIn, recordLines } from '../../../training/records/wording.ts';
import { Card, LinkButton, Score, Time } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import {
  ActionButton,
  Button,
  FoldedForm,
  Form,
  ReasonForm,
  TextArea,
} from '../../components/forms.tsx';
import { useCentre, useFrame } from '../../components/frame.ts';
import { InkFields } from '../signing/ink.tsx';
import { AfterAFail, RETRY_LABELS } from './after-a-fail.tsx';
import { AttemptState } from './attempt-list.tsx';

interface Shown {
  attempt: AttemptView;
  inQueue: boolean;
  trainers?: Options;
  way?: WayToAPass;
}

const Offers: FC<Shown> = ({
  attempt: { may, result, purpose, stage },
  inQueue,
  trainers,
  way,
}) => {
  const andNext = inQueue ? ', and next' : '';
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
          <Button>Sign as trainer{andNext}</Button>
        </Form>
      )}
      {may.recordInk && (
        <FoldedForm
          does="ink"
          hidden={hidden}
          summary={
            stage === 'trainer-to-sign' ? 'A trainer signed in ink' : 'The learner signed in ink'
          }
        >
          <InkFields trainers={trainers} />
          <Button>Record the signatures</Button>
        </FoldedForm>
      )}
      {may.sendBack && (
        <FoldedForm does="send-back" hidden={hidden} summary="Send it back">
          <TextArea name="comment" label="What must the learner do better?" required />
          <Button look="danger">Send back</Button>
        </FoldedForm>
      )}
      {may.decide && (
        <Form does="decide" hidden={hidden}>
          <TextArea
            name="feedback"
            label="Feedback for the learner"
            hint="Needed for Not yet competent. Your decision also releases this result."
          />
          <div class="row">
            {result?.passed && <Button sends={['outcome', 'competent']}>Competent{andNext}</Button>}
            <Button look="danger" sends={['outcome', 'not-yet-competent']}>
              Not yet competent{andNext}
            </Button>
          </div>
        </Form>
      )}
      {may.moderate && (
        <Form does="moderate" hidden={hidden}>
          <TextArea
            name="comment"
            label="Your comment as moderator"
            hint="Needed if you do not agree. The assessor must then decide again."
          />
          <div class="row">
            <Button sends={['verdict', 'agreed']}>I agree{andNext}</Button>
            <Button look="danger" sends={['verdict', 'disagreed']}>
              I do not agree{andNext}
            </Button>
          </div>
        </Form>
      )}
      {may.retry && !way && <ActionButton does="retry">{RETRY_LABELS[purpose]}</ActionButton>}
    </>
  );
};

const WithdrawnCard: FC<{ attempt: AttemptView }> = ({ attempt }) => (
  <Card class="result" title="Withdrawn">
    <p>This paper does not count. Its answers and marks are kept below.</p>
    {useFrame().actor?.id === attempt.learnerId && (
      <LinkButton href="/" primary>
        See your next step
      </LinkButton>
    )}
  </Card>
);

export const ResultCard: FC<Shown> = (shown) => {
  const { attempt } = shown;
  const { result, passMark, signAgain } = attempt;
  if (attempt.stage === 'withdrawn') return <WithdrawnCard attempt={attempt} />;
  const { moderation } = standingOf(attempt);
  const dispute = attempt.reviews.find(
    ({ id, verdict }) => id === moderation?.id && verdict === 'disagreed',
  );
  return (
    <Card class="result">
      <div class="row spread">
        <h2>{result ? <Score {...result} /> : 'Submitted'}</h2>
        <span>
          <AttemptState attempt={attempt} />
        </span>
      </div>
      {!result && (
        <p>
          {attempt.whyResultIsClosed ??
            'Your answers are safe. Your result will show here when your assessor releases it.'}
        </p>
      )}
      {result && result.passed === null && (
        <p>This score is not final: a written answer is still to be marked.</p>
      )}
      {result?.passed && attempt.purpose === 'self-test' && <p>This self-test is passed.</p>}
      {result?.passed === false && attempt.purpose !== 'practice' && (
        <p>The pass mark is {passMark}%.</p>
      )}
      {result?.cause === 'deadline' && (
        <p>The time ran out, so the saved answers were submitted.</p>
      )}
      {result && !attempt.released && <p>The learner cannot see this result yet.</p>}
      {signAgain && (
        <p class="message waiting">
          The marks changed after this paper was signed.
          {result?.passed && ' It must be signed again.'}
        </p>
      )}
      {dispute && (
        <p class="message bad">
          The moderator, {dispute.name}, does not agree with the decision: “{dispute.remark}” It
          must be made again.
        </p>
      )}
      {feedbackIn(attempt).map(({ name, remark }) => (
        <blockquote>
          <b>{name}:</b> {remark}
        </blockquote>
      ))}
      {shown.way && <AfterAFail attempt={attempt} way={shown.way} />}
      <Offers {...shown} />
    </Card>
  );
};

export const RecordCard: FC<{ attempt: AttemptView }> = ({ attempt }) => {
  const lines = recordLines(
    { ...attempt, results: attempt.history, issuedAt: attempt.createdAt },
    useCentre(),
  );
  return lines.length === 0 ? null : (
    <Card title="Record">
      <ol class="record">
        {lines.map(({ at, text, remark, id }) => (
          <li>
            <small>
              <Time at={at} />
            </small>
            <p>
              {text} {remark && <q>{remark}</q>}
            </p>
            {id && attempt.revocable.includes(id) && (
              <ReasonForm does="revoke" about={id} summary="Revoke" button="Revoke" look="danger" />
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
};
