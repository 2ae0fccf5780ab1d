// This folder is for the pages that show how a class is doing.

import type { Child, FC } from 'hono/jsx';
import { pick } from '../../../pick.ts';
import { hasRole, ORGANISERS, STAFF } from '../../../training/access/actor.ts';
import { requireClass } from '../../../training/classes/classes.ts';
import type { Course } from '../../../training/courses/course.ts';
import {
  chosenAmong,
  coursesOfClass,
  followCourses,
  followInput,
  listCourses,
} from '../../../training/courses/course.ts';
import { practiseMistakes } from '../../../training/courses/practice.ts';
import type { StepProgress } from '../../../training/courses/progress.ts';
import { classGrid, type GridRow } from '../../../training/reports/grid.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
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
import { ActionButton, Button, FoldedForm, Ticks } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import type { Page } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { classScreen } from '../classes/class-screen.tsx';
import { CourseTabs } from '../courses/course-tabs.tsx';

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
      {actor && hasRole(actor, ...STAFF) && (
        <ActionButton does="practise" about={id} look="plain" class="small">
          Give practice
        </ActionButton>
      )}
    </div>
  );
}

const columnsFor = ({ steps }: Course): Columns<GridRow> => ({
  Learner: (learner) => <PersonLink {...learner} />,
  ...Object.fromEntries(
    steps.map(({ name }, index) => [
      `${index + 1}. ${name}`,
      ({ selfTests }: GridRow) => stepCell(selfTests[index]),
    ]),
  ),
  Assessment: ({ assessment }) => stepCell(assessment),
  'Waiting for': (row) => <WaitingFor {...row} />,
});

export const gridPage: Page = {
  path: '/cohorts/:id',
  async show(visit) {
    const { db, actor, id, page, query } = visit;
    const rows = await classGrid(db, actor, id, { page, course: query.course });
    const followed = await coursesOfClass(db, id);
    const course = chosenAmong(followed, query.course);
    return classScreen(
      visit,
      <>
        <div class="row toolbar">
          <LinkButton href={`/cohorts/${id}/evidence.pdf`}>Evidence pack (PDF)</LinkButton>
          <LinkButton href={`/cohorts/${id}/results.xlsx`}>All results (Excel)</LinkButton>
          <LinkButton href={`/cohorts/${id}/results.csv`}>All results (CSV)</LinkButton>
        </div>
        <CourseTabs courses={followed} chosen={course} />
        <Card title={course.title}>
          <PagedList
            of={rows}
            columns={columnsFor(course)}
            empty="There are no learners yet. Add them under Class list."
          />
          {followed.length > 1 && (
            <p>
              <a href={`/cohorts/${id}/evidence.pdf?course=${course.key}`}>
                Evidence for this course only (PDF)
              </a>
            </p>
          )}
          {hasRole(actor, ...ORGANISERS) && (
            <FoldedForm
              does="follow"
              edits={{ courses: followed.map(({ key }) => key) }}
              summary="Choose this class’s courses"
            >
              <Ticks
                name="keys"
                label="Learners keep their progress on a course that you take away"
                options={[
                  ...followed,
                  ...(await listCourses(db, actor)).filter(
                    ({ key }) => !followed.some((each) => each.key === key),
                  ),
                ].map(({ key, title }) => [key, title])}
                ticked={followed.map(({ key }) => key)}
              />
              <Button>Save the courses</Button>
            </FoldedForm>
          )}
        </Card>
      </>,
    );
  },
  actions: {
    async follow(visit, form) {
      const { db, actor, id } = visit;
      const input = form.as(followInput, { keys: form.list('keys') });
      await refuseStaleForm(
        visit,
        form,
        async () => pick(await requireClass(db, actor, id), ['courses']),
        () => ({ courses: input.keys }),
      );
      await followCourses(db, actor, id, input);
      return { goTo: `/cohorts/${id}`, notice: 'The courses are saved.' };
    },
    async practise({ db, actor }, form) {
      await practiseMistakes(db, actor, parseInput(idSchema, form.text('about')));
      return { notice: 'The practice is on the learner’s home page.' };
    },
  },
};
