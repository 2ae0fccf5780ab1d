import { z } from 'zod';
import { HUNDREDTHS } from '../../engine/notation.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { correctReference, referenceInput } from '../../training/corrections/regrading.ts';
import { pageQuery } from '../../training/use-case/inputs.ts';
import {
  importAllowanceTable,
  listAllowanceTables,
  tableName,
} from '../../training/workshop/allowance-tables.ts';
import type { Shaft } from '../../training/workshop/shafts.ts';
import {
  importShafts,
  listShafts,
  registerShaft,
  retireShaft,
  shaftInput,
} from '../../training/workshop/shafts.ts';
import { dryRunQuery, type Endpoint, endpoint, uploadQuery } from '../endpoint.ts';
import { changes, count, decimal, pageOf, text } from '../replies.ts';

const shaft = z.object({
  id: text.optional(),
  number: text,
  diameter: decimal,
  tolerance: decimal,
});
const table = z.object({
  name: text,
  rows: z.array(
    z.object({
      fit: text,
      from: count,
      to: count,
      allowance: decimal,
      plus: decimal,
      minus: decimal,
    }),
  ),
});
const shaftReply = (each: Omit<Shaft, 'id' | 'active'>): z.input<typeof shaft> => ({
  ...each,
  diameter: HUNDREDTHS.decimal(each.diameter),
  tolerance: HUNDREDTHS.decimal(each.tolerance),
});
const tableReply = ({
  name,
  rows,
}: {
  name: string;
  rows: AllowanceRow[];
}): z.input<typeof table> => ({
  name,
  rows: rows.map((row) => ({
    ...row,
    allowance: HUNDREDTHS.decimal(row.allowance),
    plus: HUNDREDTHS.decimal(row.plus),
    minus: HUNDREDTHS.decimal(row.minus),
  })),
});

export const WORKSHOP: Endpoint[] = [
  endpoint(
    { route: 'GET /shafts', summary: 'The shaft register', query: pageQuery, reply: pageOf(shaft) },
    async ({ db, actor, query }) => {
      const listed = await listShafts(db, actor, query.page);
      return { ...listed, items: listed.items.map(shaftReply) };
    },
  ),
  endpoint(
    {
      route: 'POST /shafts',
      summary: 'Register a shaft, or give it new values for later papers',
      body: shaftInput,
      reply: shaft,
      created: true,
    },
    async ({ db, actor, body }) => shaftReply(await registerShaft(db, actor, body)),
  ),
  endpoint(
    {
      route: 'POST /shafts/import',
      summary: 'Import the shaft register',
      upload: true,
      query: uploadQuery,
      reply: z.object({ shafts: z.array(shaft) }),
    },
    async ({ db, actor, bytes, query }) => ({
      shafts: (await importShafts(db, actor, { bytes, ...query }, query.dryRun)).map(shaftReply),
    }),
  ),
  endpoint(
    { route: 'DELETE /shafts/:id', summary: 'Take a shaft out of use' },
    ({ db, actor, id }) => retireShaft(db, actor, id),
  ),
  endpoint(
    {
      route: 'POST /shafts/:id/correction',
      summary: 'Correct a reference size, and mark its papers again',
      body: referenceInput,
      query: dryRunQuery,
      reply: changes,
    },
    async ({ db, actor, id, body, query }) => ({
      changes: await correctReference(db, actor, id, body, query.dryRun),
    }),
  ),
  endpoint(
    {
      route: 'GET /allowance-tables',
      summary: 'The centre’s own allowance tables',
      reply: z.object({ items: z.array(table) }),
    },
    async ({ db, actor }) => ({ items: (await listAllowanceTables(db, actor)).map(tableReply) }),
  ),
  endpoint(
    {
      route: 'POST /allowance-tables',
      summary: 'Load an allowance table',
      upload: true,
      query: uploadQuery.extend(tableName.shape),
      reply: table,
    },
    async ({ db, actor, bytes, query }) =>
      tableReply({
        name: query.name,
        rows: await importAllowanceTable(db, actor, query.name, { bytes, ...query }, query.dryRun),
      }),
  ),
];
