// The two halves of a launch: sending the browser to the LMS, and checking what it brings back.

import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTPayload, jwtVerify } from 'jose';
import { z } from 'zod';
import { Refusal } from '../engine/refusal.ts';
import {
  fullName,
  GRADES_CLAIM,
  LINKING,
  type LmsRole,
  LTI,
  LTI_VERSION,
  lmsId,
  personNames,
  ROSTER_CLAIM,
  roleAmong,
  SCORE_SCOPE,
  words,
} from './names.ts';
import { callLms, isAmong, isOk, LmsFailure, originsOf, type Platform } from './platform.ts';

export interface Launch {
  subject: string;
  name: string;
  /** The college's own number for the person, or failing that their username. It proves nothing. */
  number: string;
  role: LmsRole;
  course: { deploymentId: string; contextId: string; title: string };
  rosterUrl?: string;
  /** Set when someone opens an activity. */
  activity?: { linkId: string; title: string; lineItem?: string; custom: Record<string, string> };
  /** Set when a teacher is choosing what to add. */
  choosing?: { returnUrl: string; data?: string };
}

const CLOCK_ALLOWANCE_SECONDS = 60;
const OLDEST_TOKEN_SECONDS = 600;
const KEYS_KEPT_MS = 600_000;

export function authorisationUrl(
  platform: Platform,
  parameters: Record<string, string | undefined>,
): string {
  const url = new URL(platform.authUrl);
  const fixed = {
    scope: 'openid',
    response_type: 'id_token',
    response_mode: 'form_post',
    prompt: 'none',
  };
  for (const [name, value] of Object.entries({
    ...fixed,
    client_id: platform.clientId,
    ...parameters,
  }))
    if (value !== undefined) url.searchParams.set(name, value);
  return url.href;
}

type Keys = ReturnType<typeof createLocalJWKSet>;
const keysByUrl = new Map<string, { keys: Keys; until: number }>();

async function fetchKeys(platform: Platform): Promise<Keys> {
  const reply = await callLms(originsOf(platform), platform.jwksUrl);
  if (!isOk(reply))
    throw new LmsFailure(`The LMS did not give its keys (status ${reply.status}).`, reply.status);
  const keys = createLocalJWKSet(reply.json as JSONWebKeySet);
  keysByUrl.set(platform.jwksUrl, { keys, until: Date.now() + KEYS_KEPT_MS });
  return keys;
}

/**
 * A token that the keys in hand do not fit is tried once more on fresh ones, so a rotation is
 * picked up at once.
 */
async function signedClaims(platform: Platform, token: string): Promise<JWTPayload> {
  const verify = async (keys: Keys): Promise<JWTPayload> => {
    const { payload } = await jwtVerify(token, keys, {
      algorithms: ['RS256'],
      issuer: platform.issuer,
      audience: platform.clientId,
      requiredClaims: ['exp', 'iat'],
      maxTokenAge: OLDEST_TOKEN_SECONDS,
      clockTolerance: CLOCK_ALLOWANCE_SECONDS,
    });
    return payload;
  };
  const held = keysByUrl.get(platform.jwksUrl);
  if (!held || held.until < Date.now()) return verify(await fetchKeys(platform));
  return verify(held.keys).catch(async (error) => {
    if (
      error instanceof errors.JWKSNoMatchingKey ||
      error instanceof errors.JWSSignatureVerificationFailed
    )
      return verify(await fetchKeys(platform));
    throw error;
  });
}

function explain(error: unknown): never {
  // The library reports a weak or malformed key as a mistake in its arguments.
  if (error instanceof TypeError && /modulusLength/.test(error.message))
    throw new Refusal('The LMS’s key is shorter than 2,048 bits. Its admin must replace it.');
  if (
    error instanceof TypeError ||
    error instanceof DOMException ||
    error instanceof errors.JWKSInvalid
  )
    throw new Refusal('The LMS’s public key cannot be read. Its admin must check it.');
  if (!(error instanceof errors.JOSEError)) throw error;
  const { claim } = error as { claim?: string };
  if (claim === 'iss' || claim === 'aud')
    throw new Refusal('It is from another LMS, or for another tool.');
  throw new Refusal(
    claim ? 'It is out of date, or a server’s clock is wrong.' : 'It is not signed by the LMS.',
  );
}

