import type { Child } from 'hono/jsx';
import { holds } from '../../../training/actor.ts';
import { requireAssessment } from '../../../training/attempts/assessments.ts';
import { Tabs, Time } from '../../components/display.tsx';
import type { Screen, Visit } from '../../page.ts';

export async function assessmentScreen({ db, actor, id }: Visit, body: Child): Promise<Screen> {
  const { title, cohortId, mode, templateVersion, createdAt } = await requireAssessment(db, actor, id);
  const base = `/assessments/${id}`;
  const tabs: [string, string][] = [
    ['Learners', base],
    ['Type in answers', `${base}/capture`],
    ['Moderation', `${base}/moderation`],
  ];
  if (holds(actor, 'assessor')) tabs.push(['Regrade', `${base}/regrade`]);
  return {
    title,
    subtitle: (
      <>
        {mode === 'paper' ? 'On paper' : 'Online'} · template version {templateVersion} · issued{' '}
        <Time at={createdAt} />
      </>
    ),
    back: { href: `/cohorts/${cohortId}/assessments`, label: 'Assessments' },
    body: [<Tabs label="Assessment" tabs={tabs} />, body],
  };
}
