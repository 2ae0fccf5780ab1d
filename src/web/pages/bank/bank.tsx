// This folder is for the pages for a centre's own questions.

import { kindNamed } from '../../../questions/registry.ts';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import {
  type BankQuestion,
  listQuestions,
  listSubjects,
  setQuestionInUse,
} from '../../../training/bank/bank.ts';
import { wordsOf } from '../../../training/bank/question-input.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { Badge, Card, type Columns, LinkButton, PagedList } from '../../components/display.tsx';
import { ActionButton, Button, Hidden, Select } from '../../components/forms.tsx';
import { LibraryTabs } from '../../components/navigation.tsx';
import { KIND_OPTIONS } from '../../editor/fields.tsx';
import type { Action, Page } from '../../page.ts';

const OWN_FIRST = KIND_OPTIONS.filter(([kind]) => kind !== 'bank').sort(
  ([a], [b]) => Number(kindNamed(b).topic === 'own') - Number(kindNamed(a).topic === 'own'),
);

const columnsFor = (organises: boolean): Columns<BankQuestion> => ({
  Question: (question) => (
    <>
      {organises ? (
        <a href={`/question-editor?edit=${question.id}`}>{wordsOf(question)}</a>
      ) : (
        wordsOf(question)
      )}{' '}
      {!question.active && <Badge tone="quiet">Not in use</Badge>}
    </>
  ),
  Subject: ({ subject }) => subject,
  Kind: ({ kind }) => kindNamed(kind).title,
  ...(organises && {
    Change: ({ id, active }: BankQuestion) => (
      <span class="row small">
        <LinkButton href={`/question-editor?copy=${id}`}>Copy</LinkButton>
        <ActionButton does={active ? 'retire' : 'restore'} about={id} look="plain">
          {active ? 'Stop using' : 'Use again'}
        </ActionButton>
      </span>
    ),
  }),
});

const setInUse =
  (active: boolean): Action =>
  async ({ db, actor }, form) => {
    await setQuestionInUse(db, actor, parseInput(idSchema, form.text('about')), active);
    return {
      notice: active
        ? 'New papers can draw it again.'
        : 'New papers will not draw it. Issued papers keep it.',
    };
  };

export const bankPage: Page = {
  path: '/questions',
  async show({ db, actor, page, query: { subject } }) {
    const questions = await listQuestions(db, actor, { subject, page });
    const organises = hasRole(actor, ...ORGANISERS);
    const subjects = await listSubjects(db, actor);
    const body = (
      <>
        <LibraryTabs />
        <p>These are your centre’s own questions, by subject. A template draws from them.</p>
        {organises && (
          <Card>
            <form class="inline" action="/question-editor">
              <Hidden fields={[['subject', subject]]} />
              <Select name="kind" label="Kind of question" options={OWN_FIRST} />
              <Button>Write a question</Button>
            </form>
          </Card>
        )}
        {subjects.length > 0 && (
          <form class="inline filters">
            <Select
              name="subject"
              label="Subject"
              value={subject}
              options={[
                ['', 'All'],
                ...subjects.map(
                  (each) => [each.subject, `${each.subject} (${each.questions})`] as const,
                ),
              ]}
            />
            <Button look="plain">Show</Button>
            {subject && organises && (
              <LinkButton href={`/builder?${new URLSearchParams({ subject })}`}>
                Make a test from this subject
              </LinkButton>
            )}
          </form>
        )}
        <Card>
          <PagedList
            of={questions}
            columns={columnsFor(organises)}
            empty="Your centre has written no questions here yet."
          />
        </Card>
      </>
    );
    return {
      title: 'Library',
      body,
    };
  },
  actions: { retire: setInUse(false), restore: setInUse(true) },
};
