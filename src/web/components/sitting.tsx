import type { FC } from 'hono/jsx';
import type { Sitting } from '../../training/attempts/sittings.ts';
import { type Centre, fromCentreTime, sortableTime } from '../../training/centre.ts';
import type { FormValues } from '../form-values.ts';
import { Input } from './forms.tsx';
import { useCentre } from './frame.ts';

export const SittingFields: FC<{ sitting?: Sitting }> = ({ sitting }) => {
  const centre = useCentre();
  const local = (at?: Date | null): string => (at ? sortableTime(at, centre).replace(' ', 'T') : '');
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
        hint="Blank for never."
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

export function sittingFrom(form: FormValues, centre: Centre): Record<keyof Sitting, string | number | undefined> {
  const moment = (name: string): string | undefined =>
    form.has(name) ? fromCentreTime(form.text(name), centre) : undefined;
  return {
    opensAt: moment('opensAt'),
    closesAt: moment('closesAt'),
    timeLimitMinutes: form.number('timeLimitMinutes'),
    attemptLimit: form.number('attemptLimit'),
  };
}
