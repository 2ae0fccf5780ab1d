// An attempt's life: every stage, and the moves that lead out of it. Use cases, pages and `verify`
// all read this table.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Stage } from '../../db/schema.ts';
import type { Marked } from '../../questions/marking/marking.ts';
import type { Purpose } from '../../questions/template.ts';
import { conflict, type Problem } from '../use-case/problem.ts';

export type Move =
  | 'answer'
  | 'submit'
  | 'extend'
  | 'miss'
  | 'mark-absent'
  | 'reopen'
  | 'withdraw'
  | 'correct'
  | 'move-answers'
  | 'sign-as-learner'
  | 'sign-as-trainer'
  | 'send-back'
  | 'decide'
  | 'moderate'
  | 'revoke';

export type Tone = 'good' | 'bad' | 'waiting' | 'active' | 'quiet';

interface StageRules {
  name: string;
  tone: Tone;
  /** What to tell someone who tries a move that is not listed. */
  standing: string;
  /** Each move that is allowed, and the stages that it can lead to. */
  moves: Partial<Record<Move, readonly Stage[]>>;
}

const JUST_MARKED = ['to-mark', 'done', 'not-passed', 'learner-to-sign', 'to-decide'] as const;
const BEING_SIGNED = ['learner-to-sign', 'trainer-to-sign', 'signed-off', 'sent-back'] as const;
const BEING_DECIDED = ['to-decide', 'competent', 'not-yet-competent'] as const;
const WITHDRAW = { withdraw: ['withdrawn'] } as const;
const REOPEN = { reopen: ['open'] } as const;

/**
 * A correction that changes the marks starts the signing again. One that changes nothing leaves the
 * stage alone.
 */
const withMarks = (stage: Stage, moves: StageRules['moves']): StageRules['moves'] => ({
  ...WITHDRAW,
  correct: [stage, ...JUST_MARKED],
  'move-answers': ['open'],
  ...moves,
});

/** An assessment may be signed as well, but only its decision moves it on. */
const assessed = (stage: Stage, moves: StageRules['moves']): StageRules['moves'] =>
  withMarks(stage, {
    'sign-as-learner': [stage],
    'sign-as-trainer': [stage],
    revoke: BEING_DECIDED,
    ...moves,
  });

