// The public check behind a training record's QR code.

import { eq, inArray } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { inSnapshot } from '../../db/connection.ts';
import type { Stage } from '../../db/schema.ts';
import { centre, evidence, names, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { loadAttempts } from '../attempts/attempt.ts';
import { LIFE } from '../attempts/life.ts';
import { showDay } from '../centre/centre.ts';
import { creditsOf } from '../courses/credits.ts';
import { STATES } from '../courses/progress.ts';
import type { History } from '../records/history.ts';
import { historiesOf } from '../records/history.ts';
import { standingOf } from '../records/standing.ts';
import type { Evidence } from '../records/verify.ts';
import { faultsBehind, referenceOf } from '../records/verify.ts';
import { found } from '../use-case/problem.ts';

export const FINDINGS = ['stands', 'marks-changed', 'disputed', 'revoked', 'altered'] as const;
export type Finding = (typeof FINDINGS)[number];

export interface EvidenceCheck {
  /** `finding` in three words: every finding but `stands` and `revoked` is `changed`. */
  status: 'valid' | 'changed' | 'revoked';
  finding: Finding;
  centre: string;
  reference: string;
  issuedAt: Date;
  /** As printed. Null once the learner is de-identified. */
  initials: string | null;
  /** `signedAs` is set where the learner had other initials at the time. */
  outcomes: { title: string; outcome: string; at: Date; signedAs?: string }[];
}

const initialsOf = (name: string): string =>
  name
    .split(' ')
    .map((word) => `${[...word][0] ?? ''}.`)
    .join(' ');

function findingOn(
  { resultVersion, signed }: Evidence['entries'][number],
  attempt: Attempt,
  history: History,
): Finding {
  const printed = [...history.signoffs, ...history.reviews].filter(({ id }) => signed.includes(id));
  if (attempt.stage === 'withdrawn' || printed.some(({ state }) => state === 'revoked'))
    return 'revoked';
  const disputed = history.reviews.some(
    ({ verdict, state, targetId }) =>
      verdict === 'disagreed' && state === 'valid' && signed.includes(targetId ?? ''),
  );
  // A record printed after the next decision shows the dispute, and how it ended.
  if (disputed && !signed.includes(standingOf(history).decision?.id ?? '')) return 'disputed';
  return attempt.resultVersion === resultVersion && attempt.submittedAt
    ? 'stands'
    : 'marks-changed';
}

async function outcomesOn(
  db: Db,
  record: Evidence,
): Promise<{
  findings: Finding[];
  outcomes: (EvidenceCheck['outcomes'][number] & { learnerId: string })[];
}> {
  const ids = record.entries.map(({ attemptId }) => attemptId);
  const loaded = await loadAttempts(db, ids);
  const histories = await historiesOf(db, ids);
  const credited = await creditsOf(db, [record.learnerId]);
  const read = record.entries.flatMap((entry) =>
    loaded
      .filter((attempt) => attempt.id === entry.attemptId)
      .map((attempt) => ({ entry, attempt, history: histories(attempt.id) })),
  );
  const { mergedInto } = found(
    await db.select().from(users).where(eq(users.id, record.learnerId)),
    'person',
  );
  // A record that was printed during a merge may show papers that have since gone back to someone
  // else.
  const showsAnothers = loaded.some(
    ({ learnerId }) => learnerId !== (mergedInto ?? record.learnerId),
  );
  const creditIds = record.heading?.creditIds ?? [];
  const standingCredits = credited.filter(({ id }) => creditIds.includes(id));
  const signedOutcomes = read.flatMap(({ entry, attempt, history }) => {
    const { trainer, decision } = standingOf(history);
    return [...history.signoffs, ...history.reviews]
      .filter(({ id }) => entry.signed.includes(id) && (id === trainer?.id || id === decision?.id))
      .map((row) => ({
        title: attempt.title,
        outcome:
          'role' in row
            ? `${LIFE['signed-off'].name}${row.signedOn ? ` in ink on ${showDay(row.signedOn)}` : ''}`
            : LIFE[row.verdict as Stage].name,
        at: row.at,
        learnerId: attempt.issuedTo ?? attempt.learnerId,
      }));
  });
  return {
    findings: [
      ...read.map(({ entry, attempt, history }) => findingOn(entry, attempt, history)),
      showsAnothers || standingCredits.length < creditIds.length ? 'revoked' : 'stands',
    ],
    outcomes: [
      ...signedOutcomes,
      ...standingCredits.map(({ title, at }) => ({
        title,
        outcome: STATES.credited.name,
        at,
        learnerId: record.learnerId,
      })),
    ],
  };
}

/**
 * Open to whoever holds the link, so it gives initials and outcomes: no name, number, score or
 * comment.
 */
export function checkEvidence(db: Db, token: string): Promise<EvidenceCheck> {
  return inSnapshot(db, async (snapshot) => {
    const record = found(
      await snapshot.select().from(evidence).where(eq(evidence.token, token)),
      'record',
    );
    const altered = (await faultsBehind(snapshot, record)).length > 0;
    const { findings, outcomes } = altered
      ? { findings: ['altered'], outcomes: [] }
      : await outcomesOn(snapshot, record);
    const finding = FINDINGS.findLast((each) => findings.includes(each)) ?? 'stands';

    const held = await snapshot
      .select({
        ...pick(names, ['id', 'personId', 'name', 'since']),
        forgotten: users.deidentifiedAt,
      })
      .from(names)
      .innerJoin(users, eq(users.id, names.personId))
      .where(
        inArray(names.personId, [record.learnerId, ...outcomes.map(({ learnerId }) => learnerId)]),
      )
      .orderBy(names.since);
    const nameThen = (personId: string, at: Date): (typeof held)[number] | undefined => {
      const own = held.filter((each) => each.personId === personId && !each.forgotten);
      return own.findLast(({ since }) => since <= at) ?? own[0];
    };
    const printedName = nameThen(record.learnerId, record.at)?.name;
    return {
      status: finding === 'stands' ? 'valid' : finding === 'revoked' ? 'revoked' : 'changed',
      finding,
      centre: record.heading?.centre ?? (await snapshot.select().from(centre))[0]?.name ?? '',
      reference: referenceOf(record),
      issuedAt: record.at,
      initials: printedName && !altered ? initialsOf(printedName) : null,
      outcomes: (finding === 'stands' ? outcomes : [])
        .map(({ learnerId, ...outcome }) => {
          const then = nameThen(learnerId, outcome.at)?.name;
          return then && then !== printedName
            ? { ...outcome, signedAs: initialsOf(then) }
            : outcome;
        })
        .sort((a, b) => +a.at - +b.at),
    };
  });
}
