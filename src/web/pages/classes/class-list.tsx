// A class's learners, and the ways to add them.

import type { Child, FC } from 'hono/jsx';
import { pick } from '../../../pick.ts';
import { hasRole, ORGANISERS, STAFF } from '../../../training/access/actor.ts';
import { printLoginCards } from '../../../training/access/password-changes.ts';
import type { RosterImport } from '../../../training/classes/class-list.ts';
import { columnChoice, importRoster, namesakesOf } from '../../../training/classes/class-list.ts';
import { listClasses, requireClass } from '../../../training/classes/classes.ts';
import type { LogInMethod, Person } from '../../../training/people/users.ts';
import { createUser, learnersOf, userInput } from '../../../training/people/users.ts';
import { printWarnings } from '../../../training/printing/printing.ts';
import type { Columns } from '../../components/display.tsx';
import { Badge, Card, counted, PersonLink, Warnings } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import {
  ActionButton,
  Button,
  Folded,
  FoldedForm,
  Form,
  Input,
  Tick,
} from '../../components/forms.tsx';
import {
  ChoiceOf,
  Confirm,
  ImportForm,
  importAction,
  PreviewList,
} from '../../components/importing.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Page, Screen, Visit } from '../../page.ts';
import { lmsRosterAction, lmsRosterCard } from '../lms/roster.tsx';
import { showOneTimePassword } from '../people/one-time-password.tsx';
import { classScreen } from './class-screen.tsx';
import {
  DestinationSelect,
  ENROLMENT_ACTIONS,
  fromAnotherClass,
  leaversCard,
  recentChangesCard,
} from './enrolments.tsx';
import { needlessPapersCard, withdrawPapersAction } from './needless-papers.tsx';
import { SETTINGS_ACTIONS } from './settings.tsx';

type Listed = Person & { wayIn: LogInMethod };

const WAYS_IN: Record<LogInMethod, string> = {
  password: 'Has a password',
  lms: 'Logs in by the LMS',
  none: 'No password yet',
};

const COLUMNS: Columns<Listed> = {
  Learner: (learner) => <PersonLink {...learner} />,
  'Log-in': ({ active, wayIn }) =>
    active ? WAYS_IN[wayIn] : <Badge tone="quiet">Deactivated</Badge>,
};

const TICKED_COLUMNS: Columns<Listed> = {
  ...COLUMNS,
  Learner: (learner) => (
    <span class="ticked">
      <Tick name="learnerIds" value={learner.id} label={`Tick ${learner.name}`} unlabelled />
      <span>
        <PersonLink {...learner} />
      </span>
    </span>
  ),
};

const LoginCardsCard: FC = () => (
  <Card title="Log-in cards">
    <p>
      Only for learners who will work online. Each one with “No password yet” gets a new one-time
      password. Their earlier log-in cards stop working.
    </p>
    <ActionButton does="slips" look="plain">
      Make log-in cards (PDF)
    </ActionButton>
  </Card>
);

const ColumnChoices: FC<Pick<RosterImport, 'headings' | 'columns'>> = ({ headings, columns }) => (
  <>
    <ChoiceOf parameter="numberColumn" among={headings} value={columns.numberColumn} />
    <ChoiceOf parameter="nameColumn" among={headings} value={columns.nameColumn} />
    <ChoiceOf
      parameter="surnameColumn"
      among={headings}
      value={columns.surnameColumn}
      none="None"
    />
  </>
);

async function learnersCard({ db, actor, id }: Visit, learners: Listed[]): Promise<Child> {
  const organises = hasRole(actor, ...ORGANISERS);
  const running = organises ? await listClasses(db, actor) : [];
  const others: Options = running
    .filter((each) => each.id !== id)
    .map((each) => [each.id, each.name]);
  return (
    <Card title={counted(learners.length, 'learner')}>
      <Warnings warnings={printWarnings(learners)} />
      {organises ? (
        <Form does="depart">
          {PreviewList({ rows: learners, columns: TICKED_COLUMNS, brief: true })}
          <h3>Move the ticked learners, or record that they left</h3>
          <DestinationSelect classes={others} />
          <Input name="reason" label="Reason" required />
          <Button look="plain">Save this change</Button>
        </Form>
      ) : (
        PreviewList({ rows: learners, columns: COLUMNS, brief: true })
      )}
    </Card>
  );
}

