// This folder is for the pages for a centre's own questions.

import { LIMITS } from '../../../limits.ts';
import { TOPICS } from '../../../questions/question.ts';
import { kindNamed } from '../../../questions/registry.ts';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import {
  type BankQuestion,
  listQuestions,
  listSubjects,
  setQuestionInUse,
} from '../../../training/bank/bank.ts';
import { wordsOf } from '../../../training/bank/question-input.ts';
import { roundsWithOldKeyOf } from '../../../training/corrections/old-keys.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import {
  addressWithQuery,
  Badge,
  Card,
  type Columns,
  LinkButton,
  PagedList,
} from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { ActionButton, Button, Hidden, Select } from '../../components/forms.tsx';
import { LibraryTabs } from '../../components/navigation.tsx';
import { KIND_OPTIONS } from '../../editor/fields.tsx';
import type { Action, Page } from '../../page.ts';
import { OldKeys } from '../corrections/old-keys.tsx';
import { IMPORT_ACTIONS, importCard, importPreview } from './importing.tsx';
import { QUICK_STARTS } from './question-editor.tsx';

const OWN_FIRST = KIND_OPTIONS.filter(([kind]) => kind !== 'bank').sort(
  ([a], [b]) => Number(kindNamed(b).topic === 'own') - Number(kindNamed(a).topic === 'own'),
);

const KINDS_OFFERED: Options = [
  ...OWN_FIRST.slice(0, 1),
  ...Object.entries(QUICK_STARTS).map(
    ([name, { title }]) => [name, `${TOPICS.own}: ${title}`] as const,
  ),
  ...OWN_FIRST.slice(1),
];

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
    const warnings = await setQuestionInUse(
      db,
      actor,
      parseInput(idSchema, form.text('about')),
      active,
    );
    return {
      notice: active
        ? 'New papers can draw it again.'
        : 'New papers will not draw it. Issued papers keep it.',
      warning: warnings.join(' '),
    };
  };

export const bankPage: Page = {
  path: '/questions',
  mostBytes: LIMITS.importBytes,
  async show(visit) {
    const { db, actor, page, query } = visit;
    const { subject, edited } = query;
    if (query.import) return importPreview(visit);
    const oldKeys = edited ? await roundsWithOldKeyOf(db, actor, parseInput(idSchema, edited)) : [];
    const questions = await listQuestions(db, actor, { subject, page });
    const organises = hasRole(actor, ...ORGANISERS);
    const subjects = await listSubjects(db, actor);
    const adding = organises && (
      <div class="columns">
        {await importCard(visit)}
        <Card title="Write one here">
          <form action="/question-editor">
            <Hidden fields={[['subject', subject]]} />
            <Select name="kind" label="Kind of question" options={KINDS_OFFERED} />
            <Button look="plain">Write a question</Button>
          </form>
        </Card>
      </div>
    );
    const body = (
      <>
        <LibraryTabs />
        <OldKeys rounds={oldKeys} mayRegrade={hasRole(actor, 'assessor')} />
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
              <LinkButton href={addressWithQuery('/builder', { subject })} primary>
                Make a test from this subject
              </LinkButton>
            )}
          </form>
        )}
        {organises && !subject && adding}
        <Card>
          <PagedList
            of={questions}
            columns={columnsFor(organises)}
            empty="Your centre has written no questions here yet."
          />
        </Card>
        {organises && subject && adding}
      </>
    );
    return {
      title: 'Library',
      body,
    };
  },
  actions: { ...IMPORT_ACTIONS, retire: setInUse(false), restore: setInUse(true) },
};
