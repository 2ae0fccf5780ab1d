// This folder is for the page of one paper, open or marked.

import type { Child, FC } from 'hono/jsx';
import { isStaffOf, reachesPerson } from '../../../training/access/reach.ts';
import { type AttemptView, viewAttempt } from '../../../training/attempts/view.ts';
import { requireClass } from '../../../training/classes/classes.ts';
import type { WayToAPass } from '../../../training/courses/what-went-wrong.ts';
import { wayToAPass } from '../../../training/courses/what-went-wrong.ts';
import { feedbackOnQuestion } from '../../../training/practice/checks.ts';
import type { PaperInk } from '../../../training/scans/images.ts';
import { inkOf } from '../../../training/scans/images.ts';
import { placeInPile } from '../../../training/typing/pile.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { Card, counted, Facts, LinkButton, Score, Time } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { ActionButton, Button, FoldedForm, Input } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { classAddress } from '../classes/class-screen.tsx';
import { needlessPapersCard } from '../classes/needless-papers.tsx';
import { MarkingCards } from '../corrections/marking.tsx';
import { ScannedPages } from '../scans/pictures.tsx';
import { RECORD_ACTIONS } from '../signing/actions.ts';
import { trainerOptions } from '../signing/ink.tsx';
import { ANSWER_ACTIONS, changedAnswers, pileAddress, pileIn } from './answer-actions.ts';
import { AnswerForm } from './answer-form.tsx';
import { AttemptState } from './attempt-list.tsx';
import { MarkedPaper } from './marked-paper.tsx';
import { PUT_RIGHT_ACTIONS, PutRightCard } from './putting-right.tsx';
import { RecordCard, ResultCard } from './record.tsx';

const Printouts: FC<{ attempt: AttemptView }> = ({ attempt: { id, assessmentId } }) => (
  <p class="row">
    <a href={`/attempts/${id}/paper.pdf`}>Paper (PDF)</a>
    <a href={`/attempts/${id}/memo.pdf`}>Memorandum (PDF)</a>
    {assessmentId && <a href={`/assessments/${assessmentId}`}>The whole sitting</a>}
  </p>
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
  way?: WayToAPass;
}> = ({ attempt, ink, own, inQueue, trainers, way }) => (
  <>
    {attempt.submittedAt ? (
      <>
        <TooLate attempt={attempt} />
        <ResultCard attempt={attempt} inQueue={inQueue} trainers={trainers} way={way} />
        <MarkingCards attempt={attempt} crops={ink.crops} inQueue={inQueue} />
      </>
    ) : (
      <NotSubmitted attempt={attempt} own={own} />
    )}
    {!own && (
      <>
        <div class="columns level">
          <PutRightCard attempt={attempt} />
          <RecordCard attempt={attempt} />
        </div>
        <Printouts attempt={attempt} />
      </>
    )}
    {attempt.submittedAt && [
      <MarkedPaper attempt={attempt} foldsRight={way !== undefined} />,
      <ScannedPages {...ink} />,
    ]}
    {own && <RecordCard attempt={attempt} />}
  </>
);

/** Where the typist is in the pile, how the last paper went, and the ways past this one. */
async function pileBar(visit: Visit): Promise<Child> {
  const { db, actor, id, query } = visit;
  const pile = pileIn(visit);
  const place = await placeInPile(db, actor, pile, id);
  const last = query.last
    ? await viewAttempt(db, actor, parseInput(idSchema, query.last))
    : undefined;
  return (
    <>
      {last && (
        <p class="message quiet" role="status">
          Last paper: <a href={`/attempts/${last.id}`}>{last.learner.name}</a>{' '}
          {last.result ? <Score {...last.result} /> : <AttemptState attempt={last} />}{' '}
          {last.may.retype && <a href={`/attempts/${last.id}/corrections`}>Put it right</a>}
        </p>
      )}
      <div class="row toolbar">
        <b>{counted(place.left, 'paper')} left to type in</b>
        {place.nextId && <LinkButton href={pileAddress(pile, place)}>Skip for now</LinkButton>}
        <ActionButton does="absent" look="plain" hidden={{ reason: 'No paper in the pile.' }}>
          Absent, and next
        </ActionButton>
      </div>
    </>
  );
}

/** Staff must see at once whose paper this is. */
async function headingOf(
  { db, actor, query }: Visit,
  attempt: AttemptView,
): Promise<Omit<Screen, 'body'>> {
  const { title, learner, cohortId } = attempt;
  const code = <span class="unbroken">Paper {attempt.code}</span>;
  const home = { href: '/', label: 'Home' };
  if (learner.id === actor.id)
    return { title, subtitle: [`${learner.name} · ${learner.username} · `, code], back: home };

  const number = reachesPerson(actor, learner) ? (
    <a href={`/people/${learner.id}`}>Learner {learner.username}</a>
  ) : (
    learner.username
  );
  const classId = [cohortId, ...learner.cohortIds].find((each) => each && isStaffOf(actor, each));
  const back = classId
    ? {
        href: classAddress(classId, query.course),
        label: (await requireClass(db, actor, classId)).name,
      }
    : home;
  return { title: learner.name, subtitle: [`${title} · `, code, ' · ', number], back };
}

export const attemptPage: Page = {
  path: '/attempts/:id',
  async show(visit) {
    const { db, actor, id, query } = visit;
    const attempt = await viewAttempt(db, actor, id);
    const { learner, may } = attempt;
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
        feedback={
          may.check && query.checked
            ? await feedbackOnQuestion(
                db,
                actor,
                id,
                Number(query.checked),
                visit.centre.decimalMark,
              )
            : undefined
        }
      />
    ) : (
      <Paper
        attempt={attempt}
        own={own}
        inQueue={query.queue !== undefined}
        way={await wayToAPass(db, actor, attempt, visit.centre.decimalMark)}
        ink={ink}
        trainers={
          may.recordInk
            ? await trainerOptions(visit, [attempt.cohortId, ...learner.cohortIds], {
                learnerHasSigned: attempt.stage === 'trainer-to-sign',
              })
            : undefined
        }
      />
    );
    const needless =
      !own && !answering && (await needlessPapersCard(visit, { learnerId: learner.id }));
    return {
      ...(await headingOf(visit, attempt)),
      script: 'answer-form.js',
      body: [
        needless,
        inPile && (await pileBar(visit)),
        body,
        answering && <ScannedPages {...ink} />,
      ],
    };
  },
  actions: { ...ANSWER_ACTIONS, ...RECORD_ACTIONS, ...PUT_RIGHT_ACTIONS },
};
