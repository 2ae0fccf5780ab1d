// This folder is for the page of one paper, open or marked.

import type { Child, FC } from 'hono/jsx';
import { canReach } from '../../../training/access/actor.ts';
import { type AttemptView, viewAttempt } from '../../../training/attempts/view.ts';
import type { PaperInk } from '../../../training/scans/images.ts';
import { inkOf } from '../../../training/scans/images.ts';
import { placeInPile } from '../../../training/typing/pile.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { Card, counted, Facts, LinkButton, Score, Time } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { ActionButton, Button, FoldedForm, Input } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import type { Page, Visit } from '../../page.ts';
import { MarkingCards } from '../corrections/marking.tsx';
import { ScannedPages } from '../scans/pictures.tsx';
import { RECORD_ACTIONS } from '../signing/actions.ts';
import { trainerOptions } from '../signing/ink.tsx';
import { ANSWER_ACTIONS, changedAnswers, pileAddress } from './answer-actions.ts';
import { AnswerForm } from './answer-form.tsx';
import { AttemptState } from './attempt-list.tsx';
import { MarkedPaper } from './marked-paper.tsx';
import { PUT_RIGHT_ACTIONS, PutRightCard } from './putting-right.tsx';
import { RecordCard, ResultCard } from './record.tsx';

const Printouts: FC<{ id: string }> = ({ id }) => (
  <>
    <LinkButton href={`/attempts/${id}/paper.pdf`}>Paper (PDF)</LinkButton>
    <LinkButton href={`/attempts/${id}/memo.pdf`}>Memorandum (PDF)</LinkButton>
  </>
);

const NotSubmitted: FC<{ attempt: AttemptView; own: boolean }> = ({ attempt, own }) => {
  const { id, mode, status, opensAt, deadline, timeLimitMinutes, extraMinutes, may } = attempt;
  const facts: [string, Child][] = [
    ['Status', <AttemptState attempt={attempt} />],
    ['Where', mode === 'paper' ? 'On paper' : 'Online'],
    ['Opens', opensAt && <Time at={opensAt} />],
    ['Ends', deadline && <Time at={deadline} />],
    ['Time limit', timeLimitMinutes && `${timeLimitMinutes + extraMinutes} minutes`],
  ];
  return (
    <Card>
      <Facts facts={facts.filter(([, value]) => value)} />
      {own && mode === 'paper' && status === 'open' && (
        <p>Your trainer will give you this one on paper. Your result will show here.</p>
      )}
      {may.start && (
        <>
          <p>The clock starts when you press the button. It keeps running if you close the page.</p>
          <ActionButton does="start" repeatable>
            Start now
          </ActionButton>
        </>
      )}
      {!own && may.answer && (
        <LinkButton href={`/attempts/${id}?capture=yes`} primary>
          Type in answers from paper
        </LinkButton>
      )}
      {may.extend && (
        <FoldedForm does="extend" edits={{ minutes: extraMinutes }} summary="Give extra time">
          <Input
            name="minutes"
            type="number"
            label="Extra minutes in all"
            value={extraMinutes}
            required
          />
          <Button>Save extra time</Button>
        </FoldedForm>
      )}
    </Card>
  );
};

/**
 * Answers that arrived after the paper closed: from a refused form here, or from the device by the
 * page's script.
 */
const TooLate: FC<{ attempt: AttemptView }> = ({ attempt }) => {
  const { actor, refused } = useFrame();
  const sent = refused ? changedAnswers(refused.form).answers : {};
  const late = attempt.questions.flatMap(({ number, fields }) =>
    fields
      .filter(({ id }) => sent[id] && sent[id] !== attempt.answers[id])
      .map(({ id, label }) => `Question ${number}, ${label}: ${sent[id]}`),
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
        These answers did not arrive before the paper closed, so they are not marked. Show them to
        your trainer.
      </p>
      <ul>
        {late.map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </div>
  );
};

const Paper: FC<{
  attempt: AttemptView;
  own: boolean;
  inQueue: boolean;
  ink: PaperInk;
  trainers?: Options;
}> = ({ attempt, ink, own, inQueue, trainers }) => (
  <>
    {attempt.submittedAt ? (
      <>
        <TooLate attempt={attempt} />
        <MarkingCards attempt={attempt} crops={ink.crops} inQueue={inQueue} />
        <ResultCard attempt={attempt} inQueue={inQueue} trainers={trainers} />
        <MarkedPaper attempt={attempt} />
        <ScannedPages {...ink} />
      </>
    ) : (
      <NotSubmitted attempt={attempt} own={own} />
    )}
    <RecordCard attempt={attempt} />
    <PutRightCard attempt={attempt} />
    {!own && (
      <div class="row">
        <Printouts id={attempt.id} />
      </div>
    )}
  </>
);

/** Where the typist is in the pile, how the last paper went, and the ways past this one. */
async function pileBar({ db, actor, id, query }: Visit): Promise<Child> {
  const pileId = parseInput(idSchema, query.pile);
  const place = await placeInPile(db, actor, pileId, id);
  const last = query.last
    ? await viewAttempt(db, actor, parseInput(idSchema, query.last))
    : undefined;
  return (
    <>
      {last && (
        <p class="message quiet" role="status">
          Last paper: <a href={`/attempts/${last.id}`}>{last.learner.name}</a>{' '}
          {last.result ? <Score {...last.result} /> : <AttemptState attempt={last} />}{' '}
          {last.may.retype && <a href={`/attempts/${last.id}/retype`}>Put it right</a>}
        </p>
      )}
      <div class="row toolbar">
        <b>{counted(place.left, 'paper')} left to type in</b>
        {place.nextId && <LinkButton href={pileAddress(pileId, place)}>Skip for now</LinkButton>}
        <ActionButton does="absent" look="plain" hidden={{ reason: 'No paper in the pile.' }}>
          Absent, and next
        </ActionButton>
      </div>
    </>
  );
}

export const attemptPage: Page = {
  path: '/attempts/:id',
  async show(visit) {
    const { db, actor, id, query } = visit;
    const attempt = await viewAttempt(db, actor, id);
    const { title, learner, code, may } = attempt;
    const own = learner.id === actor.id;
    const answering = may.answer && (own || query.capture !== undefined);
    const inPile = answering && !own && query.pile !== undefined;
    const ink = await inkOf(db, attempt.scanned);
    const body = answering ? (
      <AnswerForm
        attempt={attempt}
        capturing={!own}
        checking={query.check !== undefined}
        inPile={inPile}
      />
    ) : (
      <Paper
        attempt={attempt}
        own={own}
        inQueue={query.queue !== undefined}
        ink={ink}
        trainers={may.recordInk ? await trainerOptions(visit, [learner.cohortId]) : undefined}
      />
    );
    const back = canReach(actor, learner)
      ? { href: `/people/${learner.id}`, label: learner.name }
      : { href: `/assessments/${attempt.assessmentId}`, label: 'The sitting' };
    return {
      // The typist must see at once whose paper this is.
      title: answering && !own ? learner.name : title,
      subtitle: (
        <>
          {answering && !own ? title : learner.name} · {learner.username} ·{' '}
          <span class="unbroken">Paper {code}</span>
        </>
      ),
      back: own || inPile || query.queue ? { href: '/', label: 'Home' } : back,
      script: 'answer-form.js',
      body: [inPile && (await pileBar(visit)), body, answering && <ScannedPages {...ink} />],
    };
  },
  actions: { ...ANSWER_ACTIONS, ...RECORD_ACTIONS, ...PUT_RIGHT_ACTIONS },
};
