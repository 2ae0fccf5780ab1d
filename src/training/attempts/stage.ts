import type { Stage } from '../../db/schema.ts';
import type { Marked } from '../../questions/marking.ts';
import type { Purpose } from '../../questions/template.ts';

/** `held` stands in for any stage that would tell a learner the result before its release. */
export type ShownStage = Stage | 'held';

export const STAGE_NAMES: Record<ShownStage, string> = {
  open: 'Not submitted',
  missed: 'Missed',
  held: 'Waiting for results',
  'to-mark': 'Waiting to be marked',
  done: 'Done',
  'not-passed': 'Not passed',
  'learner-to-sign': 'Learner to sign',
  'trainer-to-sign': 'Trainer to sign',
  'signed-off': 'Signed off',
  'sent-back': 'Sent back',
  'to-decide': 'Waiting for a decision',
  competent: 'Competent',
  'not-yet-competent': 'Not yet competent',
};

export const shownStage = ({ stage, released }: { stage: Stage; released: boolean }): ShownStage =>
  released || stage === 'open' || stage === 'missed' ? stage : 'held';

/** What holds for the newest result: nothing revoked, and nothing signed for earlier marks. */
export interface Standing {
  learner?: { id: string };
  trainer?: { id: string };
  sentBack?: { id: string };
  decision?: { id: string; byId: string; verdict: string };
  moderation?: { id: string; verdict: string };
}

/** The stage is stored for the queues' sake, but only this function decides it. */
export function stageOf(
  purpose: Purpose,
  { passed, marks }: Pick<Marked, 'passed' | 'marks'>,
  standing: Standing = {},
): Stage {
  if (Object.values(marks).some((mark) => mark.pending || mark.unreadable)) return 'to-mark';
  if (purpose === 'practice') return 'done';
  if (purpose === 'assessment') return (standing.decision?.verdict as Stage | undefined) ?? 'to-decide';
  if (!passed) return 'not-passed';
  if (standing.sentBack) return 'sent-back';
  if (standing.trainer) return 'signed-off';
  return standing.learner ? 'trainer-to-sign' : 'learner-to-sign';
}
