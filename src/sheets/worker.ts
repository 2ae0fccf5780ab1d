// Reads lists in a process of its own, where a file that is damaged or huge can be stopped.

import { pick } from '../pick.ts';
import { serveTasks } from '../workers/serve.ts';
import { readAllowanceList } from './allowance-list.ts';
import { readAnswerList } from './answer-list.ts';
import { readClassList } from './class-list.ts';
import { readShaftList } from './shaft-list.ts';
import { Unsure } from './upload.ts';

const READERS = { readClassList, readShaftList, readAllowanceList, readAnswerList };
export type Readers = typeof READERS;

type Question = Pick<Unsure, 'message' | 'parameter' | 'candidates' | 'headings'>;

/**
 * A question for the sender is handed back as data, because its choices would not survive the
 * journey.
 */
async function read({
  reader,
  inputs,
}: {
  reader: keyof Readers;
  inputs: unknown[];
}): Promise<{ list: unknown } | Question> {
  try {
    return { list: await (READERS[reader] as (...inputs: unknown[]) => unknown)(...inputs) };
  } catch (error) {
    if (error instanceof Unsure)
      return pick(error, ['message', 'parameter', 'candidates', 'headings']);
    throw error;
  }
}

export type ListTasks = { read: typeof read };
serveTasks({ read });
