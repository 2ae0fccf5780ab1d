import { createHash, randomBytes, randomInt } from 'node:crypto';
import { pick } from '../../pick.ts';
import type { Adjustments, Marked } from '../../questions/marking/marking.ts';

export const sha256 = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex');
export const randomToken = (): string => randomBytes(24).toString('base64url');
export const randomText = (alphabet: string, length: number): string =>
  Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join('');

/** JSON with sorted keys, because Postgres and JavaScript order them differently. */
function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Date)
    return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  const record = value as Record<string, unknown>;
  let members = '';
  for (const key of Object.keys(record).sort()) {
    if (record[key] !== undefined) members += `,${JSON.stringify(key)}:${canonical(record[key])}`;
  }
  return `{${members.slice(1)}}`;
}

// What each digest covers is part of the stored format: see docs/records.md.
export const digestOf = (value: unknown): string => sha256(canonical(value));

export function resultDigest(
  attempt: {
    id: string;
    learnerId: string;
    issuedTo: string | null;
    paperDigest: string;
    scanned: unknown;
  },
  {
    answers,
    marks,
    score,
    outOf,
    passed,
    adjustments,
  }: Marked & { answers: unknown; adjustments: Adjustments },
): string {
  return digestOf({
    attempt: attempt.id,
    learner: attempt.issuedTo ?? attempt.learnerId,
    paper: attempt.paperDigest,
    scanned: attempt.scanned ?? undefined,
    keys: adjustments.keys,
    answers,
    marks,
    score,
    outOf,
    passed,
  });
}

/** Named one by one, so that a column added later cannot change an old digest. */
const SIGNED_COLUMNS = [
  'id',
  'attemptId',
  'byId',
  'registration',
  'resultVersion',
  'resultDigest',
  'at',
  'role',
  'verdict',
  'targetId',
  'remarkDigest',
];

export const signatureDigest = (row: Record<string, unknown>): string =>
  digestOf({
    ...pick(row, SIGNED_COLUMNS),
    ...(row.signedOn ? pick(row, ['signedOn', 'recordedBy']) : {}),
    lms: row.lms ?? undefined,
    togetherCount: row.togetherCount ?? undefined,
  });
