import type { Child } from 'hono/jsx';
import { hasRole, isStaffOf, STAFF } from '../../../training/access/actor.ts';
import { requireSitting } from '../../../training/sittings/sitting.ts';
import { templateNamed } from '../../../training/templates/templates.ts';
import { StateBadge, Tabs, Time } from '../../components/display.tsx';
import type { Screen, Visit } from '../../page.ts';

export async function sittingScreen({ db, actor, id }: Visit, body: Child): Promise<Screen> {
  const {
    title,
    cohortId: classId,
    mode,
    templateKey,
    templateVersion,
    createdAt,
    withdrawnAt,
  } = await requireSitting(db, actor, id);
  const base = `/assessments/${id}`;
  const tabs: [string, string][] = [['Learners', base]];
  if (hasRole(actor, ...STAFF) && !withdrawnAt) tabs.push(['Type in answers', `${base}/capture`]);
  if ((await templateNamed(db, templateKey)).definition.purpose === 'assessment')
    tabs.push(['Moderation', `${base}/moderation`]);
  if (hasRole(actor, 'assessor') && !withdrawnAt) tabs.push(['Regrade', `${base}/regrade`]);
  return {
    title,
    subtitle: (
      <>
        {mode === 'paper' ? 'On paper' : 'Online'} · template version {templateVersion} · issued{' '}
        <Time at={createdAt} /> {withdrawnAt && <StateBadge state="withdrawn" />}
      </>
    ),
    back: isStaffOf(actor, classId)
      ? { href: `/cohorts/${classId}/assessments`, label: 'Sittings' }
      : { href: '/', label: 'Home' },
    body: [<Tabs label="Assessment" tabs={tabs} />, body],
  };
}
