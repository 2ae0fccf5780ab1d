import { checkEvidence } from '../../../training/records/evidence.ts';
import { Card, Facts, List, Time } from '../../components/display.tsx';
import type { OpenPage } from '../../page.ts';

const FINDINGS = {
  valid: ['good', 'This record is genuine, and it still stands.'],
  changed: [
    'waiting',
    'This record is out of date. Marks were corrected after it was printed. Ask the centre for a new one.',
  ],
  revoked: [
    'bad',
    'This record was revoked. A signature or a decision on it no longer stands. Ask the centre for a new one.',
  ],
} as const;

export const verifyPage: OpenPage = {
  path: '/verify/:key',
  async show({ db, key, centre }) {
    const { status, reference, issuedAt, initials, outcomes } = await checkEvidence(db, key);
    const [tone, finding] = FINDINGS[status];
    const body = (
      <>
        <p class={`message ${tone}`}>{finding}</p>
        <Card>
          <Facts
            facts={[
              ['Centre', centre.name],
              ['Reference', reference],
              ['Issued', <Time at={issuedAt} />],
              ['Learner’s initials', initials ?? 'No longer held'],
            ]}
          />
          {status === 'valid' && (
            <List
              rows={outcomes}
              empty="Nothing is signed off on this record."
              columns={{
                Test: ({ title }) => title,
                Outcome: ({ outcome }) => outcome,
                Date: ({ at }) => <Time at={at} />,
              }}
            />
          )}
        </Card>
      </>
    );
    return {
      title: 'Training record check',
      subtitle: 'A training record is not a certificate or a qualification.',
      narrow: true,
      body,
    };
  },
};
