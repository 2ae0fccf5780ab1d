// This folder is for the pages that issue and run a sitting.
// A class's rounds of papers for one course, on paper and online.

import type { Child } from 'hono/jsx';
import { hasRole, ORGANISERS, STAFF } from '../../../training/access/actor.ts';
import type { Course } from '../../../training/courses/course.ts';
import { countedTemplates } from '../../../training/courses/course.ts';
import type { Task } from '../../../training/queues/to-do.ts';
import { countNextPapers } from '../../../training/queues/to-do.ts';
import type { CourseStanding } from '../../../training/reports/standings.ts';
import type { ListedSitting, SelfStarted } from '../../../training/sittings/overview.ts';
import { listSittings, selfStartedIn } from '../../../training/sittings/overview.ts';
import { runsSitting } from '../../../training/sittings/sitting.ts';
import { withdrawUnmarkedSittings } from '../../../training/sittings/withdrawing.ts';
import {
  id as idSchema,
  pageQuery,
  parseInput,
  reasonInput,
} from '../../../training/use-case/inputs.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, counted, Day, LinkButton, List, Pager } from '../../components/display.tsx';
import { ReasonForm, Ticks } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';
import { TaskButton } from '../queues/tasks.tsx';
import { SittingBadge } from './fields.tsx';

/** A sitting, or all the tries at one self-test that learners started alone. */
type Round = ListedSitting | SelfStarted;

function outcomeOf({ counts: { issued, submitted, passed } }: Round): string {
  if (issued === 0) return '';
  if (submitted === 0) return counted(issued, 'paper');
  return `${submitted} of ${issued} in${passed > 0 ? `, ${passed} passed` : ''}`;
}

const COLUMNS: Columns<Round> = {
  Test: (round) =>
    'id' in round ? <a href={`/assessments/${round.id}`}>{round.title}</a> : round.title,
  Date: ({ createdAt }) => <Day on={createdAt} />,
  Where(round) {
    if (!('id' in round)) return 'Online, started by learners';
    return round.mode === 'paper' ? 'On paper' : 'Online';
  },
  Papers: outcomeOf,
  Status: (round) => ('id' in round ? <SittingBadge {...round} /> : ''),
};

const isUnmarked = ({ withdrawnAt, counts }: ListedSitting): boolean =>
  !withdrawnAt && counts.open > 0 && counts.submitted === 0 && counts.started === 0;

export async function roundsCard(
  { db, actor, id, query }: Visit,
  standing: CourseStanding,
  { others, tasks, isArchived }: { others: Course[]; tasks: Task[]; isArchived: boolean },
): Promise<Child> {
  const { course, learners } = standing;
  const own = countedTemplates(course);
  const without = others.flatMap(countedTemplates).filter((template) => !own.includes(template));
  const { page } = parseInput(pageQuery, { page: query.rounds });
  const sittings = await listSittings(db, actor, id, page, { without });
  const selfStarted = page === 1 ? await selfStartedIn(db, actor, id, own) : [];
  const rounds = [...sittings.items, ...selfStarted].sort((a, b) => +b.createdAt - +a.createdAt);
  if (rounds.length === 0 && learners.length === 0) return null;

  const mayIssue = !isArchived && hasRole(actor, ...STAFF);
  const isOfferedAbove = tasks.some(({ kind }) => kind === 'next-papers');
  const due = isOfferedAbove ? 0 : countNextPapers(actor, id, standing);
  const unmarked = sittings.items.filter(
    (sitting) => isUnmarked(sitting) && runsSitting(actor, sitting),
  );
  return (
    <Card title="Rounds of papers">
      {mayIssue && (
        <div class="row small">
          {due > 0 && (
            <TaskButton task={{ kind: 'next-papers', count: due, classId: id, course }} />
          )}
          {hasRole(actor, ...ORGANISERS) && (
            <LinkButton href={`/cohorts/${id}/issue?course=${course.key}`}>
              Issue another test
            </LinkButton>
          )}
        </div>
      )}
      <List rows={rounds} columns={COLUMNS} empty="Nothing has been issued yet." brief />
      <Pager of={sittings} name="rounds" />
      {unmarked.length > 0 && (
        <ReasonForm
          does="withdraw-round"
          summary="Issued by mistake?"
          button="Withdraw these papers"
          look="danger"
        >
          <p>Nothing is deleted. You can undo it on the round’s own page.</p>
          <Ticks
            name="sittingIds"
            label="Rounds with no marked paper"
            options={unmarked.map((round) => [round.id, `${round.title}: ${outcomeOf(round)}`])}
            ticked={unmarked
              .filter(({ createdAt }) => +createdAt === Number(unmarked[0]?.createdAt))
              .map((round) => round.id)}
          />
        </ReasonForm>
      )}
    </Card>
  );
}

export const withdrawRoundAction: Action = async ({ db, actor }, form) => {
  const sittingIds = form.list('sittingIds').map((each) => parseInput(idSchema, each));
  await withdrawUnmarkedSittings(db, actor, sittingIds, form.as(reasonInput));
  return { notice: 'The papers are withdrawn.' };
};
