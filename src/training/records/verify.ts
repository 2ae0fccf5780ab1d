// Finds any change to the record. docs/records.md says what it can and cannot detect.

import type { SQL } from 'drizzle-orm';
import { gt, gte, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { inSnapshot } from '../../db/connection.ts';
import { attempts, evidence } from '../../db/schema.ts';
import { brokenLinks, brokenSeals, chainHead, isInChain } from '../../db/seals.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import { capitalised } from '../../questions/drafting/fields.ts';
import { identitiesOf } from '../people/names.ts';
import { digestOf } from './digest.ts';
import { checkAttempts, paperName } from './verify-attempts.ts';

export interface Verification {
  attempts: number;
  signed: number;
  /** One line for each thing that is no longer as it was recorded. */
  faults: string[];
  /** The digest of the chain's newest link. */
  head?: string;
}

export type Evidence = typeof evidence.$inferSelect;

const ATTEMPTS_AT_A_TIME = 200;

export const referenceOf = ({ digest }: { digest: string }): string =>
  digest.slice(0, 10).toUpperCase();

export const evidenceDigest = ({
  learnerId,
  entries,
  heading,
}: Pick<Evidence, 'learnerId' | 'entries' | 'heading'>): string =>
  digestOf({ learnerId, entries, heading: heading ?? undefined });

const evidenceFaults = (printed: Evidence[]): string[] =>
  printed
    .filter((record) => evidenceDigest(record) !== record.digest)
    .map((record) => `Training record ${referenceOf(record)} has changed.`);

const KIND_NAMES: Record<string, string> = {
  audit: 'audit event',
  signoff: 'sign-off',
  remark: 'comment or reason',
  answer: 'answer to query',
  evidence: 'training record',
};

async function sealFaults(db: Db, abouts?: string[]): Promise<string[]> {
  const broken = await brokenSeals(db, abouts);
  const links = await brokenLinks(db, abouts);
  const papersNamed = await db
    .select(pick(attempts, ['id', 'code']))
    .from(attempts)
    .where(inArray(attempts.id, broken.map(({ about }) => about).filter(isPresent)));
  return [
    ...broken.map(({ kind, key, about, fault }) => {
      const paper = papersNamed.find(({ id }) => id === about);
      const subject = about && about !== key ? `About ${about}: ` : '';
      const owner = paper ? `${paperName(paper)}: ` : subject;
      return capitalised(`${owner}${KIND_NAMES[kind] ?? kind} ${key} ${fault}.`);
    }),
    ...links.map(
      (at) =>
        `The chain is broken at its link of ${at.toISOString()}: something sealed before then was removed or rewritten.`,
    ),
  ];
}

/**
 * Some rows may change, but only through Fitmark. Each must agree with the sealed row that recorded
 * its last change.
 */
async function changeableFaults(db: Db, scope?: { personId: string }): Promise<string[]> {
  const last = (value: string, where: string): SQL =>
    sql.raw(
      `(select ${value} from audit_events where action <> 'answers.saved' and ${where} order by audit_events.id desc limit 1)`,
    );
  const person = scope ? sql`users.id = ${scope.personId}` : sql`true`;
  const faults = await db.execute<{ fault: string }>(sql`
    select 'The centre’s name or settings and the audit trail differ.' as fault where not exists (select from centre
      where ${last('detail', "subject_id is null and action = 'centre.changed'")} @> jsonb_build_object('name', name, 'timeZone', time_zone, 'decimalMark', decimal_mark))
    union all select 'Person ' || id || ': the name or number is not the one recorded.' from users
      where ${person} and not exists (select from (select * from names where person_id = users.id order by since desc limit 1) newest
        where newest.name = users.name collate "C" and newest.username = users.username)
    union all select 'Person ' || id || ': a merge or de-identification and the audit trail differ.' from users
      where ${person} and (
        merged_into::text is distinct from ${last("detail ->> 'into'", "person_id = users.id and action in ('user.merged', 'user.unmerged')")}
        or (deidentified_at is null) <> (${last('id', "person_id = users.id and action = 'user.deidentified'")} is null))
    union all select 'Sitting ' || id || ': its rules and the audit trail differ.' from assessments
      where ${scope ? sql`false` : sql`true`}
        and rules <> coalesce(${last("detail -> 'rules'", "subject_id = assessments.id::text and action = 'assessment.regraded'")}, '{}')`);
  return faults.map(({ fault }) => fault);
}

/** The same checks, on all that one printed record vouches for. */
export async function faultsBehind(db: Db, record: Evidence): Promise<string[]> {
  const attemptIds = record.entries.map(({ attemptId }) => attemptId);
  const altered = evidenceFaults([record]);
  if (altered.length > 0) return altered;
  return [
    ...(await checkAttempts(db, attemptIds)).faults,
    ...(await sealFaults(db, [...(await identitiesOf(db, record.learnerId)), ...attemptIds])),
    ...(await changeableFaults(db, { personId: record.learnerId })),
  ];
}

/** Checks everything, from one snapshot. `anchor` is a head of the chain that was noted earlier. */
export function verifyRecords(
  db: Db,
  progress: (attemptsChecked: number) => void = () => {},
  anchor?: string,
): Promise<Verification> {
  return inSnapshot(db, async (snapshot) => {
    const checked: Verification = {
      attempts: 0,
      signed: 0,
      faults: [],
      head: await chainHead(snapshot),
    };
    for (let after: string | undefined; ; ) {
      const rows = await snapshot
        .select({ id: attempts.id })
        .from(attempts)
        .where(after ? gt(attempts.id, after) : undefined)
        .orderBy(attempts.id)
        .limit(ATTEMPTS_AT_A_TIME);
      if (rows.length === 0) break;
      const { faults, signed } = await checkAttempts(
        snapshot,
        rows.map(({ id }) => id),
      );
      checked.faults.push(...faults);
      checked.signed += signed;
      checked.attempts += rows.length;
      progress(checked.attempts);
      after = rows.at(-1)?.id;
    }
    for (let after: string | undefined = ''; after !== undefined; ) {
      const printed: Evidence[] = await snapshot
        .select()
        .from(evidence)
        .where(gte(evidence.token, after))
        .orderBy(evidence.token)
        .limit(ATTEMPTS_AT_A_TIME + 1);
      checked.faults.push(...evidenceFaults(printed.slice(0, ATTEMPTS_AT_A_TIME)));
      after = printed[ATTEMPTS_AT_A_TIME]?.token;
    }
    checked.faults.push(...(await sealFaults(snapshot)), ...(await changeableFaults(snapshot)));
    if (anchor && !(await isInChain(snapshot, anchor)))
      checked.faults.push(
        `The chain has no link ${anchor}: it has been cut short or rewritten since that was noted.`,
      );
    return checked;
  });
}
