import { boxTolerance } from './marking/tolerance.ts';
import type { Draft, Paper, Question, Table } from './question.ts';
import { readTolerance, type Template } from './template.ts';

type Heading = Pick<Template, 'title' | 'instructions' | 'passMark' | 'tolerance'>;

/**
 * Numbers the fields, applies the template's tolerance, and gathers the tables so that each is
 * stored once.
 */
export function layOutPaper(
  { title, instructions, passMark, ...heading }: Heading,
  drafts: (Draft & Pick<Question, 'kind' | 'topic' | 'hasSetNumbers'>)[],
): Paper {
  const tolerance = heading.tolerance ? readTolerance(heading.tolerance) : undefined;
  const tables = new Map<string, { index: number; table: Table }>();
  const indexOf = (table: Table): number => {
    const content = JSON.stringify(table);
    const entry = tables.get(content) ?? { index: tables.size, table };
    tables.set(content, entry);
    return entry.index;
  };

  const questions = drafts.map(
    ({ fields, lookups = [], ...draft }, index): Question => ({
      ...draft,
      fields: fields.map((field) => ({
        id: `q${index + 1}-${field.name}`,
        ...field,
        ...(field.type === 'length' && { tolerance: boxTolerance(field, tolerance) }),
      })),
      lookups: lookups.map((lookup) => ({ ...lookup, table: indexOf(lookup.table) })),
    }),
  );
  return {
    format: 2,
    title,
    instructions,
    passMark,
    questions,
    tables: [...tables.values()].map(({ table }) => table),
  };
}
