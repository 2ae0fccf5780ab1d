// Reads questions in a process of its own, where a file that is damaged or huge can be stopped.

import { serveTasks } from '../workers/serve.ts';
import { readQuestions } from './read-questions.ts';

export type ImportTasks = { readQuestions: typeof readQuestions };
serveTasks({ readQuestions });
