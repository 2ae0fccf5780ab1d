import { z } from 'zod';
import { versionQuery } from '../../http/downloads.ts';
import { LIMITS } from '../../limits.ts';
import { requireClass } from '../../training/classes/classes.ts';
import {
  courseQuery,
  coursesOfClass,
  followCourses,
  followInput,
  listCourses,
} from '../../training/courses/course.ts';
import {
  creditInput,
  creditRevocationInput,
  creditStep,
  revokeCredit,
} from '../../training/courses/crediting.ts';
import { viewCourse } from '../../training/courses/editing.ts';
import { requestAssessment, viewProgress } from '../../training/courses/starting.ts';
import { FILE_SCHEMAS } from '../../training/definitions/reading.ts';
import { effortsOfOne } from '../../training/practice/effort.ts';
import { practiseMistakes } from '../../training/practice/own-mistakes.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { anyObject, count, created, flag, progress, text, time, warnings } from '../replies.ts';
import { savedReply, saveSent, savingQuery } from './saving.ts';

const summaries = z.object({
  items: z.array(
    z.object({
      key: text,
      version: count,
      title: text,
      steps: z.array(z.object({ template: text, name: text })),
      assessment: text,
    }),
  ),
});

export const COURSES: Endpoint[] = [
  endpoint(
    {
      route: 'POST /users/:id/credits',
      summary: 'Credit a step for prior learning',
      body: creditInput,
      reply: created,
      created: true,
    },
    ({ db, actor, id, body }) => creditStep(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'POST /users/:id/credit-revocations',
      summary: 'Revoke a credit',
      body: creditRevocationInput,
    },
    ({ db, actor, id, body }) => revokeCredit(db, actor, id, body),
  ),
  endpoint(
    {
      route: 'GET /users/:id/progress',
      summary: 'A learner’s place on a course: the workshop course, unless another is named',
      query: courseQuery,
      reply: progress,
    },
    ({ db, actor, id, query }) => viewProgress(db, actor, id, query.course),
  ),
  endpoint(
    {
      route: 'POST /users/:id/practice',
      summary: 'Give practice aimed at the learner’s own mistakes',
      reply: created,
      created: true,
    },
    ({ db, actor, id }) => practiseMistakes(db, actor, id),
  ),
  endpoint(
    {
      route: 'GET /users/:id/practice',
      summary: 'How much a learner has practised for each test',
      reply: z.object({
        items: z.array(z.object({ template: text, questions: count, isReady: flag, lastAt: time })),
      }),
    },
    async ({ db, actor, id }) => ({ items: await effortsOfOne(db, actor, id) }),
  ),
  endpoint(
    {
      route: 'POST /requests',
      summary: 'Ask for a course’s closing assessment',
      body: courseQuery,
    },
    ({ db, actor, body }) => requestAssessment(db, actor, body.course),
  ),
  endpoint(
    { route: 'GET /courses', summary: 'The newest version of each course', reply: summaries },
    async ({ db, actor }) => ({
      items: await listCourses(db, actor),
    }),
  ),
  endpoint(
    {
      route: 'POST /courses',
      summary: 'Save a course or an exported course file, as a new version if its key exists',
      body: FILE_SCHEMAS.course,
      checkedLater: true,
      triesQuestions: true,
      mostBytes: LIMITS.courseFileBytes,
      query: savingQuery,
      reply: savedReply.extend({ warnings: warnings.optional() }),
      created: true,
    },
    async (call) => {
      const saved = await saveSent('course', call);
      return { ...saved, warnings: saved.warnings.length > 0 ? saved.warnings : undefined };
    },
  ),
  endpoint(
    {
      route: 'GET /courses/:key',
      summary: 'One course',
      query: versionQuery,
      reply: z.object({ version: count, definition: anyObject }),
    },
    ({ db, actor, key, query }) => viewCourse(db, actor, key, query.version),
  ),
  endpoint(
    {
      route: 'GET /cohorts/:id/courses',
      summary: 'The courses that a class follows',
      reply: summaries,
    },
    async ({ db, actor, id }) => {
      await requireClass(db, actor, id);
      return { items: await coursesOfClass(db, id) };
    },
  ),
  endpoint(
    {
      route: 'PUT /cohorts/:id/courses',
      summary: 'Set the courses that a class follows',
      body: followInput,
    },
    ({ db, actor, id, body }) => followCourses(db, actor, id, body),
  ),
];
