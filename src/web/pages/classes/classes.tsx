// This folder is for the pages for classes and their lists.

import type { FC } from 'hono/jsx';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import { classInput, createClass, listClasses } from '../../../training/classes/classes.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, List } from '../../components/display.tsx';
import { Button, Form, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';

export const NewClassForm: FC = () => (
  <Form does="create" action="/cohorts" class="inline">
    <Input name="name" label="Name" hint="Such as Diesel intake 2027." required />
    <Button>Make class</Button>
  </Form>
);

const COLUMNS: Columns<{ id: string; name: string; learners: number }> = {
  Class: ({ id, name }) => <a href={`/cohorts/${id}`}>{name}</a>,
  Learners: ({ learners }) => learners,
};

export const classesPage: Page = {
  path: '/cohorts',
  async show({ db, actor }) {
    const archived = await listClasses(db, actor, { archived: true });
    const body = (
      <>
        <Card>
          <List
            rows={await listClasses(db, actor)}
            empty="You have no classes yet."
            columns={COLUMNS}
          />
          {archived.length > 0 && (
            <details class="folded">
              <summary>Archived ({archived.length})</summary>
              <List rows={archived} columns={COLUMNS} />
            </details>
          )}
        </Card>
        {hasRole(actor, ...ORGANISERS) && (
          <Card title="New class">
            <NewClassForm />
          </Card>
        )}
      </>
    );
    return { title: 'Classes', body };
  },
  actions: {
    create: async ({ db, actor }, form) => ({
      goTo: `/cohorts/${(await createClass(db, actor, form.as(classInput))).id}/people`,
      notice: 'Now add its learners.',
    }),
  },
};
