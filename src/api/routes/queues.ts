import { z } from 'zod';
import { listQueue, QUEUE_NAMES, queueQuery } from '../../training/queues/queues.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { flag, pageOf, score, text, time } from '../replies.ts';

const waiting = z.object({
  learnerId: text,
  name: text,
  username: text,
  attemptId: text.nullable(),
  title: text,
  since: time.nullable(),
  signAgain: flag.optional(),
  disputed: flag.optional(),
  cohortId: text.nullable(),
  cohort: text.nullable(),
  digest: text.nullable(),
  ...score.shape,
});

export const QUEUES: Endpoint[] = [
  ...QUEUE_NAMES.map((name) =>
    endpoint(
      {
        route: `GET /queues/${name}`,
        summary: `The ${name} queue`,
        query: queueQuery,
        reply: pageOf(waiting),
      },
      ({ db, actor, query }) => listQueue(db, actor, name, query),
    ),
  ),
];
