import { z } from 'zod';
import { questionsIn, regrade, regradeInput } from '../../training/corrections/regrading.ts';
import { courseQuery } from '../../training/courses/course.ts';
import { issueNextPapers } from '../../training/courses/next-papers.ts';
import { requestAssessment } from '../../training/courses/starting.ts';
import { moderationSample } from '../../training/signing/moderation.ts';
import { reschedule, sittingInput } from '../../training/sittings/clock.ts';
import { planIssue } from '../../training/sittings/eligibility.ts';
import { addLearners, issueAssessment, issueInput, joiningInput } from '../../training/sittings/issuing.ts';
import { listAssessments, releaseResults, viewAssessment } from '../../training/sittings/overview.ts';
import { restoreSitting, withdrawSitting } from '../../training/sittings/withdrawing.ts';
import { captureAnswers } from '../../training/typing/answer-sheet.ts';
import { pageQuery, reasonInput } from '../../training/use-case/inputs.ts';
import { dryRunQuery, type Endpoint, endpoint, uploadQuery } from '../endpoint.ts';
import { attemptSummary, changes, count, created, flag, pageOf, text, time, warnings } from '../replies.ts';

const learners = z.array(z.object({ id: text, name: text, username: text, hasOpen: flag, hasPassed: flag }));
const notEligible = z.array(
  z.object({ learnerId: text, name: text, username: text, reason: text, waivable: flag }),
);
const asked = z.object({ id: text, text, papers: count, voided: flag });
const issued = created.extend({ attempts: z.array(z.object({ id: text, learnerId: text })), notEligible });
const assessment = z.object({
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
  counts: z.object({ issued: count, started: count, submitted: count, unreleased: count, open: count }),
});
const live = assessment.extend({
  attempts: pageOf(attemptSummary),
});
const captured = z.object({
  papers: z.array(
    z.object({
      attemptId: text,
      code: text,
      name: text,
      outcome: text,
      score: count.nullable(),
      outOf: count.nullable(),
    }),
  ),
});
const sample = z.object({
  items: z.array(z.object({ attemptId: text, name: text, decision: text, moderation: text.nullable() })),
});

export const ASSESSMENTS: Endpoint[] = [
  endpoint(
    {
      route: 'POST /assessments',
      summary: 'Issue each learner their own paper',
      body: issueInput,
      reply: issued,
      created: true,
    },
    ({ db, actor, body }) => issueAssessment(db, actor, body),
  ),
  endpoint(
    {
      route: 'POST /eligibility',
      summary: 'Who would get a paper, and why the others would not',
      body: issueInput,
      reply: z.object({ eligible: learners, waived: learners, notEligible }),
    },
    ({ db, actor, body }) => planIssue(db, actor, body),
  ),
  endpoint(
    { route: 'POST /requests', summary: 'Ask for a course’s closing assessment', body: courseQuery },
    ({ db, actor, body }) => requestAssessment(db, actor, body.course),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/assessments',
      summary: 'What has been issued to a cohort',
      query: pageQuery,
      reply: pageOf(assessment),
    },
    ({ db, actor, id, query }) => listAssessments(db, actor, id, query.page),
  ),
  endpoint(
    {
      route: 'GET /assessments/:id',
      summary: 'Who has started, saved and submitted',
      query: pageQuery,
      reply: live,
    },
    ({ db, actor, id, query }) => viewAssessment(db, actor, id, query.page),
  ),
  endpoint(
    { route: 'PUT /assessments/:id/sitting', summary: 'Replace the times and limits', body: sittingInput },
    ({ db, actor, id, body }) => reschedule(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/sitting-previews',
      summary: 'Whose papers these times would end at once',
      body: sittingInput,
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
    { route: 'POST /assessments/:id/withdrawal', summary: 'Withdraw every paper of a sitting', body: reasonInput },
    ({ db, actor, id, body }) => withdrawSitting(db, actor, id, body),
  ),
  endpoint(
    { route: 'POST /assessments/:id/restoration', summary: 'Undo the withdrawal of a sitting', body: reasonInput },
    ({ db, actor, id, body }) => restoreSitting(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'GET /assessments/:id/questions',
      summary: 'The questions on a sitting’s papers, by kind, with the ids that a regrade can void',
      reply: z.object({ items: z.array(asked.extend({ questions: z.array(asked) })) }),
    },
    async ({ db, actor, id }) => ({ items: await questionsIn(db, actor, id) }),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/next-papers',
      summary: 'Issue each learner their next self-test, on paper',
      query: courseQuery,
      reply: z.object({ assessments: z.array(issued) }),
      created: true,
    },
    async ({ db, actor, id, query }) => ({ assessments: await issueNextPapers(db, actor, id, query.course) }),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/release',
      summary: 'Release the results submitted so far',
      reply: z.object({ released: count }),
    },
    ({ db, actor, id }) => releaseResults(db, actor, id),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/capture',
      summary: 'Capture paper answers from a sheet',
      upload: true,
      query: uploadQuery,
      reply: captured,
    },
    async ({ db, actor, id, bytes, query }) => ({
      papers: await captureAnswers(db, actor, id, { bytes, ...query }, query.dryRun),
    }),
  ),
  endpoint(
    {
      route: 'POST /assessments/:id/regrade',
      summary: 'Mark every paper again',
      body: regradeInput,
      query: dryRunQuery,
      reply: changes.extend({ warnings }),
    },
    ({ db, actor, id, body, query }) => regrade(db, actor, id, body, query.dryRun),
  ),
  endpoint(
    { route: 'GET /assessments/:id/moderation-sample', summary: 'The decisions to moderate', reply: sample },
    async ({ db, actor, id }) => ({ items: await moderationSample(db, actor, id) }),
  ),
];
