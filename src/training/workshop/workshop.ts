// This folder is for the centre's real shafts and allowance tables.
// What a centre has that papers draw on: its shafts, allowance tables and own questions.

import { and, eq, inArray } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { allowanceTables, bankQuestions, shafts } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { bankSubjectsIn } from '../../questions/template.ts';
import type { StoredWorkshop } from '../papers/stored-workshop.ts';
import { inNumberOrder } from './shafts.ts';

/** Those in use, oldest first, so that a seed draws the same ones again. */
export async function questionsOn(
  db: Db,
  subjects: string[],
): Promise<(OneQuestion & { id: string; subject: string })[]> {
  if (subjects.length === 0) return [];
  return db
    .select(pick(bankQuestions, ['id', 'subject', 'kind', 'parameters']))
    .from(bankQuestions)
    .where(and(inArray(bankQuestions.subject, subjects), eq(bankQuestions.active, true)))
    .orderBy(bankQuestions.createdAt, bankQuestions.id);
}

/** With as much of the bank as these sections draw from. */
export async function workshopOf(db: Db, sections: OneQuestion[] = []): Promise<StoredWorkshop> {
  const subjects = bankSubjectsIn(sections);
  const [banked, registered, tables] = await Promise.all([
    questionsOn(db, subjects),
    db.select().from(shafts).where(eq(shafts.active, true)).orderBy(inNumberOrder),
    db.select().from(allowanceTables),
  ]);
  return {
    shafts: registered,
    tables: new Map(tables.map(({ name, rows }) => [name, rows])),
    bank: new Map(subjects.map((name) => [name, banked.filter(({ subject }) => subject === name)])),
    givenDiameters: false,
    isStored: true,
  };
}
