// What a lecturer sees on adding Fitmark to an LMS course.

import type { FC } from 'hono/jsx';
import type { Choices, choose } from '../../../training/lms/choosing.ts';
import { Card, Time } from '../../components/display.tsx';
import { Button, Form, Hidden, Select, Ticks } from '../../components/forms.tsx';
import type { Screen } from '../../page.ts';

const Contents: FC<Choices> = ({ courses, templates, sittings, cohort: trainingClass }) => (
  <>
    <Ticks
      one
      name="content"
      label="A course: lessons, self-tests and an assessment"
      options={courses.map(({ key, title }) => [`course:${key}`, title])}
    />
    {sittings.length > 0 && (
      <Ticks
        one
        name="content"
        label="A sitting: a test that is already issued"
        options={sittings.map((sitting) => [
          `assessment:${sitting.id}`,
          <>
            {sitting.title}{' '}
            <small>
              <Time at={sitting.createdAt} />
              {!trainingClass && ` · ${sitting.cohort}`}
            </small>
          </>,
        ])}
      />
    )}
    <details class="folded">
      <summary>Or one new test</summary>
      <Ticks
        one
        name="content"
        label="Each learner gets their own paper when they open it"
        options={templates.map(({ key, title }) => [`template:${key}`, title])}
      />
    </details>
  </>
);

export function choiceScreen(action: string, ticket: string, choices: Choices): Screen {
  const { lmsCourse, cohort: trainingClass, cohorts: classes, judges } = choices;
  const body = (
    <Card>
      <Form repeatable does="choose" action={action} hidden={{ ticket }}>
        {classes.length > 0 && (
          <Select
            name="cohortId"
            label="Class in Fitmark"
            options={[
              ['', `A new class: ${lmsCourse}`],
              ...classes.map(({ id, name }) => [id, name] as const),
            ]}
          />
        )}
        <Contents {...choices} />
        {!judges && (
          <p>
            Only a trainer or an assessor can sign off, mark and release results. Fitmark’s admin
            gives those roles.
          </p>
        )}
        <Button>Add to the course</Button>
      </Form>
    </Card>
  );
  return {
    title: 'What should this activity open?',
    subtitle: trainingClass ? `${lmsCourse} · class ${trainingClass}` : lmsCourse,
    body,
  };
}

export function chosenScreen({
  returnUrl,
  jwt,
  title,
}: Awaited<ReturnType<typeof choose>>): Screen {
  const body = (
    <form id="back-to-lms" method="post" action={returnUrl}>
      <Hidden fields={[['JWT', jwt]]} />
      <Button>Go back to the LMS</Button>
    </form>
  );
  return { title: 'Your choice is ready', subtitle: title, narrow: true, script: 'lms.js', body };
}
