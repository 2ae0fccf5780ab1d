import { STATUS_CODES } from 'node:http';
import { isDatabaseAway, isDuplicate, rootCause } from '../db/connection.ts';
import { Refusal } from '../engine/refusal.ts';
import { machineFaultIn } from '../machine-fault.ts';
import { pick } from '../pick.ts';
import { Unsure } from '../training/classes/class-list.ts';
import { conflict, invalid, Problem } from '../training/use-case/problem.ts';
import type { Context, Services } from './call.ts';

export function logFailure({ log }: Pick<Services, 'log'>, error: unknown, doing: string): void {
  const { name, code, message, stack } = rootCause(error);
  if (isDatabaseAway(error)) log.warn({ code, doing }, 'database away');
  // Postgres quotes the values that it refuses, so its messages stay out of the log.
  else
    log.error({ name, code, doing, ...(name !== 'PostgresError' && { message, stack }) }, 'failed');
}

/** Any error as something that can be told to the person who asked. */
export function asProblem(error: unknown, c: Context, services: Services): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof Unsure)
    return new Problem(422, error.message, pick(error, ['parameter', 'candidates', 'headings']));
  if (error instanceof Refusal) return invalid(error.message);
  if (isDuplicate(error))
    return conflict('Someone else did this at the same moment. Check, then try again.');
  logFailure(services, error, `${c.req.method} ${c.req.routePath}`);
  const fault = machineFaultIn(error);
  if (fault)
    return new Problem(503, `${fault.message} Nothing was saved. Tell your admin, then try again.`);
  if (isDatabaseAway(error))
    return new Problem(503, 'Fitmark cannot reach its database just now. Try again in a moment.', {
      retryAfter: 2,
    });
  return new Problem(500, 'Something went wrong in Fitmark. Please tell your admin.');
}

export const problemHeaders = ({ extra }: Problem): Record<string, string> =>
  extra.retryAfter ? { 'Retry-After': String(extra.retryAfter) } : {};

export function problemJson(c: Context, problem: Problem): Response {
  const { status, message, extra } = problem;
  const headers = {
    ...problemHeaders(problem),
    'Content-Type': 'application/problem+json',
    ...(status === 401 && { 'WWW-Authenticate': 'Bearer' }),
  };
  return c.body(
    JSON.stringify({
      type: 'about:blank',
      title: STATUS_CODES[status],
      status,
      detail: message,
      ...extra,
    }),
    status,
    headers,
  );
}
