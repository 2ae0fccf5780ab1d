import type { Child, FC } from 'hono/jsx';
import { lessonsOf } from '../../../questions/course/definition.ts';
import type { Course } from '../../../training/courses/course.ts';
import {
  isFinished,
  needsNewTry,
  type Progress,
  type StepProgress,
} from '../../../training/courses/progress.ts';
import { Badge, Card, Day, LinkButton, StateBadge } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';

const open = ({ attemptId }: StepProgress, label: string, primary = true): Child => (
  <LinkButton href={`/attempts/${attemptId}`} primary={primary}>
    {label}
  </LinkButton>
);

const lessonAddress = (course: Course, { template }: StepProgress): string | undefined =>
  lessonsOf(course).some((lesson) => lesson.template === template)
    ? `/lessons/${template}?course=${course.key}`
    : undefined;

function nextStep({
  course,
  current: step,
  assessment,
  selfTests,
}: Progress): [heading: string, text: string, action?: Child] {
  if (!step)
    return [
      'You are competent',
      'Well done. You have finished this module.',
      open(assessment, 'Read your feedback'),
    ];
  const name =
    step === assessment ? 'the formative assessment' : `self-test ${selfTests.indexOf(step) + 1}`;
  if (step.state === 'open')
    return [`Go on with ${name}`, 'It is waiting for you.', open(step, 'Open the paper')];
  if (step.state === 'learner-to-sign')
    return [
      `Sign ${name}`,
      'You passed. Sign it, and then your trainer signs.',
      open(step, 'Go and sign'),
    ];
  if (step.state === 'trainer-to-sign')
    return [
      'Wait for your trainer',
      `Ask your trainer to check and sign ${name}. You can practise while you wait.`,
    ];
  if (!needsNewTry(step))
    return [
      'Wait for your assessor',
      step.state === 'requested'
        ? 'You have asked for the formative assessment. It will show here.'
        : 'Your result will show here.',
    ];
  const lesson = lessonAddress(course, step);
  const start = (label: string, primary = true): Child => (
    <ActionButton
      does="start"
      hidden={{ template: step.template, course: course.key }}
      look={primary ? 'primary' : 'plain'}
    >
      {label}
    </ActionButton>
  );
  if (step === assessment) {
    const text =
      step.state === 'ready'
        ? 'All your self-tests are signed off. Read the lesson and practise before you ask.'
        : 'Practise first, then ask again when you are ready.';
    return [
      'Ask to be assessed',
      text,
      <>
        <ActionButton does="request" about={course.key}>
          Request the formative assessment
        </ActionButton>
        {lesson && <LinkButton href={lesson}>Read the lesson first</LinkButton>}
      </>,
    ];
  }
  if (step.state === 'ready' && !lesson)
    return [step.name, `Do ${name}.`, start('Start the self-test')];
  if (step.state === 'ready')
    return [
      `Learn: ${step.name.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}`,
      `Read the short lesson, then do ${name}.`,
      <LinkButton href={lesson ?? ''} primary>
        Start the lesson
      </LinkButton>,
    ];
  return [
    `Try ${name} again`,
    step.state === 'sent-back'
      ? 'Your trainer sent it back. Read the comment first.'
      : 'Look at your mistakes first. The next paper has new questions.',
    <>
      {open(step, step.state === 'not-passed' ? 'See what went wrong' : 'See the last one')}
      {start('Start a fresh self-test', false)}
    </>,
  ];
}

const Due: FC<{ step: StepProgress }> = ({ step: { dueOn, overdue } }) => (
  <Badge tone={overdue ? 'waiting' : 'quiet'}>
    {overdue ? 'Was due' : 'Due'} <Day on={dueOn} />
  </Badge>
);

export const NextStep: FC<{ progress: Progress }> = ({ progress }) => {
  const [heading, text, action] = nextStep(progress);
  return (
    <Card class="next">
      <p class="eyebrow">{progress.current ? 'Your next step' : 'Finished'}</p>
      <h2>{heading}</h2>
      <p>{text}</p>
      {progress.current?.dueOn && (
        <p>
          <Due step={progress.current} />
        </p>
      )}
      {action && <div class="row">{action}</div>}
    </Card>
  );
};

export const CoursePath: FC<{ progress: Progress }> = ({
  progress: { course, selfTests, assessment, current },
}) => (
  <ol class="path">
    {[...selfTests, assessment].map((step) => (
      <li
        class={isFinished(step) ? 'finished' : undefined}
        aria-current={step === current ? 'step' : undefined}
      >
        <b>
          {step.name}
          {step.dropped && <small> (no longer in the course)</small>}
        </b>
        <StateBadge state={step.state} />
        {step.dueOn && current && !isFinished(step) && <Due step={step} />}
        <span class="row">
          {(step === assessment || step.state !== 'locked') && lessonAddress(course, step) && (
            <a href={lessonAddress(course, step)}>Lesson</a>
          )}
          {step.attemptId && (
            <a href={`/attempts/${step.attemptId}`}>
              {step === assessment ? 'Paper' : 'Self-test'}
            </a>
          )}
        </span>
      </li>
    ))}
  </ol>
);
