// This folder is for the messages of LTI 1.3, and calls to an LMS.
// What Fitmark knows of an LMS, and the only way that it calls one.

import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';

export interface Platform {
  issuer: string;
  clientId: string;
  deploymentIds: string[];
  authUrl: string;
  tokenUrl: string;
  /** What the token service calls itself, if that is not its URL. */
  tokenAudience: string | null;
  jwksUrl: string;
  /** Where people open the LMS, if that is none of the above. */
  siteUrl: string | null;
}

/**
 * The LMS could not be reached, or did not do what was asked. `status` is missing if it never
 * answered.
 */
export class LmsFailure extends Refusal {
  readonly status?: number;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
/** A URL's host may hold a semicolon or a star, which would widen a security header. */
const PLAIN_HOST = /^([a-z\d._-]+|\[[a-f\d:]+\])$/;

export function isSafeUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  const secure = protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));
  return secure && PLAIN_HOST.test(hostname) && !username && !password;
}

/** The sites that may frame Fitmark, and that Fitmark may call. */
export function originsOf({ issuer, authUrl, tokenUrl, jwksUrl, siteUrl }: Platform): string[] {
  const urls = [issuer, authUrl, tokenUrl, jwksUrl, siteUrl ?? ''];
  return [...new Set(urls.filter(isSafeUrl).map((url) => new URL(url).origin))];
}

export const isAmong = (origins: string[], url: string): boolean =>
  isSafeUrl(url) && origins.includes(new URL(url).origin);

export interface Reply {
  status: number;
  headers: Headers;
  /** Undefined if it is not JSON. Moodle labels some JSON as HTML, so the label is not read. */
  json: unknown;
}

async function jsonOf({ body, status }: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > LIMITS.lmsReplyBytes)
      throw new LmsFailure(`The LMS sent more than ${LIMITS.lmsReplyBytes / 1e6} MB.`, status);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

/** A redirect is not followed: it could lead anywhere. */
export async function callLms(
  origins: string[],
  url: string,
  request: RequestInit = {},
): Promise<Reply> {
  if (!isAmong(origins, url))
    throw new LmsFailure(
      'The LMS named an address outside its registered sites, so Fitmark did not call it.',
      403,
    );
  try {
    const signal = AbortSignal.timeout(LIMITS.lmsReplySeconds * 1000);
    const response = await fetch(url, { ...request, redirect: 'manual', signal });
    return { status: response.status, headers: response.headers, json: await jsonOf(response) };
  } catch (error) {
    if (error instanceof LmsFailure) throw error;
    const { name, cause } = error as Error & { cause?: { code?: string } };
    const why =
      name === 'TimeoutError' ? `no reply in ${LIMITS.lmsReplySeconds} seconds` : cause?.code;
    throw new LmsFailure(`Fitmark could not reach the LMS${why ? ` (${why})` : ''}.`);
  }
}

export const isOk = ({ status }: Reply): boolean => status >= 200 && status < 300;
