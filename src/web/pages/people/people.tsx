// This folder is for the pages about people.

import { hasRole } from '../../../training/access/actor.ts';
import { createUser, listPeople, peopleQuery, userInput } from '../../../training/people/users.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { Badge, Card, PagedList, PersonLink } from '../../components/display.tsx';
import { Button, FoldedForm, Input, type Options, Ticks } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { showOneTimePassword } from './one-time-password.tsx';

export const STAFF_ROLES: Options = [
  ['trainer', 'Trainer: signs off self-tests'],
  ['assessor', 'Assessor: issues, marks and decides'],
  ['moderator', 'Moderator: can only read, and moderate decisions'],
  ['lecturer', 'Lecturer: can only read, and add Fitmark to an LMS course'],
  ['admin', 'Admin: sees all classes and manages staff'],
];

export const peoplePage: Page = {
  path: '/people',
  async show({ db, actor, query }) {
    const people = await listPeople(db, actor, parseInput(peopleQuery, query));
    const body = (
      <Card>
        <form class="inline">
          <Input name="search" type="search" label="Name or number" value={query.search} />
          <Button>Search</Button>
        </form>
        {hasRole(actor, 'admin') && (
          <FoldedForm does="add-staff" summary="Add a member of staff">
            <div class="columns">
              <Input name="name" label="Name" required />
              <Input name="username" label="Username" verbatim required />
              <Input name="registration" label="Registration number" />
            </div>
            <Ticks name="roles" label="Roles" options={STAFF_ROLES} ticked={['trainer']} />
            <Button>Add</Button>
          </FoldedForm>
        )}
        <PagedList
          of={people}
          empty="No one was found."
          columns={{
            Name: (person) => <PersonLink {...person} />,
            Role: ({ roles, active }) => (
              <>
                {roles.join(', ')} {!active && <Badge tone="quiet">Deactivated</Badge>}
              </>
            ),
            Class: ({ cohort: trainingClass }) => trainingClass ?? '–',
          }}
        />
      </Card>
    );
    return {
      title: 'People',
      subtitle: 'To add learners, or to give staff a class, open the class.',
      body,
    };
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
