import { readdirSync, readFileSync } from 'node:fs';
import { and, desc, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { templates } from '../../db/schema.ts';
import { Refusal } from '../../engine/refusal.ts';
import { packagePath } from '../../paths.ts';
import { checkSatisfiable } from '../../questions/paper.ts';
import { kindNamed } from '../../questions/registry.ts';
import { type Purpose, parseTemplate, type Template } from '../../questions/template.ts';
import { type Actor, ORGANISERS, READERS, requireKeyHolder, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { requirePictures } from '../bank/pictures.ts';
import { digestOf } from '../records/digest.ts';
import { conflict, found } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { takeAttachments } from './attachments.ts';

export interface StoredTemplate {
  definition: Template;
  version: number;
  authorId?: string | null;
}

export interface TemplateSummary {
  key: string;
  version: number;
  title: string;
  purpose: Purpose;
  questions: number;
}

const MOST_TEMPLATES_LISTED = 500;

/** The files of a folder that ships with Fitmark. */
export function shippedFiles<Parsed>(folder: string, parse: (data: unknown) => Parsed): Parsed[] {
  const names = readdirSync(packagePath(folder)).filter((name) => name.endsWith('.json'));
  return names.map((name) => {
    try {
      return parse(JSON.parse(readFileSync(packagePath(folder, name), 'utf8')));
    } catch (error) {
      throw new Refusal(`${folder}/${name}: ${(error as Error).message}`);
    }
  });
}

export const versionsOf = (db: Db, key: string, version?: number): Promise<(typeof templates.$inferSelect)[]> =>
  db
    .select()
    .from(templates)
    .where(and(eq(templates.key, key), version ? eq(templates.version, version) : undefined))
    .orderBy(desc(templates.version))
    .limit(1);

/** The newest version, unless one is named. It is parsed again, which fills in parameters that a later release has added. */
export async function templateNamed(db: Db, key: string, version?: number): Promise<StoredTemplate> {
  const stored = found(await versionsOf(db, key, version), 'template');
  return { definition: parseTemplate(stored.definition), version: stored.version, authorId: stored.authorId };
}

/** Adds a version, unless the newest one is the same. */
async function addVersion(db: Db, actor: Actor | null, definition: Template): Promise<number> {
  await takeTurn(db, 'templates');
  const [newest] = await versionsOf(db, definition.key);
  // A centre's own edit is never replaced by the file that ships.
  if (newest && (digestOf(newest.definition) === digestOf(definition) || (!actor && newest.authorId)))
    return newest.version;
  if (newest && newest.definition.purpose !== definition.purpose) {
    throw conflict(
      `“${definition.key}” is already a template of another purpose (${newest.definition.purpose}). Give this one a new key.`,
    );
  }
  const version = (newest?.version ?? 0) + 1;
  await db.insert(templates).values({ key: definition.key, version, definition, authorId: actor?.id });
  await audit(db, actor, { action: 'template.saved', subjectId: definition.key, detail: { version } });
  return version;
}

export function loadShippedTemplates(db: Db): Promise<void> {
  return db.transaction(async (tx) => {
    for (const template of shippedFiles('templates', parseTemplate)) await addVersion(tx, null, template);
  });
}

/** With `asNew`, a key that is in use is refused, not given a new version. */
export async function saveTemplate(
  db: Db,
  actor: Actor,
  data: unknown,
  { asNew = false } = {},
): Promise<{ key: string; version: number; warnings: string[] }> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const template = parseTemplate((await takeAttachments(tx, actor, data)).definition);
    const warnings = checkSatisfiable(template, await workshopOf(tx, template.sections));
    await requirePictures(tx, template);
    if (asNew && (await versionsOf(tx, template.key)).length > 0)
      throw conflict(`There is already a template with the key “${template.key}”.`);
    return { key: template.key, version: await addVersion(tx, actor, template), warnings };
  });
}

async function summaries(db: Db): Promise<TemplateSummary[]> {
  const newest = await db
    .selectDistinctOn([templates.key])
    .from(templates)
    .orderBy(templates.key, desc(templates.version))
    .limit(MOST_TEMPLATES_LISTED);
  return newest
    .map(({ key, version, definition: { title, purpose, sections } }) => ({
      key,
      version,
      title,
      purpose,
      questions: sections.reduce((sum, { count }) => sum + count, 0),
    }))
    .sort((a, b) => a.title.localeCompare(b.title));
}

export function listTemplates(db: Db, actor: Actor): Promise<TemplateSummary[]> {
  requireRole(actor, ...READERS);
  return summaries(db);
}

/** The templates that any learner may start. */
export const listPractice = async (db: Db): Promise<TemplateSummary[]> =>
  (await summaries(db)).filter(({ purpose }) => purpose === 'practice');

export async function viewTemplate(db: Db, actor: Actor, key: string, version?: number): Promise<StoredTemplate> {
  requireRole(actor, ...READERS);
  const template = await templateNamed(db, key, version);
  // An author's own question holds its answer.
  if (template.definition.sections.some(({ kind }) => kindNamed(kind).topic === 'own')) requireKeyHolder(actor);
  return template;
}
