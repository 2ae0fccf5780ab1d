// A template outside the database: as a sample paper, and as Moodle questions.

import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { Refusal } from '../../engine/refusal.ts';
import { pictureIdsIn } from '../../figures/picture.ts';
import { LIMITS } from '../../limits.ts';
import { exportablePart, leftOutOfMoodle } from '../../moodle/quiz.ts';
import type { Paper } from '../../questions/question.ts';
import type { Template } from '../../questions/template.ts';
import { parseTemplate } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { type PaperView, viewPaper } from '../attempts/paper-view.ts';
import { overlapWarnings, useOfTemplate } from '../bank/overlap.ts';
import { storedPictures } from '../bank/pictures.ts';
import { centreOf } from '../centre/centre.ts';
import { forAuthors } from '../papers/workers.ts';
import type { Download } from '../printing/download.ts';
import { randomToken } from '../records/digest.ts';
import { seedAt } from '../sittings/dealing.ts';
import { found, Problem } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { viewTemplate } from './templates.ts';

export const moodleQuery = z.object({
  variants: z.coerce.number().int().min(1).max(LIMITS.moodleVariants).default(20),
  seed: z.string().max(LIMITS.seedCharacters).optional(),
});

type Preview = PaperView & { notForMoodle: string[]; warnings: string[] };

/** Refuses a template that gives no papers. One that is saved has had its formulas tried. */
export async function checkTemplate(
  db: Db,
  template: Template,
  { isSaved = false } = {},
): Promise<string[]> {
  return forAuthors('check', {
    template,
    workshop: await workshopOf(db, template.sections),
    isSaved,
  });
}

/** The caller decides who may see its keys. */
export async function samplePaperOf(db: Db, template: Template): Promise<Paper> {
  const workshop = await workshopOf(db, template.sections);
  const papers = [{ seed: 'preview', givenDiameters: false }];
  return found(await forAuthors('generate', { template, workshop, papers }), 'paper').paper;
}

export async function previewTemplate(
  db: Db,
  actor: Actor,
  data: unknown,
  { isSaved = false } = {},
): Promise<Preview> {
  requireKeyHolder(actor);
  const template = parseTemplate(data);
  const warnings = await checkTemplate(db, template, { isSaved });
  const { decimalMark } = await centreOf(db);
  return {
    ...viewPaper(await samplePaperOf(db, template), decimalMark, true),
    notForMoodle: leftOutOfMoodle(template),
    warnings: [...warnings, ...(await overlapWarnings(db, [useOfTemplate(template)]))],
  };
}

export async function exportToMoodle(
  db: Db,
  actor: Actor,
  key: string,
  { variants, seed }: z.output<typeof moodleQuery>,
): Promise<Download> {
  requireKeyHolder(actor);
  const template = exportablePart((await viewTemplate(db, actor, key)).definition);
  const secret = `moodle ${seed ?? randomToken()}`;
  const papers = Array.from({ length: variants }, (_, position) => ({
    seed: seedAt(position, secret),
    givenDiameters: false,
  }));
  const workshop = await workshopOf(db, template.sections);
  const order = { template, workshop, papers };
  const mayShowPictures = pictureIdsIn([template, [...workshop.bank]]).length > 0;
  const pictures = await storedPictures(
    db,
    mayShowPictures ? await forAuthors('picturesDrawn', order) : [],
  );
  return {
    name: `${key}-moodle`,
    format: 'xml',
    content: await forAuthors('moodleFile', { ...order, pictures }),
  };
}

/**
 * PHP's own limit on an upload, which many Moodle sites keep, less a margin for longer variants.
 */
const MOODLE_UPLOAD_BYTES = 0.9 * 2 ** 21;
const VARIANTS_SAMPLED = 4;

/**
 * About how many variants a Moodle site with default settings will take. Undefined if nothing can
 * be exported.
 */
export async function variantsThatFit(
  db: Db,
  actor: Actor,
  key: string,
): Promise<number | undefined> {
  try {
    const { content } = await exportToMoodle(db, actor, key, {
      variants: VARIANTS_SAMPLED,
      seed: 'size',
    });
    return Math.max(
      1,
      Math.floor((MOODLE_UPLOAD_BYTES * VARIANTS_SAMPLED) / (content as Uint8Array).length),
    );
  } catch (error) {
    if (error instanceof Refusal || error instanceof Problem) return undefined;
    throw error;
  }
}

export { leftOutOfMoodle };
