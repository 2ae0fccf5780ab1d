import type { Child } from 'hono/jsx';
import { hasRole, STAFF } from '../../../training/access/actor.ts';
import { requireClass } from '../../../training/classes/classes.ts';
import { lmsCoursesOf } from '../../../training/lms/courses.ts';
import { Tabs } from '../../components/display.tsx';
import type { Screen, Visit } from '../../page.ts';

export async function classScreen({ db, actor, id }: Visit, body: Child): Promise<Screen> {
  const { name, archivedAt } = await requireClass(db, actor, id);
  const inLms = (await lmsCoursesOf(db, id)).length > 0;
  const base = `/cohorts/${id}`;
  const tabs = (
    <Tabs
      label="Class"
      tabs={[
        ['Progress', base],
        ...(hasRole(actor, ...STAFF) && !archivedAt
          ? [['On paper', `${base}/paper`] as [string, string]]
          : []),
        ['Sittings', `${base}/assessments`],
        ['Insight', `${base}/insight`],
        ['Class list', `${base}/people`],
        ...(inLms ? [['LMS', `${base}/lms`] as [string, string]] : []),
      ]}
    />
  );
  return {
    title: name,
    subtitle: archivedAt && 'This class is archived.',
    back: { href: '/cohorts', label: 'Classes' },
    body: [tabs, body],
  };
}
