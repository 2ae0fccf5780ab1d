import type { Child } from 'hono/jsx';
import { openAttempts } from '../../../training/attempts/lists.ts';
import { datedProgressOnAll } from '../../../training/courses/due-dates.ts';
import { practiseMistakes } from '../../../training/courses/practice.ts';
import type { Progress } from '../../../training/courses/progress.ts';
import { needsNewTry } from '../../../training/courses/progress.ts';
import {
  requestAssessment,
  startFromCourse,
  startInput,
  whyNotGoOn,
} from '../../../training/courses/starting.ts';
import { listPractice } from '../../../training/templates/templates.ts';
import { found } from '../../../training/use-case/problem.ts';
import { Card, LinkButton, List, Time, Warnings } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';
import { CoursePath, NextStep } from './course-path.tsx';
import { CourseTabs } from './course-tabs.tsx';

const lastWorkedOn = ({ selfTests, assessment: sitting }: Progress): number =>
  Math.max(...[...selfTests, sitting].map(({ since }) => Number(since ?? 0)));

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
              {practice.map(({ key, title }) => (
                <ActionButton does="start" hidden={{ template: key }} look="plain">
                  {title}
                </ActionButton>
              ))}
              <ActionButton does="practise" look="plain">
                Practice on my own mistakes
              </ActionButton>
            </div>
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
  practise: async ({ db, actor }) => ({
    goTo: `/attempts/${(await practiseMistakes(db, actor, actor.id)).id}`,
  }),
  async request({ db, actor }, form) {
    await requestAssessment(db, actor, form.text('about') || undefined);
    return { notice: 'Your request has gone to your assessor.' };
  },
};
