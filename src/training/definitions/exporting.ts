// A template or a course as one file, with all that it needs to work at another centre.

import type { Db } from '../../db/connection.ts';
import { pictureIdsIn } from '../../figures/picture.ts';
import { templatesOf } from '../../questions/course/definition.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import type { Template } from '../../questions/template.ts';
import { bankSubjectsIn } from '../../questions/template.ts';
import { allowanceCells } from '../../sheets/allowance-list.ts';
import { inTurns } from '../../workers/turns.ts';
import type { Actor } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { storedPictures } from '../bank/pictures.ts';
import { viewCourse } from '../courses/editing.ts';
import type { Download } from '../printing/download.ts';
import { templateNamed, viewTemplate } from '../templates/templates.ts';
import { questionsOn, workshopOf } from '../workshop/workshop.ts';
import { sectionsIn } from './contents.ts';

async function tablesFor(
  db: Db,
  questions: OneQuestion[],
): Promise<{ name: string; rows: Record<string, string>[] }[]> {
  const named = new Set(questions.map(({ parameters }) => parameters.table));
  const { tables } = await workshopOf(db);
  return [...tables]
    .filter(([name]) => named.has(name))
    .map(([name, rows]) => ({ name, rows: rows.map(allowanceCells) }));
}

/** Each part is written on its own, so that a large file holds no one up. */
async function* listOf(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let separator = '';
  for await (const text of texts) {
    yield `${separator}\n${text}`;
    separator = ',';
  }
}

async function* jsonOfEach(parts: unknown[]): AsyncGenerator<string> {
  for await (const part of inTurns(parts)) yield JSON.stringify(part, null, 2);
}

async function* pictureEntries(db: Db, ids: Set<string>): AsyncGenerator<string> {
  for (const id of ids) {
    for (const png of (await storedPictures(db, [id])).values())
      yield `"${id}": "${png.toString('base64')}"`;
  }
}

/** A definition that needs nothing else is written as it is. */
async function fileOf(
  db: Db,
  definition: { key: string },
  sections: OneQuestion[],
  templates: Template[],
): Promise<Download> {
  const questions = await questionsOn(db, bankSubjectsIn(sections));
  const tables = await tablesFor(db, [...sections, ...questions]);
  const pictures = new Set<string>();
  for await (const part of inTurns([definition, ...templates, ...questions]))
    for (const id of pictureIdsIn(part)) pictures.add(id);

  const own = JSON.stringify(definition, null, 2);
  const file = { name: definition.key, format: 'json' } as const;
  if (templates.length + questions.length + tables.length + pictures.size === 0)
    return { ...file, content: `${own}\n` };

  async function* texts(): AsyncGenerator<string> {
    yield own.replace(/\n\}$/, ',\n"attached": {');
    for (const [name, parts] of Object.entries({ templates, questions, tables })) {
      yield `\n"${name}": [`;
      yield* listOf(jsonOfEach(parts));
      yield '],';
    }
    yield '\n"pictures": {';
    yield* listOf(pictureEntries(db, pictures));
    yield '}}}\n';
  }
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const text of texts()) yield Buffer.from(text);
  }
  return { ...file, content: bytes() };
}

export async function exportTemplate(
  db: Db,
  actor: Actor,
  key: string,
  version?: number,
): Promise<Download> {
  const { definition } = await viewTemplate(db, actor, key, version);
  return fileOf(db, definition, definition.sections, []);
}

export async function exportCourse(db: Db, actor: Actor, key: string): Promise<Download> {
  requireKeyHolder(actor);
  const { definition: course } = await viewCourse(db, actor, key);
  const templates: Template[] = [];
  for (const each of templatesOf(course))
    templates.push((await templateNamed(db, each)).definition);
  return fileOf(db, course, sectionsIn({ course, templates }), templates);
}
