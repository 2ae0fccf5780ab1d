import { gt, inArray } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, evidence, remarks, results, reviews, signoffs } from '../../db/schema.ts';
import { type Attempt, loadAttempts } from '../attempts/attempt.ts';
import { digestOf, resultDigest, sha256, signatureDigest } from '../digest.ts';
import type { Result } from './history.ts';

export interface Verification {
  attempts: number;
  signed: number;
  /** One line for each thing that no longer matches its digest. */
  faults: string[];
}

type Signed = typeof signoffs.$inferSelect | typeof reviews.$inferSelect;

const ATTEMPTS_AT_A_TIME = 200;

function faultsIn(attempt: Attempt, marked: Result[], signed: Signed[], texts: Map<string, string>): string[] {
  const paperDigest = digestOf(attempt.paper);
  const digests = new Map(
    marked.map((result) => [result.version, resultDigest({ ...attempt, paperDigest }, result)]),
  );
  const newest = marked.find(({ version }) => version === marked.length);
  const copyOf = ({ answers, score, outOf, passed }: Attempt | Result): string =>
    digestOf({ answers, score, outOf, passed });
  const trainerSigned = signed.some(
    (row) => 'role' in row && row.role === 'trainer' && row.resultVersion === attempt.resultVersion,
  );
  const decided = signed.some((row) => 'verdict' in row && row.verdict === attempt.stage);

  const faults = [
    paperDigest !== attempt.paperDigest && 'its questions have changed',
    ...marked.map(({ version, digest }) => digests.get(version) !== digest && `result ${version} has changed`),
    attempt.resultVersion !== marked.length && 'a result is missing',
    newest && copyOf(newest) !== copyOf(attempt) && 'its answers or score differ from its newest result',
    attempt.stage === 'signed-off' && !trainerSigned && 'its trainer’s sign-off is missing',
    (attempt.stage === 'competent' || attempt.stage === 'not-yet-competent') &&
      !decided &&
      'its decision is missing',
    ...signed.map((row) => {
      const name = 'role' in row ? `${row.role} sign-off ${row.id}` : `review ${row.id} (${row.verdict})`;
      const text = texts.get(row.id);
      if (signatureDigest(row) !== row.digest) return `${name} has changed`;
      if ('verdict' in row && text !== undefined && sha256(row.id + text) !== row.remarkDigest)
        return `the comment of ${name} has changed`;
      return digests.get(row.resultVersion) !== row.resultDigest && `the work under ${name} has changed`;
    }),
  ];
  return faults
    .filter((fault) => typeof fault === 'string')
    .map((fault) => `Paper ${attempt.code} (attempt ${attempt.id}): ${fault}.`);
}

async function verifyBatch(db: Db, ids: string[], found: Verification): Promise<void> {
  const [batch, marked, signatures, judgements] = await Promise.all([
    loadAttempts(db, ids),
    db.select().from(results).where(inArray(results.attemptId, ids)),
    db.select().from(signoffs).where(inArray(signoffs.attemptId, ids)),
    db.select().from(reviews).where(inArray(reviews.attemptId, ids)),
  ]);
  const comments = await db
    .select()
    .from(remarks)
    .where(
      inArray(
        remarks.recordId,
        judgements.map(({ id }) => id),
      ),
    );
  const texts = new Map(comments.map(({ recordId, text }) => [recordId, text]));
  const signed: Signed[] = [...signatures, ...judgements];
  for (const id of ids) {
    const attempt = batch.find((each) => each.id === id);
    const own = ({ attemptId }: { attemptId: string }): boolean => attemptId === id;
    found.faults.push(
      ...(attempt
        ? faultsIn(attempt, marked.filter(own), signed.filter(own), texts)
        : [`Attempt ${id}: its paper is missing.`]),
    );
  }
  found.attempts += ids.length;
  found.signed += signed.length;
}

/** Recomputes every digest, from one snapshot. */
export function verifyRecords(
  db: Db,
  progress: (attemptsChecked: number) => void = () => {},
): Promise<Verification> {
  return db.transaction(
    async (snapshot) => {
      const found: Verification = { attempts: 0, signed: 0, faults: [] };
      for (let after: string | undefined; ; ) {
        const rows = await snapshot
          .select({ id: attempts.id })
          .from(attempts)
          .where(after ? gt(attempts.id, after) : undefined)
          .orderBy(attempts.id)
          .limit(ATTEMPTS_AT_A_TIME);
        if (rows.length === 0) break;
        await verifyBatch(
          snapshot,
          rows.map(({ id }) => id),
          found,
        );
        progress(found.attempts);
        after = rows.at(-1)?.id;
      }
      for (const { learnerId, entries, digest } of await snapshot.select().from(evidence)) {
        if (digestOf({ learnerId, entries }) !== digest)
          found.faults.push(`Training record ${digest.slice(0, 10).toUpperCase()} has changed.`);
      }
      return found;
    },
    { isolationLevel: 'repeatable read', accessMode: 'read only' },
  );
}
