// What travels in a template's or a course's file with it, so that it works at another centre.

import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { PICTURE_ID } from '../../figures/picture.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { bankSubjectsIn, parseAuthored } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { saveQuestion } from '../bank/bank.ts';
import { picturesIn, savePicture, storedPictures } from '../bank/pictures.ts';
import type { Download } from '../printing/download.ts';
import { questionsOn } from '../workshop/workshop.ts';

export const attachedInput = z
  .strictObject({
    templates: z.array(z.unknown()).max(50).default([]),
    questions: z.array(z.unknown()).max(2000).default([]),
    pictures: z.record(z.string().regex(new RegExp(`^${PICTURE_ID}$`)), z.string()).default({}),
  })
  .optional()
  .meta({ description: 'Written by an export: bank questions, pictures in base64, and a course’s templates.' });

const fileInput = z.looseObject({ attached: attachedInput });

/** A definition that needs nothing else is written as it is. */
export async function fileWithAttachments(
  db: Db,
  definition: { key: string },
  sections: OneQuestion[],
  templates: unknown[] = [],
): Promise<Download> {
  const questions = (await questionsOn(db, bankSubjectsIn(sections))).map(({ id: _, ...question }) => question);
  const shown = await picturesIn(db, [definition, templates, questions]);
  const pictures = Object.fromEntries([...shown].map(([id, png]) => [id, png.toString('base64')]));
  const attached =
    templates.length + questions.length + shown.size > 0 ? { templates, questions, pictures } : undefined;
  return {
    name: definition.key,
    format: 'json',
    content: `${JSON.stringify({ ...definition, attached }, null, 2)}\n`,
  };
}

/** Stores a file's pictures and questions, and gives the rest. Call it in a transaction. */
export async function takeAttachments(
  tx: Db,
  actor: Actor,
  file: unknown,
): Promise<{ definition: unknown; templates: unknown[] }> {
  const { attached, ...definition } = parseAuthored(fileInput, file, 'The file');
  const { templates = [], questions = [], pictures = {} } = attached ?? {};
  // A picture from outside is drawn again, like any upload, and so it may get another id.
  let text = JSON.stringify({ definition, templates, questions });
  const known = await storedPictures(tx, Object.keys(pictures));
  for (const [id, base64] of Object.entries(pictures).filter(([each]) => !known.has(each)))
    text = text.replaceAll(id, (await savePicture(tx, actor, Buffer.from(base64, 'base64'))).id);
  const taken: { definition: unknown; templates: unknown[]; questions: unknown[] } = JSON.parse(text);
  for (const question of taken.questions) await saveQuestion(tx, actor, question);
  return taken;
}
