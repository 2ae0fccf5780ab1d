import { z } from 'zod';
import { courseQuery } from '../../training/courses/course.ts';
import { overdueReport, reportQuery } from '../../training/reports/across-classes.ts';
import { classGrid } from '../../training/reports/grid.ts';
import { classInsight } from '../../training/reports/insight.ts';
import { pageQuery } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { count, pageOf, progress, text } from '../replies.ts';

const successes = z.array(z.object({ label: text, right: count, asked: count }));
const insight = z.object({
  byFit: successes,
  byRow: successes,
  byTopic: successes,
  mistakes: z.array(z.object({ id: text, name: text, times: count, learners: count })),
});

const overdueStep = z.object({
  learnerId: text,
  name: text,
  username: text,
  cohortId: text,
  course: text,
  template: text,
  dueOn: text,
  state: text,
});

export const REPORTS: Endpoint[] = [
  endpoint(
    {
      route: 'GET /reports/behind',
      summary: 'Each step that a learner has not finished by its due date',
      query: reportQuery,
      reply: z.object({ items: z.array(overdueStep) }),
    },
    async ({ db, actor, query }) => ({ items: await overdueReport(db, actor, query) }),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/grid',
      summary: 'Learners against course steps',
      query: pageQuery.extend(courseQuery.shape),
      reply: pageOf(progress.extend({ id: text, name: text, username: text })),
    },
    ({ db, actor, id, query }) => classGrid(db, actor, id, query),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/insight',
      summary: 'Success by fit, row and topic, and the commonest mistakes',
      reply: insight,
    },
    ({ db, actor, id }) => classInsight(db, actor, id),
  ),
];
