// This folder is for the fit calculator.

import type { Child } from 'hono/jsx';
import { z } from 'zod';
import type { Calculation } from '../../../engine/calculator.ts';
import {
  calculate,
  calculateDesign,
  calculateDeviations,
  calculationRows,
} from '../../../engine/calculator.ts';
import type { DecimalMark } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { draw } from '../../../figures/figure.ts';
import { toSvg } from '../../../figures/svg.ts';
import { zonesOf } from '../../../figures/zones.ts';
import {
  designProblem,
  deviationProblem,
  typedValue,
} from '../../../questions/drafting/problems.ts';
import { parseAuthored } from '../../../questions/template.ts';
import { requireKeyHolder } from '../../../training/access/closed.ts';
import { Card, Facts, Figures, Tabs } from '../../components/display.tsx';
import { Button, Hidden } from '../../components/forms.tsx';
import { LibraryTabs } from '../../components/navigation.tsx';
import { Drawing } from '../../components/question.tsx';
import { Fields } from '../../editor/fields.tsx';
import { specOf } from '../../editor/spec.ts';
import type { Page } from '../../page.ts';

function answer(work: () => Calculation, decimalMark: DecimalMark): Child {
  try {
    const calculation = work();
    return (
      <Card>
        <h2>
          <Figures text={calculation.title} />
        </h2>
        <div class="columns">
          <Facts
            facts={calculationRows(calculation).map(([name, value]) => [
              name,
              <Figures text={value} />,
            ])}
          />
          <Drawing
            svg={toSvg(
              draw(
                { type: 'zones', ...zonesOf(calculation.size, calculation, calculation.notation) },
                decimalMark,
              ),
            )}
          />
        </div>
      </Card>
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return (
      <p class="message bad" role="alert">
        {error.message}
      </p>
    );
  }
}

const standardFit = z.object({
  size: typedValue('Size', '40')
    .default('40')
    .meta({ description: 'In mm, or in inches for ANSI, such as 9/16.' }),
  fit: typedValue('Fit or class', 'H8/f8')
    .default('H8/f8')
    .meta({ description: 'H7/g6, K7, RC4, or running, push, drive, force, shrink.' }),
});

interface Calculator {
  label: string;
  hint: string;
  schema: z.ZodObject;
  work(typed: Record<string, string>): Calculation;
}

function calculator<Schema extends z.ZodObject>(
  label: string,
  hint: string,
  schema: Schema,
  work: (problem: z.output<Schema>) => Calculation,
): Calculator {
  return {
    label,
    hint,
    schema,
    work: (typed) => work(parseAuthored(schema, typed, 'The problem')),
  };
}

const STANDARD = calculator(
  'A standard fit',
  'ISO 286, ANSI B4.1 and the five workshop fits.',
  standardFit,
  ({ size, fit }) => calculate(size, fit),
);

const CALCULATORS = new Map([
  ['standard', STANDARD],
  [
    'deviations',
    calculator(
      'From deviations',
      'Give each deviation its sign.',
      deviationProblem,
      calculateDeviations,
    ),
  ],
  [
    'design',
    calculator(
      'Design a fit',
      'Give three of the last five, with at least one clearance.',
      designProblem,
      calculateDesign,
    ),
  ],
]);

export const calculatorPage: Page = {
  path: '/calculator',
  async show({ actor, centre, query: { problem, ...typed } }) {
    requireKeyHolder(actor);
    const { label, hint, schema, work } = CALCULATORS.get(problem ?? '') ?? STANDARD;
    const isBlank = Object.keys(typed).length === 0 && !schema.safeParse({}).success;
    const tabs = [...CALCULATORS].map(([key, each]): [string, string] => [
      each.label,
      `/calculator?problem=${key}`,
    ]);
    const body = (
      <>
        <LibraryTabs />
        <Card>
          <Tabs label="Kind of problem" tabs={tabs} current={label} />
          <p>{hint}</p>
          <form class="problem">
            <Hidden fields={[['problem', problem]]} />
            <Fields spec={specOf(schema)} filled={typed} />
            <Button>Work it out</Button>
          </form>
        </Card>
        {!isBlank && answer(() => work(typed), centre.decimalMark)}
      </>
    );
    return { title: 'Library', body };
  },
};
