// A class's first page: what it needs now, where each learner is, and its rounds of papers.

import type { Child, FC } from 'hono/jsx';
import { hasRole, STAFF } from '../../../training/access/actor.ts';
import { coursesOfClass } from '../../../training/courses/course.ts';
import { issueNextPapers } from '../../../training/courses/next-papers.ts';
import { effortsOf } from '../../../training/practice/effort.ts';
import { practiseMistakes } from '../../../training/practice/own-mistakes.ts';
import { printWarnings, scriptsToHandBack } from '../../../training/printing/printing.ts';
import type { Task } from '../../../training/queues/to-do.ts';
import { mayDo, tasksOf } from '../../../training/queues/to-do.ts';
import type { CourseStanding } from '../../../training/reports/standings.ts';
import { courseStandingOf } from '../../../training/reports/standings.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import {
  addressWithQuery,
  Card,
  counted,
  LinkButton,
  Warnings,
} from '../../components/display.tsx';
import type { Action, Page, Visit } from '../../page.ts';
import { CourseTabs } from '../courses/course-tabs.tsx';
import { TASK_WORDS, TaskButton, whyNothingToDo } from '../queues/tasks.tsx';
import { StepChart } from '../reports/charts.tsx';
import { ProgressGrid } from '../reports/grid.tsx';
import { recentBatchesCard, undoBatchAction } from '../signing/ticking.tsx';
import { roundsCard, withdrawRoundAction } from '../sittings/rounds.tsx';
import { classAddress, classScreen } from './class-screen.tsx';
import { needlessPapersCard, withdrawPapersAction } from './needless-papers.tsx';
import { SETTINGS_ACTIONS } from './settings.tsx';

/** A pile has more than one way on, so it gets several buttons. */
const PileButtons: FC<{ task: Task; primary: boolean }> = ({ task, primary }) => {
  const { kind, classId, sittingId, course } = task;
  const home = sittingId ? `/assessments/${sittingId}` : `/cohorts/${classId}`;
  const inCourse = (path: string): string => addressWithQuery(path, { course: course?.key });
  const papers = counted(task.count, 'paper');
  return (
    <>
      <LinkButton href={inCourse(`${home}/papers.pdf`)} primary={primary && kind === 'print'}>
        {kind === 'print' ? `Print ${papers} (PDF)` : 'Print again (PDF)'}
      </LinkButton>
      <LinkButton
        href={inCourse(`/piles/${sittingId ?? classId}`)}
        primary={primary && kind === 'typing'}
      >
        Type in {papers}
      </LinkButton>
      <LinkButton href="/scans">Scan the pile</LinkButton>
      <a href={inCourse(`${home}/key.pdf`)}>Key (PDF)</a>
    </>
  );
};

const Buttons: FC<{ task: Task; primary?: boolean }> = ({ task, primary = false }) =>
  task.kind === 'print' || task.kind === 'typing' ? (
    <PileButtons task={task} primary={primary} />
  ) : (
    <TaskButton task={task} primary={primary} />
  );

async function nowCard(
  { db, actor, id }: Visit,
  standing: CourseStanding,
  tasks: Task[],
): Promise<Child> {
  const [first, ...later] = tasks.filter((task) => mayDo(actor, task));
  const course = standing.course.key;
  const scripts = hasRole(actor, ...STAFF) ? await scriptsToHandBack(db, actor, id, course) : [];
  return (
    <Card class="next">
      <p class="eyebrow">Now</p>
      <h2>{first ? TASK_WORDS[first.kind].heading : 'Nothing waits for you'}</h2>
      <p>{first ? TASK_WORDS[first.kind].advice : whyNothingToDo([standing], tasks)}</p>
      <div class="row">
        {first && <Buttons task={first} primary />}
        {scripts.length > 0 && (
          <a href={addressWithQuery(`/cohorts/${id}/marked.pdf`, { course })}>
            Marked scripts (PDF)
          </a>
        )}
      </div>
      {later.length > 0 && <p class="eyebrow later">Also to do</p>}
      {later.map((task) => (
        <div class="row small also">
          <Buttons task={task} />
        </div>
      ))}
    </Card>
  );
}

const RecordLinks: FC<{ classId: string; course?: string }> = ({ classId, course }) => (
  <p class="row files">
    <a href={`/cohorts/${classId}/evidence.pdf`}>Evidence pack (PDF)</a>
    {course && (
      <a href={`/cohorts/${classId}/evidence.pdf?course=${course}`}>
        Evidence for this course only (PDF)
      </a>
    )}
    <a href={`/cohorts/${classId}/results.xlsx`}>Results (Excel)</a>
    <a href={`/reports?show=teach&cohortId=${classId}`}>What to teach again</a>
  </p>
);

export const issueNextPapersAction: Action = async ({ db, actor, id, query }) => {
  const issued = await issueNextPapers(db, actor, id, query.course);
  const papers = issued.flatMap(({ attempts }) => attempts);
  return {
    goTo: classAddress(id, query.course),
    notice: `Issued ${counted(papers.length, 'paper')}.`,
  };
};

export const classPage: Page = {
  path: '/cohorts/:id',
  async show(visit) {
    const { db, actor, id, page, query } = visit;
    const standing = await courseStandingOf(db, actor, id, query.course);
    const { trainingClass, course, learners } = standing;
    const followed = await coursesOfClass(db, id);
    const others = followed.filter(({ key }) => key !== course.key);
    const courses = [standing, ...others.map((other) => ({ course: other, learners: [] }))];
    const tasks = (await tasksOf(db, actor, [{ trainingClass, courses }])).filter(
      (task) => task.classId === id && (task.course?.key ?? course.key) === course.key,
    );

    return classScreen(
      visit,
      <>
        <CourseTabs courses={followed} chosen={course} />
        <Warnings warnings={printWarnings(learners)} />
        {await needlessPapersCard(visit, { classId: id })}
        <div class="columns level">
          {!trainingClass.archivedAt && (await nowCard(visit, standing, tasks))}
          <Card title={course.title}>
            <StepChart standing={standing} />
            <p class="files">
              <a href={`/courses/${course.key}/workbook.pdf`}>Workbook to print (PDF)</a>
            </p>
            <RecordLinks classId={id} course={others.length > 0 ? course.key : undefined} />
          </Card>
        </div>
        {learners.length > 0 && (
          <ProgressGrid
            standing={standing}
            page={page}
            efforts={
              await effortsOf(
                db,
                learners.map((learner) => learner.id),
              )
            }
          />
        )}
        {
          await roundsCard(visit, standing, {
            others,
            tasks,
            isArchived: trainingClass.archivedAt !== null,
          })
        }
        {await recentBatchesCard(visit, id)}
      </>,
    );
  },
  actions: {
    issue: issueNextPapersAction,
    'withdraw-papers': withdrawPapersAction,
    'withdraw-round': withdrawRoundAction,
    'undo-batch': undoBatchAction,
    // This form was on this page in earlier releases.
    follow: SETTINGS_ACTIONS.follow,
    async practise({ db, actor }, form) {
      await practiseMistakes(db, actor, parseInput(idSchema, form.text('about')));
      return { notice: 'The practice is on the learner’s home page.' };
    },
  },
};
