// One learner's training record as a PDF, and the public check behind its QR code.
import { and, desc, eq, inArray, isNotNull, ne } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, evidence, remarks, reviews, signoffs, users, waivers } from '../../db/schema.ts';
import type { PrintedAttempt } from '../../pdf/evidence.ts';
import { renderPdf } from '../../pdf/render.ts';
import type { Actor } from '../actor.ts';
import { type Attempt, loadAttempts } from '../attempts/attempt.ts';
import { STAGE_NAMES } from '../attempts/stage.ts';
import { audit } from '../audit.ts';
import { type Centre, centreOf, letterhead, showTime } from '../centre.ts';
import { digestOf, randomToken } from '../digest.ts';
import type { Download } from '../download.ts';
import { requirePerson } from '../people/users.ts';
import { found } from '../problem.ts';
import { type History, historyOf } from './history.ts';
import { recordLines } from './wording.ts';

type Evidence = typeof evidence.$inferSelect;

const MOST_ATTEMPTS = 200;

const referenceOf = ({ digest }: Evidence): string => digest.slice(0, 10).toUpperCase();

function printable(attempt: Attempt, history: History, centre: Centre): PrintedAttempt {
  const { score, outOf, answers, marks, digest } = found(history.results.slice(-1), 'result');
  return {
    code: attempt.code,
    paper: attempt.paper,
    answers,
    marks,
    digest,
    summary: `${STAGE_NAMES[attempt.stage]}. ${score} of ${outOf}. Template ${attempt.templateKey}, version ${attempt.templateVersion}.`,
    events: recordLines(history).map(
      ({ at, text, remark }) => `${showTime(at, centre)}: ${text}${remark ? ` “${remark}”` : ''}`,
    ),
  };
}

async function waiverNotes(db: Db, learnerId: string, centre: Centre): Promise<string[]> {
  const given = await db
    .select({ at: waivers.at, name: users.name, reason: remarks.text })
    .from(waivers)
    .innerJoin(users, eq(users.id, waivers.byId))
    .leftJoin(remarks, eq(remarks.recordId, waivers.id))
    .where(eq(waivers.learnerId, learnerId));
  return given.map(
    ({ at, name, reason }) =>
      `${showTime(at, centre)}: ${name} waived the conditions for the formative assessment.${reason ? ` “${reason}”` : ''}`,
  );
}

/** Printing an unchanged record again gives the same link. */
function recordEvidence(db: Db, actor: Actor, learnerId: string, entries: Evidence['entries']): Promise<Evidence> {
  const digest = digestOf({ learnerId, entries });
  return db.transaction(async (tx) => {
    await tx.insert(evidence).values({ token: randomToken(), learnerId, entries, digest }).onConflictDoNothing();
    await audit(tx, actor, { action: 'evidence.issued', personId: learnerId, detail: { digest } });
    return found(
      await tx
        .select()
        .from(evidence)
        .where(and(eq(evidence.learnerId, learnerId), eq(evidence.digest, digest))),
      'record',
    );
  });
}

/** It holds every released self-test and assessment. Practice is left out. */
export async function printEvidence(db: Db, actor: Actor, learnerId: string, origin: string): Promise<Download> {
  const { name, username } = await requirePerson(db, actor, learnerId);
  const centre = await centreOf(db);
  const counted = and(
    eq(attempts.learnerId, learnerId),
    ne(attempts.purpose, 'practice'),
    eq(attempts.released, true),
    isNotNull(attempts.submittedAt),
  );
  const [printed, entries]: [PrintedAttempt[], Evidence['entries']] = [[], []];

  await db.transaction(
    async (snapshot) => {
      const newest = await snapshot
        .select({ id: attempts.id })
        .from(attempts)
        .where(counted)
        .orderBy(desc(attempts.createdAt))
        .limit(MOST_ATTEMPTS);
      for (const attempt of await loadAttempts(
        snapshot,
        newest.map(({ id }) => id),
      )) {
        const history = await historyOf(snapshot, attempt.id);
        const standing = [...history.signoffs, ...history.reviews].filter(({ state }) => state === 'valid');
        printed.push(printable(attempt, history, centre));
        entries.push({
          attemptId: attempt.id,
          resultVersion: attempt.resultVersion,
          signed: standing.map(({ id }) => id),
        });
      }
    },
    { isolationLevel: 'repeatable read' },
  );

  const record = await recordEvidence(db, actor, learnerId, entries);
  const notes = [
    ...(printed.length === MOST_ATTEMPTS ? [`Only the newest ${MOST_ATTEMPTS} attempts are shown.`] : []),
    ...(await waiverNotes(db, learnerId, centre)),
  ];
  const title = `Training record ${username}`;
  const content = {
    name,
    username,
    notes,
    attempts: printed,
    issued: `${showTime(record.at, centre)} (all times are in ${centre.timeZone})`,
    link: `${origin}/verify/${record.token}`,
    reference: referenceOf(record),
  };
  return { name: title, format: 'pdf', content: renderPdf('evidence', letterhead(centre, title), [[content]]) };
}

export interface EvidenceCheck {
  /** `changed` means that marks were corrected after it was printed. */
  status: 'valid' | 'changed' | 'revoked';
  reference: string;
  issuedAt: Date;
  /** Null once the learner is de-identified. */
  initials: string | null;
  outcomes: { title: string; outcome: string; at: Date }[];
}

/** Open to whoever holds the link, so it gives initials and outcomes: no name, number, score or comment. */
export async function checkEvidence(db: Db, token: string): Promise<EvidenceCheck> {
  const { evidence: record, users: learner } = found(
    await db
      .select()
      .from(evidence)
      .innerJoin(users, eq(users.id, evidence.learnerId))
      .where(eq(evidence.token, token)),
    'record',
  );
  const attemptIds = record.entries.map(({ attemptId }) => attemptId);
  const signed = new Set(record.entries.flatMap((entry) => entry.signed));
  const [now, signatures, judgements] = await Promise.all([
    db
      .select({ id: attempts.id, title: attempts.title, resultVersion: attempts.resultVersion })
      .from(attempts)
      .where(inArray(attempts.id, attemptIds)),
    db.select().from(signoffs).where(inArray(signoffs.attemptId, attemptIds)),
    db.select().from(reviews).where(inArray(reviews.attemptId, attemptIds)),
  ]);
  const byId = new Map(now.map((attempt) => [attempt.id, attempt]));
  const revoked = judgements.some(({ verdict, targetId }) => verdict === 'revoked' && signed.has(targetId ?? ''));
  const changed = record.entries.some(
    ({ attemptId, resultVersion }) => byId.get(attemptId)?.resultVersion !== resultVersion,
  );
  const outcomes = [
    ...signatures.flatMap((row) => (row.role === 'trainer' ? { ...row, outcome: STAGE_NAMES['signed-off'] } : [])),
    ...judgements.flatMap((row) =>
      row.verdict === 'competent' || row.verdict === 'not-yet-competent'
        ? { ...row, outcome: STAGE_NAMES[row.verdict] }
        : [],
    ),
  ].filter(({ id }) => signed.has(id) && !revoked && !changed);

  return {
    status: revoked ? 'revoked' : changed ? 'changed' : 'valid',
    reference: referenceOf(record),
    issuedAt: record.at,
    initials: learner.deidentifiedAt
      ? null
      : learner.name
          .split(' ')
          .map((word) => `${[...word][0] ?? ''}.`)
          .join(' '),
    outcomes: outcomes
      .map(({ attemptId, outcome, at }) => ({ title: byId.get(attemptId)?.title ?? '', outcome, at }))
      .sort((a, b) => +a.at - +b.at),
  };
}
