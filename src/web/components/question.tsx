import { raw } from 'hono/html';
import type { FC, PropsWithChildren } from 'hono/jsx';
import { type Lookup, optionLetter, sharedOptions, type Table } from '../../questions/question.ts';
import type { PaperView, QuestionView } from '../../training/attempts/paper-view.ts';
import { Later } from './later.tsx';

/** `svg` comes from the figures module, which escapes its own text. */
export const Drawing: FC<{ svg?: string }> = ({ svg }) =>
  svg ? <div class="drawing">{raw(svg)}</div> : null;

export const ReferenceTable: FC<{ table: Table; used: Lookup[] }> = ({
  table: { title, columns, rows, note },
  used,
}) => {
  const isUsed = (row: number, column: number): boolean =>
    used.some(
      (lookup) => lookup.row === row && (column === 0 || (lookup.column ?? column) === column),
    );
  return (
    <div>
      <table class="reference">
        <caption>{title}</caption>
        <thead>
          <tr>
            {columns.map((name) => (
              <th scope="col">{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([first, ...cells], row) => (
            <tr>
              <th scope="row" class={isUsed(row, 0) ? 'used' : undefined}>
                {first}
                {isUsed(row, 0) && <span class="unseen"> (use this row)</span>}
              </th>
              {cells.map((cell, index) => (
                <td class={isUsed(row, index + 1) ? 'used' : undefined}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {note && <small>{note}</small>}
    </div>
  );
};

export const Steps: FC<{ question: QuestionView; open: boolean }> = ({
  question: { solution },
  open,
}) =>
  solution && (solution.steps.length > 0 || solution.figure) ? (
    <details class="steps" open={open}>
      <summary>Worked steps</summary>
      <ol>
        {solution.steps.map((step) => (
          <li>{step}</li>
        ))}
      </ol>
      <Drawing svg={solution.figure} />
    </details>
  ) : null;

/** The prompt and drawing, the tables beside them, and the children below. */
export const QuestionCard: FC<
  PropsWithChildren<{
    question: QuestionView;
    tables: Table[];
    /** In place of "Question 3", for one of many papers on a page. */
    heading?: string;
    noun?: string;
    foldTables?: boolean;
  }>
> = (props) => {
  const { question, tables, heading, noun = 'Question', foldTables, children } = props;
  const { number, prompt, figure, solution } = question;
  return (
    <section class="card question" id={heading ? undefined : `question-${number}`}>
      <div class="asked">
        {heading ? <h3>{heading}</h3> : <h2>{`${noun} ${number}`}</h2>}
        <p dir="auto">{prompt}</p>
        <Drawing svg={figure} />
      </div>
      {question.tables.length > 0 && (
        <details class="tables" open={!foldTables}>
          <summary>{question.tables.length === 1 ? 'Table' : 'Tables'}</summary>
          {question.tables.map(
            (index) =>
              tables[index] && (
                <ReferenceTable
                  table={tables[index]}
                  used={solution?.lookups.filter(({ table }) => table === index) ?? []}
                />
              ),
          )}
        </details>
      )}
      <div class="answered">{children}</div>
    </section>
  );
};

export const OptionList: FC<{ options: string[] }> = ({ options }) => (
  <ul class="options">
    {options.map((option, index) => (
      <li>
        <b>{optionLetter(index)}</b> {option}
      </li>
    ))}
  </ul>
);

export const OptionsOf: FC<{ question: QuestionView }> = ({ question }) => {
  const options =
    sharedOptions(question) ??
    (question.fields.length === 1 ? question.fields[0]?.options : undefined);
  return options ? <OptionList options={options} /> : null;
};

export const Keys: FC<{ question: QuestionView }> = ({ question: { fields, solution } }) => (
  <ul class="keys">
    {fields.map(({ id, label }) => (
      <li>
        {label}: <b>{solution?.keys[id] || 'marked by an assessor'}</b>
      </li>
    ))}
  </ul>
);

/** A paper with its answers, for a lesson or a template's preview. */
export const WorkedPaper: FC<{ paper: PaperView; noun?: string; stepsOpen: boolean }> = ({
  paper: { questions, tables },
  noun,
  stepsOpen,
}) => (
  <>
    {questions.map((question) => (
      <Later>
        <QuestionCard question={question} tables={tables} noun={noun}>
          <OptionsOf question={question} />
          <Keys question={question} />
          <Steps question={question} open={stepsOpen} />
        </QuestionCard>
      </Later>
    ))}
  </>
);
