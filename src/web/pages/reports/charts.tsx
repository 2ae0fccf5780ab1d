// Bars are SVG, because the site's policy allows no inline style.

import type { FC } from 'hono/jsx';
import { isBehind } from '../../../training/reports/across-classes.ts';
import type { CourseStanding, StepCount } from '../../../training/reports/standings.ts';
import { stepCounts } from '../../../training/reports/standings.ts';
import { Badge, Day } from '../../components/display.tsx';

const percent = (share: number): string => `${(share * 100 || 0).toFixed(1)}%`;

/** `working` is a second share, drawn after the first. */
export const Bar: FC<{ share: number; working?: number; look?: 'weak' | 'finished' }> = ({
  share,
  working = 0,
  look,
}) => (
  <svg class={`bar ${look ?? ''}`} aria-hidden="true">
    <rect width={percent(share)} height="100%" />
    {working > 0 && (
      <rect class="working" x={percent(share)} width={percent(working)} height="100%" />
    )}
  </svg>
);

function countsInWords({ finished, working }: StepCount): string {
  const parts = [finished > 0 && `${finished} done`, working > 0 && `${working} on it`];
  return parts.filter(Boolean).join(', ');
}

export const StepChart: FC<{ standing: CourseStanding }> = ({ standing }) => {
  const total = standing.learners.length;
  return (
    <ol class="chart">
      {stepCounts(standing).map((step) => (
        <li>
          <div class="row spread">
            <span>
              {step.name}{' '}
              {step.dueOn && (
                <small>
                  due <Day on={step.dueOn} />
                </small>
              )}
            </span>
            <small>{countsInWords(step)}</small>
          </div>
          <Bar share={step.finished / total} working={step.working / total} look="finished" />
        </li>
      ))}
    </ol>
  );
};

/** The same chart in one line: a short bar for each step. */
export const StepStrip: FC<{ standing: CourseStanding }> = ({ standing }) => {
  const total = standing.learners.length;
  return (
    <div class="strip">
      {stepCounts(standing).map(({ finished, working }) => (
        <Bar share={finished / total} working={working / total} look="finished" />
      ))}
    </div>
  );
};

/** Where most are, and who needs help. A count of none is left out. */
export const ProgressSummary: FC<{ standing: CourseStanding }> = ({ standing }) => {
  const { learners } = standing;
  const [busiest] = stepCounts(standing).sort((a, b) => b.working - a.working);
  const competent = learners.filter(({ current }) => !current).length;
  const behind = learners.filter(isBehind).length;
  const stuck = learners.filter((learner) => learner.stuck).length;
  return (
    <p class="row summary">
      {busiest && busiest.working > 0 && (
        <small>
          {busiest.working} on {busiest.name}
        </small>
      )}
      {competent > 0 && <Badge tone="good">{competent} competent</Badge>}
      {behind > 0 && <Badge tone="waiting">{behind} behind</Badge>}
      {stuck > 0 && <Badge tone="bad">{stuck} stuck</Badge>}
    </p>
  );
};
