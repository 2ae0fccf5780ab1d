// A template outside the database: as a sample paper, as a file, and as Moodle questions.

import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { LIMITS } from '../../limits.ts';
import { exportablePart, leftOutOfMoodle, moodleQuiz } from '../../moodle/quiz.ts';
import { checkSatisfiable, generatePaper } from '../../questions/paper.ts';
import { parseTemplate } from '../../questions/template.ts';
import { decodeText } from '../../sheets/decode.ts';
import type { Actor } from '../actor.ts';
import { requireKeyHolder } from '../actor.ts';
import { paperSeries } from '../attempts/new-attempts.ts';
import { type PaperView, viewPaper } from '../attempts/paper-view.ts';
import { centreOf } from '../centre.ts';
import { randomToken } from '../digest.ts';
import type { Download } from '../download.ts';
import { fileWithAttachments } from './attachments.ts';
import { picturesIn } from './pictures.ts';
import { viewTemplate } from './templates.ts';
import { workshopOf } from './workshop.ts';

export const moodleQuery = z.object({
  variants: z.coerce.number().int().min(1).max(LIMITS.moodleVariants).default(20),
  seed: z.string().max(200).optional(),
});

export async function previewTemplate(
  db: Db,
  actor: Actor,
  data: unknown,
): Promise<PaperView & { notForMoodle: string[]; warnings: string[] }> {
  requireKeyHolder(actor);
  const template = parseTemplate(data);
  const workshop = await workshopOf(db, template.sections);
  const warnings = checkSatisfiable(template, workshop);
  const { paper } = generatePaper(template, 'preview', workshop);
  return {
    ...viewPaper(paper, (await centreOf(db)).decimalMark, true),
    notForMoodle: leftOutOfMoodle(template),
    warnings,
  };
}

export async function exportTemplate(db: Db, actor: Actor, key: string, version?: number): Promise<Download> {
  const { definition } = await viewTemplate(db, actor, key, version);
  return fileWithAttachments(db, definition, definition.sections);
}

export async function exportToMoodle(
  db: Db,
  actor: Actor,
  key: string,
  { variants, seed }: z.output<typeof moodleQuery>,
): Promise<Download> {
  requireKeyHolder(actor);
  const template = exportablePart((await viewTemplate(db, actor, key)).definition);
  const nextPaper = paperSeries(
    template,
    `moodle ${seed ?? randomToken()}`,
    await workshopOf(db, template.sections),
  );
  const papers = Array.from({ length: variants }, () => nextPaper(false).paper);
  return {
    name: `${key}-moodle`,
    format: 'xml',
    content: moodleQuiz(template.title, papers, await picturesIn(db, papers)),
  };
}

/** An editor may have saved a template in any of the encodings that lists come in. */
export { decodeText as templateText, leftOutOfMoodle };
