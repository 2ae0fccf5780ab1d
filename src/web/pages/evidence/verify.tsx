// This folder is for the page that checks a printed record.

import { checkEvidence } from '../../../training/evidence/checking.ts';
import { Card, Facts, List, Time } from '../../components/display.tsx';
import type { OpenPage } from '../../page.ts';

const MESSAGES = {
  altered: [
    'bad',
    'Do not trust this record. What is stored behind it has been altered or removed. Tell the centre.',
  ],
  disputed: [
    'bad',
    'A moderator does not agree with a decision on this record, so it does not stand. Ask the centre for a new one.',
  ],
  stands: ['good', 'This record is genuine, and it still stands.'],
  'marks-changed': [
    'waiting',
    'This record is out of date. Marks were corrected after it was printed. Ask the centre for a new one.',
  ],
  revoked: [
    'bad',
    'This record was revoked. A paper, signature, credit or decision on it no longer stands. Ask the centre for a new one.',
  ],
} as const;

export const verifyPage: OpenPage = {
  path: '/verify/:key',
  async show({ db, key }) {
    const { status, finding, centre, reference, issuedAt, initials, outcomes } =
      await checkEvidence(db, key);
    const [tone, message] = MESSAGES[finding];
    const body = (
      <>
        <p class={`message ${tone}`}>{message}</p>
        <Card>
          <Facts
            facts={[
              ['Centre', centre],
              ['Reference', reference],
              ['Issued', <Time at={issuedAt} />],
              ['Learner’s initials', initials ?? (finding === 'altered' ? '–' : 'No longer held')],
            ]}
          />
          {status === 'valid' && (
            <List
              rows={outcomes}
              empty="Nothing is signed off on this record."
              columns={{
                Test: ({ title }) => title,
                Outcome: ({ outcome, signedAs }) =>
                  `${outcome}${signedAs ? `, under an earlier name (${signedAs})` : ''}`,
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
