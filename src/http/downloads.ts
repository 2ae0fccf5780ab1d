// The files that Fitmark gives out. Each has the same path on the site and under /api/v1.

import { z } from 'zod';
import { storedPictures } from '../training/bank/pictures.ts';
import { logoOf } from '../training/centre/centre.ts';
import { courseQuery } from '../training/courses/course.ts';
import { printWorkbook } from '../training/courses/workbook.ts';
import { exportCourse, exportTemplate } from '../training/definitions/exporting.ts';
import { printClassEvidence, printEvidence } from '../training/evidence/printing.ts';
import { exportPerson } from '../training/people/privacy.ts';
import type { Download } from '../training/printing/download.ts';
import type { Printout } from '../training/printing/printing.ts';
import { PRINTOUTS, printAttempt, printPile, printSitting } from '../training/printing/printing.ts';
import { behindSheet, progressSheet, reportQuery } from '../training/reports/across-classes.ts';
import {
  classResults,
  resultsQuery,
  resultsSheet,
  sittingResults,
} from '../training/reports/results.ts';
import { pageImage } from '../training/scans/problem-pages.ts';
import { printModeration } from '../training/signing/moderation.ts';
import { exportToMoodle, moodleQuery } from '../training/templates/samples.ts';
import { captureSheet } from '../training/typing/answer-sheet.ts';
import { parseInput } from '../training/use-case/inputs.ts';
import { found } from '../training/use-case/problem.ts';
import type { Call, Context } from './call.ts';

