import { hasRole, READERS } from '../../training/access/actor.ts';
import type { Page } from '../page.ts';
import { BackupAlarm } from './centre/backups.tsx';
import { LEARNER_ACTIONS, learnerHome } from './courses/learner-home.tsx';
import { createClassAction, staffHome } from './queues/staff-home.tsx';

export const homePage: Page = {
  path: '/',
  async show(visit) {
    const { actor } = visit;
    const learning = hasRole(actor, 'learner') ? await learnerHome(visit) : undefined;
    const teaching = hasRole(actor, ...READERS) && (await staffHome(visit));
    const alarm = hasRole(actor, 'admin') && <BackupAlarm status={await visit.backups()} />;
    return { title: learning?.title ?? 'Your classes', body: [alarm, learning?.body, teaching] };
  },
  actions: { ...LEARNER_ACTIONS, create: createClassAction },
};
