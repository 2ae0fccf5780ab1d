import type { FC } from 'hono/jsx';
import type { AttemptSummary } from '../../training/attempts/lists.ts';
import type { Page } from '../../training/paging.ts';
import { Badge, PagedList, StateBadge, scoreText, Time } from './display.tsx';

export const AttemptState: FC<{ attempt: Pick<AttemptSummary, 'stage' | 'signAgain' | 'startedAt'> }> = ({
  attempt: { stage, signAgain, startedAt },
}) => (
  <>
    {stage === 'open' && !startedAt ? <Badge tone="quiet">Not started</Badge> : <StateBadge state={stage} />}{' '}
    {signAgain && <Badge tone="waiting">Marks changed</Badge>}
  </>
);

export const AttemptList: FC<{ attempts: Page<AttemptSummary> }> = ({ attempts }) => (
  <PagedList
    of={attempts}
    empty="There are no papers yet."
    columns={{
      Paper: ({ id, title }) => <a href={`/attempts/${id}`}>{title}</a>,
      Status: (attempt) => <AttemptState attempt={attempt} />,
      Score: scoreText,
      Submitted: ({ submittedAt }) => <Time at={submittedAt} />,
    }}
  />
);
