import { expect, test } from 'vitest';
import { needsNewTry, progressFrom, whyNotEligible } from '../../src/training/courses/progress.ts';

const COURSE = {
  steps: [{ template: 'one' }, { template: 'two' }],
  assessment: 'final',
  earlier: {
    steps: [{ template: 'old-one', replacedBy: 'one' }, { template: 'dropped' }],
    assessments: ['old-final'],
  },
};
const BOTH = ['one signed-off', 'two signed-off'];
const MISSED_TWICE = ['one not-passed', 'one sent-back'];

/** Each try is "template stage", newest first, and "held" after it keeps the result back. */
function progressWith(tries, { credited = [], requestedAt } = {}) {
  const tried = tries.map((words) => {
    const [templateKey, stage, held] = words.split(' ');
    return {
      id: words,
      templateKey,
      stage,
      released: !held,
      createdAt: 'issued',
      submittedAt: stage === 'open' ? null : 'submitted',
    };
  });
  const credits = credited.map((template) => ({ id: 'credit', template }));
  return progressFrom(COURSE, tried, credits, requestedAt);
}

test.each([
  [[], {}, 'ready locked locked', 'learner'],
  [['one open'], {}, 'open locked locked', 'learner'],
  [['one trainer-to-sign'], {}, 'trainer-to-sign locked locked', 'trainer'],
  [['one not-passed held'], {}, 'held locked locked', 'assessor'],
  [['one missed', 'one not-passed'], {}, 'missed locked locked', 'learner'],
  [['one open', 'one not-passed', 'one signed-off'], {}, 'signed-off ready locked', 'learner'],
  [['two signed-off'], {}, 'ready signed-off locked', 'learner'],
  [[], { credited: ['one'] }, 'credited ready locked', 'learner'],
  [['one signed-off'], { credited: ['one'] }, 'signed-off ready locked', 'learner'],
  [['old-one signed-off', 'one learner-to-sign'], {}, 'signed-off ready locked', 'learner'],
  [['old-one trainer-to-sign', 'one open'], {}, 'trainer-to-sign locked locked', 'trainer'],
  [['old-one not-passed'], {}, 'ready locked locked', 'learner'],
  [['dropped signed-off'], {}, 'ready locked signed-off locked', 'learner'],
  [['dropped not-passed'], {}, 'ready locked locked', 'learner'],
  [BOTH, {}, 'signed-off signed-off ready', 'learner'],
  [BOTH, { requestedAt: 'asked' }, 'signed-off signed-off requested', 'assessor'],
  [['final open', ...BOTH], { requestedAt: 'asked' }, 'signed-off signed-off open', 'learner'],
  [['old-final competent', ...BOTH], {}, 'signed-off signed-off competent', undefined],
  [['final competent'], {}, 'ready locked competent', undefined],
])('%j and %j stand as %s', (tries, more, states, waitingFor) => {
  const progress = progressWith(tries, more);
  expect([...progress.selfTests, progress.assessment].map(({ state }) => state).join(' ')).toBe(
    states,
  );
  expect(progress.waitingFor).toBe(waitingFor);
});

test.each([
  [MISSED_TWICE, false],
  [['one not-passed', ...MISSED_TWICE], true],
  [['one missed', ...MISSED_TWICE], false],
  [['one learner-to-sign', 'one not-passed', ...MISSED_TWICE], false],
  [['one to-mark', 'one not-passed', ...MISSED_TWICE], false],
])('whether a learner with %j is stuck: %s', (tries, stuck) => {
  expect(progressWith(tries).stuck).toBe(stuck);
});

test.each([
  ['one open', 'issued'],
  ['one to-mark', 'submitted'],
])('%s has waited since it was %s', (only, since) => {
  expect(progressWith([only]).current).toMatchObject({ attemptId: only, since });
});

test.each([
  ['ready', true],
  ['missed', true],
  ['absent', true],
  ['sent-back', true],
  ['open', false],
  ['locked', false],
])('whether %s needs a new try: %s', (state, expected) => {
  expect(needsNewTry({ state })).toBe(expected);
});

test.each([
  [[], 'Self-tests 1 and 2 are not signed off.'],
  [['one signed-off'], 'Self-test 2 is not signed off.'],
  [BOTH, undefined],
])('the gate, after %j', (tries, objection) => {
  expect(whyNotEligible(progressWith(tries))).toBe(objection);
});
