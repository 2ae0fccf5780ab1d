import { holds, ORGANISERS } from '../../../training/access/actor.ts';
import { listAssessments } from '../../../training/sittings/overview.ts';
import { Card, LinkButton, PagedList, Time } from '../../components/display.tsx';
import type { Page } from '../../page.ts';
import { cohortScreen } from '../cohorts/cohort-screen.tsx';
import { SittingBadge } from './fields.tsx';

export const cohortAssessmentsPage: Page = {
  path: '/cohorts/:id/assessments',
  async show(visit) {
    const { db, actor, id, page } = visit;
    return cohortScreen(
      visit,
      <Card>
        {holds(actor, ...ORGANISERS) && (
          <p>
            <LinkButton href={`/cohorts/${id}/issue`} primary>
              Issue an assessment
            </LinkButton>
          </p>
        )}
        <PagedList
          of={await listAssessments(db, actor, id, page)}
          empty="Nothing has been issued yet."
          columns={{
            Assessment: (assessment) => (
              <a href={`/assessments/${assessment.id}`}>{assessment.title}</a>
            ),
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
