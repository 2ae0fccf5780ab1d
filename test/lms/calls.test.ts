import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { SignJWT } from 'jose';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { readLaunch } from '../../src/lti/launch.ts';
import { roleAmong } from '../../src/lti/names.ts';
import { callLms } from '../../src/lti/platform.ts';
import { newKey } from '../support/lms.mjs';
import { FULL } from '../support/scale.mjs';

const key = await newKey();
const asked = [];
const server = createServer(({ url }, response) => {
  asked.push(url);
  if (url === '/keys') response.end(JSON.stringify({ keys: [key.jwk] }));
  if (url === '/moved') response.writeHead(302, { location: '/elsewhere' }).end();
  if (url === '/huge') response.end(' '.repeat(5_000_001));
  if (url === '/slow') response.write('{');
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close().closeAllConnections());
const site = `http://127.0.0.1:${server.address().port}`;
const call = (path) => callLms([site], site + path);

test('a redirect is not followed', async () => {
  expect((await call('/moved')).status).toBe(302);
  expect(asked).not.toContain('/elsewhere');
});
test('a huge reply is cut off', () => expect(call('/huge')).rejects.toThrow('more than 5 MB'));
test('a reply that never ends is given up', async ({ skip }) => {
  skip(!FULL, 'only the full run waits ten seconds for an LMS to time out');
  await expect(call('/slow')).rejects.toThrow('no reply in 10 seconds');
});

const LIS = 'http://purl.imsglobal.org/vocab/lis/v2';
test.each([
  [[`${LIS}/institution/person#Instructor`, `${LIS}/membership#Learner`], 'learner'],
  [[`${LIS}/membership#Instructor`, `${LIS}/membership#Learner`], 'learner'],
  [[`${LIS}/membership/Instructor#TeachingAssistant`], 'teacher'],
  [[`${LIS}/system/person#Administrator`], 'other'],
  [[], 'other'],
])('%j is a %s', (roles, role) => expect(roleAmong(roles)).toBe(role));

// The recordings are not the project's own, so they are read where they lie.
const recorded = `${process.env.FITMARK_REFERENCE_DIR}/../lti`;

describe('what Moodle 4.3 sent', () => {
  beforeEach(({ skip }) =>
    skip(!existsSync(recorded), 'there are no recordings of Moodle beside FITMARK_REFERENCE_DIR'),
  );
  const lineItem = 'https://lms.example/mod/lti/services.php/2/lineitems/6/lineitem?type_id=2';
  test.each([
    [
      'learner',
      'launch',
      { subject: '3', role: 'learner', number: 'S1001', activity: { linkId: '2', lineItem } },
    ],
    ['marker', 'launch', { subject: '7', role: 'teacher', number: 'marker' }],
    [
      'teacher',
      'launch',
      { subject: '6', role: 'teacher', course: { contextId: '2', title: 'Fitting and turning' } },
    ],
    [
      'deep-linking',
      'pick',
      { choosing: { returnUrl: expect.stringContaining('contentitem_return.php') } },
    ],
  ])('for the %s is read', async (name, path, launch) => {
    const { claims } = JSON.parse(readFileSync(`${recorded}/id-token-${name}.json`, 'utf8'));
    const token = await new SignJWT(claims)
      .setProtectedHeader({ alg: 'RS256', kid: key.kid })
      .setIssuedAt()
      .setExpirationTime('1m')
      .sign(key.privateKey);
    const platform = {
      issuer: claims.iss,
      clientId: claims.aud,
      deploymentIds: ['2'],
      jwksUrl: `${site}/keys`,
    };
    expect(
      await readLaunch(platform, token, {
        nonce: claims.nonce,
        target: `https://tool.example/${path}`,
      }),
    ).toMatchObject(launch);
  });
});
