// Works as a plain form. browser/answer-form.ts adds autosave, and reads the names and data
// attributes set here.

import type { FC } from 'hono/jsx';
import type { Feedback } from '../../../questions/presentation.ts';
import type { Table } from '../../../questions/question.ts';
import { sharedOptions } from '../../../questions/question.ts';
import type { AttemptView } from '../../../training/attempts/view.ts';
import { assetUrl } from '../../assets.ts';
import { isBestAsList } from '../../components/answer-controls.tsx';
import { Time } from '../../components/display.tsx';
import { Button, Hidden } from '../../components/forms.tsx';
import { useCentre, useFrame } from '../../components/frame.ts';
import { OptionList, QuestionCard, ReferenceTable } from '../../components/question.tsx';
import type { Gaps } from './answer-actions.ts';
import { gapsIn } from './answer-actions.ts';
import { AnswerBox } from './answer-box.tsx';

/**
 * Tables that stay within reach all down the page. Extracts that share a title stay with their own
 * questions.
 */
const dockedIn = ({ tables }: AttemptView): Table[] =>
  tables.filter((table) => tables.every((other) => other === table || other.title !== table.title));

const Dock: FC<{ tables: Table[] }> = ({ tables }) => (
  <section class="dock" aria-label="Tables" tabindex={0}>
    {tables.map((table) => (
      <details name="dock">
        <summary>
          {tables.length === 1 ? `Table: ${table.title}` : table.title.replace(/ \(.*\)$/, '')}
        </summary>
        <ReferenceTable table={table} used={[]} />
      </details>
    ))}
  </section>
);

const Check: FC<{ gaps: Gaps; capturing: boolean }> = ({
  gaps: { blank, unreadable },
  capturing,
}) =>
  unreadable.length > 0 ? (
    <div class="message bad" role="alert">
      <p>Not submitted yet. Everything typed is saved, but some answers cannot be read.</p>
      {unreadable.map((line) => (
        <p>{line}</p>
      ))}
    </div>
  ) : (
    <div class="message waiting check" role="alert">
      <Hidden fields={blank.map((number) => ['blanksSeen', number])} />
      <p>
        Not submitted yet.{' '}
        {blank.length > 0
          ? `There are empty boxes in question ${blank.join(', ')}. An empty box scores nothing.`
          : `Check the answers.${capturing ? '' : ' They cannot change after this.'}`}
      </p>
      <Button does="submit" autofocus={capturing}>
        {blank.length > 0 ? 'Submit with empty boxes' : 'Yes, submit'}
      </Button>
    </div>
  );

export const AnswerForm: FC<{
  attempt: AttemptView;
  capturing: boolean;
  checking: boolean;
  inPile: boolean;
  /** On the boxes of a practice question that has just been checked. */
  feedback?: Record<string, Feedback>;
}> = ({ attempt, capturing, checking, inPile, feedback }) => {
  const { questions, tables, instructions, passMark, deadline } = attempt;
  const docked = capturing ? [] : dockedIn(attempt);
  const rules = [...new Set(questions.flatMap(({ rule }) => rule || []))];
  const data = {
    'data-attempt': attempt.id,
    'data-key': useFrame().actor?.draftKey,
    'data-mark': useCentre().decimalMark,
    'data-worker': assetUrl('no-signal-worker.js'),
    'data-seconds-left': attempt.secondsLeft ?? undefined,
  };
  return (
    <form
      method="post"
      id="answers"
      class={capturing ? 'capturing' : undefined}
      autocomplete="off"
      {...data}
    >
      {/* The Enter key presses the first button. That must save, not submit or change a sign. */}
      <button type="submit" name="do" value="save" class="unseen" tabindex={-1}>
        Keep my changes
      </button>
      <Hidden fields={Object.entries({ do: 'save', check: '' })} />
      {checking && <Check gaps={gapsIn(attempt, attempt.answers)} capturing={capturing} />}
      <p>
        {capturing
          ? 'Type each answer just as it is written. Enter or Tab goes to the next box.'
          : `${instructions} The pass mark is ${passMark}%. You may type a comma or a point. ${rules.length === 1 ? rules : ''}`}
        {deadline && (
          <>
            {' '}
            What is saved at <Time at={deadline} /> is submitted.
          </>
        )}
      </p>
      <div class={docked.length > 0 ? 'docked' : undefined}>
        {docked.length > 0 && <Dock tables={docked} />}
        <div class="questions">
          {questions.map((question) => {
            const options = sharedOptions(question);
            const asList = capturing || isBestAsList(question);
            const own = capturing
              ? []
              : question.tables.filter((index) => !docked.includes(tables[index] as Table));
            return (
              <QuestionCard
                question={{
                  ...question,
                  tables: own,
                  figure: capturing ? undefined : question.figure,
                }}
                tables={tables}
              >
                {options && asList && !capturing && <OptionList options={options} />}
                <div class="boxes">
                  {question.fields.map((field) => (
                    <AnswerBox
                      attempt={attempt}
                      field={field}
                      asList={asList}
                      feedback={feedback?.[field.id]}
                      first={capturing && !checking && field === questions[0]?.fields[0]}
                    />
                  ))}
                </div>
                {attempt.may.check && (
                  <p class="small">
                    <button
                      type="submit"
                      class="button plain"
                      name="do"
                      value="check"
                      formaction={`?question=${question.number}`}
                    >
                      Check question {question.number}
                    </button>
                  </p>
                )}
                {!capturing && rules.length > 1 && <small>{question.rule}</small>}
              </QuestionCard>
            );
          })}
        </div>
      </div>
      <div class="row finish">
        <Button does="submit">{inPile ? 'Mark it, and next' : 'Submit for marking'}</Button>
        <Button does="save" look="plain">
          Save
        </Button>
      </div>
      <div class="save-bar">
        <span id="save-status" role="status">
          Press Save to keep your answers.
        </span>
        <b id="time-left" />
      </div>
    </form>
  );
};
