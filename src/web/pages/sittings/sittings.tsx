// This folder is for the pages that issue and run a sitting.

import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import { listSittings } from '../../../training/sittings/overview.ts';
import { Card, LinkButton, PagedList, Time } from '../../components/display.tsx';
import type { Page } from '../../page.ts';
import { classScreen } from '../classes/class-screen.tsx';
import { SittingBadge } from './fields.tsx';

export const classSittingsPage: Page = {
  path: '/cohorts/:id/assessments',
  async show(visit) {
    const { db, actor, id, page } = visit;
    return classScreen(
      visit,
      <Card>
        {hasRole(actor, ...ORGANISERS) && (
          <p>
            <LinkButton href={`/cohorts/${id}/issue`} primary>
              Issue a test
            </LinkButton>
          </p>
        )}
        <PagedList
          of={await listSittings(db, actor, id, page)}
          empty="Nothing has been issued yet."
          columns={{
            Test: (sitting) => <a href={`/assessments/${sitting.id}`}>{sitting.title}</a>,
            Where: ({ mode }) => (mode === 'paper' ? 'On paper' : 'Online'),
            Issued: ({ createdAt }) => <Time at={createdAt} />,
            Submitted: ({ counts }) => `${counts.submitted} of ${counts.issued}`,
            Status: (sitting) => <SittingBadge {...sitting} />,
          }}
        />
      </Card>,
    );
  },
};
