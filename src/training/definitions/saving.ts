// This folder is for saving and exporting templates and courses, from an editor or a file.

import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { bankQuestions } from '../../db/tables/content.ts';
import { explainedLater } from '../../engine/refusal.ts';
import { lessonsOf, questionsOfPart } from '../../questions/course/definition.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { sampleTemplate } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import type { AuditEvent } from '../audit/audit.ts';
import { audit } from '../audit/audit.ts';
import { overlapWarnings, useOfLessons, useOfTemplate } from '../bank/overlap.ts';
import { wordsOf } from '../bank/question-input.ts';
import { addCourseVersion, whyTemplatesDoNotFit } from '../courses/editing.ts';
import type { StoredWorkshop } from '../papers/stored-workshop.ts';
import { forAuthors } from '../papers/workers.ts';
import { digestOf } from '../records/digest.ts';
import { addTemplateVersion } from '../templates/templates.ts';
import { conflict, enforce, found, invalid } from '../use-case/problem.ts';
import { storeAllowanceTable } from '../workshop/allowance-tables.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { contentsOf } from './contents.ts';
import type { Plan, PlannedChange, Replacing } from './planning.ts';
import { planSaving, questionsToWrite, whyNotSave } from './planning.ts';
import type { DefinitionSort, Sent } from './reading.ts';

export interface Saved {
  key: string;
  /** Zero after a dry run. */
  version: number;
  warnings: string[];
  changes: PlannedChange[];
}

export interface SaveOptions {
  replacing: Replacing;
  dryRun?: boolean;
  /** The digest of the changes that a preview showed. If they are now others, nothing is saved. */
  previewed?: string;
}

/** For something made in an editor: a new one must not take the key of another. */
export const fromEditor = (isEdit: boolean): SaveOptions => ({
  replacing: { definitions: isEdit, attachments: false },
});

type Writing = ReturnType<typeof questionsToWrite>;

/** The workshop as it will be once the file is saved. */
async function workshopAfter(
  db: Db,
  plan: Plan,
  writing: Writing,
  sections: OneQuestion[],
): Promise<StoredWorkshop> {
  const now = await workshopOf(db, sections);
  const replaced = new Set(writing.map(({ replaces }) => replaces));
  const bank = [...now.bank].map(([subject, ours]): [string, OneQuestion[]] => [
    subject,
    [
      ...ours.filter(({ id }) => !replaced.has(id)),
      ...writing.filter((question) => question.subject === subject),
    ],
  ]);
  return { ...now, bank: new Map(bank), tables: new Map([...now.tables, ...plan.tables]) };
}

/** Everything is tried before anything is written, so that no lock is held meanwhile. */
async function tryAll(db: Db, plan: Plan, writing: Writing): Promise<string[]> {
  const withoutBank = await workshopAfter(db, plan, writing, []);
  for (const question of writing) {
    const checking = forAuthors('check', {
      template: sampleTemplate([question]),
      workshop: withoutBank,
    });
    await explainedLater(`The question “${wordsOf(question)}”`, checking);
  }

  const warnings: string[] = [];
  for (const template of plan.templates) {
    const isSaved = plan.changes.some(
      ({ what, name, status }) => what === 'template' && name === template.key && status === 'same',
    );
    const workshop = await workshopAfter(db, plan, writing, template.sections);
    warnings.push(...(await forAuthors('check', { template, workshop, isSaved })));
  }

  for (const { title, parts, examples } of plan.course ? lessonsOf(plan.course) : []) {
    const alone = parts.flatMap(questionsOfPart).map((question) => [question]);
    for (const together of [...alone, examples].filter(({ length }) => length > 0)) {
      const workshop = await workshopAfter(db, plan, writing, together);
      const checking = forAuthors('check', { template: sampleTemplate(together), workshop });
      await explainedLater(`The examples of “${title}”`, checking);
    }
  }
  const uses = [
    ...plan.templates.map(useOfTemplate),
    ...(plan.course ? [useOfLessons(plan.course)] : []),
  ];
  return [...new Set([...warnings, ...(await overlapWarnings(db, uses))])];
}

/**
 * A question keeps its id where that is free, so that a later file from the same centre finds it.
 */
async function writeQuestions(tx: Db, actor: Actor, writing: Writing): Promise<void> {
  const events: AuditEvent[] = [];
  for (const { id: ownId, replaces, ...question } of writing) {
    const isFree = ownId && (await tx.$count(bankQuestions, eq(bankQuestions.id, ownId))) === 0;
    const id = replaces ?? (isFree ? ownId : randomUUID());
    await tx
      .insert(bankQuestions)
      .values({ ...question, id })
      .onConflictDoUpdate({ target: bankQuestions.id, set: question });
    events.push({ action: 'question.saved', subjectId: id });
  }
  await audit(tx, actor, ...events);
}

/** Gives the version of the course, or of the one template. */
async function write(tx: Db, actor: Actor, plan: Plan, writing: Writing): Promise<number> {
  const isChanged = (sort: PlannedChange['what'], key: string): boolean =>
    plan.changes.some(
      ({ what, name, status }) => what === sort && name === key && status !== 'same',
    );

  await writeQuestions(tx, actor, writing);
  for (const [name, rows] of plan.tables)
    if (isChanged('table', name)) await storeAllowanceTable(tx, actor, name, rows);
  if (!plan.course) return addTemplateVersion(tx, actor, found(plan.templates, 'template'));
  for (const template of plan.templates)
    if (isChanged('template', template.key)) await addTemplateVersion(tx, actor, template);
  return addCourseVersion(tx, actor, plan.course);
}

function warningsOn({ changes }: Plan, replacing: Replacing): string[] {
  const renamed = changes.filter(({ status }) => status === 'renamed').map(({ note = '' }) => note);
  const kept = changes.filter(({ what, status }) => what === 'question' && status === 'different');
  if (kept.length === 0 || replacing.attachments) return renamed;
  return [
    ...renamed,
    `Where a question in the file differs from this centre’s own (${kept.length} here), the centre’s is kept.`,
  ];
}

export async function saveDefinition(
  db: Db,
  actor: Actor,
  sort: DefinitionSort,
  sent: Sent,
  { replacing, dryRun, previewed }: SaveOptions,
): Promise<Saved> {
  requireRole(actor, ...ORGANISERS);
  requireKeyHolder(actor);
  const plan = await planSaving(db, await contentsOf(db, actor, sort, sent));
  const { course, templates, changes } = plan;
  if (previewed && previewed !== digestOf(changes))
    throw conflict(
      'Someone changed one of these since your preview. Nothing was saved. Preview the file again.',
    );
  if (!dryRun) enforce(whyNotSave(plan, replacing));

  const misfit = course && (await whyTemplatesDoNotFit(db, course, templates));
  if (misfit) throw invalid(misfit);
  const writing = questionsToWrite(plan, replacing);
  const warnings = await tryAll(db, plan, writing);

  const { key } = course ?? found(templates, 'template');
  if (dryRun) return { key, version: 0, warnings, changes };
  const version = await db.transaction((tx) => write(tx, actor, plan, writing));
  return { key, version, warnings: [...warningsOn(plan, replacing), ...warnings], changes };
}
