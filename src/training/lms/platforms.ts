// The LMSs that an admin has connected, by hand or by a link.

import type { SQL } from 'drizzle-orm';
import { and, desc, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { isDuplicate, takeTurn } from '../../db/connection.ts';
import { lmsPlatforms, sessions } from '../../db/schema.ts';
import type { Platform } from '../../lti/platform.ts';
import { isSafeUrl, originsOf } from '../../lti/platform.ts';
import { registerWith, toolUrls } from '../../lti/registration.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, requireRole } from '../access/actor.ts';
import { actorWithId } from '../access/sessions.ts';
import { audit } from '../audit/audit.ts';
import { line } from '../use-case/inputs.ts';
import { conflict, enforce, found, Problem } from '../use-case/problem.ts';
import { issueHandshake, readHandshake, spendHandshake } from './handshakes.ts';

export type StoredPlatform = typeof lmsPlatforms.$inferSelect;

const address = line(500).refine(
  isSafeUrl,
  'Give an address that starts with https://. Plain http is only for localhost.',
);

export const platformInput = z.object({
  issuer: address,
  clientId: line(255),
  deploymentIds: z.array(line(255)).min(1, 'Give at least one.').max(500),
  authUrl: address,
  tokenUrl: address,
  tokenAudience: line(500).nullable().default(null).meta({
    description: 'For an LMS whose token audience is not its token URL, such as Brightspace.',
  }),
  jwksUrl: address,
  siteUrl: address
    .nullable()
    .default(null)
    .meta({ description: 'Where people open the LMS, if that is another site.' }),
  active: z.boolean().default(true),
});
type PlatformInput = z.output<typeof platformInput>;

function refuseTwin(error: unknown): never {
  throw isDuplicate(error)
    ? conflict('An LMS with this issuer and client ID is already connected.')
    : error;
}

/**
 * People are known by their issuer, so only the keys that it was first registered with may speak
 * for it.
 */
export async function whyNotItsKeys(
  db: Db,
  { issuer, jwksUrl }: Platform,
  besidesId?: string,
): Promise<Problem | undefined> {
  const [first] = await db
    .select()
    .from(lmsPlatforms)
    .where(
      and(eq(lmsPlatforms.issuer, issuer), besidesId ? ne(lmsPlatforms.id, besidesId) : undefined),
    )
    .orderBy(lmsPlatforms.createdAt)
    .limit(1);
  if (!first || first.jwksUrl === jwksUrl) return undefined;
  return conflict(
    `An LMS with this issuer is already connected, with its keys at ${first.jwksUrl}. A second one must have the same keys.`,
  );
}

async function storePlatform(
  tx: Db,
  by: { id: string },
  platform: Platform,
): Promise<{ id: string }> {
  await takeTurn(tx, 'lms platforms');
  enforce(await whyNotItsKeys(tx, platform));
  const { id } = found(
    await tx.insert(lmsPlatforms).values(platform).returning().catch(refuseTwin),
    'LMS',
  );
  await audit(tx, by, { action: 'lms.registered', subjectId: id, detail: { ...platform } });
  return { id };
}

export function addPlatform(db: Db, actor: Actor, input: PlatformInput): Promise<{ id: string }> {
  requireRole(actor, 'admin');
  return db.transaction((tx) => storePlatform(tx, actor, input));
}

/** While it is switched off, no one arrives from it and its results wait. */
export function changePlatform(
  db: Db,
  actor: Actor,
  id: string,
  input: PlatformInput,
): Promise<void> {
  requireRole(actor, 'admin');
  return db.transaction(async (tx) => {
    await takeTurn(tx, 'lms platforms');
    const before = found(
      await tx.select().from(lmsPlatforms).where(eq(lmsPlatforms.id, id)),
      'LMS',
    );
    if (input.issuer !== before.issuer) enforce(await whyNotItsKeys(tx, input, id));
    await tx.update(lmsPlatforms).set(input).where(eq(lmsPlatforms.id, id)).catch(refuseTwin);
    // The first registration may move its keys. The others must then follow it.
    if (input.jwksUrl !== before.jwksUrl) enforce(await whyNotItsKeys(tx, input));
    if (!input.active) await tx.delete(sessions).where(eq(sessions.platformId, id));
    await audit(tx, actor, { action: 'lms.changed', subjectId: id, detail: input });
  });
}

export function listPlatforms(db: Db, actor: Actor): Promise<StoredPlatform[]> {
  requireRole(actor, 'admin');
  return db.select().from(lmsPlatforms).orderBy(lmsPlatforms.createdAt);
}

/** The newest first. */
export const activePlatforms = (db: Db, which?: SQL): Promise<StoredPlatform[]> =>
  db
    .select()
    .from(lmsPlatforms)
    .where(and(eq(lmsPlatforms.active, true), which))
    .orderBy(desc(lmsPlatforms.createdAt));

/** The sites of one LMS, or of all that are connected. */
export const sitesOf = async (db: Db, lms?: Platform | null): Promise<string[]> => [
  ...new Set((lms ? [lms] : await activePlatforms(db)).flatMap(originsOf)),
];

/**
 * A link that connects one LMS. Registration does not say who is calling, so the link itself is the
 * admin's word.
 */
export function invitePlatform(db: Db, actor: Actor, origin: string): Promise<{ url: string }> {
  requireRole(actor, 'admin');
  return db.transaction(async (tx) => {
    await audit(tx, actor, { action: 'lms.invited' });
    return {
      url: `${origin}/lti/register/${await issueHandshake(tx, 'invitation', { byId: actor.id })}`,
    };
  });
}

export async function requireInvitation(db: Db, token: string): Promise<{ id: string }> {
  const invitation = await readHandshake(db, 'invitation', token);
  const admin = invitation && (await actorWithId(db, invitation.byId));
  if (!admin || !hasRole(admin, 'admin'))
    throw new Problem(
      404,
      'This link has been used, or is more than a week old. Ask Fitmark’s admin for a new one.',
    );
  return admin;
}

export const registrationInput = z.object({
  openid_configuration: z.string().max(2000),
  registration_token: z.string().max(4000).default(''),
});

/** A registration that fails leaves the link good for another try. */
export async function acceptInvitation(
  db: Db,
  token: string,
  { openid_configuration, registration_token }: z.output<typeof registrationInput>,
  origin: string,
): Promise<Platform> {
  const admin = await requireInvitation(db, token);
  const platform = await registerWith(openid_configuration, registration_token, origin);
  await db.transaction(async (tx) => {
    if (!(await spendHandshake(tx, 'invitation', token)))
      throw conflict('This link has just been used.');
    await storePlatform(tx, admin, platform);
  });
  return platform;
}

export const siteOf = (url: string): string[] => (isSafeUrl(url) ? [new URL(url).origin] : []);

export { toolUrls };
