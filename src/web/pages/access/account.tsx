import { changePassword, passwordChange } from '../../../training/people/password-changes.ts';
import { logOut } from '../../../training/people/sessions.ts';
import { Card } from '../../components/display.tsx';
import { ActionButton, Button, Form, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';

export const accountPage: Page = {
  path: '/account',
  async show({ actor: { mustChangePassword, name, username } }) {
    const body = (
      <>
        <Card title="Password">
          <Form repeatable does="change-password">
            {!mustChangePassword && (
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
      return { token: null, goTo: '/login', notice: 'You are logged out on every device.' };
    },
  },
};
