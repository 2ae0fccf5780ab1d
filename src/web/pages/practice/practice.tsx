// This folder is for the page of practice, one question at a time.
// Each button answers with the page itself, so that it costs one request on a bad signal.

import type { Child, FC } from 'hono/jsx';
import { checkedFeedback, hintCountOf } from '../../../questions/practice.ts';
import type { QuestionView } from '../../../training/attempts/paper-view.ts';
import { viewPaper } from '../../../training/attempts/paper-view.ts';
import { needsNewTry, stepsWith } from '../../../training/courses/progress.ts';
import type { Run, Turn } from '../../../training/practice/runs.ts';
import {
  checkRun,
  goOnToNext,
  isWritten,
  judgeOwnWriting,
  keepTyping,
  marksOf,
  questionIn,
  requireRun,
  showsAnswer,
} from '../../../training/practice/runs.ts';
import { found } from '../../../training/use-case/problem.ts';
import { CheckedBoxes, CheckOnEnter, typedIn } from '../../components/answer-controls.tsx';
import { addressWithQuery, Card, LinkButton } from '../../components/display.tsx';
import { ActionButton, Button, Form } from '../../components/forms.tsx';
import { Drawing, Keys, QuestionCard, Steps } from '../../components/question.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Page, Screen, Visit } from '../../page.ts';

const RunSoFar: FC<{ run: Run }> = ({ run: { rightInARow, runLength } }) => (
  <p class="run">
    {Array.from({ length: runLength }, (_, index) => (
      <span class={index < rightInARow ? 'sign good' : 'sign'} aria-hidden="true">
        {index < rightInARow ? '✓' : ''}
      </span>
    ))}
    <small>
      {rightInARow} of {runLength} right in a row, with no hint
    </small>
  </p>
);

/** Only as many steps as have been asked for leave the server. */
function withHintsOnly(question: QuestionView, run: Run): QuestionView {
  const { solution } = question;
  if (showsAnswer(run) || !solution) return question;
  if (run.hints === 0) return { ...question, solution: undefined };
  return {
    ...question,
    solution: { keys: {}, steps: solution.steps.slice(0, run.hints), lookups: solution.lookups },
  };
}

const Hints: FC<{ question: QuestionView; showsKeys: boolean }> = ({ question, showsKeys }) =>
  question.solution ? (
    <div class="hints">
      <ol>
        {question.solution.steps.map((step) => (
          <li>{step}</li>
        ))}
      </ol>
      <Drawing svg={question.solution.figure} />
      {showsKeys && <Keys question={question} />}
    </div>
  ) : null;

function hintLabel(run: Run): string {
  if (run.hints === hintCountOf(questionIn(run)) - 1) return 'Show the answer';
  return run.hints === 0 ? 'Give me a hint' : 'Next hint';
}

const Buttons: FC<{ run: Run }> = ({ run }) => (
  <div class="row">
    {!run.isSolved && <Button>Check</Button>}
    {showsAnswer(run) ? (
      <Button does="next" look={run.isSolved ? 'primary' : 'plain'} autofocus={run.isSolved}>
        Next question
      </Button>
    ) : (
      <Button does="hint" look="plain">
        {hintLabel(run)}
      </Button>
    )}
  </div>
);

const CompareWriting: FC<{ question: QuestionView }> = ({ question }) => (
  <>
    <p>
      <b>A full answer makes these points. Did yours?</b>
    </p>
    <Hints question={question} showsKeys={false} />
    <div class="row">
      <Button does="made-all">I made them all</Button>
      <Button does="missed-some" look="plain">
        I missed some
      </Button>
    </div>
  </>
);

