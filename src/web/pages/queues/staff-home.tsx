// A member of staff's home: each class with what it needs now, and one list of all that waits.

import type { Child, FC } from 'hono/jsx';
import { LIMITS } from '../../../limits.ts';
import type { Actor } from '../../../training/access/actor.ts';
import { hasRole, ORGANISERS, STAFF } from '../../../training/access/actor.ts';
import { classInput, createClass, listClasses } from '../../../training/classes/classes.ts';
import type { Task } from '../../../training/queues/to-do.ts';
import { mayDo, tasksOf } from '../../../training/queues/to-do.ts';
import type { ClassStanding } from '../../../training/reports/standings.ts';
import { runningClasses, standingsOf } from '../../../training/reports/standings.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, counted, List, Pager } from '../../components/display.tsx';
import { Button, FoldedForm, Form, Input } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';
import { classAddress } from '../classes/class-screen.tsx';
import { ProgressSummary, StepStrip } from '../reports/charts.tsx';
import { TaskButton, taskAddress, taskLabel, whyNothingToDo } from './tasks.tsx';

const NewClassFields: FC = () => (
  <>
    <Input name="name" label="Name of the class" hint="Such as Diesel intake 2027." required />
    <Button>Make class</Button>
  </>
);

export const createClassAction: Action = async ({ db, actor }, form) => ({
  goTo: `/cohorts/${(await createClass(db, actor, form.as(classInput))).id}/people`,
  notice: 'Now add its learners.',
});

const ClassCard: FC<{ actor: Actor; standing: ClassStanding; tasks: Task[] }> = ({
  actor,
  standing,
  tasks,
}) => {
  const { trainingClass, courses } = standing;
  const size = courses[0]?.learners.length ?? 0;
  const next = tasks.find((task) => mayDo(actor, task));
  return (
    <Card class="class-card">
      <div class="row spread">
        <h2>
          <a href={classAddress(trainingClass.id)}>{trainingClass.name}</a>
        </h2>
        {size > 0 && <small>{counted(size, 'learner')}</small>}
      </div>
      {size > 0 &&
        courses.map((each) => (
          <div>
            <p class="course">{each.course.title}</p>
            <StepStrip standing={each} />
            <ProgressSummary standing={each} />
          </div>
        ))}
      {next ? (
        <TaskButton task={next} primary />
      ) : (
        <p class="empty">{whyNothingToDo(courses, tasks)}</p>
      )}
    </Card>
  );
};

function placeName({ classId, course }: Task, standings: ClassStanding[]): string {
  const standing = standings.find(({ trainingClass }) => trainingClass.id === classId);
  if (!standing) return 'Learners who are in no class';
  const namesCourse = course && standing.courses.length > 1;
  return standing.trainingClass.name + (namesCourse ? ` · ${course.title}` : '');
}

const ToDo: FC<{ tasks: Task[]; standings: ClassStanding[]; isPaged: boolean }> = ({
  tasks,
  standings,
  isPaged,
}) => (
  <>
    {isPaged && <p class="empty">For the classes on this page.</p>}
    {tasks.length === 0 && <p class="empty">Nothing is waiting for you.</p>}
    <ul class="to-do">
      {tasks.map((task) => (
        <li>
          <a href={taskAddress(task)}>{taskLabel(task)}</a>
          <small class="below">{placeName(task, standings)}</small>
        </li>
      ))}
    </ul>
  </>
);

const NoClasses: FC<{ actor: Actor }> = ({ actor }) => (
  <Card class="next" title="You have no classes yet">
    {hasRole(actor, 'admin') ? (
      <p>Make a class, add its learners, and print their first self-test.</p>
    ) : (
      <p>
        If your class is in Fitmark already, ask its assessor or an admin to add you to its staff.
      </p>
    )}
    {hasRole(actor, ...ORGANISERS) && (
      <Form does="create" class="inline">
        <NewClassFields />
      </Form>
    )}
  </Card>
);

const ARCHIVED_COLUMNS: Columns<{ id: string; name: string; learners: number }> = {
  Class: ({ id, name }) => <a href={classAddress(id)}>{name}</a>,
  Learners: ({ learners }) => counted(learners, 'learner'),
};

export async function staffHome({ db, actor, page }: Visit): Promise<Child> {
  const running = await runningClasses(db, actor, { page, size: LIMITS.classesPerPage });
  const standings = await standingsOf(db, running.items);
  const tasks = await tasksOf(db, actor, standings);
  const archived = await listClasses(db, actor, { archived: true, most: LIMITS.classesPerPage });
  const hasNone = standings.length === 0 && page === 1;

  const own = tasks.filter((task) => mayDo(actor, task));
  return (
    <div class="desk">
      <div>
        {hasNone && <NoClasses actor={actor} />}
        <div class="cards">
          {standings.map((standing) => (
            <ClassCard
              actor={actor}
              standing={standing}
              tasks={tasks.filter(({ classId }) => classId === standing.trainingClass.id)}
            />
          ))}
        </div>
        <Pager of={running} />
        {hasRole(actor, ...ORGANISERS) && !hasNone && (
          <FoldedForm does="create" summary="Make a new class" class="inline">
            <NewClassFields />
          </FoldedForm>
        )}
        {archived.length > 0 && (
          <details class="folded">
            <summary>Archived classes</summary>
            <List rows={archived} columns={ARCHIVED_COLUMNS} brief />
            {archived.length === LIMITS.classesPerPage && (
              <p class="empty">Search for an older class by its name.</p>
            )}
          </details>
        )}
      </div>
      {(!hasNone || own.length > 0) && (
        <Card title="To do">
          <ToDo tasks={own} standings={standings} isPaged={running.more || page > 1} />
          {hasRole(actor, ...STAFF) && (
            <p class="files">
              <a href="/scans">Scan a pile of papers</a>
            </p>
          )}
        </Card>
      )}
    </div>
  );
}
