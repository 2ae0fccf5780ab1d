#!/usr/bin/env node
import { Option, program } from 'commander';
import type { Calculation } from './engine/calculator.ts';
import {
  calculate,
  calculateDesign,
  calculateDeviations,
  calculationRows,
} from './engine/calculator.ts';
import type { DesignProblem } from './engine/typed-sizes.ts';
import { DRAWING_UNITS } from './engine/typed-sizes.ts';
import { SETTINGS_FILE, SETTINGS_HELP, settingsOfThisRun } from './operations/settings.ts';
import { VERSION } from './paths.ts';

// Loaded only when needed, so that `fitmark fit` starts at once.
const commands = (): Promise<typeof import('./operations/commands.ts')> =>
  import('./operations/commands.ts');

program
  .name('fitmark')
  .description(
    'Issues limits-and-fits assessments, marks them, and keeps the signed training record.',
  )
  .version(VERSION);
program
  .addHelpText(
    'afterAll',
    `\nSettings, as environment variables or lines of ${SETTINGS_FILE}:\n${SETTINGS_HELP}`,
  )
  .showHelpAfterError('Try: fitmark --help');

program
  .command('serve')
  .description('start the database, migrate it, and serve the site and the API')
  .action(async () => (await commands()).serve(settingsOfThisRun()));
program
  .command('demo')
  .description('serve a sample centre from a throw-away database, and print a log-in for each role')
  .action(async () => (await commands()).demo(settingsOfThisRun()));

function print(calculation: Calculation): void {
  const rows = calculationRows(calculation).map(([name, value]) => `  ${name.padEnd(20)}${value}`);
  console.log([calculation.title, ...rows].join('\n'));
}

const unitOption = (): Option =>
  new Option('--unit <unit>', 'of every size').choices(DRAWING_UNITS).default('mm');

program
  .command('fit')
  .description('work out a fit: 40 H8/f8, 25 K7, 9/16 RC4, or 25.03 running')
  .argument('<size>', 'millimetres, or inches for an ANSI class')
  .argument(
    '<fit...>',
    'an ISO fit or class, an ANSI B4.1 class, or running, push, drive, force or shrink',
  )
  .action((size: string, fit: string[]) => print(calculate(size, fit.join(' '))));
program
  .command('deviations')
  .description('work out a fit from its deviations: 25 0.05 0 -0.02 -0.05')
  .arguments('<size> <hole-upper> <hole-lower> <shaft-upper> <shaft-lower>')
  .addOption(unitOption())
  .action((size, holeUpper, holeLower, shaftUpper, shaftLower, { unit }) =>
    print(calculateDeviations({ size, holeUpper, holeLower, shaftUpper, shaftLower, unit })),
  );
program
  .command('design')
  .description('design a fit: 50 --min-clearance 0.05 --max-clearance 0.15 --ratio 1.5')
  .argument('<size>')
  .addOption(unitOption())
  .addOption(
    new Option('--basis <part>', 'the part that keeps the basic size')
      .choices(['hole', 'shaft'])
      .default('hole'),
  )
  .option('--min-clearance <size>', 'the allowance; interference is negative')
  .option('--max-clearance <size>', 'the greatest clearance')
  .option('--hole-tolerance <size>')
  .option('--shaft-tolerance <size>')
  .option('--ratio <number>', 'the hole’s tolerance to the shaft’s')
  .action((size: string, facts: Omit<DesignProblem, 'size'>) =>
    print(calculateDesign({ size, ...facts })),
  );

program
  .command('backup')
  .description('write a consistent copy of all data; safe while serving')
  .argument('[file]', 'a new file (default: fitmark-<time>.backup.gz)')
  .action(async (file?: string) => (await commands()).backUpTo(settingsOfThisRun(), file));
program
  .command('restore')
  .description('load a back-up into a new data folder or an empty database')
  .argument('<file>', 'a file that fitmark backup wrote')
  .action(async (file: string) => (await commands()).restoreFrom(settingsOfThisRun(), file));
program
  .command('verify')
  .description(
    'name any part of the record that has been changed or removed; exits 1 if there is one',
  )
  .option(
    '--anchor <digest>',
    'a head of the chain that an earlier verify printed, which must still be in it',
  )
  .action(async ({ anchor }: { anchor?: string }) =>
    (await commands()).verify(settingsOfThisRun(), anchor),
  );
program
  .command('reset-admin')
  .description('give an admin a one-time password')
  .argument('[username]', 'the admin’s username', 'admin')
  .action(async (username: string) => (await commands()).resetAdmin(settingsOfThisRun(), username));

await program.parseAsync().catch((error: Error & { syscall?: string }) => {
  const explained =
    error.name === 'Refusal' || error.name === 'Problem' || error.syscall !== undefined;
  console.error(explained ? `fitmark: ${error.message}` : error);
  process.exitCode = 1;
});
