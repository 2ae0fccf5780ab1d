import { z } from 'zod';
import { listQuestions, saveQuestion, setQuestionInUse } from '../../training/bank/bank.ts';
import { savePicture } from '../../training/bank/pictures.ts';
import { questionInput } from '../../training/bank/question-input.ts';
import { pageQuery } from '../../training/use-case/inputs.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { anyObject, created, flag, pageOf, text } from '../replies.ts';

const question = z.object({
  id: text,
  subject: text,
  kind: text,
  parameters: anyObject,
  active: flag,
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
      triesQuestions: true,
      reply: created,
    },
    ({ db, actor, id, body }) => saveQuestion(db, actor, body, id),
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
