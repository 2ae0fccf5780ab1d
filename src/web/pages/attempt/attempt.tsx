import type { Child, FC } from 'hono/jsx';
import { extraTimeInput, giveExtraTime } from '../../../training/attempts/sittings.ts';
import { type AttemptView, viewAttempt } from '../../../training/attempts/view.ts';
import { AttemptState } from '../../components/attempt-list.tsx';
import { Card, Facts, LinkButton, Time } from '../../components/display.tsx';
import { ActionButton, Button, FoldedForm, Input } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import type { Page } from '../../page.ts';
import { ANSWER_ACTIONS, changedAnswers } from './answer-actions.ts';
import { AnswerForm } from './answer-form.tsx';
import { MarkedPaper } from './marked-paper.tsx';
import { RecordCard, ResultCard } from './record.tsx';
import { RECORD_ACTIONS } from './record-actions.ts';

const Printouts: FC<{ id: string }> = ({ id }) => (
  <>
    <LinkButton href={`/attempts/${id}/paper.pdf`}>Paper (PDF)</LinkButton>
    <LinkButton href={`/attempts/${id}/memo.pdf`}>Memorandum (PDF)</LinkButton>
  </>
);

const NotSubmitted: FC<{ attempt: AttemptView; own: boolean }> = ({ attempt, own }) => {
  const { id, mode, opensAt, deadline, timeLimitMinutes, extraMinutes, may } = attempt;
  const facts: [string, Child][] = [
    ['Status', <AttemptState attempt={attempt} />],
    ['Where', mode === 'paper' ? 'On paper' : 'Online'],
    ['Opens', opensAt ? <Time at={opensAt} /> : 'Now'],
    ['Ends', <Time at={deadline} />],
    ['Time limit', timeLimitMinutes ? `${timeLimitMinutes + extraMinutes} minutes` : 'None'],
  ];
  return (
    <Card>
      <Facts facts={facts} />
      {own && mode === 'paper' && <p>Your assessor will give you this one on paper. Your result will show here.</p>}
      {may.start && (
        <>
          <p>The clock starts when you press the button. It keeps running if you close the page.</p>
          <ActionButton does="start">Start now</ActionButton>
        </>
      )}
      {!own && (
        <div class="row">
          {may.answer && (
            <LinkButton href={`/attempts/${id}?capture=yes`} primary>
              Type in answers from paper
            </LinkButton>
          )}
          <Printouts id={id} />
        </div>
      )}
      {!own && (deadline || timeLimitMinutes) && (
        <FoldedForm does="extend" summary="Give extra time">
          <Input name="minutes" type="number" label="Extra minutes in all" value={extraMinutes} required />
          <Button>Save extra time</Button>
        </FoldedForm>
      )}
    </Card>
  );
};

/** Answers that arrived after the paper closed: from a refused form here, or from the device by the page's script. */
const TooLate: FC<{ attempt: AttemptView }> = ({ attempt }) => {
  const { actor, refused } = useFrame();
  const sent = refused ? changedAnswers(refused.form).answers : {};
  const late = attempt.questions.flatMap(({ number, fields }) =>
    fields.flatMap(({ id, label }) =>
      sent[id] && sent[id] !== attempt.answers[id] ? `Question ${number}, ${label}: ${sent[id]}` : [],
    ),
  );
  return (
    <div
      id="too-late"
      class="message waiting"
      hidden={late.length === 0}
      data-attempt={attempt.id}
      data-key={actor?.draftKey}
    >
      <p>
        These answers did not arrive before the paper closed, so they are not marked. Show them to your trainer.
      </p>
      <ul>
        {late.map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </div>
  );
};

const Submitted: FC<{ attempt: AttemptView; own: boolean }> = ({ attempt, own }) => (
  <>
    <TooLate attempt={attempt} />
    <ResultCard attempt={attempt} />
    {!own && attempt.capturedBy && (
      <p>
        <LinkButton href="/papers">Type in the next paper</LinkButton>
      </p>
    )}
    <MarkedPaper attempt={attempt} />
    {attempt.result && <RecordCard attempt={attempt} />}
    {!own && (
      <div class="row">
        <Printouts id={attempt.id} />
      </div>
    )}
  </>
);

export const attemptPage: Page = {
  path: '/attempts/:id',
  async show({ db, actor, id, query }) {
    const attempt = await viewAttempt(db, actor, id);
    const { title, learner, code, status, may } = attempt;
    const own = learner.id === actor.id;
    const answering = may.answer && (own || query.capture !== undefined);
    const Body = status === 'submitted' ? Submitted : NotSubmitted;
    return {
      title,
      subtitle: (
        <>
          {learner.name} · {learner.username} · <span class="unbroken">Paper {code}</span>
        </>
      ),
      back: own ? { href: '/', label: 'Home' } : { href: `/people/${learner.id}`, label: learner.name },
      script: 'answer-form.js',
      body: answering ? <AnswerForm attempt={attempt} capturing={!own} /> : <Body attempt={attempt} own={own} />,
    };
  },
  actions: {
    ...ANSWER_ACTIONS,
    ...RECORD_ACTIONS,
    async extend({ db, actor, id }, form) {
      await giveExtraTime(db, actor, id, form.as(extraTimeInput, { minutes: form.number('minutes') }));
      return { notice: 'The extra time is saved.' };
    },
  },
};
