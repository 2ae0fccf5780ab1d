import { expect, test } from 'vitest';
import { shownStage } from '../../src/training/attempts/life.ts';
import { derive, withStates } from '../../src/training/records/standing.ts';

const PASS = { passed: true, score: 2, outOf: 2, marks: {} };
const FAIL = { ...PASS, passed: false, score: 0 };

const signed = (role, resultVersion = 1) => ({
  id: `${role} ${resultVersion}`,
  role,
  resultVersion,
});
const review = (verdict, targetId = null, more = {}) => ({
  id: verdict,
  verdict,
  targetId,
  resultVersion: 1,
  byId: 'first',
  ...more,
});
const BOTH = [signed('learner'), signed('trainer')];
const AGAIN = review('competent', null, { id: 'again', byId: 'second' });

const derived = (purpose, record) =>
  derive(purpose, withStates({ results: [PASS], signoffs: [], reviews: [], ...record }));

test.each([
  ['nothing', { results: [] }, { stage: 'open', score: null, outOf: null, passed: null }],
  [
    'an absence',
    { results: [], reviews: [review('absent', null, { resultVersion: 0 })] },
    { stage: 'absent' },
  ],
  ['a miss', { results: [FAIL] }, { stage: 'not-passed', score: 0, passed: false }],
  [
    'a written answer',
    { results: [{ ...PASS, marks: { q1: { pending: true } } }] },
    { stage: 'to-mark' },
  ],
  [
    'an unreadable answer',
    { results: [{ ...PASS, marks: { q1: { unreadable: 'Why' } } }] },
    { stage: 'to-mark' },
  ],
  [
    'a pass',
    {},
    { stage: 'learner-to-sign', score: 2, outOf: 2, resultVersion: 1, signAgain: false },
  ],
  ['the learner’s signature', { signoffs: [signed('learner')] }, { stage: 'trainer-to-sign' }],
  ['both signatures', { signoffs: BOTH }, { stage: 'signed-off', signAgain: false }],
  [
    'a revoked signature',
    { signoffs: BOTH, reviews: [review('revoked', 'trainer 1')] },
    { stage: 'trainer-to-sign', signAgain: false },
  ],
  [
    'a correction after signing',
    { results: [PASS, PASS], signoffs: BOTH },
    { stage: 'learner-to-sign', signAgain: true },
  ],
  [
    'signing again',
    { results: [PASS, PASS], signoffs: [signed('learner'), signed('learner', 2)] },
    { stage: 'trainer-to-sign', signAgain: false },
  ],
  [
    'sending back',
    { signoffs: [signed('learner')], reviews: [review('sent-back')] },
    { stage: 'sent-back' },
  ],
  ['a reopening', { reviews: [review('reopened')] }, { stage: 'open', score: null }],
  [
    'a reopening, after signing',
    { signoffs: BOTH, reviews: [review('answers-moved')] },
    { stage: 'open', signAgain: true },
  ],
  [
    'a second submission',
    { results: [FAIL, PASS], reviews: [review('reopened')] },
    { stage: 'learner-to-sign' },
  ],
  [
    'a withdrawal, then a regrade',
    { results: [PASS, PASS], reviews: [review('withdrawn')] },
    { stage: 'withdrawn' },
  ],
  [
    'a withdrawal that was undone',
    { reviews: [review('withdrawn'), review('revoked', 'withdrawn')] },
    { stage: 'learner-to-sign' },
  ],
])('a self-test with %s', (_, record, expected) => {
  expect(derived('self-test', record)).toMatchObject(expected);
});

test.each([
  ['no decision', {}, { stage: 'to-decide', decidedBy: null, moderation: null }],
  ['a decision', { reviews: [review('competent')] }, { stage: 'competent', decidedBy: 'first' }],
  [
    'a decision on earlier marks',
    { results: [PASS, FAIL], reviews: [review('competent')] },
    { stage: 'to-decide' },
  ],
  [
    'an agreement',
    { reviews: [review('not-yet-competent'), review('agreed', 'not-yet-competent')] },
    { stage: 'not-yet-competent', moderation: 'agreed' },
  ],
  [
    'a disagreement',
    { reviews: [review('competent'), review('disagreed', 'competent')] },
    { stage: 'to-decide', decidedBy: null, moderation: 'disagreed' },
  ],
  [
    'a second decision',
    { reviews: [review('competent'), review('disagreed', 'competent'), AGAIN] },
    { stage: 'competent', decidedBy: 'second', moderation: null },
  ],
])('an assessment with %s', (_, record, expected) => {
  expect(derived('assessment', record)).toMatchObject(expected);
});

test('practice is done, passed or not', () => {
  expect(derived('practice', { results: [FAIL] }).stage).toBe('done');
});

test.each([
  ['not-passed', false, 'held'],
  ['not-passed', true, 'not-passed'],
  ['open', false, 'open'],
  ['withdrawn', false, 'withdrawn'],
])('a learner sees %s, with release %s, as %s', (stage, released, shown) => {
  expect(shownStage({ stage, released })).toBe(shown);
});
