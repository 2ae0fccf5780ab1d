// A class's settings: its courses and their due dates, its staff, its name, and its LMS courses.

import type { Child, FC } from 'hono/jsx';
import { pick } from '../../../pick.ts';
import { isPresent } from '../../../present.ts';
import { ASSESSMENT_NAME, templatesOf } from '../../../questions/course/definition.ts';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import type { TrainingClass } from '../../../training/classes/classes.ts';
import {
  archiveClass,
  classInput,
  renameClass,
  requireClass,
} from '../../../training/classes/classes.ts';
import { assignStaff, listStaff, staffInput } from '../../../training/classes/staff.ts';
import type { Course } from '../../../training/courses/course.ts';
import {
  chosenAmong,
  coursesOfClass,
  followCourses,
  followInput,
  listCourses,
} from '../../../training/courses/course.ts';
import { dueDatesInput, setDueDates, viewDueDates } from '../../../training/courses/due-dates.ts';
import { parseInput, reasonInput } from '../../../training/use-case/inputs.ts';
import { Card, Facts } from '../../components/display.tsx';
import { Button, Form, Input, ReasonForm, Ticks } from '../../components/forms.tsx';
import type { Action, Page, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { GRADEBOOK_ACTIONS, gradebookCards } from '../lms/gradebook.tsx';
import { classScreen } from './class-screen.tsx';

type StaffMember = Awaited<ReturnType<typeof listStaff>>[number];

const namesOf = (
  staff: StaffMember[],
  isChosen: (member: StaffMember) => boolean,
): { staff: string[] } => ({
  staff: staff.filter(isChosen).map(({ name }) => name),
});

const isAssigned = ({ assigned }: StaffMember): boolean => assigned;

const stepsOf = ({ steps, assessment }: Course): { template: string; name: string }[] => [
  ...steps,
  { template: assessment, name: ASSESSMENT_NAME },
];

/** In the order of the steps, so that the same dates always look the same. */
const inStepOrder = (course: Course, dates: Record<string, string | null>): object =>
  Object.fromEntries(templatesOf(course).map((template) => [template, dates[template] ?? '']));

async function coursesCard({ db, actor }: Visit, followed: Course[]): Promise<Child> {
  const keys = followed.map(({ key }) => key);
  const others = (await listCourses(db, actor)).filter(({ key }) => !keys.includes(key));
  return (
    <Card title="Courses">
      <Form does="follow" edits={{ courses: keys }}>
        <p>A course that you take away keeps its results and its evidence.</p>
        <Ticks
          name="keys"
          label="This class follows"
          options={[...followed, ...others].map(({ key, title }) => [key, title])}
          ticked={keys}
        />
        <Button look="plain">Save the courses</Button>
      </Form>
    </Card>
  );
}

async function dueDatesCard({ db, actor, id }: Visit, course: Course): Promise<Child> {
  const { dates } = await viewDueDates(db, actor, id, course.key);
  return (
    <Card title={`Due dates: ${course.title}`}>
      <p>Learners see these. Anyone who has not finished a step by its date shows as behind.</p>
      <Form does="due-dates" about={course.key} edits={inStepOrder(course, dates)}>
        <div class="settings dates">
          {stepsOf(course).map(({ template, name }) => (
            <Input name={`due.${template}`} type="date" label={name} value={dates[template]} />
          ))}
        </div>
        <Button look="plain">Save the dates</Button>
      </Form>
    </Card>
  );
}

const StaffCard: FC<{ staff: StaffMember[] }> = ({ staff }) => (
  <Card title="Staff">
    <Form does="staff" edits={namesOf(staff, isAssigned)}>
      <Ticks
        name="userIds"
        label="Who works with this class"
        options={staff.map(({ id, name, roles }) => [id, `${name} (${roles.join(', ')})`])}
        ticked={staff.filter(isAssigned).map(({ id }) => id)}
      />
      <Button look="plain">Save staff</Button>
    </Form>
  </Card>
);

const NameCard: FC<{ trainingClass: TrainingClass }> = ({
  trainingClass: { name, archivedAt },
}) => (
  <Card title="The class">
    <Form does="rename" class="inline" edits={{ name }}>
      <Input name="name" label="Name of the class" value={name} required />
      <Button look="plain">Rename</Button>
    </Form>
    {archivedAt ? (
      <ReasonForm does="unarchive" summary="Bring this class back" button="Bring it back" />
    ) : (
      <ReasonForm does="archive" summary="Archive this class" button="Archive" look="danger">
        <p>It leaves Home and the To do list. Its records stay, and you can bring it back.</p>
      </ReasonForm>
    )}
  </Card>
);

export const SETTINGS_ACTIONS = {
  async follow(visit, form) {
    const { db, actor, id } = visit;
    const input = form.as(followInput, { keys: form.list('keys') });
    const stored = async (): Promise<object> =>
      pick(await requireClass(db, actor, id), ['courses']);
    await refuseStaleForm(visit, form, stored, () => ({ courses: input.keys }));
    await followCourses(db, actor, id, input);
    return { goTo: `/cohorts/${id}/settings`, notice: 'The courses are saved.' };
  },
  async 'due-dates'(visit, form) {
    const { db, actor, id } = visit;
    await requireClass(db, actor, id);
    const course = chosenAmong(await coursesOfClass(db, id), form.text('about') || undefined);
    const typed = templatesOf(course).map((template) => [
      template,
      form.text(`due.${template}`) || null,
    ]);
    const input = parseInput(dueDatesInput, {
      course: course.key,
      dates: Object.fromEntries(typed),
    });
    const stored = async (): Promise<object> =>
      inStepOrder(course, (await viewDueDates(db, actor, id, course.key)).dates);
    await refuseStaleForm(visit, form, stored, () => inStepOrder(course, input.dates));
    await setDueDates(db, actor, id, input);
    const days = Object.values(input.dates).filter(isPresent);
    const isInOrder = days.join() === days.toSorted().join();
    return {
      notice: 'The due dates are saved.',
      warning: isInOrder
        ? undefined
        : 'One step is due before the step that leads to it. Check the dates.',
    };
  },
  async staff(visit, form) {
    const { db, actor, id } = visit;
    const input = form.as(staffInput, { userIds: form.list('userIds') });
    const staff = await listStaff(db, actor, id);
    await refuseStaleForm(
      visit,
      form,
      async () => namesOf(await listStaff(db, actor, id), isAssigned),
      () => namesOf(staff, (member) => input.userIds.includes(member.id)),
    );
    await assignStaff(db, actor, id, input);
    const staysOn = hasRole(actor, 'admin') || input.userIds.includes(actor.id);
    return { goTo: staysOn ? `/cohorts/${id}/settings` : '/', notice: 'The staff are saved.' };
  },
  async archive({ db, actor, id }, form) {
    await archiveClass(db, actor, id, true, form.as(reasonInput));
    return { goTo: '/', notice: 'The class is archived.' };
  },
  async unarchive({ db, actor, id }, form) {
    await archiveClass(db, actor, id, false, form.as(reasonInput));
    return { notice: 'The class is back.' };
  },
  async rename(visit, form) {
    const { db, actor, id } = visit;
    const input = form.as(classInput);
    const stored = async (): Promise<object> => pick(await requireClass(db, actor, id), ['name']);
    await refuseStaleForm(visit, form, stored, () => input);
    await renameClass(db, actor, id, input);
    return { notice: 'The name is saved.' };
  },
} satisfies Record<string, Action>;

export const classSettingsPage: Page = {
  path: '/cohorts/:id/settings',
  async show(visit) {
    const { db, actor, id } = visit;
    const trainingClass = await requireClass(db, actor, id);
    const followed = await coursesOfClass(db, id);
    const staff = await listStaff(db, actor, id);
    const settings = hasRole(actor, ...ORGANISERS) ? (
      <div class="columns">
        <div>
          {await coursesCard(visit, followed)}
          {await Promise.all(followed.map((course) => dueDatesCard(visit, course)))}
        </div>
        <div>
          <StaffCard staff={staff} />
          <NameCard trainingClass={trainingClass} />
        </div>
      </div>
    ) : (
      <Card>
        <Facts
          facts={[
            ['Courses', followed.map(({ title }) => title).join(' · ')],
            ['Staff', namesOf(staff, isAssigned).staff.join(' · ')],
          ]}
        />
        <p>An assessor can change these, and set due dates.</p>
      </Card>
    );
    return classScreen(visit, [await gradebookCards(visit), settings]);
  },
  actions: { ...SETTINGS_ACTIONS, ...GRADEBOOK_ACTIONS },
};
