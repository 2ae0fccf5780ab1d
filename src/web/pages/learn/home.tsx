import type { Child } from 'hono/jsx';
import { holds, READERS } from '../../../training/actor.ts';
import { openAttempts } from '../../../training/attempts/lists.ts';
import { COURSE } from '../../../training/course/course.ts';
import { practiseMistakes } from '../../../training/course/practice.ts';
import { progressOfOne } from '../../../training/course/progress.ts';
import { requestAssessment, startFromCourse, startInput } from '../../../training/course/starting.ts';
import { listPractice } from '../../../training/library/templates.ts';
import { Card, LinkButton, List, Time } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import type { Page, Visit } from '../../page.ts';
import { staffDesk } from '../desk/desk.tsx';
import { CoursePath, NextStep } from './course-path.tsx';

async function learnerHome({ db, actor }: Visit): Promise<Child> {
  const [progress, open, practice] = await Promise.all([
    progressOfOne(db, actor.id),
    openAttempts(db, actor),
    listPractice(db),
  ]);
  const others = open.filter(({ id, deadline }) => id !== progress.current?.attemptId || deadline);
  return (
    <>
      <NextStep progress={progress} />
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
}

export const homePage: Page = {
  path: '/',
  async show(visit) {
    const [isLearner, isStaff] = [holds(visit.actor, 'learner'), holds(visit.actor, ...READERS)];
    const body = [isLearner && (await learnerHome(visit)), isStaff && (await staffDesk(visit))];
    return { title: isLearner ? COURSE.title : 'Waiting for you', body };
  },
  actions: {
    start: async ({ db, actor }, form) => ({
      goTo: `/attempts/${(await startFromCourse(db, actor, form.as(startInput))).id}`,
    }),
    practise: async ({ db, actor }) => ({ goTo: `/attempts/${(await practiseMistakes(db, actor, actor.id)).id}` }),
    async request({ db, actor }) {
      await requestAssessment(db, actor);
      return { notice: 'Your request has gone to your assessor.' };
    },
  },
};