const url = z
  .string()
  .max(2000)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u);
const loosely = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.object(shape).optional().catch(undefined);

const claimsSchema = z.object({
  ...personNames,
  sub: lmsId,
  version: z.literal(LTI_VERSION),
  message_type: z.enum(['LtiResourceLinkRequest', 'LtiDeepLinkingRequest']),
  deployment_id: lmsId,
  target_link_uri: z.string().optional(),
  roles: z.array(z.string()).default([]),
  context: loosely({ id: lmsId, title: words, label: words }),
  resource_link: loosely({ id: lmsId, title: words }),
  custom: z.record(z.string(), words).catch({}),
  lis: loosely({ person_sourcedid: words }),
  ext: loosely({ user_username: words }),
  grades: loosely({ scope: z.array(z.string()), lineitem: url }),
  roster: loosely({ context_memberships_url: url }),
  linking: loosely({ deep_link_return_url: url, data: z.string().optional() }),
});

function readClaims(claims: JWTPayload): z.output<typeof claimsSchema> {
  const own = Object.entries(claims)
    .filter(([name]) => name.startsWith(LTI))
    .map(([name, value]) => [name.slice(LTI.length), value]);
  const read = claimsSchema.safeParse({
    ...Object.fromEntries(own),
    ...Object.fromEntries(['sub', ...Object.keys(personNames)].map((name) => [name, claims[name]])),
    grades: claims[GRADES_CLAIM],
    roster: claims[ROSTER_CLAIM],
    linking: claims[`${LINKING}deep_linking_settings`],
  });
  if (!read.success)
    throw new Refusal(`Its claim “${read.error.issues[0]?.path.join('.')}” is missing or wrong.`);
  return read.data;
}

export async function readLaunch(
  platform: Platform,
  token: string,
  expected: { nonce: string; target: string },
): Promise<Launch> {
  const signed = await signedClaims(platform, token).catch(explain);
  if (
    [signed.aud, signed.azp ?? platform.clientId]
      .flat()
      .some((party) => party !== platform.clientId)
  )
    throw new Refusal('It is for another tool.');
  if (signed.nonce !== expected.nonce) throw new Refusal('It answers another request.');
  const {
    sub,
    context,
    resource_link: link,
    grades,
    linking,
    custom,
    ...claims
  } = readClaims(signed);
  if (!platform.deploymentIds.includes(claims.deployment_id))
    throw new Refusal(`Its deployment, “${claims.deployment_id}”, is not registered in Fitmark.`);

  const choosing = claims.message_type === 'LtiDeepLinkingRequest';
  // The standard lets a deep-linking request leave its target out.
  if ((claims.target_link_uri ?? (choosing && expected.target)) !== expected.target)
    throw new Refusal('It is for another address.');
  if (choosing && !isAmong(originsOf(platform), linking?.deep_link_return_url ?? ''))
    throw new Refusal('It would send your choice to a site that is not registered in Fitmark.');
  const contextId = context?.id ?? (link && `link ${link.id}`);
  if (!contextId || !(choosing || link)) throw new Refusal('It names no course or activity.');

  const lineItem = grades?.scope.includes(SCORE_SCOPE) ? grades.lineitem : undefined;
  return {
    subject: sub,
    name: fullName(claims),
    number: claims.lis?.person_sourcedid || claims.ext?.user_username || '',
    role: roleAmong(claims.roles),
    course: {
      deploymentId: claims.deployment_id,
      contextId,
      title: context?.title || context?.label || 'LMS course',
    },
    rosterUrl: claims.roster?.context_memberships_url,
    ...(choosing
      ? { choosing: linking && { returnUrl: linking.deep_link_return_url, data: linking.data } }
      : {
          activity: link && { linkId: link.id, title: link.title || 'Fitmark', lineItem, custom },
        }),
  };
}
