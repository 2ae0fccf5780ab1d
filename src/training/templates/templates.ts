// This folder is for the stored templates and their samples.

import { readdirSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { and, desc, eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { templates } from '../../db/schema.ts';
import { Refusal } from '../../engine/refusal.ts';
import { LIMITS } from '../../limits.ts';
import { packagePath } from '../../paths.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { kindNamed } from '../../questions/registry.ts';
import { type Purpose, parseTemplate, type Template } from '../../questions/template.ts';
import { type Actor, READERS, requireRole } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { audit } from '../audit/audit.ts';
import { conflict, found } from '../use-case/problem.ts';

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

export const versionsOf = (
  db: Db,
  key: string,
  version?: number,
): Promise<(typeof templates.$inferSelect)[]> =>
  db
    .select()
    .from(templates)
    .where(and(eq(templates.key, key), version ? eq(templates.version, version) : undefined))
    .orderBy(desc(templates.version))
    .limit(1);

/**
 * The newest version, unless one is named. It is parsed again, which fills in parameters that a
 * later release has added.
 */
export async function templateNamed(
  db: Db,
  key: string,
  version?: number,
): Promise<StoredTemplate> {
  const stored = found(await versionsOf(db, key, version), 'template');
  return {
    definition: parseTemplate(stored.definition),
    version: stored.version,
    authorId: stored.authorId,
  };
}

/** Adds a version, unless the newest one is the same. */
export async function addTemplateVersion(
  db: Db,
  actor: Actor | null,
  definition: Template,
): Promise<number> {
  await takeTurn(db, 'templates');
  const [newest] = await versionsOf(db, definition.key);
  // A centre's own edit is never replaced by the file that ships.
  if (newest && (isDeepStrictEqual(newest.definition, definition) || (!actor && newest.authorId)))
    return newest.version;
  if (newest && newest.definition.purpose !== definition.purpose) {
    throw conflict(
      `“${definition.key}” is already a template of another purpose (${newest.definition.purpose}). Give this one a new key.`,
    );
  }
  const version = (newest?.version ?? 0) + 1;
  await db
    .insert(templates)
    .values({ key: definition.key, version, definition, authorId: actor?.id });
  await audit(db, actor, {
    action: 'template.saved',
    subjectId: definition.key,
    detail: { version },
  });
  return version;
}

export function loadShippedTemplates(db: Db): Promise<void> {
  return db.transaction(async (tx) => {
    for (const template of shippedFiles('templates', parseTemplate))
      await addTemplateVersion(tx, null, template);
  });
}

/**
 * Postgres picks out the few fields, since a definition can be large and every learner's home page
 * asks.
 */
async function summaries(db: Db): Promise<TemplateSummary[]> {
  const { key, version, definition } = templates;
  const newest = await db
    .selectDistinctOn([key], {
      key,
      version,
      title: sql<string>`${definition} ->> 'title'`,
      purpose: sql<Purpose>`${definition} ->> 'purpose'`,
      questions: sql<number>`(select sum((section ->> 'count')::int)::int from json_array_elements(${definition} -> 'sections') section)`,
    })
    .from(templates)
    .where(
      sql`not exists (select from templates later where later.key = templates.key and later.version > templates.version)`,
    )
    .limit(LIMITS.templatesListed);
  return newest.sort((a, b) => a.title.localeCompare(b.title));
}

export function listTemplates(db: Db, actor: Actor): Promise<TemplateSummary[]> {
  requireRole(actor, ...READERS);
  return summaries(db);
}

/** The templates that any learner may start. */
export const listPractice = async (db: Db): Promise<TemplateSummary[]> =>
  (await summaries(db)).filter(({ purpose }) => purpose === 'practice');

export async function viewTemplate(
  db: Db,
  actor: Actor,
  key: string,
  version?: number,
): Promise<StoredTemplate> {
  requireRole(actor, ...READERS);
  const template = await templateNamed(db, key, version);
  if (template.definition.sections.some(containsItsAnswer)) requireKeyHolder(actor);
  return template;
}

export const containsItsAnswer = ({ kind }: OneQuestion): boolean =>
  kindNamed(kind).topic === 'own';
