// Bringing questions in: the form, the one preview, and undoing it.

import type { Child, FC } from 'hono/jsx';
import { LIMITS } from '../../../limits.ts';
import { optionLetter } from '../../../questions/question.ts';
import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import type { GivenKeys, Sorted } from '../../../training/bank/import-entries.ts';
import {
  addImport,
  giveKeys,
  importInput,
  latestImports,
  previewsOf,
  requireImport,
  sortImport,
  startImport,
  undoImport,
} from '../../../training/bank/importing.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { invalid } from '../../../training/use-case/problem.ts';
import { addressWithQuery, Card, counted, LinkButton, Time } from '../../components/display.tsx';
import {
  ActionButton,
  Button,
  FileInput,
  Form,
  Input,
  TextArea,
  Ticks,
} from '../../components/forms.tsx';
import { Keys, OptionsOf, QuestionCard, Steps } from '../../components/question.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Screen, Visit } from '../../page.ts';

const KEYS_ASKED_AT_ONCE = 100;
const WORDS_SHOWN = 140;

const inShort = (prompt: string): string =>
  prompt.length > WORDS_SHOWN ? `${prompt.slice(0, WORDS_SHOWN).toWellFormed()}…` : prompt;

export async function importCard({ db, actor, query }: Visit): Promise<Child> {
  const undoable = await latestImports(db, actor);
  return (
    <Card title="Bring in your questions">
      <Form does="import" upload repeatable>
        <TextArea
          name="pasted"
          label="Paste a paper"
          hint="Number the questions and letter the options. Mark each key with “Answer: B”, a star, or a list at the end."
        />
        <FileInput
          name="file"
          label="Or choose a file: Word, Excel, text, Aiken, GIFT or Moodle XML"
          accept=".docx,.xlsx,.xls,.ods,.csv,.tsv,.txt,.gift,.xml"
        />
        <Input
          name="subject"
          label="Subject"
          hint="A test draws from one subject."
          value={query.subject}
          required
        />
        <Button>Preview</Button>
      </Form>
      {undoable.length > 0 && (
        <details class="folded">
          <summary>Undo an import</summary>
          {undoable.map(({ id, subject, addedAt }) => (
            <div class="row">
              <ActionButton does="undo-import" about={id} look="plain">
                Undo: {subject}
              </ActionButton>
              <Time at={addedAt} />
            </div>
          ))}
        </details>
      )}
    </Card>
  );
}

const AskForKey: FC<Sorted['keyless'][number]> = ({
  index,
  entry: { where, prompt, reason, picture, options = [] },
}) => (
  <fieldset class="group">
    <legend>{where}</legend>
    <p class="prompt" dir="auto">
      {prompt}
    </p>
    {picture && (
      <img class="chosen" src={`/pictures/${picture.id}/picture.png`} alt={picture.description} />
    )}
    <small class="below">{reason}</small>
    {options.length > 0 ? (
      <Ticks
        name={`key.${index}`}
        label="Tick each option that is right"
        options={options.map((option, at) => [String(at), `${optionLetter(at)}. ${option}`])}
      />
    ) : (
      <Input
        name={`key.${index}`}
        label="Key"
        hint="True, False, a number with its unit, or what a written answer must say."
      />
    )}
  </fieldset>
);

function summaryOf({ fresh, known, keyless, refused }: Sorted): string {
  const parts = [
    `${counted(fresh.length, 'question')} ready`,
    keyless.length > 0 && `${keyless.length} with no clear key`,
    refused.length > 0 && `${refused.length} that cannot be taken`,
    known.length > 0 && `${known.length} in the bank already`,
  ];
  return `${parts.filter(Boolean).join(', ')}. Nothing is added yet.`;
}

/** Buttons, and not links, so that the keys that were ticked are kept. */
const PageButton: FC<{ to: number; label: string }> = ({ to, label }) => (
  <button type="submit" class="button plain" name="page" value={String(to)}>
    {label}
  </button>
);

