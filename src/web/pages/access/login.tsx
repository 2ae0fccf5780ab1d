// This folder is for the pages for logging in, and for one's own account.

import type { FC } from 'hono/jsx';
import type { TourStop } from '../../../http/call.ts';
import { pick } from '../../../pick.ts';
import type { Actor } from '../../../training/access/actor.ts';
import { credentialsInput, logIn } from '../../../training/access/log-in.ts';
import { logOut } from '../../../training/access/sessions.ts';
import { Card } from '../../components/display.tsx';
import { Button, Form, Input } from '../../components/forms.tsx';
import type { FormValues } from '../../form-values.ts';
import type { OpenPage, Outcome, Screen } from '../../page.ts';
import { SendAgain, withoutSecrets } from './error.tsx';

/** Only a path on this site, so that a link cannot send someone elsewhere after they log in. */
const ownPath = (next: string | undefined): string =>
  next && /^\/(?![/\\])[\x21-\x7e]*$/.test(next) ? next : '/';

/** `interrupted` is a form that arrived after its sender's log-in had ended. */
export function loginScreen(next: string | undefined, interrupted?: FormValues | string): Screen {
  const kept =
    typeof interrupted === 'object' ? withoutSecrets(interrupted.fields).toString() : interrupted;
  const body = (
    <Card>
      <Form repeatable does="log-in" action="/login" hidden={{ next, kept }}>
        <Input
          name="username"
          label="Learner number or username"
          autocomplete="username"
          verbatim
          required
        />
        <Input
          name="password"
          label="Password"
          type="password"
          autocomplete="current-password"
          required
        />
        <Button>Log in</Button>
      </Form>
      <p class="empty">Forgot your password? Ask your trainer for a new one.</p>
    </Card>
  );
  return {
    title: 'Log in',
    subtitle: 'Limits and fits: your tests and your training record.',
    narrow: true,
    body,
  };
}

const Tour: FC<{ stops: TourStop[] }> = ({ stops }) => (
  <Card title="Look around the sample centre" class="tour">
    {stops.map(({ label, ...hidden }) => (
      <Form repeatable does="log-in" hidden={hidden}>
        <Button look="plain">{label}</Button>
      </Form>
    ))}
    <p class="empty">Log out to come back here. Nothing in the demo is kept.</p>
  </Card>
);

export const loggedOut = (actor: Actor | undefined, notice: string): Outcome => ({
  token: null,
  goTo: actor?.lms ? '/lti/launch' : '/login',
  notice,
});

export const loginPage: OpenPage = {
  path: '/login',
  async show({ query, refused, tour }) {
    const screen = loginScreen(
      refused?.form.text('next') ?? query.next,
      refused?.form.text('kept'),
    );
    return { ...screen, body: [tour.length > 0 && <Tour stops={tour} />, screen.body] };
  },
  actions: {
    async 'log-in'({ db, actor, address, ...visit }, form) {
      const { token, deviceToken } = await logIn(
        db,
        form.as(credentialsInput, pick(visit, ['deviceToken'])),
        address,
      );
      if (actor) await logOut(db, actor);
      const next = ownPath(form.text('next'));
      if (!form.has('kept')) return { token, deviceToken, goTo: next };
      const body = (
        <Card>
          <SendAgain to={next} fields={new URLSearchParams(form.text('kept'))} />
        </Card>
      );
      return {
        token,
        deviceToken,
        screen: {
          title: 'You are logged in again',
          subtitle: 'What you typed is kept, but it has not been sent yet.',
          narrow: true,
          body,
        },
      };
    },
    async 'log-out'({ db, actor }) {
      if (actor) await logOut(db, actor);
      return loggedOut(actor, 'You are logged out.');
    },
  },
};
