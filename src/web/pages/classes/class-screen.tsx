// This folder is for a class's three pages: its overview, its learners and its settings.

import type { Child } from 'hono/jsx';
import { requireClass } from '../../../training/classes/classes.ts';
import { addressWithQuery, Tabs } from '../../components/display.tsx';
import type { Screen, Visit } from '../../page.ts';

/** Home, for work that is in no class. */
export const classAddress = (classId: string | null | undefined, course?: string): string =>
  classId ? addressWithQuery(`/cohorts/${encodeURIComponent(classId)}`, { course }) : '/';

export async function classScreen({ db, actor, id }: Visit, body: Child): Promise<Screen> {
  const { name, archivedAt } = await requireClass(db, actor, id);
  const tabs = (
    <Tabs
      label="Class"
      tabs={[
        ['Overview', `/cohorts/${id}`],
        ['Learners', `/cohorts/${id}/people`],
        ['Settings', `/cohorts/${id}/settings`],
      ]}
    />
  );
  return { title: name, subtitle: archivedAt && 'This class is archived.', body: [tabs, body] };
}
