// The controls for one box, and what a check says of it. A paper, practice and a lesson share them.

import type { FC } from 'hono/jsx';
import { echo, flipSign } from '../../engine/echo.ts';
import { LIMITS } from '../../limits.ts';
import { lettersIn, optionNamed } from '../../questions/marking/reading.ts';
import type { Feedback } from '../../questions/presentation.ts';
import type { Answers } from '../../questions/question.ts';
import { optionLetter, sharedOptions } from '../../questions/question.ts';
import { answersInput } from '../../training/attempts/answering.ts';
import type { Tone } from '../../training/attempts/life.ts';
import type { FieldView, QuestionView } from '../../training/attempts/paper-view.ts';
import { parseInput } from '../../training/use-case/inputs.ts';
import type { FormValues } from '../form-values.ts';
import { Badge } from './display.tsx';
import { useCentre } from './frame.ts';
import { OptionList } from './question.tsx';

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

const SeveralBox: FC<BoxProps> = ({ field, name, typed }) => (
  <fieldset class="ticks choices">
    <legend>{field.label}</legend>
    {/* With nothing ticked, a form would otherwise leave this box out. */}
    <input type="hidden" name={name} value="" />
    {lettered(field).map(([letter, option]) => (
      <label>
        <input
          type="checkbox"
          name={name}
          value={letter}
          checked={lettersIn(typed).includes(letter)}
        />
        <span>
          <b>{letter}</b> {option}
        </span>
      </label>
    ))}
  </fieldset>
);

/** For staff who type a paper in. */
const LettersBox: FC<BoxProps> = ({ field, name, typed, first }) => (
  <>
    <label for={field.id}>Letters that are ticked</label>
    <div class="entry">
      <input
        id={field.id}
        type="text"
        name={name}
        value={typed}
        autofocus={first}
        autocomplete="off"
      />
    </div>
  </>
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

const CONTROLS: Record<FieldView['type'], FC<BoxProps>> = {
  length: NumberBox,
  angle: NumberBox,
  choice: ChoiceBox,
  choices: SeveralBox,
  written: WritingBox,
};

const BY_KEYBOARD: typeof CONTROLS = { ...CONTROLS, choice: ListBox, choices: LettersBox };

export const AnswerControl: FC<BoxProps & { asList: boolean }> = ({ asList, ...props }) => {
  const Control = (asList ? BY_KEYBOARD : CONTROLS)[props.field.type];
  return <Control {...props} />;
};

const FEW_OPTIONS = 3;
const FEW_LETTERS = 30;

/** Matching and ordering share long options, which are listed once. A few short ones are quicker to tap. */
export function isBestAsList(question: QuestionView): boolean {
  const options = sharedOptions(question) ?? [];
  return options.length > FEW_OPTIONS || options.join('').length > FEW_LETTERS;
}

export const VERDICT_TONES: Record<Feedback['verdict'], Tone> = {
  Right: 'good',
  'Follows on': 'active',
  Wrong: 'bad',
  'No answer': 'bad',
  'Part marks': 'waiting',
  'Not readable': 'waiting',
  'Waiting for the assessor': 'waiting',
  'Not counted': 'quiet',
};

export const CheckedAs: FC<{ feedback?: Feedback }> = ({ feedback }) =>
  feedback ? (
    <div class="checked">
      <Badge tone={VERDICT_TONES[feedback.verdict]}>
        {feedback.verdict === 'Wrong' ? 'Not yet' : feedback.verdict}
      </Badge>{' '}
      {feedback.mistake && <b>{feedback.mistake}.</b>} {feedback.notes.join(' ')}
    </div>
  ) : null;

/** With the sign changed in the box whose +/− was pressed. */
export function shownIn(form: FormValues, id: string): string {
  const typed = form.list(`answer.${id}`).join('');
  return form.text('flip') === id ? flipSign(typed) : typed;
}

interface BoxesProps {
  question: QuestionView;
  answers: Answers;
  feedback?: Record<string, Feedback>;
  /** Keeps the boxes of several questions on one page apart. */
  prefix?: string;
}

/** All the boxes of a question that is checked as it is answered. */
export const CheckedBoxes: FC<BoxesProps> = ({ question, answers, feedback = {}, prefix = '' }) => {
  const asList = isBestAsList(question);
  return (
    <>
      {asList && <OptionList options={sharedOptions(question) ?? []} />}
      <div class="boxes">
        {question.fields.map((field) => (
          <div class={`box ${field.type}`}>
            <AnswerControl
              field={{ ...field, id: prefix + field.id }}
              name={`answer.${prefix}${field.id}`}
              typed={answers[field.id] ?? ''}
              asList={asList}
              first={false}
            />
            <CheckedAs feedback={feedback[field.id]} />
          </div>
        ))}
      </div>
    </>
  );
};

export function typedIn(form: FormValues, prefix = ''): Answers {
  const start = `answer.${prefix}`;
  const ids = [...form.fields.keys()]
    .filter((name) => name.startsWith(start))
    .map((name) => name.slice(start.length));
  const answers = Object.fromEntries(ids.map((id) => [id, shownIn(form, prefix + id)]));
  return parseInput(answersInput, { answers }).answers;
}

/** The Enter key presses a form's first button. That must check, and not change a sign. */
export const CheckOnEnter: FC = () => (
  <button type="submit" class="unseen" tabindex={-1}>
    Check my answers
  </button>
);
