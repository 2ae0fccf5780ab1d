// A member of staff's home: what waits for them, and their classes.

import type { Child, FC } from 'hono/jsx';
import { LIMITS } from '../../../limits.ts';
import type { Actor } from '../../../training/access/actor.ts';
import { hasRole, ORGANISERS, STAFF } from '../../../training/access/actor.ts';
import { listClasses } from '../../../training/classes/classes.ts';
import { stuckScores } from '../../../training/lms/overview.ts';
import { listQueue, queuesOf } from '../../../training/queues/queues.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, counted, LinkButton, List } from '../../components/display.tsx';
import type { Visit } from '../../page.ts';
import { NewClassForm } from '../classes/classes.tsx';
import { FindPaperForm } from '../typing/find-paper.tsx';
import { QUEUE_TITLES, queueColumns } from './queue.tsx';

const SHOWN_ON_DESK = 3;

type Class = Awaited<ReturnType<typeof listClasses>>[number];

/** For a centre that has no class with learners yet. */
const FirstSteps: FC<{ empty?: Class }> = ({ empty }) => (
  <Card class="next" title="Get a class started">
    <ol class="path">
      <li class={empty ? 'finished' : undefined} aria-current={empty ? undefined : 'step'}>
        <b>Make a class</b>
        {!empty && <NewClassForm />}
      </li>
      <li aria-current={empty ? 'step' : undefined}>
        <b>Add its learners</b>
        {empty && (
          <LinkButton href={`/cohorts/${empty.id}/people`} primary>
            Add learners to {empty.name}
          </LinkButton>
        )}
      </li>
      <li>
        <b>Print their first self-test</b>
      </li>
    </ol>
  </Card>
);

function classColumns(actor: Actor): Columns<Class> {
  return {
    Class: ({ id, name }) => <a href={`/cohorts/${id}`}>{name}</a>,
    Learners: ({ learners }) => learners,
    'Go to': ({ id, learners }) => (
      <span class="row small">
        {learners > 0 && hasRole(actor, ...STAFF) && (
          <LinkButton href={`/cohorts/${id}/paper`}>Print next papers</LinkButton>
        )}
        {learners > 0 && (
          <LinkButton href={`/cohorts/${id}/evidence.pdf`}>Evidence pack (PDF)</LinkButton>
        )}
        <LinkButton href={`/cohorts/${id}/people`}>Class list</LinkButton>
      </span>
    ),
  };
}

export async function staffDesk({ db, actor }: Visit): Promise<Child> {
  const [classes, ...queues] = await Promise.all([
    listClasses(db, actor),
    ...queuesOf(actor).map(async (name) => ({ name, ...(await listQueue(db, actor, name)) })),
  ]);
  if (
    hasRole(actor, ...ORGANISERS) &&
    classes.every(({ learners }) => learners === 0) &&
    queues.every(({ items }) => items.length === 0)
  )
    return <FirstSteps empty={classes[0]} />;
  const busy = queues.filter(({ items }) => items.length > 0);
  return (
    <>
      {(await stuckScores(db, actor)).map(({ id, name, count }) => (
        <p class="message waiting">
          {name}: {counted(count, 'result')} did not reach the LMS.{' '}
          <a href={`/cohorts/${id}/lms`}>See why</a>
        </p>
      ))}
      <div class="tiles">
        {queues.map(({ name, items, more }) => (
          <a href={`/queues/${name}`} class={items.length > 0 ? 'busy' : undefined}>
            <b>
              {items.length}
              {more && '+'}
            </b>{' '}
            {QUEUE_TITLES[name]}
          </a>
        ))}
      </div>
      <Card title="Your classes">
        <List
          rows={classes.slice(0, LIMITS.pageSize)}
          columns={classColumns(actor)}
          empty="You have no classes yet. Ask an assessor to add you to one."
        />
      </Card>
      {busy.map(({ name, items }) => (
        <Card title={QUEUE_TITLES[name]}>
          <List rows={items.slice(0, SHOWN_ON_DESK)} columns={queueColumns(name)} />
          {items.length > SHOWN_ON_DESK && <a href={`/queues/${name}`}>See the whole queue</a>}
        </Card>
      ))}
      {hasRole(actor, ...STAFF) && (
        <Card title="Find a paper">
          <FindPaperForm />
        </Card>
      )}
    </>
  );
}
