// This folder is for people who come from an LMS, and the scores that go back.
// From an LMS's first knock to a ticket: a launch that has been checked, and is waiting to be let
// in.

import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { lmsPlatforms } from '../../db/schema.ts';
import { Refusal } from '../../engine/refusal.ts';
import type { Launch } from '../../lti/launch.ts';
import { authorisationUrl, readLaunch } from '../../lti/launch.ts';
import { originsOf } from '../../lti/platform.ts';
import { toolUrls } from '../../lti/registration.ts';
import { randomToken, sha256 } from '../records/digest.ts';
import { forbidden, Problem } from '../use-case/problem.ts';
import { issueHandshake, readHandshake, spendHandshake } from './handshakes.ts';
import type { StoredPlatform } from './platforms.ts';
import { activePlatforms, whyNotItsKeys } from './platforms.ts';

export const loginInput = z.object({
  iss: z.string().max(500),
  login_hint: z.string().max(4000),
  target_link_uri: z.string().max(2000),
  lti_message_hint: z.string().max(8000).optional(),
  client_id: z.string().max(255).optional(),
  lti_deployment_id: z.string().max(255).optional(),
});

export const launchInput = z.object({
  state: z.string().max(200),
  id_token: z.string().max(100_000).default(''),
  error: z.string().max(100).optional(),
});

/**
 * `keys` are from cookies that only this browser holds: several, if it began its first launches at
 * once. `sentFrom` is the site whose page sent the request.
 */
export interface Browser {
  keys: string[];
  sentFrom?: string;
}

export interface Arrival {
  platform: StoredPlatform;
  launch: Launch;
}

const refused = (why: string): Problem =>
  new Problem(
    401,
    `Fitmark cannot accept this log-in from the LMS. ${why}\nOpen the activity again in your LMS.`,
  );

/** A handshake is good only while its LMS is switched on. */
async function withPlatform<Held extends { platformId: string }>(
  db: Db,
  held: Held | undefined,
): Promise<Held & { platform: StoredPlatform }> {
  const [platform] = held ? await activePlatforms(db, eq(lmsPlatforms.id, held.platformId)) : [];
  if (!held || !platform) throw refused('It has been used already, or it took too long.');
  return { ...held, platform };
}

export async function beginLaunch(
  db: Db,
  {
    iss,
    client_id,
    lti_deployment_id = '',
    target_link_uri: target,
    ...hints
  }: z.output<typeof loginInput>,
  origin: string,
  browserKey: string = randomToken(),
): Promise<{ goTo: string; browserKey: string }> {
  const known = await activePlatforms(
    db,
    and(eq(lmsPlatforms.issuer, iss), client_id ? eq(lmsPlatforms.clientId, client_id) : undefined),
  );
  const platform =
    known.find(({ deploymentIds }) => deploymentIds.includes(lti_deployment_id)) ?? known[0];
  if (!platform)
    throw forbidden('This LMS is not connected to Fitmark. Ask Fitmark’s admin to connect it.');
  const nonce = randomToken();
  const state = await issueHandshake(db, 'state', {
    platformId: platform.id,
    nonce,
    target,
    browserHash: sha256(browserKey),
  });
  return {
    browserKey,
    goTo: authorisationUrl(platform, {
      ...hints,
      redirect_uri: toolUrls(origin).launch,
      state,
      nonce,
    }),
  };
}

/**
 * The cookie shows that this browser began the launch. Where a frame may keep no cookie, the
 * browser's word that the LMS's own page sent it stands in, and the person must then confirm their
 * name.
 */
export async function checkLaunch(
  db: Db,
  input: z.output<typeof launchInput>,
  { keys, sentFrom = '' }: Browser,
): Promise<{ ticket: string; name: string; choosing: boolean; keepsCookies: boolean }> {
  const { platform, ...state } = await withPlatform(
    db,
    await spendHandshake(db, 'state', input.state),
  );
  if (input.error) throw refused(`The LMS answered “${input.error}”.`);
  const keepsCookies = keys.length > 0;
  const isOwn = keepsCookies
    ? keys.map(sha256).includes(state.browserHash)
    : originsOf(platform).includes(sentFrom);
  if (!isOwn) throw refused('It was started in another browser.');
  const impostor = await whyNotItsKeys(db, platform);
  if (impostor) throw refused(impostor.message);
  const launch = await readLaunch(platform, input.id_token, state).catch((error) => {
    throw error instanceof Refusal ? refused(error.message) : error;
  });
  if (launch.choosing && launch.role !== 'teacher')
    throw forbidden('Only a teacher of this course can add an activity.');
  const ticket = await issueHandshake(db, 'ticket', { platformId: platform.id, launch });
  return { ticket, name: launch.name, choosing: !launch.activity, keepsCookies };
}

/** `use` is `peek`, or `spend` for the last step. */
export async function arrivalOn(
  db: Db,
  ticket: string,
  use: typeof readHandshake = readHandshake,
): Promise<Arrival> {
  return withPlatform(db, await use(db, 'ticket', ticket));
}
