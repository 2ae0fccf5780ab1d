import type { Child } from 'hono/jsx';
import { requireCohort } from '../../../training/people/cohorts.ts';
import { Tabs } from '../../components/display.tsx';
import type { Screen, Visit } from '../../page.ts';

export async function cohortScreen({ db, actor, id }: Visit, body: Child): Promise<Screen> {
  const { name } = await requireCohort(db, actor, id);
  const base = `/cohorts/${id}`;
  const tabs = (
    <Tabs
      label="Cohort"
      tabs={[
        ['Progress', base],
        ['Assessments', `${base}/assessments`],
        ['Insight', `${base}/insight`],
        ['Class list', `${base}/people`],
      ]}
    />
  );
  return { title: name, back: { href: '/cohorts', label: 'Cohorts' }, body: [tabs, body] };
}
