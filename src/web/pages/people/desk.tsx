// What is waiting for a member of staff.
import type { Child } from 'hono/jsx';
import { found } from '../../../training/problem.ts';
import {
  listQueue,
  QUEUE_NAMES,
  type QueueName,
  queuesOf,
  type Waiting,
} from '../../../training/reports/queues.ts';
import { Badge, Card, type Columns, List, PagedList, PersonLink, Time } from '../../components/display.tsx';
import type { Page, Visit } from '../../page.ts';
import { FindPaperForm } from '../attempt/find-paper.tsx';

const SHOWN_ON_DESK = 5;

const TITLES: Record<QueueName, string> = {
  signoffs: 'To sign off',
  requests: 'Requests to be assessed',
  marking: 'To mark',
  decisions: 'To decide',
  queries: 'Queries about marks',
};

const COLUMNS: Columns<Waiting> = {
  Learner: ({ learnerId, name, username }) => <PersonLink id={learnerId} name={name} username={username} />,
  Paper: ({ attemptId, title, cohortId, learnerId, signAgain }) => (
    <>
      <a href={attemptId ? `/attempts/${attemptId}` : `/cohorts/${cohortId}/issue?learner=${learnerId}`}>
        {attemptId ? title : 'Issue the formative assessment'}
      </a>{' '}
      {signAgain && <Badge tone="waiting">Marks changed</Badge>}
    </>
  ),
  Since: ({ since }) => <Time at={since} />,
};

export async function staffDesk({ db, actor }: Visit): Promise<Child> {
  const queues = await Promise.all(
    queuesOf(actor).map(async (name) => ({ name, ...(await listQueue(db, actor, name, 1)) })),
  );
  const busy = queues.filter(({ items }) => items.length > 0);
  return (
    <>
      <div class="tiles">
        {queues.map(({ name, items, more }) => (
          <a href={`/queues/${name}`} class={items.length > 0 ? 'busy' : undefined}>
            <b>
              {items.length}
              {more && '+'}
            </b>{' '}
            {TITLES[name]}
          </a>
        ))}
      </div>
      {busy.map(({ name, items }) => (
        <Card title={TITLES[name]}>
          <List rows={items.slice(0, SHOWN_ON_DESK)} columns={COLUMNS} />
          {items.length > SHOWN_ON_DESK && (
            <p>
              <a href={`/queues/${name}`}>See the whole queue</a>
            </p>
          )}
        </Card>
      ))}
      <Card title="Type in a paper">
        <FindPaperForm />
      </Card>
    </>
  );
}

export const queuePage: Page = {
  path: '/queues/:key',
  async show({ db, actor, key, page }) {
    const name = found(
      QUEUE_NAMES.filter((each) => each === key),
      'queue',
    );
    const body = (
      <Card>
        <PagedList of={await listQueue(db, actor, name, page)} columns={COLUMNS} empty="Nothing is waiting." />
      </Card>
    );
    return { title: TITLES[name], subtitle: 'Oldest first.', back: { href: '/', label: 'Home' }, body };
  },
};
