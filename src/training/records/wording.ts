// The record in sentences, the same on screen and in the evidence PDF.
import type { History, Result, Verdict } from './history.ts';

export interface RecordLine {
  at: Date;
  text: string;
  remark?: string | null;
  /** Set for a signature or decision that still stands, and so can be revoked. */
  revocableId?: string;
}

const VERDICTS: Record<Verdict, string> = {
  'sent-back': 'Sent back by',
  competent: 'Competent. Decided by assessor',
  'not-yet-competent': 'Not yet competent. Decided by assessor',
  agreed: 'Decision agreed by moderator',
  disagreed: 'Decision not agreed by moderator',
  revoked: 'Revocation by',
};

const CAUSES: Record<Result['cause'], string> = {
  submitted: 'Submitted by',
  captured: 'Typed in from paper by',
  deadline: 'Submitted when the time ran out',
  marked: 'Written answer marked by',
  corrected: 'Marks corrected by',
};

const STATES = { valid: '', revoked: ' This was revoked.', outdated: ' The marks changed after this.' };

const signer = ({ name, registration }: { name: string; registration: string }): string =>
  `${name}${registration ? ` (registration ${registration})` : ''}`;

export function recordLines({ results, signoffs, reviews }: Omit<History, 'queries'>): RecordLine[] {
  const revocable = ({ id, state }: { id: string; state: string }): string | undefined =>
    state === 'valid' ? id : undefined;
  return [
    ...results.map(({ at, cause, name, score, outOf, remark }) => ({
      at,
      remark,
      text: `${[CAUSES[cause], name].join(' ').trim()}: ${score} of ${outOf}.`,
    })),
    ...signoffs.map((signoff) => ({
      at: signoff.at,
      text: `Signed as ${signoff.role} by ${signer(signoff)}.${STATES[signoff.state]}`,
      revocableId: revocable(signoff),
    })),
    ...reviews.map((review) => {
      const isRevocation = review.verdict === 'revoked';
      return {
        at: review.at,
        remark: review.remark,
        text: `${VERDICTS[review.verdict]} ${signer(review)}.${isRevocation ? '' : STATES[review.state]}`,
        revocableId: isRevocation ? undefined : revocable(review),
      };
    }),
  ].sort((a, b) => +a.at - +b.at);
}
