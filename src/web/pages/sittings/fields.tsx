import type { FC } from 'hono/jsx';
import type { Tone } from '../../../training/attempts/life.ts';
import { LIFE } from '../../../training/attempts/life.ts';
import { type Centre, fromCentreTime, sortableTime } from '../../../training/centre/centre.ts';
import { STATES } from '../../../training/courses/progress.ts';
import type { SittingTimes } from '../../../training/sittings/clock.ts';
import type { SittingState } from '../../../training/sittings/overview.ts';
import { Badge, Time } from '../../components/display.tsx';
import { Input } from '../../components/forms.tsx';
import { useCentre } from '../../components/frame.ts';
import type { FormValues } from '../../form-values.ts';

const SITTING_STATES: Record<SittingState, { name: string; tone: Tone }> = {
  withdrawn: LIFE.withdrawn,
  'not-open-yet': STATES.locked,
  open: { name: 'Under way', tone: 'active' },
  'to-release': { name: 'Results to release', tone: 'waiting' },
  finished: { name: 'Finished', tone: 'good' },
};

export const SittingBadge: FC<{ state: SittingState; closesAt: Date | null }> = ({
  state,
  closesAt,
}) => (
  <>
    <Badge tone={SITTING_STATES[state].tone}>{SITTING_STATES[state].name}</Badge>
    {state === 'open' && closesAt && (
      <small class="below">
        closes <Time at={closesAt} />
      </small>
    )}
  </>
);

export const SittingFields: FC<{ sitting?: SittingTimes }> = ({ sitting }) => {
  const centre = useCentre();
  const local = (at?: Date | null): string =>
    at ? sortableTime(at, centre).replace(' ', 'T') : '';
  return (
    <div class="columns">
      <Input
        name="opensAt"
        type="datetime-local"
        label="Opens"
        hint={`${centre.timeZone}. Blank for now.`}
        value={local(sitting?.opensAt)}
      />
      <Input
        name="closesAt"
        type="datetime-local"
        label="Closes"
        hint={`${centre.timeZone}. Blank for never.`}
        value={local(sitting?.closesAt)}
      />
      <Input
        name="timeLimitMinutes"
        type="number"
        label="Time limit in minutes"
        hint="Blank for none."
        value={sitting?.timeLimitMinutes}
      />
      <Input
        name="attemptLimit"
        type="number"
        label="Tries for each learner"
        hint="Each try is a fresh paper."
        value={sitting?.attemptLimit ?? 1}
      />
    </div>
  );
};

export function sittingFrom(
  form: FormValues,
  centre: Centre,
): Record<keyof SittingTimes, string | number | undefined> {
  const moment = (name: string): string | undefined =>
    form.has(name) ? fromCentreTime(form.text(name), centre) : undefined;
  return {
    opensAt: moment('opensAt'),
    closesAt: moment('closesAt'),
    timeLimitMinutes: form.number('timeLimitMinutes'),
    attemptLimit: form.number('attemptLimit'),
  };
}

/** As the form shows them. */
export function timesShown(
  { opensAt, closesAt, timeLimitMinutes, attemptLimit }: SittingTimes,
  centre: Centre,
): object {
  return {
    opens: opensAt && sortableTime(opensAt, centre),
    closes: closesAt && sortableTime(closesAt, centre),
    timeLimit: timeLimitMinutes,
    tries: attemptLimit,
  };
}
