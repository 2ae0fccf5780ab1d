import { z } from 'zod';
import { versionQuery } from '../../http/downloads.ts';
import { LIMITS } from '../../limits.ts';
import { KINDS } from '../../questions/registry.ts';
import { templateSchema } from '../../questions/template.ts';
import { READERS, requireRole } from '../../training/access/actor.ts';
import { attachedInput } from '../../training/templates/attachments.ts';
import { previewTemplate } from '../../training/templates/files.ts';
import { listTemplates, saveTemplate, viewTemplate } from '../../training/templates/templates.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { anyObject, count, text, warnings } from '../replies.ts';
import { paper } from './attempt-replies.ts';

const kinds = z.object({
  items: z.array(
    z.object({ id: text, title: text, topic: text, parameters: anyObject.meta({ description: 'A JSON Schema.' }) }),
  ),
});
const templates = z.object({
  items: z.array(z.object({ key: text, version: count, title: text, purpose: text, questions: count })),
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
      body: templateSchema.extend({ attached: attachedInput }),
      mostBytes: LIMITS.courseFileBytes,
      reply: z.object({ key: text, version: count, warnings }),
      created: true,
    },
    ({ db, actor, body }) => saveTemplate(db, actor, body),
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
      reply: paper.extend({ notForMoodle: z.array(text), warnings }),
    },
    ({ db, actor, body }) => previewTemplate(db, actor, body),
  ),
];
