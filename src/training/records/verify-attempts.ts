// Checks attempts against their own digests, and against the life that their record allows.

import { eq, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import type { Stage } from '../../db/schema.ts';
import { attempts, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { loadAttempts } from '../attempts/attempt.ts';
import { LIFE } from '../attempts/life.ts';
import { releasedFromTheStart } from '../attempts/releasing.ts';
import { imagesOf } from '../scans/images.ts';
import { inWords } from '../use-case/inputs.ts';
import { digestOf, resultDigest, sha256, signatureDigest } from './digest.ts';
import { MOVE_OF } from './entries.ts';
import type { History } from './history.ts';
import { historiesOf } from './history.ts';
import { derive, withStates } from './standing.ts';

type Signed = History['signoffs'][number] | History['reviews'][number];

const nameOf = (row: Signed): string =>
  'role' in row ? `${row.role} sign-off ${row.id}` : `review ${row.id} (${row.verdict})`;

function digestFaults(
  attempt: Attempt,
  { results: marked, signoffs: signatures, reviews: judgements }: History,
  forgotten: boolean,
): (string | false)[] {
  const paperDigest = digestOf(attempt.paper);
  const digests = [
    paperDigest,
    ...marked.map((result) =>
      resultDigest({ ...attempt, paperDigest, scanned: result.scanned }, result),
    ),
  ];
  return [
    paperDigest !== attempt.paperDigest && 'its questions have changed',
    ...marked.map(({ version, digest }, index) =>
      version === index + 1
        ? digests[version] !== digest && `result ${version} has changed`
        : `result ${index + 1} is missing`,
    ),
    ...[...signatures, ...judgements].map((row) => {
      if (signatureDigest({ ...row }) !== row.digest) return `${nameOf(row)} has changed`;
      if (
        'verdict' in row &&
        !forgotten &&
        sha256(row.id + (row.remark ?? '')) !== row.remarkDigest
      )
        return `the comment of ${nameOf(row)} ${row.remark === null ? 'is missing' : 'has changed'}`;
      return (
        digests[row.resultVersion] !== row.resultDigest &&
        `the work under ${nameOf(row)} has changed`
      );
    }),
  ];
}

async function scanFaults(db: Db, { results }: History, forgotten: boolean): Promise<string[]> {
  const pages = [
    ...new Map(
      results.flatMap(({ scanned }) => scanned?.pages ?? []).map((page) => [page.id, page]),
    ).values(),
  ];
  const images = await imagesOf(db, { pages });
  return pages.flatMap(({ id, page, digest }) => {
    const image = images.get(id);
    if (image) return sha256(image) === digest ? [] : `the scan of page ${page} has changed`;
    return forgotten ? [] : `the scan of page ${page} is missing`;
  });
}

/** Plays the record back. Each signed row must be a move that the stage before it allowed. */
function moveFaults({ purpose }: Attempt, history: History): (string | false)[] {
  const signed = [...history.signoffs, ...history.reviews].sort(
    (a, b) => a.resultVersion - b.resultVersion || +a.at - +b.at,
  );
  return signed.map((row, index) => {
    const earlier = signed.slice(0, index);
    const { stage } = derive(
      purpose,
      withStates({
        results: history.results.slice(0, row.resultVersion),
        signoffs: history.signoffs.filter((each) => earlier.includes(each)),
        reviews: history.reviews.filter((each) => earlier.includes(each)),
      }),
    );
    const move = 'role' in row ? (`sign-as-${row.role}` as const) : MOVE_OF[row.verdict];
    // The record does not say when the clock ran out on a paper that was not written.
    const stages: Stage[] = stage === 'open' ? ['open', 'missed'] : [stage];
    return (
      stages.every((each) => !LIFE[each].moves[move]) &&
      `${nameOf(row)} cannot follow “${LIFE[stage].name}”`
    );
  });
}

function storedCopyFaults(attempt: Attempt, history: History): (string | false)[] {
  const { result, stage, ...derived } = derive(attempt.purpose, history);
  const closing = history.results.findLast(({ cause }) =>
    ['submitted', 'captured', 'deadline'].includes(cause),
  );
  const expected = {
    ...derived,
    submittedAt:
      result && closing ? (closing.cause === 'deadline' ? attempt.deadline : closing.at) : null,
    ...(result && pick(result, ['answers', 'typistIds', 'scanned'])),
  };
  return [
    stage !== (attempt.stage === 'missed' ? 'open' : attempt.stage) &&
      `its stage is ${attempt.stage}, but its record makes it ${stage}`,
    result !== undefined &&
      digestOf(result.adjustments.keys ?? {}) !== digestOf(attempt.adjustments.keys ?? {}) &&
      'its corrected keys and its record differ',
    ...Object.entries(expected).map(
      ([column, value]) =>
        digestOf(value) !== digestOf(attempt[column as keyof Attempt]) &&
        `its ${inWords(column)} and its record differ`,
    ),
  ];
}

const lastReleaseStands = sql<boolean>`coalesce((select action = 'attempt.released' from audit_events
  where subject_id = attempts.id::text and action <> 'answers.saved'
    and (action = 'attempt.released' or detail ->> 'verdict' in ('reopened', 'answers-moved')) order by id desc limit 1), false)`;

/** A paper that a learner started before classes were recorded has only itself to go by. */
const isInRecordedClass = sql<boolean>`to_jsonb(attempts.cohort_id) is not distinct from nullif(coalesce(
  (select to_jsonb(cohort_id) from assessments where id = attempts.assessment_id),
  (select detail -> 'cohortId' from audit_events
    where subject_id = attempts.id::text and action <> 'answers.saved' and action = 'attempt.issued' limit 1),
  to_jsonb(attempts.cohort_id)), 'null')`;

export const paperName = ({ code, id }: { code: string; id: string }): string =>
  `Paper ${code} (attempt ${id})`;

/** One line for each fault, and how many signed rows were checked. */
export async function checkAttempts(
  db: Db,
  ids: string[],
): Promise<{ faults: string[]; signed: number }> {
  const [loaded, histories, expected] = await Promise.all([
    loadAttempts(db, ids),
    historiesOf(db, ids),
    db
      .select({
        id: attempts.id,
        released: sql<boolean>`${releasedFromTheStart} or ${lastReleaseStands}`,
        forgotten: sql<boolean>`${users.deidentifiedAt} is not null`,
        isInRecordedClass,
        owner: sql<string>`coalesce(${users.mergedInto}, ${users.id})`,
      })
      .from(attempts)
      .innerJoin(users, eq(users.id, sql`coalesce(${attempts.issuedTo}, ${attempts.learnerId})`))
      .where(inArray(attempts.id, ids)),
  ]);
  const checked = { faults: [] as string[], signed: 0 };
  for (const id of ids) {
    const attempt = loaded.find((each) => each.id === id);
    const shouldBe = expected.find((each) => each.id === id);
    const history = histories(id);
    if (!attempt || !shouldBe) {
      checked.faults.push(`Attempt ${id}: it, its paper or its learner is missing.`);
      continue;
    }
    const faults = [
      ...digestFaults(attempt, history, shouldBe.forgotten),
      ...(await scanFaults(db, history, shouldBe.forgotten)),
      ...moveFaults(attempt, history),
      ...storedCopyFaults(attempt, history),
      attempt.released !== shouldBe.released && 'its release and the audit trail differ',
      attempt.learnerId !== shouldBe.owner && 'it has been given to another learner',
      !shouldBe.isInRecordedClass && 'it has been given to another class',
    ];
    checked.faults.push(
      ...faults.filter((fault) => fault).map((fault) => `${paperName(attempt)}: ${fault}.`),
    );
    checked.signed += history.signoffs.length + history.reviews.length;
  }
  return checked;
}
