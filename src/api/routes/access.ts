import { z } from 'zod';
import { credentialsInput, logIn } from '../../training/access/log-in.ts';
import {
  changePassword,
  passwordChange,
  resetPassword,
} from '../../training/access/password-changes.ts';
import { logOut } from '../../training/access/sessions.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';
import { flag, text } from '../replies.ts';

export const ACCESS: Endpoint[] = [
  endpoint(
    {
      route: 'POST /sessions',
      summary: 'Log in',
      access: 'anyone',
      body: credentialsInput,
      reply: z.object({ token: text, mustChangePassword: flag, deviceToken: text }),
      created: true,
    },
    ({ db, body, address }) => logIn(db, body, address),
  ),
  endpoint(
    { route: 'DELETE /sessions/current', summary: 'Log out', access: 'one-time' },
    ({ db, actor }) => logOut(db, actor),
  ),
  endpoint({ route: 'DELETE /sessions', summary: 'Log out on every device' }, ({ db, actor }) =>
    logOut(db, actor, { everywhere: true }),
  ),
  endpoint(
    {
      route: 'PUT /me/password',
      summary: 'Change your password',
      access: 'one-time',
      body: passwordChange,
    },
    ({ db, actor, body, address }) => changePassword(db, actor, body, address),
  ),
  endpoint(
    {
      route: 'POST /users/:id/password-reset',
      summary: 'Give a one-time password',
      reply: z.object({ oneTimePassword: text }),
    },
    ({ db, actor, id }) => resetPassword(db, actor, id),
  ),
];
