import type { Child } from 'hono/jsx';
import { calculate, calculationRows } from '../../../engine/calculator.ts';
import type { DecimalMark } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { draw } from '../../../figures/figure.ts';
import { toSvg } from '../../../figures/svg.ts';
import { zonesOf } from '../../../figures/zones.ts';
import { requireKeyHolder } from '../../../training/actor.ts';
import { Card, Facts, Figures } from '../../components/display.tsx';
import { Button, Input } from '../../components/forms.tsx';
import { Drawing } from '../../components/question.tsx';
import type { Page } from '../../page.ts';

function answer(size: string, fit: string, decimalMark: DecimalMark): Child {
  try {
    const calculation = calculate(size, fit);
    return (
      <Card>
        <h2>
          <Figures text={calculation.title} />
        </h2>
        <div class="columns">
          <Facts facts={calculationRows(calculation).map(([name, value]) => [name, <Figures text={value} />])} />
          <Drawing
            svg={toSvg(
              draw({ type: 'zones', ...zonesOf(calculation.size, calculation, calculation.notation) }, decimalMark),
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

export const calculatorPage: Page = {
  path: '/calculator',
  async show({ actor, centre, query: { size = '40', fit = 'H8/f8' } }) {
    requireKeyHolder(actor);
    const body = (
      <>
        <Card>
          <form class="inline">
            <Input
              name="size"
              label="Size"
              hint="In mm, or in inches for ANSI, such as 9/16."
              value={size}
              verbatim
              required
            />
            <Input
              name="fit"
              label="Fit or class"
              hint="H7/g6, K7, RC4, or running, push, drive, force, shrink."
              value={fit}
              verbatim
              required
            />
            <Button>Work it out</Button>
          </form>
        </Card>
        {answer(size, fit, centre.decimalMark)}
      </>
    );
    return { title: 'Fit calculator', subtitle: 'ISO 286, ANSI B4.1 and the five workshop fits.', body };
  },
};
