import { z } from 'zod';
import { listAssessments, releaseResults, viewAssessment } from '../training/attempts/assessments.ts';
import { captureAnswers } from '../training/attempts/bulk-capture.ts';
import { issueAssessment, issueInput, planIssue } from '../training/attempts/issuing.ts';
import { reschedule, sittingInput } from '../training/attempts/sittings.ts';
import { requestAssessment } from '../training/course/starting.ts';
import { pageQuery } from '../training/inputs.ts';
import { moderationSample } from '../training/records/moderation.ts';
import { regrade, regradeInput } from '../training/records/regrading.ts';
import { dryRunQuery, type Endpoint, endpoint, uploadQuery } from './endpoint.ts';
import { attemptSummary, changes, count, created, pageOf, text, time } from './replies.ts';

const learners = z.array(z.object({ id: text, name: text, username: text }));
const notEligible = z.array(z.object({ learnerId: text, name: text, username: text, reason: text }));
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
});
const live = assessment.extend({
  counts: z.object({ issued: count, started: count, submitted: count, unreleased: count }),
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
  endpoint({ route: 'POST /requests', summary: 'Ask for the formative assessment' }, ({ db, actor }) =>
    requestAssessment(db, actor),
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
      reply: changes,
    },
    async ({ db, actor, id, body, query }) => ({ changes: await regrade(db, actor, id, body, query.dryRun) }),
  ),
  endpoint(
    { route: 'GET /assessments/:id/moderation-sample', summary: 'The decisions to moderate', reply: sample },
    async ({ db, actor, id }) => ({ items: await moderationSample(db, actor, id) }),
  ),
];
