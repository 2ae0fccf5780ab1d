import type { FC } from 'hono/jsx';
import type { BackupStatus } from '../../../http/call.ts';
import { Card, counted, Time, Warnings } from '../../components/display.tsx';

const HOUR_MS = 3_600_000;
const HOURS_WHEN_OVERDUE = 36;

const hoursSince = (at: Date): number => Math.floor((Date.now() - +at) / HOUR_MS);

function ageOf(at: Date): string {
  const hours = hoursSince(at);
  if (hours === 0) return 'less than an hour';
  return hours < 48 ? counted(hours, 'hour') : counted(Math.floor(hours / 24), 'day');
}

/** Nothing, unless the admin must act. */
export const BackupAlarm: FC<{ status?: BackupStatus }> = ({ status }) => {
  if (status?.problem)
    return <Warnings warnings={[`The daily back-up failed: ${status.problem}`]} />;
  const overdue = status?.lastAt && hoursSince(status.lastAt) >= HOURS_WHEN_OVERDUE;
  return (
    <Warnings
      warnings={
        overdue && status.lastAt ? [`The last back-up is ${ageOf(status.lastAt)} old.`] : []
      }
    />
  );
};

export const BackupCard: FC<{ status?: BackupStatus }> = ({ status }) => (
  <Card title="Back-ups">
    <BackupAlarm status={status} />
    {status ? (
      <>
        <p>
          {status.lastAt ? (
            <>
              The last back-up is {ageOf(status.lastAt)} old: <Time at={status.lastAt} />.
            </>
          ) : (
            'There is no back-up yet.'
          )}
        </p>
        <p>
          Fitmark takes one each day, and keeps the newest {status.kept} in{' '}
          <span class="path-name">{status.folder}</span>. Copy them to another computer too.
        </p>
      </>
    ) : (
      <p>Fitmark takes no back-ups by itself here. Run “fitmark backup” each day.</p>
    )}
  </Card>
);
