import type { FC } from 'hono/jsx';
import { Input, Select } from '../../components/forms.tsx';
import { useCentre } from '../../components/frame.ts';

export const CentreFields: FC = () => {
  const { name, decimalMark, timeZone } = useCentre();
  const zones = [...new Set([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();
  return (
    <>
      <Input name="name" label="Name of the centre" value={name} required />
      <Select
        name="decimalMark"
        label="Decimal mark to show"
        hint="Learners may always type either one."
        value={decimalMark}
        options={[
          ['.', 'Point: 25.03'],
          [',', 'Comma: 25,03'],
        ]}
      />
      <Select
        name="timeZone"
        label="Time zone"
        value={timeZone}
        options={zones.map((zone) => [zone, zone])}
      />
    </>
  );
};
