import { checkSetupToken, completeSetup, setupInput } from '../../../training/centre/setup.ts';
import { Card } from '../../components/display.tsx';
import { Button, Form, Input } from '../../components/forms.tsx';
import type { OpenPage } from '../../page.ts';
import { CentreFields } from './centre-fields.tsx';

export const setupPage: OpenPage = {
  path: '/setup/:key',
  async show({ db, key }) {
    await checkSetupToken(db, key);
    const body = (
      <Card>
        <Form does="set-up">
          <CentreFields />
          <Input name="adminName" label="Your name" required />
          <Input
            name="password"
            label="Password for the user admin"
            hint="At least 8 characters."
            type="password"
            autocomplete="new-password"
            required
          />
          <Button>Set up Fitmark</Button>
        </Form>
      </Card>
    );
    return { title: 'Set up your centre', subtitle: 'This link works once.', narrow: true, body };
  },
  actions: {
    'set-up': async ({ db, key }, form) => ({
      token: await completeSetup(db, key, form.as(setupInput)),
      goTo: '/',
      notice: 'Fitmark is ready, and your username is admin.',
    }),
  },
};
