// This folder is for the pages of work that waits for staff.
// One queue: filtered, sorted, and where it makes sense ticked and dealt with together.

import { LIMITS } from '../../../limits.ts';
import { hasRole } from '../../../training/access/actor.ts';
import { LIFE } from '../../../training/attempts/life.ts';
import { releaseChosen } from '../../../training/attempts/releasing.ts';
import { listClasses } from '../../../training/classes/classes.ts';
import { listCourses } from '../../../training/courses/course.ts';
import type { QueueName, Waiting } from '../../../training/queues/queues.ts';
import { listQueue, QUEUE_NAMES, queueQuery } from '../../../training/queues/queues.ts';
import {
  inkSignoffsInput,
  manySignoffsInput,
  signMany,
} from '../../../training/signing/class-signing.ts';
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
} from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { Button, Form, Select } from '../../components/forms.tsx';
import type { Outcome, Page, Visit } from '../../page.ts';
import { InkFields, recordInkFrom, trainerOptions } from '../signing/ink.tsx';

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

import type { Child } from 'hono/jsx';
import { pick } from '../../../pick.ts';
import type { Page as Paged } from '../../../training/use-case/paging.ts';
import { List } from '../../components/display.tsx';
import { Hidden } from '../../components/forms.tsx';
import type { Action } from '../../page.ts';
import {
  ArrangeButton,
  PaperTick,
  recentBatchesCard,
  TickAll,
  tickedIn,
  undoBatchAction,
  unlessArranging,
} from '../signing/ticking.tsx';

interface Together {
  does: string;
  button: string;
  says: string;
}

const TOGETHER: Partial<Record<QueueName, Together>> = {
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
  ['cohort', 'Class'],
];

function addressOf(
  name: QueueName,
  { attemptId, assessmentId: sittingId, cohortId: classId, learnerId, templateKey }: Waiting,
  query: Record<string, string>,
): string {
  if (!attemptId) return `/cohorts/${classId}/issue?learner=${learnerId}&template=${templateKey}`;
  const filters = filtersIn(query);
  return `/attempts/${attemptId}?${new URLSearchParams(name === 'typing' ? { capture: 'yes', pile: sittingId ?? '' } : { ...filters, queue: name })}`;
}

export function queueColumns(
  name: QueueName,
  query: Record<string, string> = {},
): Columns<Waiting> {
  return {
    Learner: ({ name: learner, username }) => (
      <>
        {learner} <small>{username}</small>
      </>
    ),
    Paper: (row) => (
      <>
        <a href={addressOf(name, row, query)}>
          {row.attemptId ? row.title : `Issue: ${row.title}`}
        </a>{' '}
        {row.signAgain && <Badge tone="waiting">Marks changed</Badge>}
        {row.disputed && <Badge tone="bad">Moderator does not agree</Badge>}
      </>
    ),
    ...(name !== 'typing' &&
      name !== 'requests' && { Score: (row: Waiting) => <Score {...row} /> }),
    Class: ({ cohort: trainingClass }) => trainingClass ?? '–',
    Since: ({ since }) => <Time at={since} />,
  };
}

const tickColumn = (ticked?: string): Columns<Waiting> => ({
  Learner: (paper) => (
    <PaperTick paper={paper} label={`${paper.name} (${paper.username})`} ticked={ticked} />
  ),
});

const FILTERS = ['cohortId', 'course', 'template', 'sort'];
const pathOf = ({ key }: Visit): string => `/queues/${encodeURIComponent(key)}`;
const onTicked = (act: Action): Action =>
  unlessArranging(pathOf, [...FILTERS, 'signedOn', 'trainerId'], act);

const filtersIn = (query: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(query).filter(([name]) => FILTERS.includes(name)));

/** An admin may have hundreds, so these are the newest, and any others that are on this page. */
async function classOptions({ db, actor }: Visit, shown: Waiting[]): Promise<Options> {
  const newest = await listClasses(db, actor, { most: LIMITS.pageSize });
  const others = shown.flatMap(({ cohortId: classId, cohort: trainingClass }) =>
    classId ? [[classId, trainingClass] as const] : [],
  );
  return [...new Map([...newest.map(({ id, name }) => [id, name] as const), ...others])];
}

