import { FULL, FULL_ONLY } from './scale.mjs';

/** Ends the report with why anything was skipped. A test gives its reason to `skip`. */
export class SkipsReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    const reasons = skipped.map((test) => test.result().note).filter(Boolean);
    for (const reason of new Set(reasons))
      console.log(`Skipped ${reasons.filter((each) => each === reason).length}: ${reason}.`);
    if (FULL) return;
    for (const [reason, files] of Object.entries(FULL_ONLY))
      console.log(`Left out, because ${reason}:\n  ${files.join('\n  ')}`);
    console.log('Sweeps and classes ran small. FITMARK_TEST_FULL=1 runs everything, as CI does.');
  }
}
