// A lesson: each idea with its picture, a worked example, and one to try in place.

import type { Child, FC } from 'hono/jsx';
import type { DecimalMark } from '../../../engine/notation.ts';
import type { Figure } from '../../../figures/figure.ts';
import { draw } from '../../../figures/figure.ts';
import { toSvg } from '../../../figures/svg.ts';
import type { Stretch } from '../../../questions/course/trade-words.ts';
import { definitionsOf, withTradeWords } from '../../../questions/course/trade-words.ts';
import { capitalised } from '../../../questions/drafting/fields.ts';
import type { Feedback } from '../../../questions/presentation.ts';
import type { Answers, Paper, Table } from '../../../questions/question.ts';
import { hasRole } from '../../../training/access/actor.ts';
import type { QuestionView } from '../../../training/attempts/paper-view.ts';
import { viewPaper } from '../../../training/attempts/paper-view.ts';
import type { DrawnLesson } from '../../../training/courses/lessons.ts';
import { checkExercise, drawLesson, findLesson } from '../../../training/courses/lessons.ts';
import { needsNewTry, stepsWith } from '../../../training/courses/progress.ts';
import { sourceFor } from '../../../training/practice/sources.ts';
import { found } from '../../../training/use-case/problem.ts';
import { CheckedBoxes, CheckOnEnter, typedIn } from '../../components/answer-controls.tsx';
import { Card } from '../../components/display.tsx';
import { ActionButton, Button, Form } from '../../components/forms.tsx';
import { useCentre } from '../../components/frame.ts';
import { Later } from '../../components/later.tsx';
import {
  Drawing,
  Keys,
  OptionsOf,
  QuestionCard,
  Steps,
  WorkedPaper,
} from '../../components/question.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Page, Screen, Visit } from '../../page.ts';

/** The exercise that was just sent. */
interface Tried {
  name: string;
  answers: Answers;
  feedback?: Record<string, Feedback>;
}

const anchorOf = (word: string): string => `word-${word.replaceAll(' ', '-')}`;

const Paragraph: FC<{ stretches: Stretch[] }> = ({ stretches }) => (
  <p dir="auto">
    {stretches.map(({ text, word }) =>
      word ? (
        <a class="word" href={`#${anchorOf(word)}`}>
          {text}
        </a>
      ) : (
        text
      ),
    )}
  </p>
);

/** browser/lesson.ts makes an instrument move. */
const Picture: FC<{ figure: Figure }> = ({ figure }) => {
  const { decimalMark } = useCentre();
  const drawing = <Drawing svg={toSvg(draw(figure, decimalMark))} />;
  const reading =
    'hundredths' in figure ? figure.hundredths : 'thousandths' in figure && figure.thousandths;
  if (reading === false || 'closed' in figure) return drawing;
  return (
    <div class="instrument" data-type={figure.type} data-reading={reading} data-mark={decimalMark}>
      {drawing}
    </div>
  );
};

function useOnlyQuestion(paper: Paper): { question: QuestionView; tables: Table[] } {
  const { questions, tables } = viewPaper(paper, useCentre().decimalMark, true);
  return { question: found(questions, 'question'), tables };
}

const Example: FC<{ paper: Paper }> = ({ paper }) => {
  const { question, tables } = useOnlyQuestion(paper);
  return (
    <QuestionCard question={question} tables={tables} heading="Worked example">
      <OptionsOf question={question} />
      <Steps question={question} open />
      <Keys question={question} />
    </QuestionCard>
  );
};

const Exercise: FC<{ paper: Paper; name: string; tried?: Tried; isLive: boolean }> = ({
  paper,
  name,
  tried,
  isLive,
}) => {
  const { question, tables } = useOnlyQuestion(paper);
  const own = tried?.name === name ? tried : undefined;
  return (
    <QuestionCard question={{ ...question, solution: undefined }} tables={tables} heading="Try one">
      {isLive ? (
        <Form does="try" about={name} id={`try-${name}`} action={`#try-${name}`} repeatable>
          <CheckOnEnter />
          <CheckedBoxes
            question={question}
            answers={own?.answers ?? {}}
            feedback={own?.feedback}
            prefix={`${name}-`}
          />
          <Button look="plain">Check</Button>
        </Form>
      ) : (
        <OptionsOf question={question} />
      )}
      <details class="folded">
        <summary>Show the answer</summary>
        <Steps question={question} open />
        <Keys question={question} />
      </details>
    </QuestionCard>
  );
};

