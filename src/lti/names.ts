// The long names that LTI 1.3 gives to its claims and scopes, and the loose text that comes under
// them.

import { z } from 'zod';

const SPEC = 'https://purl.imsglobal.org/spec';

export const LTI = `${SPEC}/lti/claim/`;
export const LINKING = `${SPEC}/lti-dl/claim/`;
export const GRADES_CLAIM = `${SPEC}/lti-ags/claim/endpoint`;
export const ROSTER_CLAIM = `${SPEC}/lti-nrps/claim/namesroleservice`;
export const TOOL_CONFIGURATION = `${SPEC}/lti-tool-configuration`;
export const SCORE_SCOPE = `${SPEC}/lti-ags/scope/score`;
export const ROSTER_SCOPE = `${SPEC}/lti-nrps/scope/contextmembership.readonly`;
export const LTI_VERSION = '1.3.0';

/** An id that the LMS made. It is kept exactly. */
export const lmsId = z
  .string()
  .min(1)
  .max(255)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u);

/** A name or a title. One that is missing or odd must not stop a launch. */
export const words = z
  .string()
  .catch('')
  .transform((text) =>
    text
      .replace(/[\p{Cc}\s]+/gu, ' ')
      .trim()
      .slice(0, 120)
      .toWellFormed(),
  );

export const personNames = { name: words, given_name: words, family_name: words };

export const fullName = (person: Record<keyof typeof personNames, string>): string =>
  person.name || words.parse(`${person.given_name} ${person.family_name}`);

/** A test user is a teacher's stand-in, such as Canvas's Student View. */
export type LmsRole = 'learner' | 'teacher' | 'test-user' | 'other';
const TEST_USER = 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser';

const MEMBERSHIP = 'http://purl.imsglobal.org/vocab/lis/v2/membership';

/**
 * Only roles in this course count: Canvas also lists what someone is elsewhere. Whoever learns here
 * is a learner.
 */
export function roleAmong(roles: string[]): LmsRole {
  if (roles.includes(TEST_USER)) return 'test-user';
  const here = roles.map((role) =>
    role.startsWith(MEMBERSHIP) ? role.slice(MEMBERSHIP.length + 1) : role,
  );
  const has = (...names: string[]): boolean =>
    here.some((role) => names.includes(role.split('#')[0] ?? ''));
  if (has('Learner')) return 'learner';
  return has('Instructor', 'ContentDeveloper', 'Administrator') ? 'teacher' : 'other';
}
