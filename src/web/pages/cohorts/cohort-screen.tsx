import type { Child } from 'hono/jsx';
import { holds, STAFF } from '../../../training/access/actor.ts';
import { requireCohort } from '../../../training/cohorts/cohorts.ts';
import { lmsCoursesOf } from '../../../training/lms/courses.ts';
import { Tabs } from '../../components/display.tsx';
import type { Screen, Visit } from '../../page.ts';

export async function cohortScreen({ db, actor, id }: Visit, body: Child): Promise<Screen> {
  const { name, archivedAt } = await requireCohort(db, actor, id);
  const inLms = (await lmsCoursesOf(db, id)).length > 0;
  const base = `/cohorts/${id}`;
  const tabs = (
    <Tabs
      label="Cohort"
      tabs={[
        ['Progress', base],
        ...(holds(actor, ...STAFF) && !archivedAt
          ? [['On paper', `${base}/paper`] as [string, string]]
          : []),
        ['Assessments', `${base}/assessments`],
        ['Insight', `${base}/insight`],
        ['Class list', `${base}/people`],
        ...(inLms ? [['LMS', `${base}/lms`] as [string, string]] : []),
      ]}
    />
  );
  return {
    title: name,
    subtitle: archivedAt && 'This cohort is archived.',
    back: { href: '/cohorts', label: 'Cohorts' },
    body: [tabs, body],
  };
}
