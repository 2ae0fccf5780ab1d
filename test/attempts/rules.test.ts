import { describe, expect, test } from 'vitest';
import * as allRules from '../../src/training/attempts/rules.ts';
import { ACTORS, attemptAt } from '../support/samples.ts';

const rules = { ...allRules };

const OWNER = ['owner', 'owner with every role'];
const STAFF = ['trainer', 'assessor', 'admin'];
const ORGANISERS = ['assessor', 'admin'];
const OTHERS = Object.keys(ACTORS).filter((name) => !OWNER.includes(name));

const LEARNER_SIGNED = { learner: { id: 'signature' } };
const DECIDED = { decision: { id: 'decision', byId: 'colleague' } };
const entry = (verdict, more) => ({
  id: 'entry',
  byId: 'colleague',
  state: 'valid',
  verdict,
  ...more,
});

const toSign = attemptAt('learner-to-sign');
const held = attemptAt('learner-to-sign', { released: false });
const open = attemptAt('open');
const timed = attemptAt('open', { sitting: { timeLimitMinutes: 30 } });
const competent = attemptAt('competent');
const withdrawn = attemptAt('withdrawn');

describe('who may', () => {
  test.each([
    ['whyNotTypeIn', 'an issued paper', [open], [...OWNER, ...STAFF]],
    ['whyNotTypeIn', 'a written paper', [{ ...open, mode: 'paper' }], STAFF],
    ['whyNotTypeIn', 'a paper started alone', [attemptAt('open', { sitting: null })], OWNER],
    ['whyNotStart', 'a timed paper', [timed], OWNER],
    ['whyNotStart', 'a written paper', [{ ...open, mode: 'paper' }], []],
    ['whyNotStart', 'a submitted paper', [toSign], []],
    ['whyNotAnswer', 'an open paper', [open], [...OWNER, ...STAFF]],
    ['whyNotAnswer', 'a paper before its clock starts', [timed], STAFF],
    [
      'whyNotAnswer',
      'a paper whose clock runs',
      [{ ...timed, startedAt: new Date(0), secondsLeft: 1 }],
      [...OWNER, ...STAFF],
    ],
    ['whyNotAnswer', 'a paper before it opens', [{ ...open, notYetOpen: true }], STAFF],
    ['whyNotAnswer', 'a paper whose time is up', [{ ...open, secondsLeft: 0 }], []],
    ['whyNotSign', 'a pass, as learner', [toSign, {}, 'learner'], OWNER],
    [
      'whyNotSign',
      'a pass, as trainer',
      [attemptAt('trainer-to-sign'), LEARNER_SIGNED, 'trainer'],
      ['trainer'],
    ],
    ['whyNotRecordInk', 'a held pass', [held, {}], STAFF],
    [
      'whyNotRecordInk',
      'a pass that the learner signed',
      [attemptAt('trainer-to-sign'), LEARNER_SIGNED],
      STAFF,
    ],
    ['whyNotSendBack', 'a pass', [toSign], ['trainer']],
    ['whyNotSendBack', 'a signed-off paper', [attemptAt('signed-off')], []],
    ['whyNotDecide', 'an assessment', [attemptAt('to-decide')], ['assessor']],
    ['whyNotDecide', 'a decided assessment', [competent], []],
    ['whyNotModerate', 'a colleague’s decision', [competent, DECIDED], ['assessor', 'moderator']],
    [
      'whyNotModerate',
      'the assessor’s decision',
      [competent, { decision: { byId: 'assessor' } }],
      ['moderator'],
    ],
    ['whyNotModerate', 'a moderated decision', [competent, { ...DECIDED, moderation: {} }], []],
    ['whyNotModerate', 'no decision', [attemptAt('to-decide'), {}], []],
    ['whyNotWithdraw', 'the assessor’s paper', [open], ORGANISERS],
    [
      'whyNotWithdraw',
      'the trainer’s paper',
      [attemptAt('open', { sitting: { issuedBy: 'trainer' } })],
      STAFF,
    ],
    ['whyNotWithdraw', 'a paper started alone', [attemptAt('open', { sitting: null })], STAFF],
    ['whyNotWithdraw', 'a withdrawn paper', [withdrawn], []],
    ['whyNotMarkAbsent', 'an open paper', [open], STAFF],
    ['whyNotMarkAbsent', 'a submitted paper', [toSign], []],
    ['whyNotReopen', 'an absence', [attemptAt('absent')], STAFF],
    ['whyNotReopen', 'a submitted paper', [toSign], ORGANISERS],
    ['whyNotReopen', 'a paper whose keys were seen', [{ ...toSign, keysSeenAt: new Date(0) }], []],
    ['whyNotReopen', 'a decided paper', [competent], []],
    ['whyNotExtend', 'a timed paper', [timed], STAFF],
    ['whyNotExtend', 'a paper with a closing time', [{ ...open, deadline: new Date(0) }], STAFF],
    ['whyNotExtend', 'a paper with no clock', [open], []],
    ['whyNotExtend', 'a submitted paper', [{ ...toSign, deadline: new Date(0) }], []],
    ['whyNotCorrect', 'a marked paper', [toSign], ['assessor']],
    ['whyNotCorrect', 'an open paper', [open], []],
    [
      'whyNotRetype',
      'the trainer’s typing',
      [{ ...toSign, typistIds: ['trainer'] }],
      ['trainer', 'assessor'],
    ],
    [
      'whyNotRetype',
      'a colleague’s typing',
      [{ ...toSign, typistIds: ['colleague'] }],
      ['assessor'],
    ],
    ['whyNotRetype', 'the learner’s typing', [toSign], []],
    ['whyNotRetype', 'an open paper', [{ ...open, typistIds: ['trainer'] }], []],
    ['whyNotQuery', 'a released result', [toSign], OWNER],
    ['whyNotQuery', 'a held result', [held], []],
    ['whyNotQuery', 'an open paper', [open], []],
    ['whyNotRevoke', 'a signature', [attemptAt('signed-off'), entry(), []], STAFF],
    ['whyNotRevoke', 'a signature with nothing to revoke it from', [toSign, entry(), []], []],
    [
      'whyNotRevoke',
      'a decision on a paper restored from a withdrawn sitting',
      [attemptAt('competent', { sitting: { withdrawnAt: new Date(0) } }), entry('competent'), []],
      ORGANISERS,
    ],
    ['whyNotRevoke', 'competent', [competent, entry('competent'), []], ORGANISERS],
    ['whyNotRevoke', 'not yet competent', [competent, entry('not-yet-competent'), []], ORGANISERS],
    ['whyNotRevoke', 'a colleague’s agreement', [competent, entry('agreed'), []], ORGANISERS],
    [
      'whyNotRevoke',
      'the moderator’s disagreement',
      [competent, entry('disagreed', { byId: 'moderator' }), []],
      [...ORGANISERS, 'moderator'],
    ],
    [
      'whyNotRevoke',
      'a decision by someone who is now only a moderator',
      [competent, entry('competent', { byId: 'moderator' }), []],
      ORGANISERS,
    ],
    [
      'whyNotRevoke',
      'the moderation of the assessor’s decision',
      [
        competent,
        entry('agreed', { targetId: 'decision' }),
        [entry(), { id: 'decision', byId: 'assessor' }],
      ],
      ['admin'],
    ],
    ['whyNotRevoke', 'a withdrawal', [withdrawn, entry('withdrawn'), []], ORGANISERS],
    [
      'whyNotRevoke',
      'a withdrawal that names the assessor’s decision',
      [
        withdrawn,
        entry('withdrawn', { targetId: 'decision' }),
        [{ id: 'decision', byId: 'assessor' }],
      ],
      ORGANISERS,
    ],
    [
      'whyNotRevoke',
      'the withdrawal of a whole sitting',
      [attemptAt('withdrawn', { sitting: { withdrawnAt: new Date(0) } }), entry('withdrawn'), []],
      [],
    ],
    ['whyNotRevoke', 'a signature on a withdrawn paper', [withdrawn, entry(), []], []],
    [
      'whyNotRevoke',
      'what is outdated',
      [competent, entry('competent', { state: 'outdated' }), []],
      [],
    ],
    ['whyNotRevoke', 'a revocation', [competent, entry('revoked'), []], []],
    ['whyNotRevoke', 'a reopening', [competent, entry('reopened'), []], []],
    ['whyNotRevoke', 'a move of answers', [competent, entry('answers-moved'), []], []],
  ])('%s: %s', (rule, _, facts, expected) => {
    const allowed = Object.keys(ACTORS).filter((name) => !rules[rule](ACTORS[name], ...facts));
    expect(new Set(allowed)).toEqual(new Set(expected));
  });

  test.each([
    ['maySeeResult', 'released', toSign, [...OWNER, ...OTHERS]],
    ['maySeeResult', 'held', held, OTHERS],
    ['maySeeResult', 'not submitted', open, []],
    ['maySeeQuestions', 'open', open, [...OWNER, ...OTHERS]],
    ['maySeeQuestions', 'before the clock starts', timed, OTHERS],
    ['maySeeQuestions', 'to be written on paper', { ...open, mode: 'paper' }, OTHERS],
    ['maySeeQuestions', 'submitted', held, [...OWNER, ...OTHERS]],
  ])('%s: %s', (rule, _, attempt, expected) => {
    const allowed = Object.keys(ACTORS).filter((name) => rules[rule](ACTORS[name], attempt));
    expect(new Set(allowed)).toEqual(new Set(expected));
  });
});

