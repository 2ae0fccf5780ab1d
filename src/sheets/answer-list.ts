import type { Layout } from './layout.ts';
import { columnsBy } from './layout.ts';
import { readSheet } from './read-sheet.ts';
import type { SheetRow } from './rows.ts';
import type { Upload } from './upload.ts';

const simplified = (fieldId: string): string => fieldId.toLowerCase().replace('-', '');

const whose = columnsBy({
  code: /^((paper)?code|paper)$/,
  username: /^((learner|student)(no|number|id)|username)$/,
  name: /^(learner)?name$/,
});

/**
 * Each row's cells are `code`, perhaps `username` and `name`, and the answers by field id. A column
 * for a box that no paper has keeps its heading.
 */
export function readAnswerList(upload: Upload, fieldIds: readonly string[]): Promise<SheetRow[]> {
  const fields = new Map(fieldIds.map((id) => [simplified(id), id]));
  const layout: Layout = {
    columnFor: (heading) =>
      whose(heading) ?? fields.get(heading) ?? (/^q\d/.test(heading) ? heading : undefined),
    hasLengths: true,
    isComplete: (columns) =>
      columns.has('code') && [...columns].some((column) => /^q\d/.test(column)),
    needs: `a column “Paper code”, and a column for each answer, such as “${fieldIds[0]}”`,
  };
  return readSheet(upload, layout);
}
