// What passes between Fitmark and a worker.

import { Refusal } from '../engine/refusal.ts';
import { MachineFault, machineFaultIn } from '../machine-fault.ts';

/** A worker's functions, by name. */
export type Tasks = Record<string, (input: never) => unknown>;

export interface Request {
  id: number;
  name: string;
  input: unknown;
}

/** An error's class does not survive the journey, so its name goes with it. */
export interface Failure {
  name: string;
  message: string;
  stack?: string;
}

export type Reply = 'ready' | { id: number; result?: unknown; failure?: Failure };

export function failureFrom(error: unknown): Failure {
  const { name, message, stack } =
    machineFaultIn(error) ?? (error instanceof Error ? error : new Error(String(error)));
  return { name, message, stack };
}

export function errorFrom({ name, message, stack }: Failure): Error {
  if (name === 'Refusal') return new Refusal(message);
  if (name === 'MachineFault') return new MachineFault(message);
  return Object.assign(new Error(message), { name, stack });
}

/** The pipe on which a worker's process reports its processor time, in seconds, a line at a time. */
export const TIME_PIPE = 4;
