import { describe, expect, test } from 'vitest';
import { PASSWORD } from '../support/client.mjs';
import { pdfText } from '../support/fitmark.ts';
import { LTI, newKey, startLms } from '../support/lms.mjs';
import { startCollege } from '../support/lms-college.ts';
import { visitor } from '../support/lms-visitor.mjs';

const { fitmark, lms, browser, courseWith, platformId } = await startCollege();
const { admin } = fitmark;
const { course, teacher, activity, cohortId, arrive } = await courseWith('course:workshop-fits');
const learner = lms.enrol(course);
const now = Math.floor(Date.now() / 1000);
const framers = ({ headers }) =>
  /frame-ancestors (.*)/.exec(headers.get('content-security-policy'))[1];
const stranger = await newKey();

async function expectRefused(visit, reply, why) {
  expect(reply.status).toBe(401);
  expect(visit.cookies.has('fitmark_lms')).toBe(false);
  expect(reply.page).toContain(why);
}

describe('a launch is refused if it is', () => {
  test.each([
    ['signed by another key', { key: stranger }, 'not signed by the LMS'],
    [
      'signed by another key under the right kid',
      { key: { ...stranger, kid: lms.key.kid } },
      'not signed by the LMS',
    ],
    ['expired', { iat: now - 200, exp: now - 140 }, 'out of date'],
    ['never to expire', { exp: undefined }, 'out of date'],
    ['from the future', { iat: now + 3600, exp: now + 3660 }, 'out of date'],
    ['from another issuer', { iss: 'https://other.example' }, 'another LMS'],
    ['for another client', { aud: 'other' }, 'another tool'],
    ['for another client too', { aud: ['sample-client', 'other'] }, 'another tool'],
    ['for another party', { azp: 'other' }, 'another tool'],
    ['for another request', { nonce: 'other' }, 'another request'],
    ['from another deployment', { [`${LTI}deployment_id`]: '9' }, 'not registered'],
    [
      'for another address',
      { [`${LTI}target_link_uri`]: 'https://other.example/' },
      'another address',
    ],
    ['of another version', { [`${LTI}version`]: '1.1' }, 'version'],
    ['about nobody', { sub: undefined }, 'sub'],
  ])('%s', async (_, forged, why) => {
    const visit = browser();
    await expectRefused(visit, await visit.launch(learner, activity, forged), why);
  });

  test('unsigned', async () => {
    const visit = browser();
    const { id_token, state } = await visit.signedLaunch(learner, activity);
    const unsigned = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${id_token.split('.')[1]}.`;
    await expectRefused(
      visit,
      await visit.send('/lti/launch', { id_token: unsigned, state }, lms.url),
      'not signed',
    );
  });

  test('replayed, even at the same moment', async () => {
    const visit = browser();
    const signed = await visit.signedLaunch(learner, activity);
    const replies = await Promise.all(
      [1, 2, 3].map(() => visit.send('/lti/launch', signed, lms.url)),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([303, 401, 401]);
  });

  test('finished in another browser, or posted by another site', async () => {
    const other = browser();
    const cookieless = browser();
    await other.signedLaunch(learner, activity);
    const signed = () => browser().signedLaunch(learner, activity);
    await expectRefused(
      other,
      await other.send('/lti/launch', await signed(), lms.url),
      'another browser',
    );
    await expectRefused(
      cookieless,
      await cookieless.send('/lti/launch', await signed(), 'https://other.example'),
      'another browser',
    );
  });

  test('from an LMS that is not connected', async () => {
    const request = { ...lms.loginRequest(learner, activity), iss: 'https://other.example' };
    expect(await browser().send(`/lti/login?${new URLSearchParams(request)}`)).toMatchObject({
      status: 403,
      goTo: null,
    });
  });

  test('a learner’s request to choose content', async () =>
    expect((await browser().launch(learner)).status).toBe(403));
});

test('an audience in a list, and a withheld name, are accepted', async () => {
  const visit = browser();
  await visit.arrive(lms.enrol(course, 'Learner', { name: undefined, number: 'N77' }), activity, {
    aud: ['sample-client'],
  });
  expect(await visit.api().get('/me')).toMatchObject({ name: 'N77', roles: ['learner'] });
});

test('a rotated platform key is picked up at once, and the old one stops working', async () => {
  const old = lms.key;
  lms.key = await newKey();
  expect((await browser().launch(learner, activity)).status).toBe(303);
  expect((await browser().launch(learner, activity, { key: old })).status).toBe(401);
});

test('Fitmark publishes no private part, and keeps one key back after a rotation', async () => {
  const published = async () => (await (await fetch(`${fitmark.url}/lti/jwks`)).json()).keys;
  const [first] = await published();
  expect(Object.keys(first).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use']);
  const second = await admin.post('/lti-keys');
  expect((await published()).map(({ kid }) => kid)).toEqual([second.kid, first.kid]);
  expect((await browser().link(teacher, 'course:measuring')).custom).toEqual({
    course: 'measuring',
  });
  const third = await admin.post('/lti-keys');
  expect((await published()).map(({ kid }) => kid)).toEqual([third.kid, second.kid]);
});

test('only an LMS log-in can be framed, and only by its LMS; its forms still refuse another site', async () => {
  const { visit } = await arrive(learner);
  const ordinary = browser();
  const { headers } = await ordinary.send('/login', {
    do: 'log-in',
    username: 'admin',
    password: PASSWORD,
  });
  expect(headers.getSetCookie().find((line) => line.startsWith('fitmark_session'))).toContain(
    'SameSite=Lax',
  );
  expect(
    [await visit.send('/'), await visit.send('/login'), await ordinary.send('/')].map(framers),
  ).toEqual([lms.url, "'none'", "'none'"]);
  expect((await visit.send('/', { do: 'start', template: 'practice' }, lms.url)).status).toBe(403);
});

test('a launch ends the log-in that the browser had', async () => {
  const first = await arrive(learner);
  await first.visit.arrive(lms.enrol(course), activity);
  expect((await first.send('GET', '/me')).status).toBe(401);
  expect((await first.visit.api().get('/me')).id).not.toBe(first.id);
});

describe('who someone is', () => {
  test('a matching name and number join nothing; the password does, once', async () => {
    const known = await fitmark.person(['learner'], cohortId, {
      username: 'S1001',
      name: 'Sample Twin',
    });
    const twin = () => lms.enrol(course, 'Learner', { name: 'Sample Twin', number: 'S1001' });
    const newcomer = await arrive(twin());
    expect(newcomer.id === known.id).toBe(false);
    expect(newcomer.username).toEqual(expect.stringMatching(/^S1001-lms-/));

    const visit = browser();
    const owner = twin();
    const asked = await visit.launch(owner, activity);
    expect(
      (await visit.answer(asked, 'prove', { username: 'S1001', password: 'wrong' })).status,
    ).toBe(401);
    await visit.answer(asked, 'prove', { username: 'S1001', password: PASSWORD });
    expect((await visit.api().get('/me')).id).toEqual(known.id);
    expect((await arrive(owner)).id).toEqual(known.id);

    await fitmark.person(['learner'], cohortId);
    const third = browser();
    const again = await third.answer(await third.launch(twin(), activity), 'prove', {
      username: 'S1001',
      password: PASSWORD,
    });
    expect(again.page).toContain('already joined to someone else');
  });

  test('the same subject from another issuer is another person', async () => {
    const other = await startLms(() => fitmark.url);
    await admin.post('/lti-platforms', other.registration);

    const visit = visitor(other, () => fitmark.url);
    const namesake = other.enrol('1');
    await visit.arrive(namesake, other.addActivity('1'));
    expect(namesake.id).toEqual(teacher.id);
    expect((await visit.api().get('/me')).roles).toEqual(['learner']);
    other.close();
  });

  test('a teacher can read the class, but cannot sign, decide or issue until Fitmark says so', async () => {
    const lecturer = await arrive(teacher);
    const pupil = await arrive();
    expect(lecturer.roles).toEqual(['lecturer']);
    expect(lecturer.path).toEqual(`/cohorts/${cohortId}?course=workshop-fits`);
    const path = `/attempts/${(await pupil.post('/attempts', { template: 'self-test-1' })).id}`;
    await fitmark.submit(pupil, path);
    await pupil.post(`${path}/signoffs`, { as: 'learner' });
    await expect(lecturer.post(`${path}/signoffs`, { as: 'trainer' })).rejects.toThrow('403');
    await expect(lecturer.post('/assessments', { template: 'practice', cohortId })).rejects.toThrow(
      '403',
    );
    await admin.patch(`/users/${lecturer.id}`, { roles: ['lecturer', 'trainer'] });
    await lecturer.post(`${path}/signoffs`, { as: 'trainer' });
    expect((await pupil.get(path)).signoffs.map(({ method }) => method)).toEqual(['lms', 'lms']);
    expect((await pupil.visit.send(path)).page).toContain(`by an LMS log-in (${lms.url})`);
    expect(await fitmark.faults()).toEqual([]);
  });

  test('an admin who arrives by the LMS is no admin', async () => {
    const visit = browser();
    const asked = await visit.launch(lms.enrol(course, 'Instructor'), activity);
    await visit.answer(asked, 'prove', { username: 'admin', password: PASSWORD });
    expect((await visit.api().get('/me')).roles).not.toContain('admin');
    await expect(visit.api().get('/lti-platforms')).rejects.toThrow('403');
  });

  test('a deactivated person, and an observer, stay out', async () => {
    const leaver = await arrive();
    await admin.patch(`/users/${leaver.id}`, { active: false });
    for (const person of [leaver.person, lms.enrol(course, 'Mentor')])
      expect((await browser().arrive(person, activity)).status).toBe(403);
  });
});

describe('connecting', () => {
  test.each([
    'http://lms.example/token',
    'ftp://localhost/',
    'https://user:secret@lms.example/',
    'https://a;b.example/',
  ])('%s is refused as an address', (tokenUrl) =>
    expect(
      admin.post('/lti-platforms', { ...lms.registration, clientId: 'new', tokenUrl }),
    ).rejects.toThrow('422 Token url'),
  );

  test('a link registers one LMS, and survives a try that fails', async () => {
    const other = await startLms(() => fitmark.url);
    const { url } = await admin.post('/lti-invitations');
    const open = async (link) => (await fetch(link)).status;
    expect(await open(other.registrationUrl(`${url}x`))).toBe(404);
    const { jwksUrl } = other.registration;
    other.registration.jwksUrl = lms.registration.jwksUrl;
    expect(await open(other.registrationUrl(url))).toBe(422);
    expect(other.registered).toEqual(undefined);
    other.registration.jwksUrl = jwksUrl;
    expect(await open(other.registrationUrl(url))).toBe(200);
    expect(await open(other.registrationUrl(url))).toBe(404);
    expect((await admin.get('/lti-platforms')).items.at(-1)).toMatchObject(other.registration);
    other.close();
  });

  test('switching an LMS off ends its log-ins, and switching it on lets them back', async () => {
    const pupil = await arrive(learner);
    await admin.put(`/lti-platforms/${platformId}`, { ...lms.registration, active: false });
    expect((await pupil.send('GET', '/me')).status).toBe(401);
    expect((await browser().send('/lti/login', lms.loginRequest(learner, activity))).status).toBe(
      403,
    );
    await admin.put(`/lti-platforms/${platformId}`, lms.registration);
    expect((await arrive(learner)).id).toBe(pupil.id);
  });
});

test('making log-in cards for a class leaves out those who come by the LMS, and does not log them out', async () => {
  const { cohortId, arrive, staff } = await courseWith('course:workshop-fits');
  const pupil = await arrive();
  await staff.post('/users', {
    username: 'P900',
    name: 'Sample Paper',
    roles: ['learner'],
    cohortId,
  });
  const slips = pdfText(await staff.post(`/cohorts/${cohortId}/slips`));
  expect(slips.includes('Sample Paper')).toBe(true);
  expect(slips.includes(pupil.name)).toBe(false);
  expect((await pupil.get('/me')).id).toBe(pupil.id);
});
