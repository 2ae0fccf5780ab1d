import type { Child } from 'hono/jsx';
import type { Actor } from '../../../training/access/actor.ts';
import { openAttempts } from '../../../training/attempts/lists.ts';
import { datedProgressOnAll } from '../../../training/courses/due-dates.ts';
import type { Progress } from '../../../training/courses/progress.ts';
import { needsNewTry } from '../../../training/courses/progress.ts';
import {
  requestAssessment,
  startFromCourse,
  startInput,
  whyNotGoOn,
} from '../../../training/courses/starting.ts';
import { practiseMistakes } from '../../../training/practice/own-mistakes.ts';
import { runInput, startRun } from '../../../training/practice/runs.ts';
import { sourceFor } from '../../../training/practice/sources.ts';
import { listPractice } from '../../../training/templates/templates.ts';
import { found } from '../../../training/use-case/problem.ts';
import { Card, LinkButton, List, Time, Warnings } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';
import { CoursePath, NextStep } from './course-path.tsx';
import { CourseTabs } from './course-tabs.tsx';

const lastWorkedOn = ({ selfTests, assessment: sitting }: Progress): number =>
  Math.max(...[...selfTests, sitting].map(({ since }) => Number(since ?? 0)));

/** The steps that the learner has reached. */
async function stepsToPractise(
  db: Visit['db'],
  actor: Actor,
  progress: Progress,
): Promise<{ key: string; title: string }[]> {
  const { selfTests, assessment, course } = progress;
  const reached = selfTests.filter(({ state, dropped }) => state !== 'locked' && !dropped);
  const mayClose =
    assessment.state !== 'locked' &&
    (await sourceFor(db, actor.id, assessment.template, course.key));
  return [...reached, ...(mayClose ? [assessment] : [])].map(({ template, name }) => ({
    key: template,
    title: `Practice: ${name}`,
  }));
}

export async function learnerHome({
  db,
  actor,
  query,
}: Visit): Promise<{ title: string; body: Child }> {
  const [onAll, open, practice] = await Promise.all([
    datedProgressOnAll(db, actor.id),
    openAttempts(db, actor),
    listPractice(db),
  ]);
  const latestFirst = onAll.toSorted((a, b) => lastWorkedOn(b) - lastWorkedOn(a));
  const progress =
    onAll.find(({ course }) => course.key === query.course) ??
    latestFirst.find(({ current }) => current) ??
    found(latestFirst, 'course');
  const ended = await whyNotGoOn(db, actor.id, progress.course.key);
  const others = open.filter(({ id, deadline }) => id !== progress.current?.attemptId || deadline);
  const body = (
    <>
      <CourseTabs courses={onAll.map(({ course }) => course)} chosen={progress.course} />
      {ended && progress.current && needsNewTry(progress.current) ? (
        <Warnings warnings={[ended.message]} />
      ) : (
        <NextStep progress={progress} />
      )}
      {others.length > 0 && (
        <Card title="Papers to do">
          <List
            rows={others}
            columns={{
              Paper: ({ id, title }) => <a href={`/attempts/${id}`}>{title}</a>,
              Where: ({ mode }) => (mode === 'paper' ? 'On paper' : 'Online'),
              Opens: ({ opensAt }) => (opensAt ? <Time at={opensAt} /> : 'Now'),
              Ends: ({ deadline }) => <Time at={deadline} />,
            }}
          />
        </Card>
      )}
      <div class="columns">
        <Card title="Your path">
          <CoursePath progress={progress} />
        </Card>
        <div>
          <Card title="Practice">
            <p>Practice does not count. Do it as often as you like.</p>
            <div class="stack">
              {[...(await stepsToPractise(db, actor, progress)), ...practice].map(
                ({ key, title }) => (
                  <ActionButton
                    does="start-practice"
                    hidden={{ template: key, course: progress.course.key }}
                    look="plain"
                  >
                    {title}
                  </ActionButton>
                ),
              )}
              <ActionButton does="practise" look="plain">
                Practice on my own mistakes
              </ActionButton>
            </div>
          </Card>
          <Card title="With no signal">
            <p>The workbook has every lesson, with exercises and their answers.</p>
            <LinkButton href={`/courses/${progress.course.key}/workbook.pdf`}>
              Workbook (PDF)
            </LinkButton>
          </Card>
          <Card title="Your record">
            <LinkButton href={`/people/${actor.id}`}>All my papers and results</LinkButton>
          </Card>
        </div>
      </div>
    </>
  );
  return { title: progress.course.title, body };
}

export const LEARNER_ACTIONS: Record<string, Action> = {
  start: async ({ db, actor }, form) => ({
    goTo: `/attempts/${(await startFromCourse(db, actor, form.as(startInput))).id}`,
  }),
  'start-practice': async ({ db, actor }, form) => ({
    goTo: `/practice/${(await startRun(db, actor, form.as(runInput))).id}`,
  }),
  practise: async ({ db, actor }) => ({
    goTo: `/attempts/${(await practiseMistakes(db, actor, actor.id)).id}`,
  }),
  async request({ db, actor }, form) {
    await requestAssessment(db, actor, form.text('about') || undefined);
    return { notice: 'Your request has gone to your assessor.' };
  },
};