test.each([
  ['whyNotAnswer', 'owner', [toSign], 'its answers cannot change'],
  ['whyNotAnswer', 'owner', [withdrawn], 'was withdrawn'],
  ['whyNotAnswer', 'owner', [attemptAt('absent')], 'marked absent'],
  ['whyNotSign', 'owner', [held, {}, 'learner'], 'not been released'],
  ['whyNotSign', 'owner', [{ ...open, released: false }, {}, 'learner'], 'not been submitted'],
  [
    'whyNotSign',
    'owner',
    [attemptAt('trainer-to-sign'), LEARNER_SIGNED, 'learner'],
    'already signed this paper',
  ],
  ['whyNotSign', 'owner', [attemptAt('sent-back'), {}, 'learner'], 'sent back'],
  [
    'whyNotSign',
    'owner',
    [attemptAt('to-decide', { passed: false }), {}, 'learner'],
    'Only a passed paper',
  ],
  ['whyNotSign', 'trainer', [attemptAt('to-decide'), {}, 'trainer'], 'learner must sign first'],
  ['whyNotSign', 'trainer', [attemptAt('not-passed'), {}, 'trainer'], 'is not passed'],
  [
    'whyNotSign',
    'trainer',
    [attemptAt('to-decide', { passed: false }), {}, 'trainer'],
    'Only a passed paper',
  ],
  [
    'whyNotSign',
    'owner with every role',
    [attemptAt('trainer-to-sign'), LEARNER_SIGNED, 'trainer'],
    'your own work',
  ],
  ['whyNotRecordInk', 'trainer', [attemptAt('to-decide'), {}], 'Only a self-test'],
  ['whyNotRecordInk', 'trainer', [attemptAt('not-passed'), {}], 'is not passed'],
  ['whyNotDecide', 'assessor', [toSign], 'Only an assessment'],
])('%s tells the %s why: %#', (rule, who, facts, words) => {
  expect(rules[rule](ACTORS[who], ...facts)?.message).toContain(words);
});
