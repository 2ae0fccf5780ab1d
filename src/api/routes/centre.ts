import { centreInput, centreOf, changeCentre, changeLogo } from '../../training/centre/centre.ts';
import { type Endpoint, endpoint } from '../endpoint.ts';

export const CENTRE: Endpoint[] = [
  endpoint(
    { route: 'GET /centre', summary: 'The centre’s settings', reply: centreInput },
    ({ db }) => centreOf(db),
  ),
  endpoint(
    {
      route: 'PUT /centre',
      summary: 'Change the centre’s settings',
      body: centreInput,
      reply: centreInput,
    },
    ({ db, actor, body }) => changeCentre(db, actor, body),
  ),
  endpoint(
    {
      route: 'PUT /centre/logo',
      summary: 'Set the logo on papers: a PNG or JPEG, or no bytes for none',
      upload: true,
    },
    ({ db, actor, bytes }) => changeLogo(db, actor, bytes),
  ),
];
