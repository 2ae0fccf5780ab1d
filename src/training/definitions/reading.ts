// Checks the shape of a template or a course, and of all that its file carries. It runs in a
// worker.

import { z } from 'zod';
import { explained, Refusal } from '../../engine/refusal.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { PICTURE_ID } from '../../figures/picture.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { CourseDefinition } from '../../questions/course/definition.ts';
import { courseSchema, parseCourse } from '../../questions/course/definition.ts';
import type { Template } from '../../questions/template.ts';
import { parseAuthored, parseTemplate, templateSchema } from '../../questions/template.ts';
import { allowanceTableFrom } from '../../sheets/allowance-list.ts';
import { decodeText, FOR_JSON } from '../../sheets/decode.ts';
import { openParcel, packTexts } from '../../workers/parcels.ts';
import type { QuestionInput } from '../bank/question-input.ts';
import { parseQuestion } from '../bank/question-input.ts';
import { id, line, parseInput } from '../use-case/inputs.ts';
import { jsonIn, parseJson } from '../use-case/json.ts';
import { Problem } from '../use-case/problem.ts';

const attachedInput = z
  .strictObject({
    templates: z.array(z.unknown()).max(LIMITS.templatesPerFile).default([]),
    questions: z.array(z.unknown()).max(LIMITS.questionsPerFile).default([]),
    pictures: z.record(z.string().regex(new RegExp(`^${PICTURE_ID}$`)), z.string()).default({}),
    tables: z
      .array(
        z.strictObject({
          name: line(LIMITS.tableNameCharacters),
          rows: z
            .array(z.record(z.string(), z.string().max(30)))
            .min(1)
            .max(LIMITS.sheetRows),
        }),
      )
      .max(LIMITS.tablesPerFile)
      .default([]),
  })
  .optional()
  .meta({
    description:
      'Written by an export: bank questions, allowance tables, pictures in base64, and a course’s templates.',
  });

export const FILE_SCHEMAS = {
  template: templateSchema.extend({ attached: attachedInput }),
  course: courseSchema.extend({ attached: attachedInput }),
};
export type DefinitionSort = keyof typeof FILE_SCHEMAS;

/** A request's body, a file that may be in any encoding, or what an editor holds. */
export type Sent<Bytes = Uint8Array> = { body: Bytes } | { file: Bytes } | { draft: unknown };

/** `id` is its id where the file was made. */
export type FileQuestion = QuestionInput & { id?: string };

export interface ReadDefinition {
  /** Holds the course, the templates and the questions as JSON, and then the pictures in base64. */
  parcelId: string;
  counts: { courses: number; templates: number; questions: number };
  pictureIds: string[];
  tables: Map<string, AllowanceRow[]>;
}

function dataIn(sort: DefinitionSort, sent: Sent<string>): unknown {
  if ('draft' in sent) return sent.draft;
  if ('file' in sent) return parseJson(decodeText(openParcel(sent.file), undefined, FOR_JSON));
  return parseInput(FILE_SCHEMAS[sort], jsonIn(openParcel(sent.body)));
}

function asJson(definition: Template | CourseDefinition): string {
  const json = JSON.stringify(definition);
  if (json.length <= LIMITS.definitionCharacters) return json;
  throw new Refusal(
    `“${definition.title}” has more than ${LIMITS.definitionCharacters / 1e6} million characters. Split it in two.`,
  );
}

function readQuestion(data: unknown, index: number): FileQuestion {
  return explained(`Question ${index + 1} of the file`, () => {
    const { id: ownId, ...question } = parseAuthored(
      z.looseObject({ id: id.optional() }),
      data,
      'Question',
    );
    return { ...parseQuestion(question), id: ownId };
  });
}

function readTable({
  name,
  rows,
}: {
  name: string;
  rows: Record<string, string>[];
}): [string, AllowanceRow[]] {
  const sheet = rows.map((cells, index) => ({ number: index + 1, cells }));
  return [name, explained(`The table “${name}”`, () => allowanceTableFrom(sheet))];
}

function read(sort: DefinitionSort, sent: Sent<string>): ReadDefinition {
  const { attached, ...definition } = parseAuthored(
    z.looseObject({ attached: attachedInput }),
    dataIn(sort, sent),
    'The file',
  );
  const { templates = [], questions = [], tables = [], pictures = {} } = attached ?? {};
  const courses = sort === 'course' ? [parseCourse(definition)] : [];
  const parsedTemplates = (sort === 'course' ? templates : [definition]).map(parseTemplate);
  const parsedTables = new Map(tables.map(readTable));
  const texts = [
    ...[...courses, ...parsedTemplates].map(asJson),
    ...questions.map(readQuestion).map((question) => JSON.stringify(question)),
    ...Object.values(pictures),
  ];
  return {
    parcelId: packTexts(texts),
    counts: {
      courses: courses.length,
      templates: parsedTemplates.length,
      questions: questions.length,
    },
    pictureIds: Object.keys(pictures),
    tables: parsedTables,
  };
}

/** A problem is handed back as data, because its status would not survive the journey. */
export function readDefinition({
  sort,
  sent,
}: {
  sort: DefinitionSort;
  sent: Sent<string>;
}): ReadDefinition | Pick<Problem, 'status' | 'message' | 'extra'> {
  try {
    return read(sort, sent);
  } catch (error) {
    if (error instanceof Problem) return pick(error, ['status', 'message', 'extra']);
    throw error;
  }
}
