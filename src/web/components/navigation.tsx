// The site's few sections, and the tabs inside those that have several pages.

import type { FC } from 'hono/jsx';
import { LIMITS } from '../../limits.ts';
import type { Actor, Role } from '../../training/access/actor.ts';
import { hasRole, READERS } from '../../training/access/actor.ts';
import { Tabs } from './display.tsx';
import { useFrame } from './frame.ts';

interface Section {
  label: string;
  href: string;
  roles: readonly Role[];
  /** The addresses that lie inside it. */
  holds: RegExp;
}

const SECTIONS: Section[] = [
  { label: 'Home', href: '/', roles: READERS, holds: /^\/($|\?|cohorts|assessments|queues|scan)/ },
  { label: 'Reports', href: '/reports', roles: READERS, holds: /^\/reports/ },
  {
    label: 'Library',
    href: '/courses',
    roles: READERS,
    holds: /^\/(course|templates|builder|question|shafts|calculator)/,
  },
  { label: 'Admin', href: '/centre', roles: ['admin'], holds: /^\/(centre|audit|people$)/ },
];

export const StaffNavigation: FC<{ actor: Actor }> = ({ actor }) => {
  const { address } = useFrame();
  const [path, query] = address.split('?');
  const searched = path === '/people' ? new URLSearchParams(query).get('search') : null;
  return (
    <>
      <nav aria-label="Main" class="sections">
        {SECTIONS.filter(({ roles }) => hasRole(actor, ...roles)).map(({ label, href, holds }) => (
          <a href={href} aria-current={holds.test(address) ? 'page' : undefined}>
            {label}
          </a>
        ))}
      </nav>
      <form class="search" action="/people">
        <input
          type="search"
          name="search"
          value={searched ?? undefined}
          placeholder="Learner, class or paper code"
          aria-label="Search for a learner, a class or a paper’s code"
          autocomplete="off"
          maxlength={LIMITS.searchCharacters}
        />
        <button type="submit">Search</button>
      </form>
    </>
  );
};

export const LibraryTabs: FC = () => (
  <Tabs
    label="Library"
    tabs={[
      ['Courses and tests', '/courses'],
      ['Questions', '/questions'],
      ['Shafts and tables', '/shafts'],
      ['Calculator', '/calculator'],
    ]}
  />
);

export const AdminTabs: FC = () => (
  <Tabs
    label="Admin"
    tabs={[
      ['Centre and LMS', '/centre'],
      ['People', '/people'],
      ['Audit trail', '/audit'],
    ]}
  />
);
