// This folder is for the pages for typing in written papers.
// A class with no devices, from printing to handing back, as one list of steps.

import type { Child } from 'hono/jsx';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import { chosenAmong, coursesOfClass } from '../../../training/courses/course.ts';
import type { NextPaper } from '../../../training/courses/next-papers.ts';
import { issueNextPapers, planNextPapers } from '../../../training/courses/next-papers.ts';
import { printWarnings, scriptsToHandBack } from '../../../training/printing/printing.ts';
import { listQueue } from '../../../training/queues/queues.ts';
import { placeInPile } from '../../../training/typing/pile.ts';
import type { Columns } from '../../components/display.tsx';
import {
  Card,
  counted,
  LinkButton,
  PersonLink,
  StateBadge,
  Warnings,
} from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import { PreviewList } from '../../components/importing.tsx';
import type { Page } from '../../page.ts';
import { classScreen } from '../classes/class-screen.tsx';
import { CourseTabs } from '../courses/course-tabs.tsx';

const PAPERS = { new: 'New paper', fresh: 'Fresh paper', printed: 'Issued, not typed in yet' };

const COLUMNS: Columns<NextPaper> = {
  Learner: ({ learnerId, ...learner }) => <PersonLink id={learnerId} {...learner} />,
  Step: ({ step }) => step?.name ?? 'Finished',
  Paper: ({ paper, state }) => (paper === 'none' ? <StateBadge state={state} /> : PAPERS[paper]),
};

export const onPaperPage: Page = {
  path: '/cohorts/:id/paper',
  async show(visit) {
    const { db, actor, id, query } = visit;
    const plan = await planNextPapers(db, actor, id, query.course);
    const followed = await coursesOfClass(db, id);
    const course = chosenAmong(followed, query.course);
    const due = plan.filter(({ paper }) => paper === 'new' || paper === 'fresh').length;
    const { left } = await placeInPile(db, actor, id);
    const toRecord = (await listQueue(db, actor, 'ink', { cohortId: id })).items.length;
    const now = [due, left, left, toRecord, toRecord].findIndex(Boolean);
    const step = (index: number): { 'aria-current'?: 'step' } =>
      index === now ? { 'aria-current': 'step' } : {};
    const file = (name: string, label: string, primary?: boolean): Child => (
      <LinkButton href={`/cohorts/${id}/${name}.pdf`} primary={primary}>
        {label}
      </LinkButton>
    );
    return classScreen(
      visit,
      <>
        <CourseTabs courses={followed} chosen={course} />
        <Warnings warnings={printWarnings(plan)} />
        <div class="columns">
          <Card title="What to do">
            <ol class="path">
              <li {...step(0)}>
                <b>Issue everyone’s next paper</b>
                <div class="row">
                  {due > 0 ? (
                    <ActionButton does="issue">Issue {counted(due, 'paper')}</ActionButton>
                  ) : (
                    <small>No one needs a new one now.</small>
                  )}
                </div>
              </li>
              <li {...step(1)}>
                <b>Print them, on both sides</b>
                {left > 0 && (
                  <div class="row">
                    {file('papers', `Print ${counted(left, 'paper')} (PDF)`, true)}
                    {file('key', 'Key (PDF)')}
                  </div>
                )}
              </li>
              <li>
                <b>Scan or type in the answers</b>
                {left > 0 && (
                  <div class="row">
                    <LinkButton href="/scans">Scan the pile</LinkButton>
                    <LinkButton href={`/piles/${id}`}>Type in {counted(left, 'paper')}</LinkButton>
                  </div>
                )}
              </li>
              <li>
                <b>Hand back the marked scripts</b>
                <div class="row">
                  {(await scriptsToHandBack(db, actor, id)).length > 0 &&
                    file('marked', 'Marked scripts (PDF)')}
                </div>
              </li>
              <li {...step(3)}>
                <b>Record the signatures</b>
                {toRecord > 0 && (
                  <div class="row">
                    <LinkButton href={`/queues/ink?cohortId=${id}&sort=name`} primary>
                      Record signatures on {counted(toRecord, 'paper')}
                    </LinkButton>
                  </div>
                )}
              </li>
            </ol>
            {plan.some(
              ({ paper, state }) =>
                paper === 'none' && (state === 'ready' || state === 'requested'),
            ) && (
              <p>
                Some learners are ready for the assessment.{' '}
                {hasRole(actor, ...ORGANISERS) ? (
                  <a href={`/cohorts/${id}/issue?mode=paper&template=${course.assessment}`}>
                    Issue it on paper
                  </a>
                ) : (
                  'Ask an assessor to issue it.'
                )}
              </p>
            )}
          </Card>
          <Card title="Who gets what">
            {PreviewList({
              rows: plan,
              columns: COLUMNS,
              empty: 'There are no learners yet. Add them under Class list.',
            })}
          </Card>
        </div>
      </>,
    );
  },
  actions: {
    async issue({ db, actor, id, query }) {
      const issued = (await issueNextPapers(db, actor, id, query.course)).flatMap(
        (sitting) => sitting.attempts,
      );
      return { notice: `Issued ${counted(issued.length, 'paper')}. Now print them.` };
    },
  },
};
