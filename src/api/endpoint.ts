import { z } from 'zod';
import type { Call, Context } from '../http/call.ts';
import { sendFile } from '../http/downloads.ts';
import { whenHeavyWorkHasRoom } from '../http/heavy.ts';
import { readBytes } from '../http/input.ts';
import { hashOf, respondOnce } from '../http/once.ts';
import { LIMITS } from '../limits.ts';
import type { Download } from '../training/printing/download.ts';
import { parseInput } from '../training/use-case/inputs.ts';
import { jsonIn } from '../training/use-case/json.ts';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/**
 * One description serves to validate the request, shape the reply, and write the OpenAPI document.
 */
export interface Description<Body = z.ZodType, Query = z.ZodObject, Reply = z.ZodType> {
  route: `${Method} /${string}`;
  summary: string;
  /**
   * `anyone` needs no token. `one-time` also lets in someone who has yet to replace a one-time
   * password.
   */
  access?: 'anyone' | 'one-time';
  body?: Body;
  query?: Query;
  /** The body is a file's bytes. */
  upload?: true;
  /** It draws trial papers, which may take seconds. */
  triesQuestions?: true;
  /** The body may be large, so the handler has a worker check its bytes against `body`. */
  checkedLater?: true;
  /** Where the usual limit is too small. */
  mostBytes?: number;
  /** Only the fields that this names go out. Without it the reply is 204. */
  reply?: Reply;
  /** The reply is a file of this format. */
  file?: Download['format'];
  created?: true;
  /** The work goes on after the reply, which is 202. */
  accepted?: true;
}

export interface Endpoint extends Description {
  respond(c: Context, call: Call): Promise<Response>;
}

/** Whether it takes an Idempotency-Key. */
export const actsOnce = ({ route, access }: Pick<Description, 'route' | 'access'>): boolean =>
  !route.startsWith('GET') && access !== 'anyone';

type Handler<Body, Query, Result> = (
  call: Omit<Call, 'query'> & { body: z.output<Body>; query: z.output<Query>; bytes: Uint8Array },
) => Result | Promise<Result>;

export function endpoint<
  Body extends z.ZodType = z.ZodUndefined,
  Query extends z.ZodObject = z.ZodObject,
  Reply extends z.ZodType = z.ZodUnknown,
>(
  description: Description<Body, Query, Reply>,
  handle: Handler<Body, Query, z.input<Reply>>,
): Endpoint {
  const { body, query, upload, reply, file, created } = description;
  return {
    ...description,
    async respond(c, call) {
      const sent =
        body || upload
          ? await readBytes(
              c.env.incoming,
              description.mostBytes ?? (upload ? LIMITS.uploadBytes : LIMITS.bodyBytes),
            )
          : Buffer.of();
      const act = async (acting: Call): Promise<Response> => {
        const result = await handle({
          ...acting,
          query: (query ? parseInput(query, call.query) : call.query) as z.output<Query>,
          body: (body &&
            !description.checkedLater &&
            parseInput(body, jsonIn(sent))) as z.output<Body>,
          bytes: sent,
        });
        if (file) return sendFile(c, result as Download);
        return reply
          ? c.json(reply.parse(result) as object, created ? 201 : 200)
          : c.body(null, 204);
      };
      const key = actsOnce(description) && c.req.header('idempotency-key');
      const respond = (): Promise<Response> =>
        key
          ? respondOnce(
              call,
              key,
              hashOf([c.req.method, c.req.path, JSON.stringify(call.query), sent]),
              act,
            )
          : act(call);
      return upload || description.triesQuestions ? whenHeavyWorkHasRoom(respond) : respond();
    },
  };
}

export const dryRunQuery = z.object({
  dryRun: z
    .stringbool()
    .default(false)
    .meta({ description: 'Shows what would happen, and changes nothing.' }),
});
export const uploadQuery = dryRunQuery.extend({
  encoding: z
    .string()
    .max(30)
    .optional()
    .meta({ description: 'For text that is not Unicode, such as cp850.' }),
  sheet: z
    .string()
    .max(100)
    .optional()
    .meta({ description: 'Which sheet of a workbook, where several hold a list.' }),
});
