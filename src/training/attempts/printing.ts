import type { Db } from '../../db/connection.ts';
import type { PrintedPaper } from '../../pdf/paper.ts';
import { renderPdf } from '../../pdf/render.ts';
import { type Actor, STAFF } from '../actor.ts';
import { centreOf, letterhead } from '../centre.ts';
import type { Download } from '../download.ts';
import { inBatches } from '../paging.ts';
import { conflict, enforce } from '../problem.ts';
import { attemptIdsIn, requireAssessment } from './assessments.ts';
import { type Attempt, loadAttempts, requireAttempt } from './attempt.ts';
import { maySeeQuestions, whyNotJudge } from './rules.ts';

export type Printout = 'papers' | 'memo';

const PAPERS_AT_A_TIME = 6;

function printable({ paper, code, learner, timeLimitMinutes }: Attempt, origin: string): PrintedPaper {
  return {
    paper,
    code,
    link: `${origin}/p/${code}`,
    name: learner.name,
    username: learner.username,
    timeLimitMinutes,
  };
}

async function print(db: Db, printout: Printout, title: string, ids: string[], origin: string): Promise<Download> {
  async function* batches(): AsyncGenerator<PrintedPaper[]> {
    for (const batch of inBatches(ids, PAPERS_AT_A_TIME))
      yield (await loadAttempts(db, batch)).map((attempt) => printable(attempt, origin));
  }
  const name = printout === 'memo' ? `${title} memorandum` : title;
  return { name, format: 'pdf', content: renderPdf(printout, letterhead(await centreOf(db), name), batches()) };
}

export async function printAssessment(
  db: Db,
  actor: Actor,
  assessmentId: string,
  printout: Printout,
  origin: string,
): Promise<Download> {
  const { title } = await requireAssessment(db, actor, assessmentId);
  const ids = await attemptIdsIn(db, actor, assessmentId);
  if (ids.length === 0) throw conflict('This assessment has no papers to print.');
  return print(db, printout, title, ids, origin);
}

export async function printAttempt(
  db: Db,
  actor: Actor,
  id: string,
  printout: Printout,
  origin: string,
): Promise<Download> {
  const attempt = await requireAttempt(db, actor, id);
  if (printout === 'memo') enforce(whyNotJudge(actor, attempt, ...STAFF));
  if (!maySeeQuestions(actor, attempt)) throw conflict('You cannot see this paper yet.');
  return print(db, printout, `${attempt.title} ${attempt.code}`, [id], origin);
}
