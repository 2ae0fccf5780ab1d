import { sql } from 'drizzle-orm';
import { index, integer, json, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import type { Signatures } from '../../scanning/boxes/read-boxes.ts';
import type { Doubt, ReadDigit } from '../../scanning/boxes/reading.ts';
import type { Rect } from '../../scanning/raster.ts';
import type { Layout } from '../../scanning/sheet.ts';
import { attempts } from './attempts.ts';
import { bytes, flag, id, leased, now } from './columns.ts';
import { personId } from './people.ts';

export type PageProblem =
  'doubled' | 'unknown' | 'unreadable' | 'damaged' | 'blank' | 'not-open' | 'no-layout';

/**
 * Where a printed paper's boxes are. It is written when that printing first goes out, and never
 * changed.
 */
export const layouts = pgTable(
  'layouts',
  {
    code: text().notNull(),
    printing: text().notNull(),
    content: json().$type<Layout>().notNull(),
    at: now(),
  },
  (table) => [primaryKey({ columns: [table.code, table.printing] })],
);

/**
 * An uploaded file, and the job of reading it. Whichever process holds the lease reads on from
 * `pagesRead`.
 */
export const scans = pgTable(
  'scans',
  {
    id: id(),
    byId: personId().notNull(),
    pageCount: integer().notNull(),
    pagesRead: integer().notNull().default(0),
    /** What is wrong with the machine, while that holds the reading up. */
    problem: text(),
    ...leased(),
    at: now(),
  },
  (table) => [
    index('scans_by').on(table.byId, table.at),
    index('scans_waiting').on(table.at).where(sql`pages_read < page_count`),
  ],
);

const scan = () =>
  uuid()
    .notNull()
    .references(() => scans.id);

/** The file itself, until it has been read. */
export const scanChunks = pgTable(
  'scan_chunks',
  { scanId: scan(), position: integer().notNull(), content: bytes().notNull() },
  (table) => [primaryKey({ columns: [table.scanId, table.position] })],
);

export const scanPages = pgTable(
  'scan_pages',
  {
    id: id(),
    scanId: scan(),
    /** Its place in the file, from 1. */
    position: integer().notNull(),
    attemptId: uuid().references(() => attempts.id),
    page: integer(),
    printing: text(),
    problem: text().$type<PageProblem>(),
    /** A filed page is part of its paper's record. */
    state: text().$type<'new' | 'aside' | 'filed'>().notNull().default('new'),
    straightened: flag(),
    /** Its own code was read, so it cannot be placed on any other paper. */
    hasCode: flag(),
    /** On the page that has the signature blocks. */
    signatures: json().$type<Signatures>(),
    /** A JPEG. De-identifying deletes it, and leaves its digest. */
    image: bytes(),
    digest: text(),
    at: now(),
  },
  (table) => [
    index('scan_pages_scan').on(table.scanId, table.position),
    index('scan_pages_attempt').on(table.attemptId),
    index('scan_pages_unfiled').on(table.state, table.at).where(sql`state <> 'filed'`),
  ],
);

export type DoubtfulDigit = Pick<ReadDigit, 'at' | 'area'>;

/** The machine's suggestion for one box, and the answer that a person made of it. */
export const scanBoxes = pgTable(
  'scan_boxes',
  {
    pageId: uuid()
      .notNull()
      .references(() => scanPages.id, { onDelete: 'cascade' }),
    fieldId: text().notNull(),
    position: integer().notNull(),
    area: json().$type<Rect>().notNull(),
    reading: text().notNull(),
    doubt: text().$type<Doubt | 'queried'>(),
    /** The digits to look at: where each stands in the reading, and on the page. */
    doubtful: json().$type<DoubtfulDigit[]>().notNull().default([]),
    matchesKey: flag(),
    answer: text(),
    checkedBy: personId(),
  },
  (table) => [primaryKey({ columns: [table.pageId, table.fieldId] })],
);
