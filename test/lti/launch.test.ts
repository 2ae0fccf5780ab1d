// Each claim of a launch, against a key server on this machine. test/lms drives whole launches.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { authorisationUrl, readLaunch } from '../../src/lti/launch.ts';

const SPEC = 'https://purl.imsglobal.org/spec';
const claim = (name) => `${SPEC}/lti/claim/${name}`;
const GRADES = `${SPEC}/lti-ags/claim/endpoint`;
const LINKING = `${SPEC}/lti-dl/claim/deep_linking_settings`;

async function keyNamed(kid) {
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  return { kid, privateKey, published: { keys: [{ ...(await exportJWK(publicKey)), kid }] } };
}
const first = await keyNamed('first');
const second = await keyNamed('second');

const keySets = [];
const server = createServer((request, response) => {
  const keySet = keySets[request.url.slice(1)];
  keySet.fetches++;
  response.writeHead(keySet.status, { 'content-type': 'application/json' });
  response.end(JSON.stringify(keySet.published));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => server.close());
const site = `http://127.0.0.1:${server.address().port}`;

/**
 * An LMS whose keys have an address of their own, so that none are remembered from another test.
 */
function newLms(changes) {
  const keySet = { status: 200, published: first.published, fetches: 0, ...changes };
  const jwksUrl = `${site}/${keySets.push(keySet) - 1}`;
  const platform = {
    issuer: site,
    clientId: 'tool',
    deploymentIds: ['1'],
    authUrl: site,
    tokenUrl: site,
    jwksUrl,
  };
  async function launch(claims = {}, key = first) {
    const now = Math.floor(Date.now() / 1000);
    const token = await new SignJWT({
      iss: site,
      aud: 'tool',
      iat: now,
      exp: now + 60,
      nonce: 'once',
      sub: '7',
      [claim('version')]: '1.3.0',
      [claim('message_type')]: 'LtiResourceLinkRequest',
      [claim('deployment_id')]: '1',
      [claim('target_link_uri')]: 'here',
      [claim('context')]: { id: 'course' },
      [claim('resource_link')]: { id: 'link' },
      ...claims,
    })
      .setProtectedHeader({ alg: 'RS256', kid: key.kid })
      .sign(key.privateKey);
    return readLaunch(platform, token, { nonce: 'once', target: 'here' });
  }
  return { keySet, platform, launch };
}

const choosing = (returnUrl) => ({
  [claim('message_type')]: 'LtiDeepLinkingRequest',
  [claim('resource_link')]: undefined,
  [LINKING]: returnUrl && { deep_link_return_url: returnUrl, data: 'theirs' },
});

test.each([
  ['from another issuer', { iss: 'other' }, 'another LMS'],
  ['for another audience', { aud: 'other' }, 'another LMS'],
  ['for two audiences', { aud: ['tool', 'other'] }, 'for another tool'],
  ['for another party', { azp: 'other' }, 'for another tool'],
  ['that has expired', { exp: 1 }, 'out of date'],
  ['for another request', { nonce: 'other' }, 'another request'],
  ['about nobody', { sub: undefined }, '“sub” is missing'],
  ['from another deployment', { [claim('deployment_id')]: '2' }, '“2”, is not registered'],
  ['for another address', { [claim('target_link_uri')]: 'there' }, 'another address'],
  ['with no address', { [claim('target_link_uri')]: undefined }, 'another address'],
  ['of no activity', { [claim('resource_link')]: undefined }, 'no course or activity'],
  [
    'that would return a choice to another site',
    choosing('https://other.example/'),
    'site that is not registered',
  ],
  ['that would return a choice to nowhere', choosing(undefined), 'site that is not registered'],
  [
    'to choose for no course',
    { ...choosing(site), [claim('context')]: undefined },
    'no course or activity',
  ],
])('a launch %s is refused', async (_, claims, words) => {
  await expect(newLms().launch(claims)).rejects.toThrow(words);
});

const grades = (scope) => ({
  [GRADES]: { scope: [`${SPEC}/lti-ags/scope/${scope}`], lineitem: 'column' },
});

test.each([
  [
    'the least',
    {},
    {
      subject: '7',
      number: '',
      course: { contextId: 'course', title: 'LMS course' },
      activity: { title: 'Fitmark' },
    },
  ],
  [
    'titles',
    {
      [claim('context')]: { id: 'c', title: 'Long', label: 'Short' },
      [claim('resource_link')]: { id: 'l', title: 'Test' },
    },
    { course: { title: 'Long' }, activity: { linkId: 'l', title: 'Test' } },
  ],
  ['a label', { [claim('context')]: { id: 'c', label: 'Short' } }, { course: { title: 'Short' } }],
  ['no course', { [claim('context')]: undefined }, { course: { contextId: 'link link' } }],
  [
    'a number',
    { [claim('lis')]: { person_sourcedid: 'N1' }, [claim('ext')]: { user_username: 'u' } },
    { number: 'N1' },
  ],
  ['a username', { [claim('ext')]: { user_username: 'u' } }, { number: 'u' }],
  ['the right to send scores', grades('score'), { activity: { lineItem: 'column' } }],
  ['no such right', grades('result.readonly'), { activity: { lineItem: undefined } }],
  [
    'a choice to make, and no address',
    { ...choosing(`${site}/back`), [claim('target_link_uri')]: undefined },
    { choosing: { returnUrl: `${site}/back`, data: 'theirs' } },
  ],
])('a launch with %s is read', async (_, claims, expected) => {
  expect(await newLms().launch(claims)).toMatchObject(expected);
});

const withKey = (changes) => ({
  published: { keys: [{ ...first.published.keys[0], ...changes }] },
});

test.each([
  ['are away', { status: 503 }, 'status 503'],
  ['are no key set', { published: { keys: 'none' } }, 'cannot be read'],
  ['are damaged', withKey({ e: undefined }), 'cannot be read'],
  ['are short', withKey({ n: first.published.keys[0].n.slice(0, 172) }), 'shorter than 2,048'],
  ['are someone else’s', { published: second.published }, 'not signed by the LMS'],
])('keys that %s are named as the cause', async (_, keySet, words) => {
  await expect(newLms(keySet).launch()).rejects.toThrow(words);
});

test('keys are fetched again only when they do not fit, or after ten minutes', async () => {
  const { keySet, launch } = newLms();
  await launch();
  await expect(launch({ iss: 'other' })).rejects.toThrow('another LMS');
  expect(keySet.fetches).toBe(1);

  keySet.published = second.published;
  await launch({}, second);
  keySet.published = withKey({ kid: 'second' }).published;
  const renamed = { ...first, kid: 'second' };
  await launch({}, renamed);
  expect(keySet.fetches).toBe(3);

  vi.setSystemTime(Date.now() + 601_000);
  onTestFinished(() => vi.useRealTimers());
  await launch({}, renamed);
  expect(keySet.fetches).toBe(4);
});

test('a hint that the LMS did not give is not sent back', () => {
  const { searchParams } = new URL(
    authorisationUrl(newLms().platform, { state: 's', lti_message_hint: undefined }),
  );
  expect(searchParams.get('state')).toBe('s');
  expect(searchParams.has('lti_message_hint')).toBe(false);
});
