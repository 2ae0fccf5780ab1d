// What a template's or a course's file holds, once its pictures are stored.

import type { Db } from '../../db/connection.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { PICTURE_ID } from '../../figures/picture.ts';
import type { CourseDefinition } from '../../questions/course/definition.ts';
import { examplesOf } from '../../questions/course/definition.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import type { Template } from '../../questions/template.ts';
import { fetchTexts, sendParcel } from '../../workers/parcels.ts';
import { inTurns } from '../../workers/turns.ts';
import type { Actor } from '../access/actor.ts';
import { knownPictures, requirePictures, savePicture } from '../bank/pictures.ts';
import { forAuthors } from '../papers/workers.ts';
import { Problem } from '../use-case/problem.ts';
import type { DefinitionSort, FileQuestion, Sent } from './reading.ts';

export interface Contents {
  course?: CourseDefinition;
  templates: Template[];
  questions: FileQuestion[];
  tables: Map<string, AllowanceRow[]>;
}

/** A picture from outside is drawn again, like any upload, and so it may get another id. */
async function storePictures(
  db: Db,
  actor: Actor,
  ids: string[],
  inBase64: string[],
): Promise<Map<string, string>> {
  const known = await knownPictures(db, ids);
  const newIds = new Map<string, string>();
  for (const [index, id] of ids.entries()) {
    if (known.has(id)) continue;
    const saved = await savePicture(db, actor, Buffer.from(inBase64[index] ?? '', 'base64'));
    newIds.set(id, saved.id);
  }
  return newIds;
}

async function inParcel(sent: Sent): Promise<Sent<string>> {
  if ('body' in sent) return { body: await sendParcel(forAuthors, sent.body) };
  return 'file' in sent ? { file: await sendParcel(forAuthors, sent.file) } : sent;
}

export async function contentsOf(
  db: Db,
  actor: Actor,
  sort: DefinitionSort,
  sent: Sent,
): Promise<Contents> {
  const read = await forAuthors('readDefinition', { sort, sent: await inParcel(sent) });
  if ('status' in read) throw new Problem(read.status, read.message, read.extra);
  const { counts, pictureIds, tables } = read;
  const definitions = counts.courses + counts.templates + counts.questions;
  const texts = await fetchTexts(forAuthors, read.parcelId, definitions + pictureIds.length);
  const newIds = await storePictures(db, actor, pictureIds, texts.splice(definitions));

  async function parseNext<Part>(count: number): Promise<Part[]> {
    const parts: Part[] = [];
    for await (const text of inTurns(texts.splice(0, count))) {
      const part = JSON.parse(
        text.replace(new RegExp(PICTURE_ID, 'g'), (id) => newIds.get(id) ?? id),
      );
      await requirePictures(db, part);
      parts.push(part);
    }
    return parts;
  }
  const [course] = await parseNext<CourseDefinition>(counts.courses);
  const templates = await parseNext<Template>(counts.templates);
  const questions = await parseNext<FileQuestion>(counts.questions);
  return { course, templates, questions, tables };
}

/** Every section of its templates, and every worked example. */
export function sectionsIn({
  course,
  templates,
}: Pick<Contents, 'course' | 'templates'>): OneQuestion[] {
  return [...(course ? examplesOf(course) : []), ...templates.flatMap(({ sections }) => sections)];
}
