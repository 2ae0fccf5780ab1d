import { moderationSample } from '../../../training/signing/moderation.ts';
import { Badge, Card, LinkButton, List } from '../../components/display.tsx';
import type { Page } from '../../page.ts';
import { sittingScreen } from '../sittings/sitting-screen.tsx';

export const moderationPage: Page = {
  path: '/assessments/:id/moderation',
  show: async (visit) =>
    sittingScreen(
      visit,
      <Card title="The sample">
        <p>
          A quarter of each outcome, and at least two of each, picked by chance. A moderator or a
          second assessor opens each paper and records if they agree.
        </p>
        <LinkButton href={`/assessments/${visit.id}/moderation.pdf`}>
          Moderation report (PDF)
        </LinkButton>
        <List
          rows={await moderationSample(visit.db, visit.actor, visit.id)}
          empty="There are no decisions yet."
          columns={{
            Learner: ({ attemptId, name }) => <a href={`/attempts/${attemptId}`}>{name}</a>,
            Decision: ({ decision }) => decision,
            Moderation: ({ moderation }) =>
              moderation === 'agreed' ? (
                <Badge tone="good">Agreed</Badge>
              ) : moderation ? (
                <Badge tone="bad">Not agreed</Badge>
              ) : (
                <Badge tone="waiting">To do</Badge>
              ),
          }}
        />
      </Card>,
    ),
};
