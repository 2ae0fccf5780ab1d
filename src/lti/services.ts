// What Fitmark asks of an LMS: take a score, and give a roster.

import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import {
  fullName,
  type LmsRole,
  lmsId,
  personNames,
  ROSTER_SCOPE,
  roleAmong,
  SCORE_SCOPE,
  words,
} from './names.ts';
import { callLms, isOk, LmsFailure, originsOf, type Platform, type Reply } from './platform.ts';
import { clientAssertion, type ToolKey } from './signing.ts';

export interface Connection {
  platform: Platform;
  key: ToolKey;
}

const tokenReply = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().catch(300),
});
const tokens = new Map<string, { token: string; until: number }>();

async function newToken(
  { platform, key }: Connection,
  scope: string,
): Promise<{ token: string; until: number }> {
  const reply = await callLms(originsOf(platform), platform.tokenUrl, {
    method: 'POST',
    body: new URLSearchParams({
      grant_type: 'client_credentials',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await clientAssertion(key, platform),
      scope,
    }),
  });
  const { data } = tokenReply.safeParse(reply.json);
  if (isOk(reply) && data)
    return { token: data.access_token, until: Date.now() + data.expires_in * 900 };
  if (reply.status >= 500)
    throw new LmsFailure(`The LMS is not working just now (status ${reply.status}).`);
  throw new LmsFailure(
    `The LMS did not accept Fitmark’s key (status ${reply.status}). Its admin must check the tool’s key and services.`,
  );
}

type Request = { method?: string; headers: Record<string, string>; body?: string };

/** A token that the LMS has forgotten is replaced once. */
async function authorised(
  connection: Connection,
  scope: string,
  url: string,
  request: Request,
): Promise<Reply> {
  const { platform } = connection;
  const slot = [platform.tokenUrl, platform.clientId, scope].join(' ');
  const call = ({ token }: { token: string }): Promise<Reply> =>
    callLms(originsOf(platform), url, {
      ...request,
      headers: { ...request.headers, authorization: `Bearer ${token}` },
    });
  const held = tokens.get(slot);
  const reply = held && held.until > Date.now() ? await call(held) : undefined;
  if (reply && reply.status !== 401) return reply;
  const fresh = await newToken(connection, scope);
  tokens.set(slot, fresh);
  return call(fresh);
}

export interface Score {
  scoreGiven: number;
  scoreMaximum: number;
  activityProgress: 'InProgress' | 'Completed';
  comment: string;
  /** When the work was handed in. Missing on a score that release 1.1.0 worked out. */
  submittedAt?: string;
}

/** Canvas otherwise counts every score as a new try, made now: late, or past its limit of tries. */
const NO_NEW_TRY = { 'https://canvas.instructure.com/lti/submission': { new_submission: false } };

function contentOf(score: Score | null): object {
  if (!score) return NO_SCORE;
  const { submittedAt, ...marks } = score;
  return { ...marks, gradingProgress: 'FullyGraded', submission: submittedAt && { submittedAt } };
}

/** Anything that is not fully graded erases the grade. */
const NO_SCORE = { activityProgress: 'Initialized', gradingProgress: 'NotReady' };
const MOST_STAMPS = 3;
/** Moodle compares whole seconds. */
const PAST_THE_SECOND_MS = 1100;

function whyRefused(status: number): string {
  if (status === 409)
    return 'The LMS says that it holds a newer score. Check the clocks of both servers.';
  if (status === 404)
    return 'The LMS cannot find the gradebook column. The activity may have been deleted.';
  if (status === 400 || status === 422)
    return 'The LMS refused the score. Check that this person is enrolled there as a learner, and that the activity is published.';
  return `The LMS ${status >= 500 ? 'is not working just now' : 'refused the score'} (status ${status}).`;
}

/**
 * Null takes the grade away. A 409 does not mean that it arrived, so it is stamped again and sent
 * again.
 */
export async function sendScore(
  connection: Connection,
  lineItem: string,
  userId: string,
  score: Score | null,
): Promise<void> {
  const url = lineItem.replace(/\/?(\?|#|$)/, '/scores$1');

  for (let stamps = 1; ; stamps++) {
    const reply = await authorised(connection, SCORE_SCOPE, url, {
      method: 'POST',
      headers: { 'content-type': 'application/vnd.ims.lis.v1.score+json' },
      body: JSON.stringify({
        userId,
        ...contentOf(score),
        ...NO_NEW_TRY,
        timestamp: new Date().toISOString(),
      }),
    });
    if (isOk(reply)) return;
    if (reply.status !== 409 || stamps === MOST_STAMPS)
      throw new LmsFailure(whyRefused(reply.status), reply.status);
    await delay(PAST_THE_SECOND_MS);
  }
}

export interface Member {
  subject: string;
  name: string;
  number: string;
  role: LmsRole;
}

const rosterPage = z.object({
  members: z.array(
    z.object({
      ...personNames,
      user_id: z.union([lmsId, z.int().transform(String)]),
      status: z.string().default('Active'),
      roles: z.array(z.string()).default([]),
      lis_person_sourcedid: words,
      ext_user_username: words,
    }),
  ),
});

/** The course's active members. */
export async function fetchRoster(connection: Connection, rosterUrl: string): Promise<Member[]> {
  const members = new Map<string, Member>();
  const headers = { accept: 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json' };
  for (let url: string | undefined = rosterUrl, pages = 1; url; pages++) {
    const reply: Reply = await authorised(connection, ROSTER_SCOPE, url, { headers });
    const { data } = rosterPage.safeParse(reply.json);
    if (!isOk(reply) || !data)
      throw new LmsFailure(
        `The LMS did not give its class list (status ${reply.status}).`,
        reply.status,
      );
    for (const member of data.members.filter(({ status }) => status === 'Active'))
      members.set(member.user_id, {
        subject: member.user_id,
        name: fullName(member),
        number: member.lis_person_sourcedid || member.ext_user_username,
        role: roleAmong(member.roles),
      });
    if (members.size > LIMITS.sheetRows || pages > LIMITS.lmsRosterPages)
      throw new LmsFailure(
        `The LMS’s class list is longer than ${LIMITS.sheetRows} people or ${LIMITS.lmsRosterPages} pages.`,
      );
    url = /<([^>]+)>\s*;\s*rel="?next"?/.exec(reply.headers.get('link') ?? '')?.[1];
  }
  return [...members.values()];
}
