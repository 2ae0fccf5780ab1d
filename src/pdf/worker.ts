// Draws PDFs off the main thread, so that printing a class set never holds up an autosave.

import { once } from 'node:events';
import { serveTasks } from '../workers/serve.ts';
import type { Letterhead } from './booklet.ts';
import { Doc } from './document.ts';
import type { PrintedEvidence } from './evidence.ts';
import { drawEvidence } from './evidence.ts';
import { drawLoginCards } from './login-cards.ts';
import { drawScript } from './marked.ts';
import { drawMemo } from './memo.ts';
import { drawPaper } from './paper.ts';
import type { PrintedReport } from './report.ts';
import { drawReport } from './report.ts';
import type { Printing } from './scan-marks.ts';
import { drawWorkbook } from './workbook.ts';

const DRAWERS = {
  papers: drawPaper,
  memo: drawMemo,
  marked: drawScript,
  evidence: drawEvidence,
  loginCards: drawLoginCards,
  report: drawReport,
  workbook: drawWorkbook,
  pack: (doc: Doc, letterhead: Letterhead, part: PrintedReport | PrintedEvidence) =>
    'tables' in part ? drawReport(doc, letterhead, part) : drawEvidence(doc, letterhead, part),
};

export type DocumentName = keyof typeof DRAWERS;
export type ItemOf<Name extends DocumentName> = Parameters<(typeof DRAWERS)[Name]>[2];

interface Batch {
  job: number;
  name: DocumentName;
  letterhead: Letterhead;
  items: unknown[];
  pictures: Map<string, Uint8Array>;
}

const open = new Map<number, Doc>();

/** The bytes that are ready so far, and the layouts of any papers among them. */
export interface Drawn {
  bytes: Uint8Array;
  printings?: Printing[];
}

function draw({ job, name, letterhead, items, pictures }: Batch): Drawn {
  const doc = open.get(job) ?? new Doc(letterhead.title);
  open.set(job, doc);
  for (const [id, bytes] of pictures) doc.picture(id, bytes);
  const printings = items.flatMap((item) => DRAWERS[name](doc, letterhead, item as never) ?? []);
  return { bytes: (doc.read() as Buffer | null) ?? new Uint8Array(), printings };
}

async function end(job: number): Promise<Drawn> {
  const doc = open.get(job);
  if (!doc) throw new Error('This PDF was interrupted.');
  const chunks: Buffer[] = [];
  doc.on('data', (chunk) => chunks.push(chunk)).end();
  await once(doc, 'end');
  return { bytes: Buffer.concat(chunks) };
}

const TASKS = { draw, end, drop: (job: number) => open.delete(job) };
export type PdfTasks = typeof TASKS;
serveTasks(TASKS);
