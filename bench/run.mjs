// Measures each figure beside its baseline. `npm run bench -- printing issuing` runs only those
// parts.
import { cpus } from 'node:os';
import { latencyWhileBusy, loggingIn, throughput } from './answering.mjs';
import { openCentre } from './centre.mjs';
import { scanAccuracy } from './handwriting.mjs';
import { heaviestInputs } from './heavy.mjs';
import { growth, pageWeight } from './pages.mjs';
import { issuing, printing } from './printing.mjs';
import { demo, starting, wholeRecord } from './records.mjs';
import { scanCost } from './scanning.mjs';
import { wholeSitting } from './sittings.mjs';

const PARTS = {
  throughput,
  printing,
  latencyWhileBusy,
  wholeSitting,
  heaviestInputs,
  loggingIn,
  issuing,
  growth,
  pageWeight,
  wholeRecord,
  starting,
  demo,
  scanAccuracy,
  scanCost,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !PARTS[name]);
if (unknown)
  throw new Error(`There is no part ${unknown}. The parts are ${Object.keys(PARTS).join(', ')}.`);

function report(work, value, baseline, unit, { atLeast = 0, atMost = Number.POSITIVE_INFINITY }) {
  const shown = (number) =>
    number === undefined ? '' : `${number.toFixed(number < 1 ? 2 : number < 100 ? 1 : 0)} ${unit}`;
  const judged = baseline ? value / baseline : value;
  const bound = atLeast ? `≥ ${atLeast}` : Number.isFinite(atMost) && `≤ ${atMost}`;
  const target = bound ? `${bound}${baseline ? '' : ` ${unit}`}` : '';
  const met = judged >= atLeast && judged <= atMost;
  if (!met) process.exitCode = 1;
  console.log(
    `| ${work} | ${shown(value)} | ${shown(baseline)} | ${baseline ? judged.toFixed(2) : ''} | ${target}${met ? '' : ', **missed**'} |`,
  );
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| work | Fitmark | baseline | ratio | target |\n| --- | --- | --- | --- | --- |');
for (const name of chosen) {
  const centre = await openCentre();
  try {
    const [{ fsync }] = await centre.sql`show fsync`;
    if (fsync !== 'on') throw new Error('fsync is off.');
    await PARTS[name](centre, report);
  } finally {
    await centre.close();
  }
}
