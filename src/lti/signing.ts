// Fitmark's own key, and the messages that it signs.

import { createPublicKey, randomUUID } from 'node:crypto';
import {
  calculateJwkThumbprint,
  exportJWK,
  generateKeyPair,
  type JWK,
  type JWTPayload,
  SignJWT,
} from 'jose';
import type { Launch } from './launch.ts';
import { LINKING, LTI, LTI_VERSION } from './names.ts';
import type { Platform } from './platform.ts';

export type ToolKey = JWK & { kid: string };

const ALGORITHM = 'RS256';
/** Moodle refuses a message that is dated even five seconds ahead of its clock. */
const BACKDATED_SECONDS = 30;
const LIFE_SECONDS = 300;

export async function newToolKey(): Promise<ToolKey> {
  const key = await exportJWK((await generateKeyPair(ALGORITHM, { extractable: true })).privateKey);
  return { ...key, kid: await calculateJwkThumbprint(key), alg: ALGORITHM, use: 'sig' };
}

export const publicPart = ({ kty, n, e, kid, alg, use }: ToolKey): ToolKey => ({
  kty,
  n,
  e,
  kid,
  alg,
  use,
});

export const publicPem = ({ kty, n, e }: ToolKey): string =>
  createPublicKey({ key: { kty, n, e }, format: 'jwk' })
    .export({ type: 'spki', format: 'pem' })
    .toString();

function sign(key: ToolKey, claims: JWTPayload): Promise<string> {
  const now = Math.floor(Date.now() / 1000);
  return new SignJWT({ ...claims, iat: now - BACKDATED_SECONDS, exp: now + LIFE_SECONDS })
    .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT', kid: key.kid })
    .sign({ ...key });
}

export const clientAssertion = (
  key: ToolKey,
  { clientId, tokenUrl, tokenAudience }: Platform,
): Promise<string> =>
  sign(key, { iss: clientId, sub: clientId, aud: tokenAudience ?? tokenUrl, jti: randomUUID() });

export interface LinkedItem {
  title: string;
  url: string;
  custom: Record<string, string>;
}

/** The column is out of 100. The LMS scales each score to that. */
export const deepLinkingReply = (
  key: ToolKey,
  platform: Platform,
  launch: Launch,
  item: LinkedItem,
): Promise<string> =>
  sign(key, {
    iss: platform.clientId,
    aud: platform.issuer,
    nonce: randomUUID(),
    [`${LTI}message_type`]: 'LtiDeepLinkingResponse',
    [`${LTI}version`]: LTI_VERSION,
    [`${LTI}deployment_id`]: launch.course.deploymentId,
    [`${LINKING}data`]: launch.choosing?.data,
    [`${LINKING}content_items`]: [
      { type: 'ltiResourceLink', ...item, lineItem: { scoreMaximum: 100, label: item.title } },
    ],
  });
