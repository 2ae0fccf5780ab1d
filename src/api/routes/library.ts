import { z } from 'zod';
import { HUNDREDTHS } from '../../engine/notation.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { versionQuery } from '../../http/downloads.ts';
import { LIMITS } from '../../limits.ts';
import { KINDS } from '../../questions/registry.ts';
import { templateSchema } from '../../questions/template.ts';
import { READERS, requireRole } from '../../training/access/actor.ts';
import { listQuestions, questionInput, saveQuestion, setQuestionInUse } from '../../training/bank/bank.ts';
import { savePicture } from '../../training/bank/pictures.ts';
import { correctReference, referenceInput } from '../../training/corrections/regrading.ts';
import { attachedInput } from '../../training/templates/attachments.ts';
import { previewTemplate } from '../../training/templates/files.ts';
import { listTemplates, saveTemplate, viewTemplate } from '../../training/templates/templates.ts';
import { pageQuery } from '../../training/use-case/inputs.ts';
import * as workshop from '../../training/workshop/workshop.ts';
import { dryRunQuery, type Endpoint, endpoint, uploadQuery } from '../endpoint.ts';
import { anyObject, changes, count, created, decimal, flag, pageOf, text, warnings } from '../replies.ts';
import { paper } from './attempt-replies.ts';

const question = z.object({ id: text, subject: text, kind: text, parameters: anyObject, active: flag });
const kinds = z.object({
  items: z.array(
    z.object({ id: text, title: text, topic: text, parameters: anyObject.meta({ description: 'A JSON Schema.' }) }),
  ),
});
const templates = z.object({
  items: z.array(z.object({ key: text, version: count, title: text, purpose: text, questions: count })),
});
const shaft = z.object({ id: text.optional(), number: text, diameter: decimal, tolerance: decimal });
const table = z.object({
  name: text,
  rows: z.array(z.object({ fit: text, from: count, to: count, allowance: decimal, plus: decimal, minus: decimal })),
});

const shaftReply = (each: Omit<workshop.Shaft, 'id' | 'active'>): z.input<typeof shaft> => ({
  ...each,
  diameter: HUNDREDTHS.decimal(each.diameter),
  tolerance: HUNDREDTHS.decimal(each.tolerance),
});

const tableReply = ({ name, rows }: { name: string; rows: AllowanceRow[] }): z.input<typeof table> => ({
  name,
  rows: rows.map((row) => ({
    ...row,
    allowance: HUNDREDTHS.decimal(row.allowance),
    plus: HUNDREDTHS.decimal(row.plus),
    minus: HUNDREDTHS.decimal(row.minus),
  })),
});

export const LIBRARY: Endpoint[] = [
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

  endpoint(
    {
      route: 'GET /questions',
      summary: 'The centre’s own question bank',
      query: pageQuery.extend({ subject: text.optional() }),
      reply: pageOf(question),
    },
    ({ db, actor, query }) => listQuestions(db, actor, query),
  ),
  endpoint(
    {
      route: 'POST /questions',
      summary: 'Add a question to the bank',
      body: questionInput,
      reply: created,
      created: true,
    },
    ({ db, actor, body }) => saveQuestion(db, actor, body),
  ),
  endpoint(
    {
      route: 'PUT /questions/:id',
      summary: 'Change a question, for later papers',
      body: questionInput,
      reply: created,
    },
    ({ db, actor, id, body }) => saveQuestion(db, actor, body, id),
  ),
  endpoint({ route: 'DELETE /questions/:id', summary: 'Take a question out of use' }, ({ db, actor, id }) =>
    setQuestionInUse(db, actor, id, false),
  ),
  endpoint({ route: 'POST /questions/:id/restoration', summary: 'Use a question again' }, ({ db, actor, id }) =>
    setQuestionInUse(db, actor, id, true),
  ),
  endpoint(
    {
      route: 'POST /pictures',
      summary: 'Upload a PNG or JPEG, for a question or a lesson',
      upload: true,
      reply: created,
      created: true,
    },
    ({ db, actor, bytes }) => savePicture(db, actor, bytes),
  ),

  endpoint(
    { route: 'GET /shafts', summary: 'The shaft register', query: pageQuery, reply: pageOf(shaft) },
    async ({ db, actor, query }) => {
      const listed = await workshop.listShafts(db, actor, query.page);
      return { ...listed, items: listed.items.map(shaftReply) };
    },
  ),
  endpoint(
    {
      route: 'POST /shafts',
      summary: 'Register a shaft, or give it new values for later papers',
      body: workshop.shaftInput,
      reply: shaft,
      created: true,
    },
    async ({ db, actor, body }) => shaftReply(await workshop.registerShaft(db, actor, body)),
  ),
  endpoint(
    {
      route: 'POST /shafts/import',
      summary: 'Import the shaft register',
      upload: true,
      query: uploadQuery,
      reply: z.object({ shafts: z.array(shaft) }),
    },
    async ({ db, actor, bytes, query }) => ({
      shafts: (await workshop.importShafts(db, actor, { bytes, ...query }, query.dryRun)).map(shaftReply),
    }),
  ),
  endpoint({ route: 'DELETE /shafts/:id', summary: 'Take a shaft out of use' }, ({ db, actor, id }) =>
    workshop.retireShaft(db, actor, id),
  ),
  endpoint(
    {
      route: 'POST /shafts/:id/correction',
      summary: 'Correct a reference size, and mark its papers again',
      body: referenceInput,
      query: dryRunQuery,
      reply: changes,
    },
    async ({ db, actor, id, body, query }) => ({
      changes: await correctReference(db, actor, id, body, query.dryRun),
    }),
  ),

  endpoint(
    {
      route: 'GET /allowance-tables',
      summary: 'The centre’s own allowance tables',
      reply: z.object({ items: z.array(table) }),
    },
    async ({ db, actor }) => ({ items: (await workshop.listAllowanceTables(db, actor)).map(tableReply) }),
  ),
  endpoint(
    {
      route: 'POST /allowance-tables',
      summary: 'Load an allowance table',
      upload: true,
      query: uploadQuery.extend(workshop.tableName.shape),
      reply: table,
    },
    async ({ db, actor, bytes, query }) =>
      tableReply({
        name: query.name,
        rows: await workshop.importAllowanceTable(db, actor, query.name, { bytes, ...query }, query.dryRun),
      }),
  ),
];