export const LIFE: Record<Stage, StageRules> = {
  open: {
    name: 'Not submitted',
    tone: 'active',
    standing: 'This paper has not been submitted.',
    moves: {
      answer: ['open'],
      extend: ['open'],
      submit: JUST_MARKED,
      miss: ['missed'],
      'mark-absent': ['absent'],
      ...WITHDRAW,
    },
  },
  missed: {
    name: 'Missed',
    tone: 'bad',
    standing: 'The time for this paper is over.',
    moves: { extend: ['open', 'missed'], 'mark-absent': ['absent'], ...REOPEN, ...WITHDRAW },
  },
  absent: {
    name: 'Absent',
    tone: 'quiet',
    standing: 'The learner was marked absent for this paper.',
    moves: { revoke: ['open'], ...REOPEN, ...WITHDRAW },
  },
  withdrawn: {
    name: 'Withdrawn',
    tone: 'quiet',
    standing: 'This paper was withdrawn.',
    // It stays withdrawn when only a signature on it is revoked.
    moves: {
      revoke: ['withdrawn', 'open', 'absent', ...JUST_MARKED, ...BEING_SIGNED, ...BEING_DECIDED],
    },
  },
  'to-mark': {
    name: 'To mark',
    tone: 'waiting',
    standing: 'This paper has been submitted, and some answers still need a marker.',
    moves: withMarks('to-mark', REOPEN),
  },
  done: {
    name: 'Done',
    tone: 'good',
    standing: 'This practice has been submitted. Practice is not signed.',
    moves: withMarks('done', REOPEN),
  },
  'not-passed': {
    name: 'Not passed',
    tone: 'bad',
    standing:
      'This paper has been submitted, and is not passed. Only a passed paper can be signed.',
    moves: withMarks('not-passed', REOPEN),
  },
  'learner-to-sign': {
    name: 'Learner to sign',
    tone: 'waiting',
    standing: 'This self-test has been submitted. The learner must sign first.',
    moves: withMarks('learner-to-sign', {
      'sign-as-learner': ['trainer-to-sign'],
      'send-back': ['sent-back'],
      ...REOPEN,
    }),
  },
  'trainer-to-sign': {
    name: 'Trainer to sign',
    tone: 'waiting',
    standing: 'The learner has already signed this self-test. It waits for a trainer.',
    moves: withMarks('trainer-to-sign', {
      'sign-as-trainer': ['signed-off'],
      'send-back': ['sent-back'],
      revoke: BEING_SIGNED,
    }),
  },
  'signed-off': {
    name: 'Signed off',
    tone: 'good',
    standing: 'The learner and the trainer have already signed this self-test.',
    moves: withMarks('signed-off', { revoke: BEING_SIGNED }),
  },
  'sent-back': {
    name: 'Sent back',
    tone: 'bad',
    standing: 'This paper was sent back. The learner needs a fresh one.',
    moves: withMarks('sent-back', { revoke: BEING_SIGNED }),
  },
  'to-decide': {
    name: 'To decide',
    tone: 'waiting',
    standing: 'This paper has been submitted. There is no decision on it yet.',
    moves: assessed('to-decide', { decide: ['competent', 'not-yet-competent'], ...REOPEN }),
  },
  competent: {
    name: 'Competent',
    tone: 'good',
    standing: 'There is already a decision. To change it, revoke it first.',
    moves: assessed('competent', { moderate: ['competent', 'to-decide'] }),
  },
  'not-yet-competent': {
    name: 'Not yet competent',
    tone: 'bad',
    standing: 'There is already a decision. To change it, revoke it first.',
    moves: assessed('not-yet-competent', { moderate: ['not-yet-competent', 'to-decide'] }),
  },
};

export const whyNotMove = ({ stage }: { stage: Stage }, move: Move): Problem | undefined =>
  LIFE[stage].moves[move] ? undefined : conflict(LIFE[stage].standing);

/** `held` stands in for any stage that would tell a learner the result before its release. */
export type ShownStage = Stage | 'held';

export const STAGES: Record<ShownStage, Pick<StageRules, 'name' | 'tone'>> = {
  ...LIFE,
  held: { name: 'Waiting for results', tone: 'waiting' },
};

/** For a row of `attempts`. */
export const isHeld: SQL = sql`(attempts.submitted_at is not null and not attempts.released and attempts.stage <> 'withdrawn')`;

export const shownStage = ({ stage, released }: { stage: Stage; released: boolean }): ShownStage =>
  released || !LIFE[stage].moves.correct ? stage : 'held';

/** What holds now: nothing revoked, and nothing signed for earlier marks. */
export interface Standing {
  learner?: { id: string; byId: string };
  trainer?: { id: string; byId: string };
  sentBack?: { id: string };
  /** Missing while a moderator disagrees with it. */
  decision?: { id: string; byId: string; verdict: string };
  moderation?: { id: string; verdict: string };
  absent?: { id: string };
  withdrawal?: { id: string; targetId: string | null };
}

/**
 * The stage is stored for the queues' sake, but only this decides it. The clock alone turns `open`
 * into `missed`.
 */
export function stageOf(
  purpose: Purpose,
  result?: Pick<Marked, 'passed' | 'marks'>,
  standing: Standing = {},
): Stage {
  if (standing.withdrawal) return 'withdrawn';
  if (!result) return standing.absent ? 'absent' : 'open';
  if (Object.values(result.marks).some((mark) => mark.pending || mark.unreadable)) return 'to-mark';
  if (purpose === 'practice') return 'done';
  if (purpose === 'assessment')
    return (standing.decision?.verdict as Stage | undefined) ?? 'to-decide';
  if (!result.passed) return 'not-passed';
  if (standing.sentBack) return 'sent-back';
  if (standing.trainer) return 'signed-off';
  return standing.learner ? 'trainer-to-sign' : 'learner-to-sign';
}
