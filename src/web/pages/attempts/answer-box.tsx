// One answer on the form. browser/answer-box.ts reads the names and data attributes set here.

import type { FC } from 'hono/jsx';
import type { Feedback } from '../../../questions/presentation.ts';
import type { Conflicts } from '../../../training/attempts/answering.ts';
import type { FieldView } from '../../../training/attempts/paper-view.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { AnswerControl, CheckedAs, shownIn } from '../../components/answer-controls.tsx';
import { Hidden } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import { changedAnswers } from './answer-actions.ts';

export const AnswerBox: FC<{
  attempt: AttemptView;
  field: FieldView;
  asList: boolean;
  first: boolean;
  feedback?: Feedback;
}> = ({ attempt, field, asList, first, feedback }) => {
  const { id, type, unit, resolution } = field;
  const { refused } = useFrame();
  const saved = attempt.answers[id] ?? '';
  const conflict = (refused?.problem.extra.conflicts as Conflicts | undefined)?.[id];
  const typed =
    (refused &&
      (conflict ? shownIn(refused.form, id) : changedAnswers(refused.form).answers[id])) ??
    saved;

  return (
    <div
      class={`box ${type}`}
      data-box={id}
      data-type={type}
      data-unit={unit}
      data-other-unit={field.otherUnit}
      data-resolution={resolution}
      data-conflict={conflict && 'yes'}
    >
      <AnswerControl
        field={field}
        name={`answer.${id}`}
        typed={typed}
        first={first}
        asList={asList}
      />
      <CheckedAs feedback={feedback} />
      <Hidden
        fields={Object.entries({ [`saved.${id}`]: saved, [`seen.${id}`]: attempt.versions[id] })}
      />
      <div class="conflict" role="alert">
        {conflict &&
          `“${conflict.text}” was saved here from somewhere else. Save again to use your answer instead.`}
      </div>
    </div>
  );
};
