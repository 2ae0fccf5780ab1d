import type { Length, Unit } from '../../engine/length.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import { draw, type Figure } from '../../figures/figure.ts';
import { toSvg } from '../../figures/svg.ts';
import { pick } from '../../pick.ts';
import { markingRule, showKey } from '../../questions/marking/reading.ts';
import { localisePaper } from '../../questions/presentation.ts';
import {
  type Field,
  type Lookup,
  type Paper,
  pointsFor,
  type Table,
  tablesUsedBy,
} from '../../questions/question.ts';

export interface FieldView {
  id: string;
  name: string;
  label: string;
  type: Field['type'];
  points: number;
  unit?: Unit;
  otherUnit?: string;
  /** In nanometres. */
  resolution?: Length;
  options?: string[];
}

export interface QuestionView {
  number: number;
  kind: string;
  given: Record<string, string>;
  prompt: string;
  rule: string;
  /** SVG. */
  figure?: string;
  tables: number[];
  fields: FieldView[];
  solution?: { keys: Record<string, string>; steps: string[]; figure?: string; lookups: Lookup[] };
}

export interface PaperView {
  instructions: string;
  passMark: number;
  questions: QuestionView[];
  tables: Table[];
}

function viewField(field: Field): FieldView {
  const named = { ...pick(field, ['id', 'name', 'label', 'type']), points: pointsFor(field) };
  switch (field.type) {
    case 'length':
      return {
        ...named,
        unit: field.unit,
        otherUnit: field.otherUnit,
        resolution: field.resolution,
      };
    case 'choice':
    case 'choices':
      return { ...named, options: field.options };
    case 'angle':
    case 'written':
      return named;
  }
}

/**
 * The only way from a stored paper to a page or a reply. It names each thing that goes out, so a
 * key cannot get through.
 */
export function viewPaper(
  stored: Paper,
  decimalMark: DecimalMark,
  withSolutions: boolean,
): PaperView {
  const { instructions, passMark, questions, tables } = localisePaper(stored, decimalMark);
  const svg = (figure?: Figure): string | undefined => figure && toSvg(draw(figure, decimalMark));
  return {
    instructions,
    passMark,
    tables,
    questions: questions.map((question, index) => ({
      number: index + 1,
      kind: question.kind,
      given: question.given,
      prompt: question.prompt,
      rule: markingRule(question.fields, decimalMark),
      figure: svg(question.figure),
      tables: tablesUsedBy(question),
      fields: question.fields.map(viewField),
      ...(withSolutions && {
        solution: {
          keys: Object.fromEntries(
            question.fields.map((field) => [field.id, showKey(field, decimalMark)]),
          ),
          steps: question.steps,
          figure: svg(question.workedFigure),
          lookups: question.lookups,
        },
      }),
    })),
  };
}
