import type { Child } from 'hono/jsx';
import { moderationSample } from '../../../training/signing/moderation.ts';
import { Badge, Card, LinkButton, List } from '../../components/display.tsx';
import type { Visit } from '../../page.ts';

/** Nothing, until there are decisions. */
export async function moderationCard(visit: Visit): Promise<Child> {
  const sample = await moderationSample(visit.db, visit.actor, visit.id);
  if (sample.length === 0) return null;
  return (
    <Card title="Moderation sample">
      <p>
        A quarter of each outcome, and at least two of each, picked by chance. A moderator or a
        second assessor opens each paper and records if they agree.
      </p>
      <LinkButton href={`/assessments/${visit.id}/moderation.pdf`}>
        Moderation report (PDF)
      </LinkButton>
      <List
        rows={sample}
        brief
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
    </Card>
  );
}
