// A template outside the database: as a sample paper, as a file, and as Moodle questions.

import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { Refusal } from '../../engine/refusal.ts';
import { LIMITS } from '../../limits.ts';
import { exportablePart, leftOutOfMoodle, moodleQuiz } from '../../moodle/quiz.ts';
import { checkSatisfiable, generatePaper } from '../../questions/paper.ts';
import { parseTemplate } from '../../questions/template.ts';
import { decodeText } from '../../sheets/decode.ts';
import type { Actor } from '../access/actor.ts';
import { requireKeyHolder } from '../access/actor.ts';
import { type PaperView, viewPaper } from '../attempts/paper-view.ts';
import { picturesIn } from '../bank/pictures.ts';
import { centreOf } from '../centre/centre.ts';
import type { Download } from '../printing/download.ts';
import { randomToken } from '../records/digest.ts';
import { paperSeries } from '../sittings/dealing.ts';
import { Problem } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { fileWithAttachments } from './attachments.ts';
import { viewTemplate } from './templates.ts';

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

/** PHP's own limit on an upload, which many Moodle sites keep, less a margin for longer variants. */
const MOODLE_UPLOAD_BYTES = 0.9 * 2 ** 21;
const VARIANTS_SAMPLED = 4;

/** About how many variants a Moodle site with default settings will take. Undefined if nothing can be exported. */
export async function variantsThatFit(db: Db, actor: Actor, key: string): Promise<number | undefined> {
  try {
    const { content } = await exportToMoodle(db, actor, key, { variants: VARIANTS_SAMPLED, seed: 'size' });
    return Math.max(1, Math.floor((MOODLE_UPLOAD_BYTES * VARIANTS_SAMPLED) / Buffer.byteLength(content as string)));
  } catch (error) {
    if (error instanceof Refusal || error instanceof Problem) return undefined;
    throw error;
  }
}

/** An editor may have saved a template in any of the encodings that lists come in. */
export { decodeText as templateText, leftOutOfMoodle };
