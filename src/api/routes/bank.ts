import { z } from 'zod';
import { LIMITS } from '../../limits.ts';
import { listQuestions, saveQuestion, setQuestionInUse } from '../../training/bank/bank.ts';
import { importInput, importQuestions, undoImport } from '../../training/bank/importing.ts';
import { savePicture } from '../../training/bank/pictures.ts';
import { questionInput } from '../../training/bank/question-input.ts';
import { roundsWithOldKeyOf, roundsWithOldKeysIn } from '../../training/corrections/old-keys.ts';
import { pageQuery } from '../../training/use-case/inputs.ts';
import { dryRunQuery, type Endpoint, endpoint } from '../endpoint.ts';
import { anyObject, created, flag, pageOf, text } from '../replies.ts';

const question = z.object({
  id: text,
  subject: text,
  kind: text,
  parameters: anyObject,
  active: flag,
});

const saved = created.extend({ warnings: z.array(text) });

const oldKeys = z.array(
  z.object({
    id: text
      .nullable()
      .meta({ description: 'The sitting. Null for papers that learners started alone.' }),
    template: text,
    title: text,
    className: text.nullable(),
    papers: z.int(),
  }),
);

const imported = z.object({
  id: text.optional().meta({ description: 'To undo it by.' }),
  questions: z.array(question.pick({ kind: true, parameters: true })),
  skipped: z.array(z.object({ where: text, reason: text })),
  added: z.int().meta({ description: 'How many of the questions are new to the bank.' }),
});

export const BANK: Endpoint[] = [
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
      triesQuestions: true,
      reply: saved,
      created: true,
    },
    ({ db, actor, body }) => saveQuestion(db, actor, body),
  ),
  endpoint(
    {
      route: 'PUT /questions/:id',
      summary: 'Change a question, for later papers',
      body: questionInput,
      triesQuestions: true,
      reply: saved.extend({ oldKeys }),
    },
    async ({ db, actor, id, body }) => ({
      ...(await saveQuestion(db, actor, body, id)),
      oldKeys: await roundsWithOldKeyOf(db, actor, id),
    }),
  ),
  endpoint(
    {
      route: 'GET /templates/:key/old-keys',
      summary: 'The sittings of a template whose papers have a key that has since been corrected',
      reply: z.object({ items: oldKeys }),
    },
    async ({ db, actor, key }) => ({ items: await roundsWithOldKeysIn(db, actor, key) }),
  ),
  endpoint(
    {
      route: 'POST /questions/import',
      summary: 'Import questions from pasted text, Word, a spreadsheet, Aiken, GIFT or Moodle XML',
      query: dryRunQuery.extend(importInput.shape),
      upload: true,
      mostBytes: LIMITS.importBytes,
      reply: imported,
    },
    ({ db, actor, bytes, query }) => importQuestions(db, actor, bytes, query.subject, query.dryRun),
  ),
  endpoint(
    {
      route: 'POST /question-imports/:id/revocation',
      summary: 'Undo an import. Questions that have been edited since are kept',
      reply: z.object({ removed: z.int(), kept: z.int(), warnings: z.array(text) }),
    },
    ({ db, actor, id }) => undoImport(db, actor, id),
  ),
  endpoint(
    { route: 'DELETE /questions/:id', summary: 'Take a question out of use' },
    ({ db, actor, id }) => setQuestionInUse(db, actor, id, false),
  ),
  endpoint(
    { route: 'POST /questions/:id/restoration', summary: 'Use a question again' },
    ({ db, actor, id }) => setQuestionInUse(db, actor, id, true),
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
];
