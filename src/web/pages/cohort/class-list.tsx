import { holds, ORGANISERS } from '../../../training/actor.ts';
import { assignStaff, listStaff, staffInput } from '../../../training/people/cohort-staff.ts';
import { cohortInput, renameCohort, requireCohort } from '../../../training/people/cohorts.ts';
import { printSlips } from '../../../training/people/password-changes.ts';
import { importRoster } from '../../../training/people/roster.ts';
import { createUser, userInput } from '../../../training/people/users.ts';
import { Card, counted } from '../../components/display.tsx';
import { ActionButton, Button, Form, Input, Ticks } from '../../components/forms.tsx';
import { ImportForm, importAction } from '../../components/importing.tsx';
import type { Page } from '../../page.ts';
import { showOneTimePassword } from '../people/one-time-password.tsx';
import { cohortScreen } from './cohort-screen.tsx';

const slipsCard = (
  <Card title="Log-in slips">
    <p>
      Each learner who has not yet chosen a password gets a new one-time password. Their earlier slips stop working.
    </p>
    <ActionButton does="slips" look="plain">
      Make slips (PDF)
    </ActionButton>
  </Card>
);

export const classListPage: Page = {
  path: '/cohorts/:id/people',
  async show(visit) {
    const { db, actor, id } = visit;
    if (!holds(actor, ...ORGANISERS)) return cohortScreen(visit, slipsCard);
    const [{ name }, staff] = [await requireCohort(db, actor, id), await listStaff(db, actor, id)];
    return cohortScreen(
      visit,
      <div class="columns">
        <div>
          <Card title="Import a class list">
            <p>
              It needs a column of learner numbers, and one of names, or first names and surnames. Importing a list
              twice adds no one.
            </p>
            <ImportForm />
          </Card>
          {slipsCard}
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
            <Form does="staff">
              <Ticks
                name="userIds"
                label="Who works with this cohort"
                options={staff.map((member) => [member.id, `${member.name} (${member.roles.join(', ')})`])}
                ticked={staff.filter(({ assigned }) => assigned).map((member) => member.id)}
              />
              <Button look="plain">Save staff</Button>
            </Form>
          </Card>
          <Card>
            <Form does="rename" class="inline">
              <Input name="name" label="Name of the cohort" value={name} required />
              <Button look="plain">Rename</Button>
            </Form>
          </Card>
        </div>
      </div>,
    );
  },
  actions: {
    import: importAction({
      async run({ db, actor, id }, upload, dryRun) {
        const { learners, added } = await importRoster(db, actor, id, upload, dryRun);
        const fresh = new Set(added);
        return learners.map((learner) => ({ ...learner, isNew: fresh.has(learner.username) }));
      },
      columns: {
        Number: ({ username }) => username,
        Name: ({ name }) => name,
        Status: ({ isNew }) => (isNew ? 'New' : 'Already here'),
      },
      summary: (rows) =>
        `The list has ${counted(rows.length, 'learner')}, ${rows.filter(({ isNew }) => isNew).length} new.`,
    }),
    async 'add-learner'({ db, actor, id }, form) {
      const input = form.as(userInput, { roles: ['learner'], cohortId: id, password: undefined });
      return showOneTimePassword(
        input,
        (await createUser(db, actor, input)).oneTimePassword,
        `/cohorts/${id}/people`,
      );
    },
    slips: async ({ db, actor, id, origin }) => ({ download: await printSlips(db, actor, id, origin) }),
    async staff({ db, actor, id }, form) {
      await assignStaff(db, actor, id, form.as(staffInput, { userIds: form.list('userIds') }));
      return { goTo: '/cohorts', notice: 'The staff are saved.' };
    },
    async rename({ db, actor, id }, form) {
      await renameCohort(db, actor, id, form.as(cohortInput));
      return { notice: 'The name is saved.' };
    },
  },
};
