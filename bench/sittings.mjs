// Autosave in a sitting of 3,000, while staff work on the whole of it.
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fitmarkCommand } from '../test/support/process.mjs';
import { autosaveP99 } from './answering.mjs';
import { answerSheet } from './centre.mjs';
import { median, millisecondsOf } from './measure.mjs';

const SIZE = 3000;
const WRITING = 300;
const ROUNDS = 3;
const reason = 'A sample reason';

export async function wholeSitting(centre, report) {
  const { admin } = centre;
  const cohort = await centre.cohortOf(SIZE);
  const times = {};
  async function measure(name, writing, work, statuses) {
    const started = millisecondsOf(work);
    times[name] = [
      ...(times[name] ?? []),
      { p99: await autosaveP99(writing, started, statuses), took: await started },
    ];
  }

  for (let round = 0; round < ROUNDS; round++) {
    const { id, attempts } = await cohort.issue();
    const sitting = `/assessments/${id}`;
    const writing = attempts.slice(0, WRITING);
    const sheet = await answerSheet(centre, attempts.slice(WRITING));
    await autosaveP99(writing, delay(2000));
    await measure('alone', writing, () => delay(8000));
    await measure('its other papers are captured', writing, () =>
      admin.post(`${sitting}/capture`, sheet),
    );
    await measure('a regrade is previewed', writing, () =>
      admin.post(`${sitting}/regrade?dryRun=true`, { voidQuestion: 2, reason }),
    );
    await measure('it is regraded', writing, () =>
      admin.post(`${sitting}/regrade`, { voidQuestion: 2, reason }),
    );
    await measure('a back-up is taken', writing, () =>
      fitmarkCommand(['backup', join(centre.dataDir, `${round}.gz`)], centre.settings),
    );
    await measure('an evidence pack prints', writing, async () => {
      const headers = { authorization: `Bearer ${admin.token}` };
      const { body } = await fetch(
        `${centre.server.url}/api/v1/cohorts/${cohort.id}/evidence.pdf`,
        { headers },
      );
      const until = Date.now() + 8000;
      for await (const _ of body) if (Date.now() > until) break;
    });
    await measure(
      'it is withdrawn',
      writing,
      () => admin.post(`${sitting}/withdrawal`, { reason }),
      [200, 409],
    );
  }

  const { alone, ...busy } = times;
  const middle = (rounds, figure) => median(rounds.map((each) => each[figure]));
  for (const [name, rounds] of Object.entries(busy)) {
    const work = `autosave p99 in a sitting of 3,000 while ${name} (${(middle(rounds, 'took') / 1000).toFixed(1)} s)`;
    report(work, middle(rounds, 'p99'), middle(alone, 'p99'), 'ms', { atMost: 3 });
  }
}
