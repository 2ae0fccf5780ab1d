import { holds } from '../../../training/actor.ts';
import { viewPaper } from '../../../training/attempts/paper-view.ts';
import { COURSE, workedExamples } from '../../../training/course/course.ts';
import { needsNewTry, progressOfOne } from '../../../training/course/progress.ts';
import { found } from '../../../training/problem.ts';
import { Card, Figures } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import { WorkedPaper } from '../../components/question.tsx';
import type { Page } from '../../page.ts';

export const lessonPage: Page = {
  path: '/lessons/:key',
  async show({ db, actor, key, centre }) {
    const { lesson } = found(
      COURSE.steps.filter(({ template }) => template === key),
      'lesson',
    );
    const step = holds(actor, 'learner')
      ? (await progressOfOne(db, actor.id)).selfTests.find(({ template }) => template === key)
      : undefined;
    const body = (
      <>
        <Card class="prose">
          {lesson.parts.map(({ heading, text }) => (
            <>
              <h2>{heading}</h2>
              {text.map((paragraph) => (
                <p>
                  <Figures text={paragraph} />
                </p>
              ))}
            </>
          ))}
        </Card>
        <WorkedPaper paper={viewPaper(workedExamples(lesson), centre.decimalMark, true)} noun="Example" stepsOpen />
        {step && needsNewTry(step) && (
          <ActionButton does="start" action="/" hidden={{ template: key }}>
            Start the self-test
          </ActionButton>
        )}
      </>
    );
    return { title: lesson.title, back: { href: '/', label: 'Home' }, body };
  },
};