async function readyCard({ db, actor }: Visit, { templateKey, course }: Run): Promise<Child> {
  const [step] = await stepsWith(db, actor.id, templateKey);
  const hidden = { template: templateKey, course: course ?? undefined };
  const readyFor = step ? 'the self-test' : 'the assessment';
  return (
    <Card class="next">
      <h2>{course ? `You are ready for ${readyFor}` : 'Well done'}</h2>
      <p>That is enough right answers in a row.</p>
      <div class="row">
        {step && (needsNewTry(step) || step.state === 'open') ? (
          <ActionButton does="start" action="/" hidden={hidden}>
            Start the self-test
          </ActionButton>
        ) : (
          <LinkButton href={addressWithQuery('/', { course })} primary>
            See your next step
          </LinkButton>
        )}
        <ActionButton does="start-practice" action="/" hidden={hidden} look="plain">
          Practise some more
        </ActionButton>
      </div>
    </Card>
  );
}

async function questionForm({ id, centre }: Visit, run: Run, wasChecked: boolean): Promise<Child> {
  const { decimalMark } = centre;
  const paper = viewPaper(run.paper, decimalMark, true);
  const whole = { ...found(paper.questions, 'question'), number: run.asked };
  const question = withHintsOnly(whole, run);
  const isMarked = wasChecked || run.isSolved;
  const feedback = isMarked
    ? checkedFeedback(run.paper, await marksOf(run), run.answers, decimalMark)
    : {};
  const comparing =
    wasChecked && isWritten(run) && !run.isSolved && Object.values(run.answers).some(Boolean);
  const isWrong = Object.values(feedback).some(({ verdict }) => verdict === 'Wrong');
  return (
    // The page comes back at the boxes, which on a phone are below the drawing and the table.
    <Form
      does="check"
      action={`/practice/${id}#answer`}
      hidden={{ question: run.asked, hints: run.hints + 1 }}
      repeatable
    >
      <CheckOnEnter />
      <QuestionCard question={question} tables={paper.tables}>
        <div id="answer">
          {!run.isSolved && !comparing && (
            <Hints question={question} showsKeys={showsAnswer(run)} />
          )}
          <CheckedBoxes question={question} answers={run.answers} feedback={feedback} />
          <div role="status">
            {run.isSolved && !isWritten(run) && <p class="message good">That is right.</p>}
            {isWrong && <p class="message waiting">Not yet. Try again, or take a hint.</p>}
          </div>
          {comparing ? <CompareWriting question={whole} /> : <Buttons run={run} />}
          {run.isSolved && <Steps question={question} open={false} />}
          <small class="below">{question.rule}</small>
        </div>
      </QuestionCard>
    </Form>
  );
}

async function practiceScreen(visit: Visit, run: Run, wasChecked = false): Promise<Screen> {
  const work = run.finishedAt
    ? await readyCard(visit, run)
    : await questionForm(visit, run, wasChecked);
  return {
    title: run.title,
    subtitle: 'Practice does not count.',
    back: { href: addressWithQuery('/', { course: run.course }), label: 'Home' },
    body: [<RunSoFar run={run} />, work],
  };
}

const turnIn = (form: FormValues): Turn => ({
  question: form.number('question') ?? 0,
  answers: typedIn(form),
});

const judged =
  (madeAll: boolean): Action =>
  async (visit, form) => {
    const { db, actor, id } = visit;
    return {
      screen: await practiceScreen(
        visit,
        await judgeOwnWriting(db, actor, id, turnIn(form).question, madeAll),
      ),
    };
  };

export const practicePage: Page = {
  path: '/practice/:id',
  show: async (visit) => practiceScreen(visit, await requireRun(visit.db, visit.actor, visit.id)),
  actions: {
    async check(visit, form) {
      const { db, actor, id } = visit;
      const turn = turnIn(form);
      const run = await (form.has('flip') ? keepTyping : checkRun)(db, actor, id, turn);
      return {
        screen: await practiceScreen(visit, run, !form.has('flip') && run.asked === turn.question),
      };
    },
    async hint(visit, form) {
      const run = await keepTyping(
        visit.db,
        visit.actor,
        visit.id,
        turnIn(form),
        form.number('hints'),
      );
      return { screen: await practiceScreen(visit, run) };
    },
    async next({ db, actor, id }, form) {
      const { asked } = await goOnToNext(db, actor, id, turnIn(form).question);
      return { goTo: `/practice/${id}?question=${asked}#main` };
    },
    'made-all': judged(true),
    'missed-some': judged(false),
  },
};
