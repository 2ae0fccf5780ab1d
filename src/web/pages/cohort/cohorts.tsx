import { holds, ORGANISERS } from '../../../training/actor.ts';
import { cohortInput, createCohort, listCohorts } from '../../../training/people/cohorts.ts';
import { Card, List } from '../../components/display.tsx';
import { Button, Form, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';

export const cohortsPage: Page = {
  path: '/cohorts',
  async show({ db, actor }) {
    const body = (
      <>
        <Card>
          <List
            rows={await listCohorts(db, actor)}
            empty="You have no cohorts yet."
            columns={{
              Cohort: ({ id, name }) => <a href={`/cohorts/${id}`}>{name}</a>,
              Learners: ({ learners }) => learners,
            }}
          />
        </Card>
        {holds(actor, ...ORGANISERS) && (
          <Card title="New cohort">
            <Form does="create" class="inline">
              <Input name="name" label="Name" hint="Such as Diesel intake 2027." required />
              <Button>Make cohort</Button>
            </Form>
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
