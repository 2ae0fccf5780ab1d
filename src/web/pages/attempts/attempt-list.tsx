import type { FC } from 'hono/jsx';
import type { AttemptSummary } from '../../../training/attempts/lists.ts';
import type { Page } from '../../../training/use-case/paging.ts';
import { Badge, PagedList, Score, StateBadge, Time } from '../../components/display.tsx';

export const AttemptState: FC<{ attempt: Pick<AttemptSummary, 'stage' | 'signAgain'> }> = ({
  attempt: { stage, signAgain },
}) => (
  <>
    <StateBadge state={stage} />{' '}
    {signAgain && stage !== 'withdrawn' && <Badge tone="waiting">Marks changed</Badge>}
  </>
);

export const AttemptList: FC<{ attempts: Page<AttemptSummary> }> = ({ attempts }) => (
  <PagedList
    of={attempts}
    empty="There are no papers yet."
    columns={{
      Paper: ({ id, title }) => <a href={`/attempts/${id}`}>{title}</a>,
      Status: (attempt) => <AttemptState attempt={attempt} />,
      Score: (attempt) => <Score {...attempt} />,
      Submitted: ({ submittedAt }) => <Time at={submittedAt} />,
    }}
  />
);