const exerciseName = (part: number, exercise: number): string => `${part + 1}-${exercise + 1}`;

/** With `isLive`, it is the page itself, and not a preview among others. */
export const LessonBody: FC<{ lesson: DrawnLesson; tried?: Tried; isLive?: boolean }> = ({
  lesson,
  tried,
  isLive = false,
}) => {
  const met = new Set<string>();
  const stretchesOf = (text: string): Stretch[] =>
    isLive ? withTradeWords(text, met) : [{ text }];
  const parts = lesson.parts.map(({ heading, text, figures, examples, exercises }, index) => (
    <section class="card part" id={isLive ? `part-${index + 1}` : undefined}>
      {heading && <h2 dir="auto">{heading}</h2>}
      <div class={figures.length > 0 ? 'columns' : 'prose'}>
        <div>
          {text.map((paragraph) => (
            <Paragraph stretches={stretchesOf(paragraph)} />
          ))}
        </div>
        {figures.map((figure) => (
          <Picture figure={figure} />
        ))}
      </div>
      <Later>
        {examples.map((paper) => (
          <Example paper={paper} />
        ))}
        {exercises.map((paper, at) => (
          <Exercise paper={paper} name={exerciseName(index, at)} tried={tried} isLive={isLive} />
        ))}
      </Later>
    </section>
  ));
  const { decimalMark } = useCentre();
  return (
    <>
      {parts}
      {lesson.examples && (
        <WorkedPaper
          paper={viewPaper(lesson.examples, decimalMark, true)}
          noun="Example"
          stepsOpen
        />
      )}
      {met.size > 0 && (
        <Card title="Words in this lesson">
          <dl class="words">
            {definitionsOf(met).map(([word, meaning]) => (
              <div id={anchorOf(word)}>
                <dt>{capitalised(word)}</dt> <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </Card>
      )}
    </>
  );
};

async function nextButtons({ db, actor, key }: Visit, course: string): Promise<Child> {
  const isLearner = hasRole(actor, 'learner');
  const steps = isLearner ? await stepsWith(db, actor.id, key) : [];
  const hidden = { template: key, course };
  return (
    <div class="row toolbar">
      {isLearner && (await sourceFor(db, actor.id, key, course)) && (
        <ActionButton does="start-practice" action="/" hidden={hidden}>
          Practise this
        </ActionButton>
      )}
      {steps.some(needsNewTry) && (
        <ActionButton does="start" action="/" hidden={hidden} look="plain">
          Start the self-test
        </ActionButton>
      )}
      <a href={`/courses/${course}/workbook.pdf`}>Workbook (PDF)</a>
    </div>
  );
}

async function lessonScreen(visit: Visit, form?: FormValues): Promise<Screen> {
  const { db, actor, key, centre, query } = visit;
  const stored = await findLesson(db, actor, key, query.course);
  const lesson = await drawLesson(db, actor.id, stored, centre.decimalMark);
  const tried = form && (await triedIn(form, lesson, centre.decimalMark));
  return {
    title: lesson.title,
    back: { href: '/', label: 'Home' },
    script: 'lesson.js',
    body: [
      <LessonBody lesson={lesson} tried={tried} isLive />,
      await nextButtons(visit, stored.course),
    ],
  };
}

async function triedIn(
  form: FormValues,
  { parts }: DrawnLesson,
  decimalMark: DecimalMark,
): Promise<Tried> {
  const name = form.text('about');
  const papers = parts.flatMap(({ exercises }, part) =>
    exercises.filter((_, at) => exerciseName(part, at) === name),
  );
  const answers = typedIn(form, `${name}-`);
  const paper = found(papers, 'exercise');
  return {
    name,
    answers,
    feedback: form.has('flip') ? undefined : await checkExercise(paper, answers, decimalMark),
  };
}

export const lessonPage: Page = {
  path: '/lessons/:key',
  show: (visit) => lessonScreen(visit),
  actions: { try: async (visit, form) => ({ screen: await lessonScreen(visit, form) }) },
};
