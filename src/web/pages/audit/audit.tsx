// This folder is for the page of the audit trail.

import type { Child } from 'hono/jsx';
import { AUDIT_ACTIONS } from '../../../training/audit/audit.ts';
import { type AuditEntry, auditQuery, searchAudit } from '../../../training/audit/trail.ts';
import { fromCentreTime } from '../../../training/centre/centre.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { Card, type Columns, PagedList, Time } from '../../components/display.tsx';
import { Button, Input, Select } from '../../components/forms.tsx';
import { AdminTabs } from '../../components/navigation.tsx';
import type { Page } from '../../page.ts';

const inWords = (action: string): string => action.replace(/[.-]/g, ' ');
const person = (id: string | null, name: string | null): Child =>
  id && <a href={`/people/${id}`}>{name}</a>;

const COLUMNS: Columns<AuditEntry> = {
  When: ({ at }) => <Time at={at} />,
  Who: ({ actorId, actorName }) => person(actorId, actorName) ?? 'Fitmark',
  What: ({ action, subjectId }) =>
    /^(attempt|answers|query)\./.test(action) ? (
      <a href={`/attempts/${subjectId}`}>{inWords(action)}</a>
    ) : (
      inWords(action)
    ),
  About: ({ personId, personName, subjectId }) =>
    person(personId, personName) ?? <small>{subjectId ?? '–'}</small>,
  Reason: ({ reason }) => reason ?? '–',
  Detail: ({ detail }) => (
    <small>
      {Object.entries(detail ?? {})
        .filter(([name, value]) => name !== 'remarkId' && value !== null)
        .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
        .join(', ')
        .slice(0, 160) || '–'}
    </small>
  ),
};

export const auditPage: Page = {
  path: '/audit',
  async show({ db, actor, query, centre }) {
    const moment = (local?: string): string | undefined => local && fromCentreTime(local, centre);
    const entries = await searchAudit(
      db,
      actor,
      parseInput(auditQuery, { ...query, from: moment(query.from), to: moment(query.to) }),
    );
    const body = (
      <>
        <AdminTabs />
        <Card>
          <form class="inline">
            <Input name="person" type="search" label="Name or number" value={query.person} />
            <Select
              name="action"
              label="What"
              value={query.action}
              options={[
                ['', 'All but autosaves'],
                ...AUDIT_ACTIONS.map((action) => [action, inWords(action)] as const),
              ]}
            />
            <Input name="from" type="datetime-local" label="From" value={query.from} />
            <Input name="to" type="datetime-local" label="Before" value={query.to} />
            <Button>Search</Button>
          </form>
          <PagedList of={entries} columns={COLUMNS} empty="Nothing was found." />
        </Card>
      </>
    );
    return { title: 'Admin', body };
  },
};
