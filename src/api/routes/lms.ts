import { z } from 'zod';
import { partAccount } from '../../training/lms/accounts.ts';
import { rotateKey } from '../../training/lms/keys.ts';
import {
  lmsOverview,
  rejoinCourse,
  rejoinInput,
  resendScores,
  stopFailedScores,
} from '../../training/lms/overview.ts';
import {
  addPlatform,
  changePlatform,
  invitePlatform,
  listPlatforms,
  platformInput,
} from '../../training/lms/platforms.ts';
import { reasonInput } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { count, text, time } from '../replies.ts';

const overview = z.object({
  id: text,
  title: text,
  issuer: text,
  activities: z.array(z.object({ title: text, hasColumn: z.boolean(), arrived: count })),
  unsent: z.array(
    z.object({
      learnerId: text.nullable(),
      name: text.nullable(),
      activity: text,
      score: text.nullable(),
      since: time,
      reason: text,
    }),
  ),
  stopped: count,
  notJoined: z.array(z.object({ id: text, name: text, username: text })),
});

export const LMS: Endpoint[] = [
  endpoint(
    {
      route: 'GET /lti-platforms',
      summary: 'The LMSs that are connected',
      reply: z.object({
        items: z.array(platformInput.extend({ id: text, deploymentIds: z.array(text) })),
      }),
    },
    async ({ db, actor }) => ({ items: await listPlatforms(db, actor) }),
  ),
  endpoint(
    {
      route: 'POST /lti-platforms',
      summary: 'Connect an LMS',
      body: platformInput,
      reply: z.object({ id: text }),
      created: true,
    },
    ({ db, actor, body }) => addPlatform(db, actor, body),
  ),
  endpoint(
    {
      route: 'PUT /lti-platforms/:id',
      summary: 'Change an LMS, or switch it off',
      body: platformInput,
    },
    ({ db, actor, id, body }) => changePlatform(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /lti-invitations',
      summary: 'Make a link that registers one LMS',
      reply: z.object({ url: text }),
      created: true,
    },
    ({ db, actor, origin }) => invitePlatform(db, actor, origin),
  ),
  endpoint(
    {
      route: 'POST /lti-keys',
      summary: 'Rotate the key that Fitmark signs with',
      reply: z.object({ kid: text }),
      created: true,
    },
    ({ db, actor }) => rotateKey(db, actor),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/lms',
      summary: 'A class’s LMS courses, and the results that have not arrived',
      reply: z.object({ items: z.array(overview) }),
    },
    async ({ db, actor, id }) => ({ items: await lmsOverview(db, actor, id) }),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/lms/resending',
      summary: 'Send all of a class’s results to its LMS again',
    },
    ({ db, actor, id }) => resendScores(db, actor, id),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/lms/stopping',
      summary: 'Stop sending the results that the LMS would not take',
      reply: z.object({ stopped: count }),
    },
    ({ db, actor, id }) => stopFailedScores(db, actor, id),
  ),
  endpoint(
    {
      route: 'POST /cohorts/:id/lms/move',
      summary: 'Join an LMS course to another class',
      body: rejoinInput,
    },
    ({ db, actor, id, body }) => rejoinCourse(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /users/:id/lms-parting',
      summary: 'Part a person from their LMS log-ins',
      body: reasonInput,
    },
    ({ db, actor, id, body }) => partAccount(db, actor, id, body),
  ),
];