export async function importPreview({
  db,
  actor,
  query,
  page,
}: Visit): Promise<Screen | { goTo: string }> {
  const stored = await requireImport(db, actor, parseInput(idSchema, query.import));
  const { id, subject } = stored;
  const bankAddress = addressWithQuery('/questions', { subject });
  if (stored.addedAt) return { goTo: bankAddress };
  const sorted = await sortImport(db, stored);
  const { fresh, keyless, refused } = sorted;
  const shown = fresh.slice((page - 1) * LIMITS.pageSize, page * LIMITS.pageSize);
  const previews = await previewsOf(db, shown);

  const body = (
    <Form does="add-import" about={id} repeatable>
      <div class="row toolbar">
        {fresh.length + keyless.length > 0 && <Button>Add to the bank</Button>}
        <LinkButton href={bankAddress}>Cancel</LinkButton>
      </div>
      {keyless.length > 0 && (
        <Card title={`${counted(keyless.length, 'question needs', 'questions need')} a key`}>
          <p>Fitmark never guesses a key. A question that you give none is left out.</p>
          {keyless.slice(0, KEYS_ASKED_AT_ONCE).map((asked) => (
            <AskForKey {...asked} />
          ))}
          <PageButton to={page} label="Use these keys, and look again" />
        </Card>
      )}
      {refused.length > 0 && (
        <Card title={`${counted(refused.length, 'question')} cannot be taken`}>
          <ul class="record">
            {refused.slice(0, LIMITS.learnersListed).map(({ where, prompt, reason }) => (
              <li>
                <b>{where}</b> {inShort(prompt)}
                <p>{reason}</p>
              </li>
            ))}
          </ul>
        </Card>
      )}
      {fresh.length > 0 && <h2>As a learner will see them, with their keys</h2>}
      {previews.map((paper, index) =>
        paper?.questions.map((question) => (
          <QuestionCard question={question} tables={paper.tables} heading={shown[index]?.where}>
            <OptionsOf question={question} />
            <Keys question={question} />
            <Steps question={question} open={false} />
          </QuestionCard>
        )),
      )}
      <div class="row">
        {page > 1 && <PageButton to={page - 1} label="Earlier questions" />}
        {fresh.length > page * LIMITS.pageSize && (
          <PageButton to={page + 1} label="More questions" />
        )}
      </div>
    </Form>
  );
  return { title: `Import into ${subject}`, subtitle: summaryOf(sorted), body };
}

function keysIn(form: FormValues): GivenKeys {
  const names = [...new Set(form.fields.keys())].filter((name) => /^key\.\d+$/.test(name));
  return new Map(
    names.slice(0, KEYS_ASKED_AT_ONCE).map((name) => [Number(name.slice(4)), form.list(name)]),
  );
}

export const IMPORT_ACTIONS: Record<string, Action> = {
  async import({ db, actor }, form) {
    requireRole(actor, ...ORGANISERS);
    const { subject } = form.as(importInput);
    if (form.files.length === 0 && !form.has('pasted'))
      throw invalid('Paste a paper, or choose a file.');
    const { id } = await startImport(db, actor, form.upload().bytes, subject);
    return { goTo: `/questions?import=${id}` };
  },

  async 'add-import'({ db, actor }, form) {
    const id = parseInput(idSchema, form.text('about'));
    await giveKeys(db, actor, id, keysIn(form));
    if (form.has('page'))
      return { goTo: addressWithQuery('/questions', { import: id, page: form.text('page') }) };
    const { fresh, keyless, refused } = await addImport(db, actor, id);
    const { subject } = await requireImport(db, actor, id);
    const leftOut = keyless.length + refused.length;
    return {
      goTo: addressWithQuery('/questions', { subject }),
      notice: `Added ${counted(fresh.length, 'question')}.`,
      warning:
        leftOut > 0 ? `${counted(leftOut, 'question was', 'questions were')} left out.` : undefined,
    };
  },

  async 'undo-import'({ db, actor }, form) {
    const { removed, kept, warnings } = await undoImport(
      db,
      actor,
      parseInput(idSchema, form.text('about')),
    );
    const edited =
      kept > 0
        ? ` ${counted(kept, 'question has', 'questions have')} been edited, and stayed.`
        : '';
    return {
      goTo: '/questions',
      notice: `Took out ${counted(removed, 'question')}.${edited}`,
      warning: warnings.join(' '),
    };
  },
};
