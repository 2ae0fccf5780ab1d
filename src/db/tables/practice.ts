import { index, integer, json, pgTable, text } from 'drizzle-orm/pg-core';
import type { OneQuestion } from '../../questions/kind.ts';
import type { Answers, Paper } from '../../questions/question.ts';
import { flag, id, moment, now } from './columns.ts';
import { personId } from './people.ts';

/** A learner's practice for one test. It is no part of the record, so it is not sealed. */
export const practiceRuns = pgTable(
  'practice_runs',
  {
    id: id(),
    learnerId: personId().notNull(),
    templateKey: text().notNull(),
    /** Null for practice that is part of no course. */
    course: text(),
    title: text().notNull(),
    /** For practice on just what went wrong in a paper. Otherwise empty. */
    focus: json().$type<OneQuestion[]>().notNull(),
    /** Missed here, and not yet got right. The latest is first. */
    missed: json().$type<OneQuestion[]>().notNull(),
    /** By `questionId`, the latest last. */
    seen: text().array().notNull(),
    asked: integer().notNull(),
    rightInARow: integer().notNull(),
    runLength: integer().notNull(),

    /** The question in hand, as a paper of one. */
    paper: json().$type<Paper>().notNull(),
    answers: json().$type<Answers>().notNull(),
    hints: integer().notNull(),
    wasWrong: flag(),
    isSolved: flag(),

    workedAt: now(),
    finishedAt: moment(),
  },
  (table) => [index('practice_runs_learner').on(table.learnerId, table.workedAt)],
);