const addingCard = async (visit: Visit, isFirst: boolean): Promise<Child> => (
  <Card title="Add learners">
    <Folded does="import" summary="Import a class list" open={isFirst}>
      <p>
        It needs a column of learner numbers, and one of names, or first names and surnames. A
        learner who is in Fitmark already joins this class too.
      </p>
      <ImportForm />
    </Folded>
    <FoldedForm does="add-learner" summary="Add one new learner">
      <Input name="username" label="Learner number" verbatim required />
      <Input name="name" label="Full name" required />
      <Button>Add learner</Button>
    </FoldedForm>
    {await fromAnotherClass(visit)}
  </Card>
);

const importList = importAction({
  async run({ db, actor, id }, upload, dryRun, form) {
    const read = await importRoster(db, actor, id, upload, form.as(columnChoice), dryRun);
    const added = new Set(read.added);
    const enrolled = new Set(read.enrolled.map((username) => username.toLowerCase()));
    const rows = read.learners.map((learner) => ({
      ...learner,
      isNew: added.has(learner.username),
      isJoining: enrolled.has(learner.username.toLowerCase()),
    }));
    const choices = read.headings.length > 0 && <ColumnChoices {...read} />;
    return { rows, warnings: read.warnings, choices };
  },
  columns: {
    Number: ({ username }) => username,
    Name: ({ name }) => name,
    Status({ isNew, isJoining }) {
      if (isJoining) return 'In Fitmark already: joins this class too';
      return isNew ? 'New' : 'Already here';
    },
  },
  summary(rows) {
    const added = rows.filter(({ isNew }) => isNew).length;
    const joining = rows.filter(({ isJoining }) => isJoining).length;
    const others = joining > 0 ? `, and ${joining} from other classes` : '';
    return `The list has ${counted(rows.length, 'learner')}, ${added} new${others}.`;
  },
});

function namesakeScreen(form: FormValues, namesakes: { name: string; username: string }[]): Screen {
  const body = (
    <Card>
      {namesakes.map(({ name, username }) => (
        <p>
          <b>{name}</b> is in Fitmark already, with the number {username}.
        </p>
      ))}
      <p>If this is the same person, cancel, and use “Add learners from another class”.</p>
      <Confirm form={form} label="This is another person: add them" />
    </Card>
  );
  return {
    title: 'Is this the same learner?',
    subtitle: 'Nothing is saved yet.',
    narrow: true,
    body,
  };
}

const addLearner: Action = async ({ db, actor, id }, form) => {
  const input = form.as(userInput, { roles: ['learner'], cohortId: id, password: undefined });
  await requireClass(db, actor, id);
  const namesakes = form.has('confirmed') ? [] : await namesakesOf(db, actor, input.name);
  if (namesakes.length > 0) return { screen: namesakeScreen(form, namesakes) };
  const { oneTimePassword } = await createUser(db, actor, input);
  return showOneTimePassword(input, oneTimePassword, `/cohorts/${id}`);
};

export const classListPage: Page = {
  path: '/cohorts/:id/people',
  async show(visit) {
    const { db, actor, id } = visit;
    const learners = await learnersOf(db, actor, id);
    const isEmpty = learners.length === 0;
    const organises = hasRole(actor, ...ORGANISERS);
    return classScreen(visit, [
      await needlessPapersCard(visit, { classId: id }),
      <div class="columns">
        <div>
          {organises && (await addingCard(visit, isEmpty))}
          {isEmpty && !organises && <p class="empty">This class has no learners yet.</p>}
          {await lmsRosterCard(visit)}
          {organises && (await recentChangesCard(visit))}
          {!isEmpty && hasRole(actor, ...STAFF) && <LoginCardsCard />}
          {await leaversCard(visit)}
        </div>
        {!isEmpty && (await learnersCard(visit, learners))}
      </div>,
    ]);
  },
  actions: {
    ...ENROLMENT_ACTIONS,
    // These forms were on this page in earlier releases.
    ...pick(SETTINGS_ACTIONS, ['rename', 'staff', 'archive', 'unarchive']),
    async import(visit, form) {
      const outcome = await importList(visit, form);
      return outcome.screen ? outcome : { ...outcome, goTo: `/cohorts/${visit.id}` };
    },
    'lms-roster': lmsRosterAction,
    'add-learner': addLearner,
    'withdraw-papers': withdrawPapersAction,
    slips: async ({ db, actor, id, origin }) => ({
      download: await printLoginCards(db, actor, id, origin),
    }),
  },
};
