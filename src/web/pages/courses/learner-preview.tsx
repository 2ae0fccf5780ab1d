import type { Child, FC } from 'hono/jsx';
import type { PaperView } from '../../../training/attempts/paper-view.ts';
import type { LearnerPreview } from '../../../training/courses/preview.ts';
import { OptionsOf, QuestionCard } from '../../components/question.tsx';
import type { Screen } from '../../page.ts';
import { LessonBody } from './lesson.tsx';

const UnansweredPaper: FC<{ paper: PaperView }> = ({ paper: { questions, tables } }) => (
  <>
    {questions.map((question) => (
      <QuestionCard question={question} tables={tables}>
        <OptionsOf question={question} />
        <ul class="keys">
          {question.fields.map(({ label, unit, otherUnit }) => (
            <li>
              {label}: ________ {otherUnit ?? unit}
            </li>
          ))}
        </ul>
        <small>{question.rule}</small>
      </QuestionCard>
    ))}
  </>
);

export function learnerPreviewScreen({ title, steps }: LearnerPreview, above?: Child): Screen {
  const parts = steps.map(({ name, lesson, paper }) => (
    <details class="folded" open={steps.length === 1}>
      <summary>{name}</summary>
      {lesson && <LessonBody lesson={lesson} />}
      {paper ? (
        <UnansweredPaper paper={paper} />
      ) : (
        <p>An assessor issues this when the self-tests are signed off.</p>
      )}
    </details>
  ));
  return {
    title,
    subtitle: 'A preview of what a learner sees. Nothing is recorded.',
    body: [above, parts],
  };
}
