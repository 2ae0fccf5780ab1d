import type { FC } from 'hono/jsx';
import { changePassword, passwordChange } from '../../../training/access/password-changes.ts';
import { logOut } from '../../../training/access/sessions.ts';
import { Card } from '../../components/display.tsx';
import { ActionButton, Button, Form, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { loggedOut } from './login.tsx';

const PasswordForm: FC<{ isFirst: boolean }> = ({ isFirst }) => (
  <Form repeatable does="change-password">
    {!isFirst && (
      <Input
        name="current"
        label="Current password"
        type="password"
        autocomplete="current-password"
        required
      />
    )}
    <Input
      name="password"
      label="New password"
      hint="At least 8 characters. Do not share it: it is your signature."
      type="password"
      autocomplete="new-password"
      required
    />
    <Button>Save password</Button>
  </Form>
);

export const accountPage: Page = {
  path: '/account',
  async show({ actor: { mustChangePassword, name, username, lms } }) {
    const body = (
      <>
        <Card title="Password">
          {lms ? (
            <p>Your LMS logged you in, so you need no Fitmark password here.</p>
          ) : (
            <PasswordForm isFirst={mustChangePassword} />
          )}
        </Card>
        {!mustChangePassword && (
          <Card title="Left yourself logged in somewhere?">
            <ActionButton does="log-out-everywhere" look="plain">
              Log out on every device
            </ActionButton>
          </Card>
        )}
      </>
    );
    return {
      title: mustChangePassword ? 'Choose your own password' : 'Your account',
      subtitle: `${name} · ${username}`,
      narrow: true,
      body,
    };
  },
  actions: {
    async 'change-password'({ db, actor, address, deviceToken }, form) {
      await changePassword(db, actor, form.as(passwordChange), address, deviceToken);
      return { goTo: '/', notice: 'Your password is saved.' };
    },
    async 'log-out-everywhere'({ db, actor }) {
      await logOut(db, actor, { everywhere: true });
      return loggedOut(actor, 'You are logged out on every device.');
    },
  },
};
