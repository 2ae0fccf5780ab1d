// Pages that earlier releases had. A bookmark leads to where the thing is now, and a form that is
// sent to one still does its work.

import { LIMITS } from '../../limits.ts';
import { requireRole, STAFF } from '../../training/access/actor.ts';
import { importDefinition } from '../components/catalogue.tsx';
import { addressWithQuery } from '../components/display.tsx';
import type { Page, Visit } from '../page.ts';
import { classAddress } from './classes/class-screen.tsx';
import { issueNextPapersAction } from './classes/overview.tsx';
import { GRADEBOOK_ACTIONS } from './lms/gradebook.tsx';
import { PLATFORM_ACTIONS } from './lms/platforms.tsx';
import { createClassAction } from './queues/staff-home.tsx';
import { recordInkFrom } from './signing/ink.tsx';
import { tickedIn } from './signing/ticking.tsx';
import { importAnswersAction } from './typing/answer-sheet.tsx';
import { RETYPING_ACTIONS } from './typing/retype.tsx';
import { addressOfCode } from './typing/shortcuts.ts';
import { importTableAction } from './workshop/allowance-tables.tsx';
import { SHAFT_ACTIONS } from './workshop/shafts.tsx';

function moved(path: string, to: (visit: Visit) => string, actions?: Page['actions']): Page {
  return { path, show: async (visit) => ({ goTo: to(visit) }), actions };
}

const toClass = ({ id, query }: Visit): string => classAddress(id, query.course);
const toSitting = ({ id }: Visit): string => `/assessments/${id}`;

export const OLD_ADDRESSES: Page[] = [
  moved('/cohorts', () => '/', { create: createClassAction }),
  moved('/cohorts/:id/paper', toClass, { issue: issueNextPapersAction }),
  moved('/cohorts/:id/assessments', toClass),
  moved('/cohorts/:id/insight', ({ id }) => `/reports?show=teach&cohortId=${id}`),
  moved('/cohorts/:id/lms', ({ id }) => `/cohorts/${id}/settings`, GRADEBOOK_ACTIONS),
  moved('/assessments/:id/capture', toSitting, { import: importAnswersAction }),
  moved('/assessments/:id/moderation', toSitting),
  moved('/attempts/:id/retype', ({ id }) => `/attempts/${id}/corrections`, RETYPING_ACTIONS),
  moved('/papers', () => '/people', {
    async find(visit, form) {
      requireRole(visit.actor, ...STAFF);
      return { goTo: await addressOfCode(visit, form.text('code')) };
    },
  }),
  moved('/scans/signatures', () => '/queues/ink', {
    ink: async (visit, form) => ({ notice: await recordInkFrom(visit, form, tickedIn(form)) }),
  }),
  {
    ...moved('/templates', () => '/courses', { import: importDefinition('template') }),
    mostBytes: LIMITS.courseFileBytes,
  },
  moved('/shafts/:id', () => '/shafts', SHAFT_ACTIONS),
  moved('/allowance-tables', () => '/shafts', { import: importTableAction }),
  moved('/lms', () => '/centre', PLATFORM_ACTIONS),
  ...['deviations', 'design'].map((problem) =>
    moved(`/calculator/${problem}`, ({ query }) =>
      addressWithQuery('/calculator', { ...query, problem }),
    ),
  ),
];
