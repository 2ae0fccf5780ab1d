import { z } from 'zod';
import { courseQuery } from '../../training/courses/course.ts';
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

export const REPORTS: Endpoint[] = [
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
