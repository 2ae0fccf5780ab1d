// One queue: filtered, sorted, and where it makes sense ticked and dealt with together.

import type { FC } from 'hono/jsx';
import { LIMITS } from '../../../limits.ts';
import { holds } from '../../../training/access/actor.ts';
import { LIFE } from '../../../training/attempts/life.ts';
import { releaseChosen } from '../../../training/attempts/releasing.ts';
import { listCohorts } from '../../../training/cohorts/cohorts.ts';
import { listCourses } from '../../../training/courses/course.ts';
import type { QueueName, Waiting } from '../../../training/queues/queues.ts';
import { listQueue, QUEUE_NAMES, queueQuery } from '../../../training/queues/queues.ts';
import { inkSignoffsInput, manySignoffsInput, signMany } from '../../../training/signing/class-signing.ts';
import { listTemplates } from '../../../training/templates/templates.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { found } from '../../../training/use-case/problem.ts';
import type { Columns } from '../../components/display.tsx';
import {
  Badge,
  Card,
  counted,
  LinkButton,
  PagedList,
  Score,
  Time,
  useAddressWith,
} from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { Button, Form, Select, Tick } from '../../components/forms.tsx';
import type { Outcome, Page, Visit } from '../../page.ts';
import { InkFields, recordInkFrom, tickedIn, trainerOptions } from '../signing/ink.tsx';

export const QUEUE_TITLES: Record<QueueName, string> = {
  typing: 'Papers to type in',
  ink: 'Ink signatures to record',
  signoffs: LIFE['trainer-to-sign'].name,
  requests: 'Requests to be assessed',
  marking: LIFE['to-mark'].name,
  decisions: LIFE['to-decide'].name,
  releases: 'Results to release',
  moderation: 'To moderate',
  queries: 'Queries about marks',
};

const TOGETHER: Partial<Record<QueueName, { does: string; button: string; says: string }>> = {
  signoffs: {
    does: 'sign',
    button: 'Sign the ticked papers',
    says: 'When you sign, you say that you have checked this work. Today’s date is added.',
  },
  ink: {
    does: 'ink',
    button: 'Record the ticked papers',
    says: 'Tick each paper that both the learner and the trainer have signed in ink.',
  },
  releases: {
    does: 'release',
    button: 'Release the ticked results',
    says: 'Learners then see their marks and the right answers. An assessor releases assessments.',
  },
};

const SORTS: Options = [
  ['oldest', 'Oldest first'],
  ['name', 'Name'],
  ['score', 'Lowest score first'],
  ['cohort', 'Cohort'],
];

function addressOf(
  name: QueueName,
  { attemptId, assessmentId, cohortId, learnerId, templateKey }: Waiting,
  query: Record<string, string>,
): string {
  if (!attemptId) return `/cohorts/${cohortId}/issue?learner=${learnerId}&template=${templateKey}`;
  const { page: _, ticked: __, ...filters } = query;
  return `/attempts/${attemptId}?${new URLSearchParams(name === 'typing' ? { capture: 'yes', pile: assessmentId ?? '' } : { ...filters, queue: name })}`;
}

export function queueColumns(name: QueueName, query: Record<string, string> = {}): Columns<Waiting> {
  return {
    Learner: ({ name: learner, username }) => (
      <>
        {learner} <small>{username}</small>
      </>
    ),
    Paper: (row) => (
      <>
        <a href={addressOf(name, row, query)}>{row.attemptId ? row.title : `Issue: ${row.title}`}</a>{' '}
        {row.signAgain && <Badge tone="waiting">Marks changed</Badge>}
        {row.disputed && <Badge tone="bad">Moderator does not agree</Badge>}
      </>
    ),
    ...(name !== 'typing' && name !== 'requests' && { Score: (row: Waiting) => <Score {...row} /> }),
    Cohort: ({ cohort }) => cohort ?? '–',
    Since: ({ since }) => <Time at={since} />,
  };
}

/** Each tick carries the digest that its row showed. */
const tickColumn = (all: boolean): Columns<Waiting> => ({
  Learner: ({ attemptId, digest, name, username }) => (
    <Tick name="papers" value={`${attemptId} ${digest}`} label={`${name} (${username})`} ticked={all} />
  ),
});

