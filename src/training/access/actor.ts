import type { Role } from '../../db/schema.ts';
import type { Platform } from '../../lti/platform.ts';
import { enforce, forbidden, type Problem } from '../use-case/problem.ts';

export type { Role };

/** Who is asking. */
export interface Actor {
  id: string;
  username: string;
  name: string;
  roles: Role[];
  /** The classes that they are staff of. */
  cohortIds: string[];
  /** For staff who are also learners: the template keys of their own tests that are under way. */
  writing: string[];
  /** Only an LMS has vouched for them. */
  keysWithheld: boolean;
  registration: string;
  mustChangePassword: boolean;
  draftKey: string;
  tokenHash: string;
  /** The LMS that logged them in. Null for a password. */
  lms: Platform | null;
}

export const STAFF: readonly Role[] = ['admin', 'assessor', 'trainer'];
/**
 * Staff; moderators, who only read and moderate; and lecturers, who only read and link an LMS
 * course.
 */
export const READERS: readonly Role[] = [...STAFF, 'moderator', 'lecturer'];

/**
 * Those who set up classes, templates and sittings. Judging work takes the assessor's or trainer's
 * own role.
 */
export const ORGANISERS: readonly Role[] = ['admin', 'assessor'];

/**
 * Those who may add activities to an LMS course, fetch its class list and send its results again.
 */
export const LINKERS: readonly Role[] = [...STAFF, 'lecturer'];

export const hasRole = (person: { roles: Role[] }, ...roles: readonly Role[]): boolean =>
  roles.some((role) => person.roles.includes(role));

export function unlessRole(actor: Actor, ...roles: readonly Role[]): Problem | undefined {
  return hasRole(actor, ...roles)
    ? undefined
    : forbidden(`This needs the role ${roles.join(' or ')}.`);
}

export const requireRole = (actor: Actor, ...roles: readonly Role[]): void =>
  enforce(unlessRole(actor, ...roles));
