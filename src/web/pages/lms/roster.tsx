// The part of a class list's page that fetches learners from an LMS.

import type { Child } from 'hono/jsx';
import { hasRole, LINKERS } from '../../../training/access/actor.ts';
import { lmsCoursesOf } from '../../../training/lms/courses.ts';
import type { RosterRow } from '../../../training/lms/roster.ts';
import { importLmsRoster, readLmsRoster } from '../../../training/lms/roster.ts';
import { Problem } from '../../../training/use-case/problem.ts';
import { Card, counted, LinkButton, List, Warnings } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { ActionButton, Button, Form, Select } from '../../components/forms.tsx';
import type { Action, Screen, Visit } from '../../page.ts';

export async function lmsRosterCard({ db, actor, id }: Visit): Promise<Child> {
  const courses = hasRole(actor, ...LINKERS) ? await lmsCoursesOf(db, id) : [];
  return (
    courses.length > 0 && (
      <Card title="From the LMS">
        <p>
          Learners are added when they first open Fitmark. Fetch the list to add them now, or to
          join those who are already here.
        </p>
        <div class="row">
          {courses.map((course) => (
            <ActionButton repeatable does="lms-roster" about={course.id} look="plain">
              Fetch the class list of {course.title}
            </ActionButton>
          ))}
        </div>
      </Card>
    )
  );
}

/** Past this, each row offers only its suggested learner, or the page would be too large. */
const MOST_OFFERED = 60;

const fieldFor = (subject: string): string => `fate ${subject}`;

/** `refused` keeps every choice that was made. */
async function previewScreen(
  { db, actor, id: classId }: Visit,
  courseId: string,
  refused?: Visit['refused'],
): Promise<Screen> {
  const { rows, joinable, warnings } = await readLmsRoster(db, actor, classId, courseId);
  const choicesFor = ({ suggested }: RosterRow): Options => [
    ['new', 'New learner'],
    ['skip', 'Leave out'],
    ...joinable
      .filter(({ id }) => joinable.length <= MOST_OFFERED || id === suggested)
      .map(({ id, name, username }) => [id, `Same as ${name} (${username})`] as const),
  ];
  const enrolOrNot = ({ knownAs }: RosterRow): Options => [
    ['enrol', `Add ${knownAs} to this class too`],
    ['skip', 'Leave out'],
  ];
  const body = (
    <>
      <Warnings warnings={refused ? [refused.problem.message, ...warnings] : warnings} />
      <Card>
        <Form
          repeatable
          does="lms-roster"
          about={courseId}
          hidden={{ confirmed: 'yes' }}
          sent={refused?.form}
        >
          <p>
            Leave out anyone who teaches, or whose account is suspended for the whole site. Moodle
            lists both as active learners.
          </p>
          <List
            rows={rows}
            columns={{
              Number: ({ number }) => number || '–',
              Name: ({ name }) => name,
              'In Fitmark': (row) =>
                row.knownAs && !row.outsiderId ? (
                  `Joined to ${row.knownAs}`
                ) : (
                  <Select
                    name={fieldFor(row.subject)}
                    label={`What to do with ${row.name}`}
                    value={row.suggested}
                    options={row.outsiderId ? enrolOrNot(row) : choicesFor(row)}
                    unlabelled
                  />
                ),
            }}
            empty="The LMS lists no learners."
          />
          <div class="row">
            <Button>Import</Button>
            <LinkButton href={`/cohorts/${classId}/people`}>Cancel</LinkButton>
          </div>
        </Form>
      </Card>
    </>
  );
  return {
    title: 'Check before you import',
    status: refused?.problem.status,
    subtitle: `The list has ${counted(rows.length, 'learner')}. Nothing is saved yet.`,
    body,
  };
}

export const lmsRosterAction: Action = async (visit, form) => {
  const { db, actor, id } = visit;
  const courseId = form.text('about');
  if (!form.has('confirmed')) return { screen: await previewScreen(visit, courseId) };
  try {
    const { added, joined, enrolled } = await importLmsRoster(db, actor, id, courseId, (subject) =>
      form.text(fieldFor(subject)),
    );
    return {
      notice: `Imported. ${counted(added + enrolled, 'learner')} added, and ${joined} joined.`,
    };
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    return { screen: await previewScreen(visit, courseId, { form, problem }) };
  }
};
