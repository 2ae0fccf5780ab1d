// A class's learners against the steps of one course.

import type { FC } from 'hono/jsx';
import { LIMITS } from '../../../limits.ts';
import { ASSESSMENT_NAME } from '../../../questions/course/definition.ts';
import { hasRole, STAFF } from '../../../training/access/actor.ts';
import type { Tone } from '../../../training/attempts/life.ts';
import { overdueSteps } from '../../../training/courses/due-dates.ts';
import type { Progress, StepProgress } from '../../../training/courses/progress.ts';
import { STATES } from '../../../training/courses/progress.ts';
import type { Effort } from '../../../training/practice/effort.ts';
import type { CourseStanding, LearnerStanding } from '../../../training/reports/standings.ts';
import {
  Badge,
  Card,
  counted,
  Day,
  Pager,
  PersonLink,
  StateBadge,
} from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';

const SIGNS: Record<Tone, string> = { good: '✓', bad: '✗', waiting: '…', active: '●', quiet: '·' };

const StepSign: FC<{ step?: StepProgress }> = ({ step }) => {
  if (!step) return null;
  const { name, tone } = STATES[step.state];
  const sign = (
    <span class={`sign ${tone}`} role="img" aria-label={`${step.name}: ${name}`} title={name}>
      {SIGNS[tone]}
    </span>
  );
  return step.attemptId ? <a href={`/attempts/${step.attemptId}`}>{sign}</a> : sign;
};

export const Troubles: FC<{ progress: Progress }> = ({ progress }) => {
  const [overdue] = overdueSteps(progress);
  return (
    <>
      {overdue && (
        <Badge tone="waiting">
          Behind: due <Day on={overdue.dueOn} />
        </Badge>
      )}{' '}
      {progress.stuck && <Badge tone="bad">Stuck after {progress.current?.misses} tries</Badge>}
    </>
  );
};

export const effortInWords = ({ questions, isReady }: Effort): string =>
  `Practised ${counted(questions, 'question')}${isReady ? ', and is ready' : ''}`;

const Now: FC<{ learner: LearnerStanding; efforts: Effort[] }> = ({ learner, efforts }) => {
  const { actor } = useFrame();
  const { id, current, assessment, stuck, writesOnPaper } = learner;
  const effort = efforts.find(
    ({ learnerId, template }) => learnerId === id && template === current?.template,
  );
  const mayGivePractice = stuck && !writesOnPaper && actor && hasRole(actor, ...STAFF);
  return (
    <div class="row small">
      {current && <span class="step-name">{current.name}</span>}
      <StateBadge state={(current ?? assessment).state} />
      <Troubles progress={learner} />
      {effort && <span class="step-name">{effortInWords(effort)}</span>}
      {mayGivePractice && (
        <ActionButton does="practise" about={id} look="plain">
          Give practice
        </ActionButton>
      )}
    </div>
  );
};

export const ProgressGrid: FC<{ standing: CourseStanding; page: number; efforts: Effort[] }> = ({
  standing: { course, learners },
  page,
  efforts,
}) => {
  const end = page * LIMITS.pageSize;
  const stepNames = [...course.steps.map(({ name }) => name), ASSESSMENT_NAME];
  return (
    <Card title="Where each learner is">
      <table class="grid">
        <thead>
          <tr>
            <th scope="col">Learner</th>
            {stepNames.map((name, index) => (
              <th scope="col" class="step" title={name}>
                {index < course.steps.length ? `Test ${index + 1}` : 'Assessment'}
              </th>
            ))}
            <th scope="col">Now</th>
          </tr>
        </thead>
        <tbody>
          {learners.slice(end - LIMITS.pageSize, end).map((learner) => (
            <tr>
              <td>
                <PersonLink {...learner} />
              </td>
              {[...learner.selfTests.slice(0, course.steps.length), learner.assessment].map(
                (step) => (
                  <td class="step">
                    <StepSign step={step} />
                  </td>
                ),
              )}
              <td>
                <Now learner={learner} efforts={efforts} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pager of={{ page, more: learners.length > end }} />
    </Card>
  );
};
