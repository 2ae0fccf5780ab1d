import type { FC } from 'hono/jsx';
import { pick } from '../../../pick.ts';
import { hasRole, ORGANISERS, STAFF } from '../../../training/access/actor.ts';
import { printLoginCards } from '../../../training/access/password-changes.ts';
import type { RosterImport } from '../../../training/classes/class-list.ts';
import { columnChoice, importRoster } from '../../../training/classes/class-list.ts';
import {
  archiveClass,
  classInput,
  renameClass,
  requireClass,
} from '../../../training/classes/classes.ts';
import { assignStaff, listStaff, staffInput } from '../../../training/classes/staff.ts';
import type { LogInMethod, Person } from '../../../training/people/users.ts';
import { createUser, learnersOf, userInput } from '../../../training/people/users.ts';
import { printWarnings } from '../../../training/printing/printing.ts';
import { reasonInput } from '../../../training/use-case/inputs.ts';
import type { Columns } from '../../components/display.tsx';
import { Badge, Card, counted, LinkButton, Warnings } from '../../components/display.tsx';
import { ActionButton, Button, Form, Input, ReasonForm, Ticks } from '../../components/forms.tsx';
import { ChoiceOf, ImportForm, importAction, PreviewList } from '../../components/importing.tsx';
import type { Page } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { lmsRosterAction, lmsRosterCard } from '../lms/roster.tsx';
import { showOneTimePassword } from '../people/one-time-password.tsx';
import { classScreen } from './class-screen.tsx';

const PutRightCard: FC = () => (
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

const WAYS_IN: Record<LogInMethod, string> = {
  password: 'Has a password',
  lms: 'By the LMS',
  none: 'No password yet',
};

const COLUMNS: Columns<Person & { wayIn: LogInMethod }> = {
  Name: ({ id, name }) => <a href={`/people/${id}`}>{name}</a>,
  Number: ({ username }) => username,
  'Log-in': ({ active, wayIn }) =>
    active ? WAYS_IN[wayIn] : <Badge tone="quiet">Deactivated</Badge>,
};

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

type Member = Awaited<ReturnType<typeof listStaff>>[number];

const namesOf = (staff: Member[], isChosen: (member: Member) => boolean): { staff: string[] } => ({
  staff: staff.filter(isChosen).map(({ name }) => name),
});

export const classListPage: Page = {
  path: '/cohorts/:id/people',
  async show(visit) {
    const { db, actor, id } = visit;
    const { name, archivedAt } = await requireClass(db, actor, id);
    const learners = await learnersOf(db, actor, id);
    const listed = learners.length > 0 && (
      <Card title={counted(learners.length, 'learner')}>
        <Warnings warnings={printWarnings(learners)} />
        {hasRole(actor, ...STAFF) && !archivedAt && (
          <LinkButton href={`/cohorts/${id}/paper`} primary>
            Print next papers
          </LinkButton>
        )}
        {PreviewList({ rows: learners, columns: COLUMNS })}
      </Card>
    );
    const fromLms = await lmsRosterCard(visit);
    if (!hasRole(actor, ...ORGANISERS))
      return classScreen(visit, [listed, fromLms, hasRole(actor, ...STAFF) && <PutRightCard />]);
    const staff = await listStaff(db, actor, id);
    return classScreen(
      visit,
      <>
        {listed}
        {fromLms}
        <div class="columns">
          <div>
            <Card title="Import a class list">
              <p>
                It needs a column of learner numbers, and one of names, or first names and surnames.
                Importing a list twice adds no one.
              </p>
              <ImportForm />
            </Card>
            {learners.length > 0 && <PutRightCard />}
          </div>
          <div>
            <Card title="Add one learner">
              <Form does="add-learner">
                <Input name="username" label="Learner number" verbatim required />
                <Input name="name" label="Full name" required />
                <Button>Add learner</Button>
              </Form>
            </Card>
            <Card title="Staff">
              <Form does="staff" edits={namesOf(staff, ({ assigned }) => assigned)}>
                <Ticks
                  name="userIds"
                  label="Who works with this class"
                  options={staff.map((member) => [
                    member.id,
                    `${member.name} (${member.roles.join(', ')})`,
                  ])}
                  ticked={staff.filter(({ assigned }) => assigned).map((member) => member.id)}
                />
                <Button look="plain">Save staff</Button>
              </Form>
            </Card>
            <Card>
              <Form does="rename" class="inline" edits={{ name }}>
                <Input name="name" label="Name of the class" value={name} required />
                <Button look="plain">Rename</Button>
              </Form>
              {archivedAt ? (
                <ReasonForm
                  does="unarchive"
                  summary="Bring this class back"
                  button="Bring it back"
                />
              ) : (
                <ReasonForm
                  does="archive"
                  summary="Archive this class"
                  button="Archive"
                  look="danger"
                >
                  <p>
                    It leaves the home pages and the queues. Its records stay, and you can bring it
                    back.
                  </p>
                </ReasonForm>
              )}
            </Card>
          </div>
        </div>
      </>,
    );
  },
  actions: {
    import: importAction({
      async run({ db, actor, id }, upload, dryRun, form) {
        const { learners, added, warnings, ...read } = await importRoster(
          db,
          actor,
          id,
          upload,
          form.as(columnChoice),
          dryRun,
        );
        const fresh = new Set(added);
        const rows = learners.map((learner) => ({
          ...learner,
          isNew: fresh.has(learner.username),
        }));
        return { rows, warnings, choices: read.headings.length > 0 && <ColumnChoices {...read} /> };
      },
      columns: {
        Number: ({ username }) => username,
        Name: ({ name }) => name,
        Status: ({ isNew }) => (isNew ? 'New' : 'Already here'),
      },
      summary: (rows) =>
        `The list has ${counted(rows.length, 'learner')}, ${rows.filter(({ isNew }) => isNew).length} new.`,
    }),
    'lms-roster': lmsRosterAction,
    async 'add-learner'({ db, actor, id }, form) {
      const input = form.as(userInput, { roles: ['learner'], cohortId: id, password: undefined });
      return showOneTimePassword(
        input,
        (await createUser(db, actor, input)).oneTimePassword,
        `/cohorts/${id}/people`,
      );
    },
    slips: async ({ db, actor, id, origin }) => ({
      download: await printLoginCards(db, actor, id, origin),
    }),
    async staff(visit, form) {
      const { db, actor, id } = visit;
      const input = form.as(staffInput, { userIds: form.list('userIds') });
      const staff = await listStaff(db, actor, id);
      await refuseStaleForm(
        visit,
        form,
        async () => namesOf(await listStaff(db, actor, id), ({ assigned }) => assigned),
        () => namesOf(staff, (member) => input.userIds.includes(member.id)),
      );
      await assignStaff(db, actor, id, input);
      return { goTo: '/cohorts', notice: 'The staff are saved.' };
    },
    async archive({ db, actor, id }, form) {
      await archiveClass(db, actor, id, true, form.as(reasonInput));
      return { goTo: '/cohorts', notice: 'The class is archived.' };
    },
    async unarchive({ db, actor, id }, form) {
      await archiveClass(db, actor, id, false, form.as(reasonInput));
      return { notice: 'The class is back.' };
    },
    async rename(visit, form) {
      const { db, actor, id } = visit;
      const input = form.as(classInput);
      await refuseStaleForm(
        visit,
        form,
        async () => pick(await requireClass(db, actor, id), ['name']),
        () => input,
      );
      await renameClass(db, actor, id, input);
      return { notice: 'The name is saved.' };
    },
  },
};