async function filterControls(visit: Visit, shown: Waiting[]): Promise<Child> {
  const { db, actor, query } = visit;
  const titled = ({ key, title }: { key: string; title: string }): Options[number] => [key, title];
  const orAll = (options: Options): Options => [['', 'All'], ...options];
  return (
    <>
      <Select
        name="cohortId"
        label="Class"
        value={query.cohortId}
        options={orAll(await classOptions(visit, shown))}
      />
      <Select
        name="course"
        label="Course"
        value={query.course}
        options={orAll((await listCourses(db, actor)).map(titled))}
      />
      <Select
        name="template"
        label="Test"
        value={query.template}
        options={orAll((await listTemplates(db, actor)).map(titled))}
      />
      <Select name="sort" label="Order" value={query.sort} options={SORTS} />
    </>
  );
}

/**
 * The filters and the pager are inside the form, so that using them keeps the ticks, the date and
 * the signer.
 */
async function tickingForm(
  visit: Visit,
  name: QueueName,
  { items, page, more }: Paged<Waiting>,
  together: Together,
): Promise<Child> {
  const { query } = visit;
  const classIds = items.map(({ cohortId: classId }) => classId);
  return (
    <Form does={together.does}>
      <div class="inline filters">
        {await filterControls(visit, items)}
        <ArrangeButton>Show</ArrangeButton>
      </div>
      <Card>
        <p>{together.says}</p>
        <div class="inline">
          <TickAll count={items.length} ticked={query.ticked} />
          {name === 'ink' && <InkFields trainers={await trainerOptions(visit, classIds)} />}
          <Button>{together.button}</Button>
        </div>
        <List
          rows={items}
          columns={{ ...queueColumns(name, query), ...tickColumn(query.ticked) }}
          empty="Nothing is waiting."
        />
        {(page > 1 || more) && (
          <nav class="row pager" aria-label="Pages">
            {page > 1 && <ArrangeButton to={{ page: String(page - 1) }}>Previous</ArrangeButton>}
            <span>Page {page}</span>
            {more && <ArrangeButton to={{ page: String(page + 1) }}>Next</ArrangeButton>}
          </nav>
        )}
      </Card>
    </Form>
  );
}

async function plainList(visit: Visit, name: QueueName, waiting: Paged<Waiting>): Promise<Child> {
  const [first] = waiting.items;
  return (
    <>
      <form class="inline filters">
        {await filterControls(visit, waiting.items)}
        <Hidden fields={Object.entries(pick(visit.query, ['signedOn', 'trainerId']))} />
        <Button look="plain">Show</Button>
      </form>
      <Card>
        {first && (
          <LinkButton href={addressOf(name, first, visit.query)} primary>
            Start with the first
          </LinkButton>
        )}
        <PagedList
          of={waiting}
          columns={queueColumns(name, visit.query)}
          empty="Nothing is waiting."
        />
      </Card>
    </>
  );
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
    const mayTick = waiting.items.length > 0 && (name !== 'signoffs' || hasRole(actor, 'trainer'));
    const together = mayTick ? TOGETHER[name] : undefined;
    const body = [
      await (together
        ? tickingForm(visit, name, waiting, together)
        : plainList(visit, name, waiting)),
      (name === 'ink' || name === 'signoffs') && (await recentBatchesCard(visit)),
    ];
    return { title: QUEUE_TITLES[name], back: { href: '/', label: 'Home' }, body };
  },
  actions: {
    'undo-batch': undoBatchAction,
    sign: onTicked(async (visit, form) => {
      const papers = Object.entries(tickedIn(form)).map(([attemptId, digest]) => ({
        attemptId,
        digest,
      }));
      const { signed, skipped } = await signMany(
        visit.db,
        visit.actor,
        form.as(manySignoffsInput, { papers }),
      );
      const warning =
        skipped.length > 0
          ? `Not signed: ${skipped.map(({ name, reason }) => `${name}. ${reason}`).join(' ')}`
          : undefined;
      return { ...done(visit, `Signed off ${counted(signed.length, 'paper')}.`), warning };
    }),
    ink: onTicked(async (visit, form) =>
      done(visit, await recordInkFrom(visit, form, tickedIn(form))),
    ),
    release: onTicked(async (visit, form) => {
      const { attemptIds } = form.as(inkSignoffsInput.pick({ attemptIds: true }), {
        attemptIds: Object.keys(tickedIn(form)),
      });
      return done(
        visit,
        `Released ${counted((await releaseChosen(visit.db, visit.actor, attemptIds)).released, 'result')}.`,
      );
    }),
  },
};

/** Whatever is left must not come back ticked. */
function done(visit: Visit, notice: string): Outcome {
  return { notice, goTo: `${pathOf(visit)}?${new URLSearchParams(filtersIn(visit.query))}` };
}