export const MEDIA_TYPES: Record<Download['format'], string> = {
  pdf: 'application/pdf',
  png: 'image/png',
  jpg: 'image/jpeg',
  json: 'application/json',
  xml: 'application/xml',
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export interface FileRoute {
  path: string;
  summary: string;
  query?: z.ZodObject;
  make(call: Call): Promise<Download>;
}

export const versionQuery = z.object({
  version: z.coerce.number().int().min(1).max(1_000_000).optional(),
});

const PRINTOUT_SUMMARIES: Record<Printout, string> = {
  papers: 'The class set, for double-sided printing',
  memo: 'The memorandum of every paper',
  key: 'A compact key',
  marked: 'Marked scripts to hand back',
};

export const FILE_ROUTES: FileRoute[] = [
  ...PRINTOUTS.flatMap((printout): FileRoute[] => [
    {
      path: `/assessments/:id/${printout}.pdf`,
      summary: `${PRINTOUT_SUMMARIES[printout]}, for a sitting`,
      make: ({ db, actor, id, origin }) => printSitting(db, actor, id, printout, origin),
    },
    {
      path: `/cohorts/:id/${printout}.pdf`,
      summary: `${PRINTOUT_SUMMARIES[printout]}, for what a class writes on paper`,
      query: courseQuery,
      make: ({ db, actor, id, origin, query }) =>
        printPile(db, actor, id, printout, origin, query.course),
    },
  ]),
  {
    path: '/assessments/:id/moderation.pdf',
    summary: 'The moderation report',
    make: ({ db, actor, id }) => printModeration(db, actor, id),
  },
  {
    path: '/cohorts/:id/evidence.pdf',
    summary: 'A summary table, and every learner’s training record',
    query: courseQuery,
    make: ({ db, actor, id, origin, query }) =>
      printClassEvidence(db, actor, id, origin, query.course),
  },
  {
    path: '/attempts/:id/paper.pdf',
    summary: 'One paper',
    make: ({ db, actor, id, origin }) => printAttempt(db, actor, id, 'papers', origin),
  },
  {
    path: '/attempts/:id/memo.pdf',
    summary: 'The memorandum for one paper',
    make: ({ db, actor, id, origin }) => printAttempt(db, actor, id, 'memo', origin),
  },
  ...(['csv', 'xlsx'] as const).flatMap((format): FileRoute[] => [
    {
      path: `/assessments/:id/results.${format}`,
      summary: 'The results of a sitting',
      make: ({ db, actor, id }) => sittingResults(db, actor, id, format),
    },
    {
      path: `/assessments/:id/capture.${format}`,
      summary: 'A blank sheet for typing in paper answers',
      make: ({ db, actor, id }) => captureSheet(db, actor, id, format),
    },
    {
      path: `/cohorts/:id/results.${format}`,
      summary: 'The results of a class, less practice',
      make: ({ db, actor, id }) => classResults(db, actor, id, format),
    },
    {
      path: `/reports/results.${format}`,
      summary: 'Results and decisions between two days, over your classes',
      query: resultsQuery,
      make: ({ db, actor, query }) =>
        resultsSheet(db, actor, parseInput(resultsQuery, query), format),
    },
    {
      path: `/reports/behind.${format}`,
      summary: 'Who is behind or stuck, over your classes',
      query: reportQuery,
      make: ({ db, actor, query }) =>
        behindSheet(db, actor, parseInput(reportQuery, query), format),
    },
    {
      path: `/reports/progress.${format}`,
      summary: 'How many have finished each step, over your classes',
      query: reportQuery,
      make: ({ db, actor, query }) =>
        progressSheet(db, actor, parseInput(reportQuery, query), format),
    },
  ]),
  {
    path: '/centre/logo.png',
    summary: 'The centre’s logo',
    make: async ({ db }) => ({
      name: 'logo',
      format: 'png',
      content: found(
        [await logoOf(db)].filter((logo) => logo !== null),
        'logo',
      ),
    }),
  },
  {
    path: '/users/:id/evidence.pdf',
    summary: 'A learner’s training record',
    query: courseQuery,
    make: ({ db, actor, id, origin, query }) => printEvidence(db, actor, id, origin, query.course),
  },
  {
    path: '/pictures/:key/picture.png',
    summary: 'A picture in a question or a lesson',
    make: async ({ db, key }) => ({
      name: 'picture',
      format: 'png',
      content: found([...(await storedPictures(db, [key])).values()], 'picture'),
    }),
  },
  {
    path: '/scanned-pages/:id/page.jpg',
    summary: 'A scanned page',
    make: ({ db, actor, id }) => pageImage(db, actor, id),
  },
  {
    path: '/courses/:key/workbook.pdf',
    summary: 'A course as one booklet: lessons, exercises and their answers',
    make: ({ db, actor, key }) => printWorkbook(db, actor, key),
  },
  {
    path: '/courses/:key/course.json',
    summary: 'A course as one file, with its templates, questions and pictures',
    make: ({ db, actor, key }) => exportCourse(db, actor, key),
  },
  {
    path: '/users/:id/export.json',
    summary: 'All that is held on one person',
    make: ({ db, actor, id }) => exportPerson(db, actor, id),
  },
  {
    path: '/templates/:key/template.json',
    summary: 'A template as a file',
    query: versionQuery,
    make: ({ db, actor, key, query }) =>
      exportTemplate(db, actor, key, parseInput(versionQuery, query).version),
  },
  {
    path: '/templates/:key/moodle.xml',
    summary: 'Variants of a template as Moodle XML',
    query: moodleQuery,
    make: ({ db, actor, key, query }) =>
      exportToMoodle(db, actor, key, parseInput(moodleQuery, query)),
  },
];

/**
 * Takes the first chunk before answering, so that a failure to start is still a proper error reply.
 */
async function streamOf(chunks: AsyncGenerator<Uint8Array>): Promise<ReadableStream<Uint8Array>> {
  const pass = (
    controller: ReadableStreamDefaultController<Uint8Array>,
    next: IteratorResult<Uint8Array>,
  ): void => (next.done ? controller.close() : controller.enqueue(next.value));
  const first = await chunks.next();
  return new ReadableStream({
    start: (controller) => pass(controller, first),
    pull: async (controller) => pass(controller, await chunks.next()),
    cancel: async () => void (await chunks.return(undefined)),
  });
}

export async function sendFile(c: Context, { name, format, content }: Download): Promise<Response> {
  const plainName =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^A-Za-z0-9]+/g, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 80) || 'fitmark';
  const headers = {
    'Content-Type': MEDIA_TYPES[format],
    'Content-Disposition': `attachment; filename="${plainName}.${format}"`,
  };
  if (typeof content === 'string' || content instanceof Uint8Array)
    return c.body(content as string | Uint8Array<ArrayBuffer>, 200, headers);
  if (c.env.incoming.method !== 'HEAD') return c.body(await streamOf(content), 200, headers);
  return c.body(null, 200, headers);
}
