import type { Child, FC } from 'hono/jsx';
import { holds, STAFF } from '../../../training/actor.ts';
import { COURSE } from '../../../training/course/course.ts';
import { practiseMistakes } from '../../../training/course/practice.ts';
import type { StepProgress } from '../../../training/course/progress.ts';
import { id as idSchema, parseInput } from '../../../training/inputs.ts';
import { cohortGrid, type GridRow } from '../../../training/reports/grid.ts';
import {
  Badge,
  Card,
  type Columns,
  LinkButton,
  PagedList,
  PersonLink,
  StateBadge,
  Time,
} from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import type { Page } from '../../page.ts';
import { cohortScreen } from './cohort-screen.tsx';

function stepCell(step: StepProgress | undefined): Child {
  if (!step || step.state === 'locked') return '–';
  return step.attemptId ? (
    <a href={`/attempts/${step.attemptId}`}>
      <StateBadge state={step.state} />
    </a>
  ) : (
    <StateBadge state={step.state} />
  );
}

function WaitingFor({ id, stuck, current, waitingFor }: GridRow): ReturnType<FC> {
  const { actor } = useFrame();
  if (!current) return <span>No one: finished</span>;
  if (!stuck)
    return (
      <>
        The {waitingFor}
        {current.since && (
          <small class="below">
            since <Time at={current.since} />
          </small>
        )}
      </>
    );
  return (
    <div class="stack">
      <span>
        <Badge tone="bad">Stuck after {current.misses} tries</Badge>
      </span>
      {actor && holds(actor, ...STAFF) && (
        <ActionButton does="practise" about={id} look="plain" class="small">
          Give practice
        </ActionButton>
      )}
    </div>
  );
}

const COLUMNS: Columns<GridRow> = {
  Learner: (learner) => <PersonLink {...learner} />,
  ...Object.fromEntries(
    COURSE.steps.map((_, index) => [
      `Self-test ${index + 1}`,
      ({ selfTests }: GridRow) => stepCell(selfTests[index]),
    ]),
  ),
  Assessment: ({ assessment }) => stepCell(assessment),
  'Waiting for': (row) => <WaitingFor {...row} />,
};

export const gridPage: Page = {
  path: '/cohorts/:id',
  async show(visit) {
    const { db, actor, id, page } = visit;
    return cohortScreen(
      visit,
      <>
        <div class="row toolbar">
          <LinkButton href={`/cohorts/${id}/evidence.pdf`}>Evidence pack (PDF)</LinkButton>
          <LinkButton href={`/cohorts/${id}/results.xlsx`}>All results (Excel)</LinkButton>
          <LinkButton href={`/cohorts/${id}/results.csv`}>All results (CSV)</LinkButton>
        </div>
        <Card>
          <PagedList
            of={await cohortGrid(db, actor, id, page)}
            columns={COLUMNS}
            empty="There are no learners yet. Add them under Class list."
          />
        </Card>
      </>,
    );
  },
  actions: {
    async practise({ db, actor }, form) {
      await practiseMistakes(db, actor, parseInput(idSchema, form.text('about')));
      return { notice: 'The practice is on the learner’s home page.' };
    },
  },
};
