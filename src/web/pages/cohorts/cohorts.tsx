import type { FC } from 'hono/jsx';
import { holds, ORGANISERS } from '../../../training/access/actor.ts';
import { cohortInput, createCohort, listCohorts } from '../../../training/cohorts/cohorts.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, List } from '../../components/display.tsx';
import { Button, Form, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';

export const NewCohortForm: FC = () => (
  <Form does="create" action="/cohorts" class="inline">
    <Input name="name" label="Name" hint="Such as Diesel intake 2027." required />
    <Button>Make cohort</Button>
  </Form>
);

const COLUMNS: Columns<{ id: string; name: string; learners: number }> = {
  Cohort: ({ id, name }) => <a href={`/cohorts/${id}`}>{name}</a>,
  Learners: ({ learners }) => learners,
};

export const cohortsPage: Page = {
  path: '/cohorts',
  async show({ db, actor }) {
    const archived = await listCohorts(db, actor, { archived: true });
    const body = (
      <>
        <Card>
          <List
            rows={await listCohorts(db, actor)}
            empty="You have no cohorts yet."
            columns={COLUMNS}
          />
          {archived.length > 0 && (
            <details class="folded">
              <summary>Archived ({archived.length})</summary>
              <List rows={archived} columns={COLUMNS} />
            </details>
          )}
        </Card>
        {holds(actor, ...ORGANISERS) && (
          <Card title="New cohort">
            <NewCohortForm />
          </Card>
        )}
      </>
    );
    return { title: 'Cohorts', body };
  },
  actions: {
    create: async ({ db, actor }, form) => ({
      goTo: `/cohorts/${(await createCohort(db, actor, form.as(cohortInput))).id}/people`,
      notice: 'Now add its learners.',
    }),
  },
};
