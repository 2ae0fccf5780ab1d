// This folder is for making and marking papers away from the thread that saves answers.

import type { Marked } from '../../questions/marking/marking.ts';
import { markCorrection, markPaper } from '../../questions/marking/marking.ts';
import type { Paper } from '../../questions/question.ts';
import { backgroundWorker } from '../../workers/worker.ts';
import type { PaperTasks } from './worker.ts';

const SCRIPT = 'training/papers/worker.js';

/** There are two, so that no learner waits behind an author's trials. */
export const forLearners = backgroundWorker<PaperTasks>(SCRIPT, { title: 'paper maker' });
export const forAuthors = backgroundWorker<PaperTasks>(SCRIPT, {
  title: 'question checker',
  ownProcess: true,
});

/** Only an author's formula, worked again from the learner's own values, can take long to mark. */
function isSlowToMark(paper: Paper): boolean {
  return paper.questions.some(({ kind, fields }) => kind === 'formula' && fields.length > 1);
}

export async function markWithoutStalling(
  ...inputs: Parameters<typeof markPaper>
): Promise<Marked> {
  return isSlowToMark(inputs[0]) ? forLearners('markPaper', inputs) : markPaper(...inputs);
}

export async function remarkWithoutStalling(
  ...inputs: Parameters<typeof markCorrection>
): Promise<Marked> {
  return isSlowToMark(inputs[0])
    ? forLearners('markCorrection', inputs)
    : markCorrection(...inputs);
}
