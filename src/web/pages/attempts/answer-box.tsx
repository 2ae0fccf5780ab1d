// One answer on the form. browser/answer-box.ts reads the names and data attributes set here.

import type { FC } from 'hono/jsx';
import { echo } from '../../../engine/echo.ts';
import { LIMITS } from '../../../limits.ts';
import { optionNamed } from '../../../questions/marking/reading.ts';
import { optionLetter } from '../../../questions/question.ts';
import type { Conflicts } from '../../../training/attempts/answering.ts';
import type { FieldView } from '../../../training/attempts/paper-view.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { Hidden } from '../../components/forms.tsx';
import { useCentre, useFrame } from '../../components/frame.ts';
import { changedAnswers, shownIn } from './answer-actions.ts';

interface BoxProps {
  field: FieldView;
  name: string;
  typed: string;
  first: boolean;
}

const NumberBox: FC<BoxProps> = ({ field, name, typed, first }) => {
  const { id, label, type } = field;
  const unit = field.otherUnit ?? field.unit;
  const { text, unreadable } = echo(field, typed, useCentre().decimalMark);
  const typing = {
    type: 'text',
    inputmode: type === 'length' ? 'decimal' : 'text',
    autocomplete: 'off',
    autocapitalize: 'none',
    autofocus: first,
  } as const;
  return (
    <>
      <label for={id}>
        {label}
        {unit && <span class="unseen"> in {unit}</span>}
      </label>
      <div class="entry">
        {type === 'length' && (
          <button
            type="submit"
            name="flip"
            value={id}
            tabindex={-1}
            aria-label={`+/− for ${label}`}
          >
            +/−
          </button>
        )}
        <input
          id={id}
          name={name}
          value={typed}
          maxlength={LIMITS.numberCharacters}
          aria-describedby={`${id}-read`}
          aria-invalid={unreadable ? 'true' : undefined}
          {...typing}
        />
        {unit && <span aria-hidden="true">{unit}</span>}
      </div>
      <p id={`${id}-read`} class={unreadable ? 'read-as unreadable' : 'read-as'}>
        {text}
      </p>
    </>
  );
};

const lettered = (field: FieldView): [letter: string, option: string][] =>
  (field.options ?? []).map((option, index) => [optionLetter(index), option]);
const isChosen = (typed: string, letter: string, { options = [] }: FieldView): boolean =>
  optionLetter(optionNamed(typed, options)) === letter;

const ChoiceBox: FC<BoxProps> = ({ field, name, typed }) => (
  <fieldset class="ticks choices">
    <legend>{field.label}</legend>
    {lettered(field).map(([letter, option]) => (
      <label>
        <input type="radio" name={name} value={letter} checked={isChosen(typed, letter, field)} />
        <span>
          <b>{letter}</b> {option}
        </span>
      </label>
    ))}
  </fieldset>
);

/** Also used when staff type a paper in, because a letter key picks from a list. */
const ListBox: FC<BoxProps> = ({ field, name, typed, first }) => (
  <>
    <label for={field.id}>{field.label}</label>
    <select id={field.id} name={name} autofocus={first}>
      <option value="">Pick one</option>
      {lettered(field).map(([letter, option]) => (
        <option value={letter} selected={isChosen(typed, letter, field)}>
          {letter}. {option}
        </option>
      ))}
    </select>
  </>
);

const WritingBox: FC<BoxProps> = ({ field, name, typed }) => (
  <>
    <label for={field.id}>
      {field.label} ({field.points} marks)
    </label>
    <textarea
      id={field.id}
      name={name}
      rows={8}
      maxlength={LIMITS.answerCharacters}
    >{`\n${typed}`}</textarea>
  </>
);

export const AnswerBox: FC<{
  attempt: AttemptView;
  field: FieldView;
  asList: boolean;
  first: boolean;
}> = ({ attempt, field, asList, first }) => {
  const { id, type, unit, resolution } = field;
  const { refused } = useFrame();
  const saved = attempt.answers[id] ?? '';
  const conflict = (refused?.problem.extra.conflicts as Conflicts | undefined)?.[id];
  const typed =
    (refused &&
      (conflict ? shownIn(refused.form, id) : changedAnswers(refused.form).answers[id])) ??
    saved;
  const boxes: Record<FieldView['type'], FC<BoxProps>> = {
    length: NumberBox,
    angle: NumberBox,
    choice: asList ? ListBox : ChoiceBox,
    written: WritingBox,
  };
  const Box = boxes[type];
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
      <Box field={field} name={`answer.${id}`} typed={typed} first={first} />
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
