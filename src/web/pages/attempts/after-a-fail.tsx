// What went wrong in a paper, and the three steps from there to a pass.

import type { Child, FC } from 'hono/jsx';
import { isPresent } from '../../../present.ts';
import type { LessonPlace } from '../../../questions/course/ideas.ts';
import type { Purpose } from '../../../questions/template.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import type { WayToAPass } from '../../../training/courses/what-went-wrong.ts';
import { addressWithQuery, LinkButton } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';

export const RETRY_LABELS: Record<Purpose, string> = {
  'self-test': 'Start a fresh self-test',
  practice: 'Practise again',
  assessment: 'Try a fresh paper',
};

const addressOf = ({ template, part }: LessonPlace, course?: string): string =>
  addressWithQuery(`/lessons/${template}`, { course }) + (part ? `#part-${part}` : '');

export const AfterAFail: FC<{ attempt: AttemptView; way: WayToAPass }> = ({ attempt, way }) => {
  const { mistakes, course, mayPractise } = way;
  const places = mistakes.map(({ place }) => place).filter(isPresent);
  const toRead = [...new Map(places.map((place) => [place.section, place])).values()];
  const practice = { template: attempt.templateKey, course, attemptId: attempt.id };
  const steps: [string, Child | false][] = [
    [
      'Read',
      toRead.length > 0 &&
        toRead.map((place, index) => (
          <LinkButton href={addressOf(place, course)} primary={index === 0}>
            Lesson: {place.heading}
          </LinkButton>
        )),
    ],
    [
      'Practise',
      mayPractise && (
        <ActionButton
          does="start-practice"
          action="/"
          hidden={practice}
          look={toRead.length > 0 ? 'plain' : 'primary'}
        >
          Practise just this
        </ActionButton>
      ),
    ],
    [
      'Try again',
      attempt.may.retry && (
        <ActionButton does="retry" look="plain">
          {RETRY_LABELS[attempt.purpose]}
        </ActionButton>
      ),
    ],
  ];
  const offered = steps.filter(([, buttons]) => buttons);
  return (
    <>
      <h3>What went wrong</h3>
      <ul class="record">
        {mistakes.map(({ name, advice, questions }) => (
          <li>
            <b>{name}</b> <a href={`#question-${questions[0]}`}>Question {questions.join(', ')}</a>
            <p>{advice}</p>
          </li>
        ))}
      </ul>
      {offered.length > 0 && <h3>What to do now</h3>}
      <ol class="path">
        {offered.map(([name, buttons]) => (
          <li>
            <b>{name}</b>
            <div class="row">{buttons}</div>
          </li>
        ))}
      </ol>
    </>
  );
};
