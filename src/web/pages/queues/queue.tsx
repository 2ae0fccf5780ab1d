// One task of the To do list: its papers, to open in turn or to tick and deal with together.

import type { Child } from 'hono/jsx';
import type { z } from 'zod';
import { LIMITS } from '../../../limits.ts';
import { pick } from '../../../pick.ts';
import { isPresent } from '../../../present.ts';
import type { Signatures } from '../../../scanning/boxes/read-boxes.ts';
import type { Role } from '../../../training/access/actor.ts';
import { hasRole, STAFF } from '../../../training/access/actor.ts';
import { releaseChosen } from '../../../training/attempts/releasing.ts';
import { whyNotDecideFromList } from '../../../training/attempts/rules.ts';
import { requireClass } from '../../../training/classes/classes.ts';
import type { PaperQueueName, Waiting } from '../../../training/queues/queues.ts';
import { listQueue, QUEUE_NAMES, queueQuery } from '../../../training/queues/queues.ts';
import { signatureBlocks } from '../../../training/scans/desk.ts';
import type { ManySigned } from '../../../training/signing/class-signing.ts';
import {
  decideMany,
  manySignoffsInput,
  signMany,
} from '../../../training/signing/class-signing.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { found } from '../../../training/use-case/problem.ts';
import type { Columns } from '../../components/display.tsx';
import {
  addressWithQuery,
  Badge,
  Card,
  counted,
  Day,
  LinkButton,
  List,
  Score,
} from '../../components/display.tsx';
import { Button, Form, Tick } from '../../components/forms.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Outcome, Page, Visit } from '../../page.ts';
import { classAddress } from '../classes/class-screen.tsx';
import { Ink } from '../scans/pictures.tsx';
import { InkFields, recordInkFrom, trainerOptions } from '../signing/ink.tsx';
import {
  ArrangeButton,
  PaperTick,
  recentBatchesCard,
  TickAll,
  tickedIn,
  undoBatchAction,
  unlessArranging,
} from '../signing/ticking.tsx';
import { TASK_WORDS } from './tasks.tsx';

type TaskName = Exclude<PaperQueueName, 'typing'>;

interface Together {
  does: string;
  role: readonly Role[];
  button: string;
  says: string;
  /** Left out, any paper can be ticked. */
  takes?(paper: Waiting): boolean;
}

const TOGETHER: Partial<Record<TaskName, Together>> = {
  signoffs: {
    does: 'sign',
    role: ['trainer'],
    button: 'Sign the ticked papers',
    says: 'When you sign, you say that you have checked this work. Today’s date is added.',
  },
  ink: {
    does: 'ink',
    role: STAFF,
    button: 'Record the ticked papers',
    says: 'These papers passed. Tick each one that its learner has signed in ink.',
  },
  releases: {
    does: 'release',
    role: STAFF,
    button: 'Release the ticked results',
    says: 'Learners then see their marks and the right answers. An assessor releases assessments.',
  },
  decisions: {
    does: 'decide',
    role: ['assessor'],
    button: 'The ticked learners are competent',
    says: 'These papers have full marks. The record will say that you decided them together.',
    takes: (paper) => !whyNotDecideFromList(paper),
  },
};

const filtersIn = ({ query }: Visit): Record<string, string | undefined> =>
  pick(query, ['cohortId', 'course', 'template', 'sort']);

const pathOf = (visit: Visit): string =>
  addressWithQuery(`/queues/${encodeURIComponent(visit.key)}`, filtersIn(visit));

const paperAddress = (visit: Visit, { attemptId }: Waiting): string =>
  addressWithQuery(`/attempts/${attemptId}`, {
    sort: 'name',
    ...filtersIn(visit),
    queue: visit.key,
  });

const learnerOf = ({ name, username }: Waiting): string => `${name} (${username})`;

function columnsFor(visit: Visit): Columns<Waiting> {
  const columns: Columns<Waiting> = {
    Learner: learnerOf,
    Paper: (paper) => (
      <>
        <a href={paperAddress(visit, paper)}>{paper.title}</a>{' '}
        {paper.signAgain && <Badge tone="waiting">Marks changed</Badge>}
        {paper.disputed && <Badge tone="bad">Moderator does not agree</Badge>}
      </>
    ),
    Score: (paper) => <Score {...paper} />,
    Since: ({ since }) => <Day on={since} />,
  };
  if (!visit.query.cohortId) columns.Class = ({ cohort }) => cohort ?? 'No class';
  return columns;
}

async function tickingCard(visit: Visit, papers: Waiting[], together: Together): Promise<Child> {
  const { db, actor, query } = visit;
  const isInk = together.does === 'ink';
  const ids = papers.map(({ attemptId }) => attemptId).filter(isPresent);
  const blocks = await signatureBlocks(db, actor, isInk ? ids : []);
  const isTrainersWanted = !['on-screen', 'later', undefined].includes(query.trainerId);

  function missingFrom(block: Signatures = {}): string | undefined {
    if (block.learner === false) return 'The learner has not signed';
    return isTrainersWanted && block.trainer === false ? 'The trainer has not signed' : undefined;
  }

  const ticks: Columns<Waiting> = {
    Learner(paper) {
      const block = blocks.get(paper.attemptId ?? '');
      const missing = missingFrom(block);
      const ticked = missing && query.ticked === 'all' ? '' : query.ticked;
      return [
        <PaperTick paper={paper} label={learnerOf(paper)} ticked={ticked} />,
        missing && <Badge tone="bad">{missing}</Badge>,
        block && <Ink {...block} label={`Signatures on the paper of ${paper.name}`} margin={10} />,
      ];
    },
  };
  const classIds = papers.map(({ cohortId }) => cohortId);
  return (
    <Card>
      <Form does={together.does}>
        <ArrangeButton unseen>Keep my changes</ArrangeButton>
        <p>{together.says}</p>
        <div class="inline">
          <TickAll
            count={
              papers.filter(({ attemptId }) => !missingFrom(blocks.get(attemptId ?? ''))).length
            }
            ticked={query.ticked}
          />
          {isInk && <InkFields trainers={await trainerOptions(visit, classIds)} />}
          <Button>{together.button}</Button>
        </div>
        {[...blocks.values()].some(({ trainer }) => trainer === false) && (
          <Tick name="unsignedSeen" label="They were signed after the scan" />
        )}
        <List rows={papers} columns={{ ...columnsFor(visit), ...ticks }} brief />
      </Form>
    </Card>
  );
}

