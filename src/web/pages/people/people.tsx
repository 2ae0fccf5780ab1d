// This folder is for the pages about people.

import type { FC } from 'hono/jsx';
import { hasRole } from '../../../training/access/actor.ts';
import type { TrainingClass } from '../../../training/classes/classes.ts';
import type { Findings } from '../../../training/people/search.ts';
import { searchAll } from '../../../training/people/search.ts';
import { createUser, peopleQuery, userInput } from '../../../training/people/users.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import type { Columns } from '../../components/display.tsx';
import { Badge, Card, List, PagedList, PersonLink } from '../../components/display.tsx';
import { Button, FoldedForm, Input, type Options, Ticks } from '../../components/forms.tsx';
import { AdminTabs } from '../../components/navigation.tsx';
import type { Page } from '../../page.ts';
import { showOneTimePassword } from './one-time-password.tsx';

export const STAFF_ROLES: Options = [
  ['trainer', 'Trainer: signs off self-tests'],
  ['assessor', 'Assessor: issues, marks and decides'],
  ['moderator', 'Moderator: can only read, and moderate decisions'],
  ['lecturer', 'Lecturer: can only read, and add Fitmark to an LMS course'],
  ['admin', 'Admin: sees all classes and manages staff'],
];

const COLUMNS: Columns<Findings['people']['items'][number]> = {
  Name: (person) => <PersonLink {...person} />,
  Role: ({ roles, active }) => (
    <>
      {roles.join(', ')} {!active && <Badge tone="quiet">Deactivated</Badge>}
    </>
  ),
  Classes: ({ classNames }) => classNames.join(' · '),
};

const CLASS_COLUMNS: Columns<TrainingClass> = {
  Class: ({ id, name }) => <a href={`/cohorts/${id}`}>{name}</a>,
  Status: ({ archivedAt }) => (archivedAt ? 'Archived' : 'Running'),
};

const AddStaff: FC = () => (
  <FoldedForm does="add-staff" summary="Add a member of staff">
    <div class="columns">
      <Input name="name" label="Name" required />
      <Input name="username" label="Username" verbatim required />
      <Input name="registration" label="Registration number" />
    </div>
    <Ticks name="roles" label="Roles" options={STAFF_ROLES} ticked={['trainer']} />
    <Button>Add</Button>
  </FoldedForm>
);

/** Where the search box leads. With nothing searched for, it lists everyone. */
export const peoplePage: Page = {
  path: '/people',
  async show({ db, actor, query }) {
    const input = parseInput(peopleQuery, query);
    const { people, classes, paper } = await searchAll(db, actor, input);
    if (paper) return { goTo: `/p/${paper.code}` };

    const managing = !input.search && hasRole(actor, 'admin');
    const body = (
      <>
        {managing && <AdminTabs />}
        {classes.length > 0 && (
          <Card title="Classes">
            <List rows={classes} columns={CLASS_COLUMNS} brief />
          </Card>
        )}
        {(people.items.length > 0 || classes.length === 0) && (
          <Card title="People">
            {managing && <AddStaff />}
            <PagedList
              of={people}
              columns={COLUMNS}
              empty="No learner, class or paper of yours was found. Try part of a name, or check the code."
            />
          </Card>
        )}
      </>
    );
    if (input.search) return { title: `Search: ${input.search}`, body };
    return { title: managing ? 'Admin' : 'Your learners', body };
  },
  actions: {
    async 'add-staff'({ db, actor }, form) {
      const input = form.as(userInput, { roles: form.list('roles'), password: undefined });
      return showOneTimePassword(
        input,
        (await createUser(db, actor, input)).oneTimePassword,
        '/people',
      );
    },
  },
};
