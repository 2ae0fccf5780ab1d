import type { Child } from 'hono/jsx';
import { holds, isStaffOf, STAFF } from '../../../training/access/actor.ts';
import { requireAssessment } from '../../../training/sittings/sitting.ts';
import { templateNamed } from '../../../training/templates/templates.ts';
import { StateBadge, Tabs, Time } from '../../components/display.tsx';
import type { Screen, Visit } from '../../page.ts';

export async function assessmentScreen({ db, actor, id }: Visit, body: Child): Promise<Screen> {
  const { title, cohortId, mode, templateKey, templateVersion, createdAt, withdrawnAt } =
    await requireAssessment(db, actor, id);
  const base = `/assessments/${id}`;
  const tabs: [string, string][] = [['Learners', base]];
  if (holds(actor, ...STAFF) && !withdrawnAt) tabs.push(['Type in answers', `${base}/capture`]);
  if ((await templateNamed(db, templateKey)).definition.purpose === 'assessment')
    tabs.push(['Moderation', `${base}/moderation`]);
  if (holds(actor, 'assessor') && !withdrawnAt) tabs.push(['Regrade', `${base}/regrade`]);
  return {
    title,
    subtitle: (
      <>
        {mode === 'paper' ? 'On paper' : 'Online'} · template version {templateVersion} · issued{' '}
        <Time at={createdAt} /> {withdrawnAt && <StateBadge state="withdrawn" />}
      </>
    ),
    back: isStaffOf(actor, cohortId)
      ? { href: `/cohorts/${cohortId}/assessments`, label: 'Assessments' }
      : { href: '/', label: 'Home' },
    body: [<Tabs label="Assessment" tabs={tabs} />, body],
  };
}