const TickAll: FC<{ count: number; all: boolean }> = ({ count, all }) => (
  <LinkButton href={useAddressWith()({ ticked: all ? '' : 'all' })}>
    {all ? 'Tick none' : `Tick all ${count}`}
  </LinkButton>
);

/** An admin may have hundreds, so these are the newest, and any others that are on this page. */
async function cohortOptions({ db, actor }: Visit, shown: Waiting[]): Promise<Options> {
  const newest = await listCohorts(db, actor, { most: LIMITS.pageSize });
  const others = shown.flatMap(({ cohortId, cohort }) => (cohortId ? [[cohortId, cohort] as const] : []));
  return [...new Map([...newest.map(({ id, name }) => [id, name] as const), ...others])];
}

export const queuePage: Page = {
  path: '/queues/:key',
  async show(visit) {
    const { db, actor, key, query } = visit;
    const name = found(
      QUEUE_NAMES.filter((each) => each === key),
      'queue',
    );
    const waiting = await listQueue(db, actor, name, parseInput(queueQuery, query));
    const [[first], all] = [waiting.items, query.ticked === 'all'];
    const together = first && (name !== 'signoffs' || holds(actor, 'trainer')) ? TOGETHER[name] : undefined;
    const list = (
      <PagedList
        of={waiting}
        columns={{ ...queueColumns(name, query), ...(together && tickColumn(all)) }}
        empty="Nothing is waiting."
      />
    );
    const body = (
      <>
        <form class="inline filters">
          <Select
            name="cohortId"
            label="Cohort"
            value={query.cohortId}
            options={[['', 'All'], ...(await cohortOptions(visit, waiting.items))]}
          />
          <Select
            name="course"
            label="Course"
            value={query.course}
            options={[
              ['', 'All'],
              ...(await listCourses(db, actor)).map(({ key: course, title }) => [course, title] as const),
            ]}
          />
          <Select
            name="template"
            label="Test"
            value={query.template}
            options={[
              ['', 'All'],
              ...(await listTemplates(db, actor)).map(({ key: template, title }) => [template, title] as const),
            ]}
          />
          <Select name="sort" label="Order" value={query.sort} options={SORTS} />
          <Button look="plain">Show</Button>
        </form>
        <Card>
          {together ? (
            <Form does={together.does}>
              <p>{together.says}</p>
              <div class="inline">
                <TickAll count={waiting.items.length} all={all} />
                {name === 'ink' && (
                  <InkFields
                    trainers={
                      await trainerOptions(
                        visit,
                        waiting.items.map(({ cohortId }) => cohortId),
                      )
                    }
                  />
                )}
                <Button>{together.button}</Button>
              </div>
              {list}
            </Form>
          ) : (
            [
              first && (
                <LinkButton href={addressOf(name, first, query)} primary>
                  Start with the first
                </LinkButton>
              ),
              list,
            ]
          )}
        </Card>
      </>
    );
    return { title: QUEUE_TITLES[name], back: { href: '/', label: 'Home' }, body };
  },
  actions: {
    async sign(visit, form) {
      const papers = Object.entries(tickedIn(form)).map(([attemptId, digest]) => ({ attemptId, digest }));
      const { signed, skipped } = await signMany(visit.db, visit.actor, form.as(manySignoffsInput, { papers }));
      const warning =
        skipped.length > 0
          ? `Not signed: ${skipped.map(({ name, reason }) => `${name}. ${reason}`).join(' ')}`
          : undefined;
      return { ...done(visit, `Signed off ${counted(signed.length, 'paper')}.`), warning };
    },
    ink: async (visit, form) =>
      done(
        visit,
        `Recorded the signatures on ${counted(await recordInkFrom(visit, form, tickedIn(form)), 'paper')}.`,
      ),
    async release(visit, form) {
      const { attemptIds } = form.as(inkSignoffsInput.pick({ attemptIds: true }), {
        attemptIds: Object.keys(tickedIn(form)),
      });
      return done(
        visit,
        `Released ${counted((await releaseChosen(visit.db, visit.actor, attemptIds)).released, 'result')}.`,
      );
    },
  },
};

/** Whatever is left must not come back ticked. */
function done({ key, query: { ticked: _, page: __, ...filters } }: Visit, notice: string): Outcome {
  return { notice, goTo: `/queues/${encodeURIComponent(key)}?${new URLSearchParams(filters)}` };
}
