// A class's LMS courses: what has reached the gradebook, what has not, and why.

import type { Child, FC } from 'hono/jsx';
import { hasRole, LINKERS, ORGANISERS } from '../../../training/access/actor.ts';
import { listClasses } from '../../../training/classes/classes.ts';
import type { LmsOverview, Unsent } from '../../../training/lms/overview.ts';
import {
  lmsOverview,
  rejoinCourse,
  rejoinInput,
  resendScores,
  stopFailedScores,
} from '../../../training/lms/overview.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, counted, List, Time } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { ActionButton, ReasonForm, Select } from '../../components/forms.tsx';
import { PreviewList } from '../../components/importing.tsx';
import type { Action, Visit } from '../../page.ts';

const UNSENT: Columns<Unsent> = {
  Learner: ({ learnerId, name }) =>
    learnerId ? <a href={`/people/${learnerId}`}>{name}</a> : 'Someone no longer joined',
  Activity: ({ activity }) => activity,
  Result: ({ score }) => score ?? 'Take the grade away',
  Since: ({ since }) => <Time at={since} />,
  Why: ({ reason }) => reason,
};

const CourseCard: FC<{ course: LmsOverview; cohortId: string; others: Options }> = ({
  course,
  cohortId: classId,
  others,
}) => (
  <Card title={`In the LMS: ${course.title}`}>
    <p class="empty">{course.issuer}</p>
    <List
      rows={course.activities}
      columns={{
        Activity: ({ title }) => title,
        Gradebook: ({ hasColumn, arrived }) =>
          hasColumn
            ? `${counted(arrived, 'result')} arrived`
            : 'No column. Let the activity accept grades, then open it once.',
      }}
      empty="No one has opened a Fitmark activity there yet."
    />
    <h3>Not arrived</h3>
    {PreviewList({
      rows: course.unsent,
      columns: UNSENT,
      empty: 'Nothing is waiting. A result goes once it is fully marked and released.',
    })}
    {course.stopped > 0 && (
      <p>
        Sending is stopped for {counted(course.stopped, 'result')}. “Send all results again now”
        starts it again.
      </p>
    )}
    {course.notJoined.length > 0 && (
      <>
        <h3>Not joined to the LMS</h3>
        <p>
          No results go for {course.notJoined.map(({ name }) => name).join(', ')}.{' '}
          <a href={`/cohorts/${classId}/people`}>Fetch the class list</a> to join them.
        </p>
      </>
    )}
    {course.elsewhere > 0 && (
      <p>
        {counted(course.elsewhere, 'learner')} of this course{' '}
        {course.elsewhere === 1 ? 'is' : 'are'} not in this class now.
      </p>
    )}
    {others.length > 0 && (
      <ReasonForm
        does="move"
        about={course.id}
        hidden={{ courseId: course.id }}
        summary="Joined to the wrong class?"
        button="Move it"
      >
        <Select
          name="cohortId"
          label="The right class"
          hint="Its learners and lecturers move with it."
          options={others}
        />
      </ReasonForm>
    )}
  </Card>
);

export async function gradebookCards({ db, actor, id }: Visit): Promise<Child> {
  const courses = await lmsOverview(db, actor, id);
  if (courses.length === 0) return null;
  const classes = hasRole(actor, ...ORGANISERS) ? await listClasses(db, actor) : [];
  const others = classes
    .filter((trainingClass) => trainingClass.id !== id)
    .map((trainingClass) => [trainingClass.id, trainingClass.name] as const);
  return [
    courses.map((course) => <CourseCard course={course} cohortId={id} others={others} />),
    hasRole(actor, ...LINKERS) && (
      <div class="row toolbar">
        {' '}
        <ActionButton does="resend" look="plain">
          Send all results again now
        </ActionButton>
        {courses.some(({ unsent }) => unsent.length > 0) && (
          <ActionButton does="stop" look="plain">
            Stop sending those that failed
          </ActionButton>
        )}
      </div>
    ),
  ];
}

export const GRADEBOOK_ACTIONS: Record<string, Action> = {
  async resend({ db, actor, id }) {
    await resendScores(db, actor, id);
    return { notice: 'The results are on their way.' };
  },
  async stop({ db, actor, id }) {
    const { stopped } = await stopFailedScores(db, actor, id);
    return { notice: `Stopped sending ${counted(stopped, 'result')}.` };
  },
  async move({ db, actor, id }, form) {
    const input = form.as(rejoinInput);
    await rejoinCourse(db, actor, id, input);
    return {
      goTo: `/cohorts/${input.cohortId}/settings`,
      notice: 'The LMS course is now joined to this class.',
    };
  },
};
