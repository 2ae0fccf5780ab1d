import type { Child, FC } from 'hono/jsx';
import { classInsight, INSIGHT_ATTEMPTS, type Success } from '../../../training/reports/insight.ts';
import { Card, counted } from '../../components/display.tsx';
import type { Visit } from '../../page.ts';
import { Bar } from './charts.tsx';

const WEAK_BELOW = 0.75;

const SuccessChart: FC<{ title: string; bars: Success[] }> = ({ title, bars }) =>
  bars.length === 0 ? null : (
    <Card title={title}>
      <ul class="chart">
        {bars.map(({ label, right, asked }) => (
          <li>
            <div class="row spread">
              <span>{label}</span>
              <span>
                <b>{Math.round((right * 100) / asked)}%</b>{' '}
                <small>
                  {right} of {asked}
                </small>
              </span>
            </div>
            <Bar share={right / asked} look={right / asked < WEAK_BELOW ? 'weak' : undefined} />
          </li>
        ))}
      </ul>
    </Card>
  );

export async function whatToTeachAgain({ db, actor }: Visit, classId: string): Promise<Child> {
  const { byFit, byRow, byTopic, mistakes } = await classInsight(db, actor, classId);
  return (
    <>
      <p>
        Questions that were fully right, in this class’s newest {INSIGHT_ATTEMPTS} papers. Orange
        bars are below {WEAK_BELOW * 100}%.
      </p>
      <div class="columns">
        <div>
          <Card title="The commonest mistakes">
            {mistakes.length === 0 && <p class="empty">No named mistakes yet.</p>}
            <ul class="chart">
              {mistakes.map(({ name, advice, times, learners }) => (
                <li>
                  <div class="row spread">
                    <b>{name}</b>
                    <small>
                      {counted(times, 'time')}, {counted(learners, 'learner')}
                    </small>
                  </div>
                  <Bar share={times / (mistakes[0]?.times ?? 1)} look="weak" />
                  <small>{advice}</small>
                </li>
              ))}
            </ul>
          </Card>
          <SuccessChart title="Success by topic" bars={byTopic} />
          <SuccessChart title="Success by fit" bars={byFit} />
        </div>
        <SuccessChart title="Success by table row" bars={byRow} />
      </div>
    </>
  );
}
