import { z } from 'zod';
import { courseQuery } from '../../training/courses/course.ts';
import { issueNextPapers } from '../../training/courses/next-papers.ts';
import { reschedule, sittingTimesInput } from '../../training/sittings/clock.ts';
import { planIssue } from '../../training/sittings/eligibility.ts';
import { warningsOnIssue } from '../../training/sittings/issue-warnings.ts';
import {
  addLearners,
  issueInput,
  issueSitting,
  joiningInput,
} from '../../training/sittings/issuing.ts';
import { listSittings, releaseResults, viewSitting } from '../../training/sittings/overview.ts';
import { restoreSitting, withdrawSitting } from '../../training/sittings/withdrawing.ts';
import { pageQuery, reasonInput } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { attemptSummary, count, created, flag, pageOf, text, time, warnings } from '../replies.ts';

const learners = z.array(
  z.object({ id: text, name: text, username: text, hasOpen: flag, hasPassed: flag }),
);
const notEligible = z.array(
  z.object({ learnerId: text, name: text, username: text, reason: text, waivable: flag }),
);
const issued = created.extend({
  attempts: z.array(z.object({ id: text, learnerId: text })),
  notEligible,
});
const sitting = z.object({
  id: text,
  cohortId: text,
  templateKey: text,
  templateVersion: count,
  title: text,
  mode: text,
  opensAt: time.nullable(),
  closesAt: time.nullable(),
  timeLimitMinutes: count.nullable(),
  attemptLimit: count,
  createdAt: time,
  state: text,
  counts: z.object({
    issued: count,
    started: count,
    submitted: count,
    unreleased: count,
    open: count,
  }),
});
const live = sitting.extend({
  attempts: pageOf(attemptSummary),
});

export const SITTINGS: Endpoint[] = [
  endpoint(
    {
      route: 'POST /assessments',
      summary: 'Issue each learner their own paper',
      body: issueInput,
      reply: issued,
      created: true,
    },
    ({ db, actor, body }) => issueSitting(db, actor, body),
  ),
  endpoint(
    {
      route: 'POST /eligibility',
      summary: 'Who would get a paper, and why the others would not',
      body: issueInput,
      reply: z.object({ eligible: learners, waived: learners, notEligible, warnings }),
    },
    async ({ db, actor, body }) => {
      const plan = await planIssue(db, actor, body);
      return { ...plan, warnings: await warningsOnIssue(db, body, plan.eligible) };
    },
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/assessments',
      summary: 'What has been issued to a class',
      query: pageQuery,
      reply: pageOf(sitting),
    },
    ({ db, actor, id, query }) => listSittings(db, actor, id, query.page),
  ),
  endpoint(
    {
      route: 'GET /assessments/:id',
      summary: 'Who has started, saved and submitted',
      query: pageQuery,
      reply: live,
    },
    ({ db, actor, id, query }) => viewSitting(db, actor, id, query.page),
  ),
  endpoint(
    {
      route: 'PUT /assessments/:id/sitting',
      summary: 'Replace the times and limits',
      body: sittingTimesInput,
    },
    ({ db, actor, id, body }) => reschedule(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/sitting-previews',
      summary: 'Whose papers these times would end at once',
      body: sittingTimesInput,
      reply: z.object({ ended: z.array(z.object({ attemptId: text, name: text, started: flag })) }),
    },
    async ({ db, actor, id, body }) => ({ ended: await reschedule(db, actor, id, body, true) }),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/learners',
      summary: 'Add late joiners, under the sitting’s own rules',
      body: joiningInput,
      reply: issued,
      created: true,
    },
    ({ db, actor, id, body }) => addLearners(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/withdrawal',
      summary: 'Withdraw every paper of a sitting',
      body: reasonInput,
    },
    ({ db, actor, id, body }) => withdrawSitting(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/restoration',
      summary: 'Undo the withdrawal of a sitting',
      body: reasonInput,
    },
    ({ db, actor, id, body }) => restoreSitting(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/next-papers',
      summary: 'Issue each learner their next self-test, on paper',
      query: courseQuery,
      reply: z.object({ assessments: z.array(issued) }),
      created: true,
    },
    async ({ db, actor, id, query }) => ({
      assessments: await issueNextPapers(db, actor, id, query.course),
    }),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/release',
      summary: 'Release the results submitted so far',
      reply: z.object({ released: count }),
    },
    ({ db, actor, id }) => releaseResults(db, actor, id),
  ),
];
