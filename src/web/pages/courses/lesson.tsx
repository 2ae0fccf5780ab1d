import type { FC } from 'hono/jsx';
import { hasRole } from '../../../training/access/actor.ts';
import type { LessonView } from '../../../training/courses/lessons.ts';
import { findLesson, viewLesson } from '../../../training/courses/lessons.ts';
import { needsNewTry, stepsWith } from '../../../training/courses/progress.ts';
import { Card } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import { Drawing, WorkedPaper } from '../../components/question.tsx';
import type { Page } from '../../page.ts';

export const LessonBody: FC<{ lesson: LessonView }> = ({ lesson: { parts, examples } }) => (
  <>
    {parts.length > 0 && (
      <Card class="prose">
        {parts.map(({ heading, text, drawings }) => (
          <>
            {heading && <h2 dir="auto">{heading}</h2>}
            {text.map((paragraph) => (
              <p dir="auto">{paragraph}</p>
            ))}
            {drawings.map((svg) => (
              <Drawing svg={svg} />
            ))}
          </>
        ))}
      </Card>
    )}
    {examples && <WorkedPaper paper={examples} noun="Example" stepsOpen />}
  </>
);

export const lessonPage: Page = {
  path: '/lessons/:key',
  async show({ db, actor, key, centre, query }) {
    const lesson = await findLesson(db, actor, key, query.course);
    const steps = hasRole(actor, 'learner') ? await stepsWith(db, actor.id, key) : [];
    const body = (
      <>
        <LessonBody lesson={await viewLesson(db, actor.id, lesson, centre.decimalMark)} />
        {steps.some(needsNewTry) && (
          <ActionButton does="start" action="/" hidden={{ template: key, course: query.course }}>
            Start the self-test
          </ActionButton>
        )}
      </>
    );
    return { title: lesson.title, back: { href: '/', label: 'Home' }, body };
  },
};
