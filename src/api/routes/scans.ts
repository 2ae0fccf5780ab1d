import { z } from 'zod';
import { receivePile } from '../../http/piles.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import { cellGroups, signCell } from '../../scanning/sheet.ts';
import { viewLayout } from '../../training/printing/printing.ts';
import { checkBoxes, checksInput } from '../../training/scans/checking.ts';
import type { ScannedPaper } from '../../training/scans/desk.ts';
import { scannedPapers } from '../../training/scans/desk.ts';
import { markScanned } from '../../training/scans/filing.ts';
import { placeInput, placePage, setPageAside } from '../../training/scans/problem-pages.ts';
import { viewScan } from '../../training/scans/uploads.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { count, created, flag, score, text } from '../replies.ts';

const rect = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });
const layout = z.object({
  boxes: z.array(
    z.object({
      fieldId: text,
      page: count,
      decimals: count,
      cells: z.array(rect),
      sign: rect,
      correction: rect,
    }),
  ),
  choices: z.array(z.object({ fieldId: text, page: count, ticks: z.array(rect) })),
});
const scan = z.object({
  status: z.enum(['reading', 'read']),
  pageCount: count,
  pagesRead: count,
  problem: text
    .nullish()
    .meta({ description: 'What is wrong with the server, while that holds the reading up.' }),
  pages: z.array(
    z.object({
      id: text,
      position: count,
      attemptId: text.optional(),
      page: count.optional(),
      problem: text.optional(),
    }),
  ),
  boxes: z.array(
    z.object({
      pageId: text,
      attemptId: text,
      fieldId: text,
      reading: text,
      matchesKey: flag,
      doubt: text.optional(),
      answer: text.optional(),
    }),
  ),
});
const papers = z.object({
  items: z.array(
    z.object({
      attemptId: text,
      name: text,
      title: text,
      matches: count,
      others: count,
      missing: z.array(count),
      doubled: flag,
    }),
  ),
});

const withReleasedNames = (paper: ScannedPaper): z.input<typeof papers>['items'][number] => ({
  ...pick(paper, ['attemptId', 'name', 'title']),
  matches: paper.uncheckedMatches,
  others: paper.uncheckedClear - paper.uncheckedMatches + paper.uncheckedDoubts,
  missing: paper.missingPages,
  doubled: paper.hasDoubledPage,
});

const markedPile = z.object({
  marked: z.array(score.extend({ attemptId: text })),
  skipped: z.array(z.object({ attemptId: text, reason: text })),
});

export const SCANS: Endpoint[] = [
  endpoint(
    {
      route: 'GET /attempts/:id/layout',
      summary: 'Where the boxes are on paper.pdf, in points from the top left',
      reply: layout,
    },
    async ({ db, actor, id, origin }) => {
      const { boxes } = await viewLayout(db, actor, id, origin);
      return {
        boxes: boxes
          .map((box) =>
            box.type === 'number'
              ? {
                  ...box,
                  decimals: box.groups[1] ?? 0,
                  cells: cellGroups(box).flat(),
                  sign: signCell(box),
                }
              : null,
          )
          .filter(isPresent),
        choices: boxes.filter((box) => box.type === 'choice'),
      };
    },
  ),
  {
    route: 'POST /scans',
    summary: 'Upload a PDF, JPEG, PNG or TIFF of written papers',
    upload: true,
    reply: created,
    accepted: true,
    respond: receivePile,
  },
  endpoint(
    {
      route: 'GET /scans/:id',
      summary: 'How far an upload has been read, and what was read',
      reply: scan,
    },
    ({ db, actor, id }) => viewScan(db, actor, id),
  ),
  endpoint(
    {
      route: 'GET /scanned-papers',
      summary: 'Scanned papers that are not marked yet',
      reply: papers,
    },
    async ({ db, actor }) => ({ items: (await scannedPapers(db, actor)).map(withReleasedNames) }),
  ),
  endpoint(
    {
      route: 'POST /scan-checks',
      summary: 'Say what a person saw in the ink of each box',
      body: checksInput,
    },
    ({ db, actor, body }) => checkBoxes(db, actor, body),
  ),
  endpoint(
    {
      route: 'POST /scanned-papers/marking',
      summary: 'Mark every scanned paper that is whole and checked',
      reply: markedPile,
    },
    ({ db, actor }) => markScanned(db, actor),
  ),
  endpoint(
    {
      route: 'PUT /scanned-pages/:id/place',
      summary: 'Say which paper and page this is, and use it',
      body: placeInput,
    },
    ({ db, actor, id, body }) => placePage(db, actor, id, body),
  ),
  endpoint(
    { route: 'DELETE /scanned-pages/:id/place', summary: 'Set a page aside' },
    ({ db, actor, id }) => setPageAside(db, actor, id),
  ),
];
