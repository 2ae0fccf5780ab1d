import { z } from 'zod';
import { versionQuery } from '../../http/downloads.ts';
import { LIMITS } from '../../limits.ts';
import { KINDS } from '../../questions/registry.ts';
import { templateSchema } from '../../questions/template.ts';
import { READERS, requireRole } from '../../training/access/actor.ts';
import { FILE_SCHEMAS } from '../../training/definitions/reading.ts';
import { previewTemplate } from '../../training/templates/samples.ts';
import { listTemplates, viewTemplate } from '../../training/templates/templates.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { anyObject, count, text, warnings } from '../replies.ts';
import { paper } from './attempt-replies.ts';
import { savedReply, saveSent, savingQuery } from './saving.ts';

const kinds = z.object({
  items: z.array(
    z.object({
      id: text,
      title: text,
      topic: text,
      parameters: anyObject.meta({ description: 'A JSON Schema.' }),
    }),
  ),
});
const templates = z.object({
  items: z.array(
    z.object({ key: text, version: count, title: text, purpose: text, questions: count }),
  ),
});

export const TEMPLATES: Endpoint[] = [
  endpoint(
    { route: 'GET /kinds', summary: 'The kinds of question, and their parameters', reply: kinds },
    ({ actor }) => {
      requireRole(actor, ...READERS);
      return {
        items: KINDS.map((kind) => ({
          ...kind,
          parameters: { ...z.toJSONSchema(kind.parameters, { io: 'input' }) },
        })),
      };
    },
  ),
  endpoint(
    { route: 'GET /templates', summary: 'The newest version of each template', reply: templates },
    async ({ db, actor }) => ({ items: await listTemplates(db, actor) }),
  ),
  endpoint(
    {
      route: 'POST /templates',
      summary: 'Save a template, as a new version if its key exists',
      body: FILE_SCHEMAS.template,
      checkedLater: true,
      triesQuestions: true,
      mostBytes: LIMITS.courseFileBytes,
      query: savingQuery,
      reply: savedReply.extend({ warnings }),
      created: true,
    },
    (call) => saveSent('template', call),
  ),
  endpoint(
    {
      route: 'GET /templates/:key',
      summary: 'One template',
      query: versionQuery,
      reply: z.object({ version: count, definition: anyObject }),
    },
    ({ db, actor, key, query }) => viewTemplate(db, actor, key, query.version),
  ),
  endpoint(
    {
      route: 'POST /template-previews',
      summary: 'A sample paper from a template that need not be saved',
      body: templateSchema,
      triesQuestions: true,
      reply: paper.extend({ notForMoodle: z.array(text), warnings }),
    },
    ({ db, actor, body }) => previewTemplate(db, actor, body),
  ),
];