function oneByOneCard(visit: Visit, papers: Waiting[], isAfterTicks: boolean): Child {
  const [first] = papers;
  if (!first) return null;
  return (
    <Card title={isAfterTicks ? 'Open these one by one' : undefined}>
      <LinkButton href={paperAddress(visit, first)} primary={!isAfterTicks}>
        Start with the first
      </LinkButton>
      <List rows={papers} columns={columnsFor(visit)} brief />
    </Card>
  );
}

function waitingFor({ db, actor, key, query }: Visit): ReturnType<typeof listQueue> {
  const name = found(
    QUEUE_NAMES.filter((each) => each === key),
    'list',
  );
  const wanted = parseInput(queueQuery, {
    sort: query.cohortId ? 'name' : 'oldest',
    ...query,
    page: 1,
  });
  // There are no pages, so that no tick can be left behind on one.
  return listQueue(db, actor, name, wanted, LIMITS.papersInATask);
}

/** Whatever is left comes back without its ticks. With nothing left, the class says what is next. */
const onTicked = (act: (visit: Visit, form: FormValues) => Promise<Outcome>): Action =>
  unlessArranging(pathOf, ['signedOn', 'trainerId'], async (visit, form) => {
    const before = (await waitingFor(visit)).items;
    const [classId, another] = new Set(before.map(({ cohortId }) => cohortId));
    const messages = await act(visit, form);
    const isFinished = (await waitingFor(visit)).items.length === 0;
    const staysHere = !isFinished || another !== undefined;
    return {
      ...messages,
      goTo: staysHere ? pathOf(visit) : classAddress(classId, visit.query.course),
    };
  });

function papersTicked(form: FormValues): z.output<typeof manySignoffsInput> {
  const papers = Object.entries(tickedIn(form)).map(([attemptId, digest]) => ({
    attemptId,
    digest,
  }));
  return form.as(manySignoffsInput, { papers });
}

function warningOn({ skipped }: ManySigned, lead: string): string | undefined {
  if (skipped.length === 0) return undefined;
  return `${lead}: ${skipped.map(({ name, reason }) => `${name}. ${reason}`).join(' ')}`;
}

export const queuePage: Page = {
  path: '/queues/:key',
  async show(visit) {
    const { db, actor, key, query } = visit;
    const { items, more } = await waitingFor(visit);
    const backTo = classAddress(query.cohortId, query.course);
    // A class's own page has the buttons for these two.
    if (key === 'typing' || key === 'requests') return { goTo: backTo };

    if (query.open === 'first' && items[0]) return { goTo: paperAddress(visit, items[0]) };

    const name = key as TaskName;
    const together = TOGETHER[name];
    const isTickable = (paper: Waiting): boolean =>
      together !== undefined &&
      hasRole(actor, ...together.role) &&
      (together.takes?.(paper) ?? true);
    const tickable = items.filter(isTickable);
    const className = query.cohortId && (await requireClass(db, actor, query.cohortId)).name;
    const body = [
      items.length === 0 && <p class="empty">Nothing is waiting.</p>,
      together && tickable.length > 0 && (await tickingCard(visit, tickable, together)),
      oneByOneCard(
        visit,
        items.filter((paper) => !isTickable(paper)),
        tickable.length > 0,
      ),
      more && <p class="empty">More papers wait. They will show when these are done.</p>,
      together && (await recentBatchesCard(visit, query.cohortId)),
    ];
    return {
      title: TASK_WORDS[name].heading,
      back: { href: backTo, label: className || 'Home' },
      body,
    };
  },
  actions: {
    'undo-batch': undoBatchAction,
    sign: onTicked(async ({ db, actor }, form) => {
      const outcome = await signMany(db, actor, papersTicked(form));
      return {
        notice: `Signed off ${counted(outcome.signed.length, 'paper')}.`,
        warning: warningOn(outcome, 'Not signed'),
      };
    }),
    decide: onTicked(async ({ db, actor }, form) => {
      const outcome = await decideMany(db, actor, papersTicked(form));
      return {
        notice: `Recorded ${counted(outcome.signed.length, 'learner')} as competent.`,
        warning: warningOn(outcome, 'Not decided'),
      };
    }),
    ink: onTicked(async (visit, form) => ({
      notice: await recordInkFrom(visit, form, tickedIn(form)),
    })),
    release: onTicked(async ({ db, actor }, form) => {
      const ids = papersTicked(form).papers.map(({ attemptId }) => attemptId);
      const { released } = await releaseChosen(db, actor, ids);
      return { notice: `Released ${counted(released, 'result')}.` };
    }),
  },
};
