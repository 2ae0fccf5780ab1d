// The link that an LMS's admin pastes. The LMS opens it in a frame.

import { Refusal } from '../../../engine/refusal.ts';
import {
  acceptInvitation,
  registrationInput,
  requireInvitation,
  siteOf,
} from '../../../training/lms/platforms.ts';
import { Problem } from '../../../training/use-case/problem.ts';
import { Card, Warnings } from '../../components/display.tsx';
import type { OpenPage } from '../../page.ts';

export const ltiRegisterPage: OpenPage = {
  path: '/lti/register/:key',
  async show({ db, key }) {
    await requireInvitation(db, key);
    const body = (
      <Card>
        <p>
          In Moodle, go to Site administration, Plugins, Manage tools. Paste this page’s address as
          the tool URL, and press “Add LTI Advantage”.
        </p>
      </Card>
    );
    return { title: 'Paste this link into your LMS', narrow: true, body };
  },
  async receive({ db, key, origin }, sent) {
    await requireInvitation(db, key);
    const input = sent.as(registrationInput);
    const frame = { narrow: true, framedBy: siteOf(input.openid_configuration) };
    try {
      const { issuer, deploymentIds } = await acceptInvitation(db, key, input, origin);
      const body = (
        <Card>
          <p>Next, activate the tool in the LMS, and show it in the activity chooser.</p>
          {deploymentIds.length === 0 && (
            <p>The LMS gave no deployment ID. Fitmark’s admin must enter it, under Admin, LMS.</p>
          )}
          <button id="close-registration" type="button" class="button primary">
            Finish
          </button>
        </Card>
      );
      return {
        screen: {
          ...frame,
          title: 'Fitmark is connected',
          subtitle: issuer,
          script: 'lms.js',
          body,
        },
      };
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof Problem)) throw error;
      return {
        screen: {
          ...frame,
          title: 'Fitmark is not connected',
          status: 422,
          body: <Warnings warnings={[error.message]} />,
        },
      };
    }
  },
};
