import { generateKeyPairSync, sign } from 'node:crypto';
import { expect, test } from 'vitest';
import { startCollege } from '../support/lms-college.ts';
import { siteFor } from '../support/site.mjs';

const { fitmark, lms, platformId, browser, courseWith, gradeIs, settled } = await startCollege();
const { admin, sql } = fitmark;
const reason = 'A sample reason';

test('a name follows the LMS, in the audit trail, until staff set it', async () => {
  const { course, arrive } = await courseWith('course:measuring');
  const person = lms.enrol(course, 'Learner', { name: '', number: 'no spaces allowed' });
  const { id, name } = await arrive(person);
  expect(name).toMatch(/^lms-\d+$/);

  expect(
    await arrive(Object.assign(person, { name: 'Sample Named', number: 'S77' })),
  ).toMatchObject({
    name: 'Sample Named',
    username: 'S77',
  });
  const { items } = await admin.get('/audit?person=S77&action=user.changed');
  expect(items[0].detail.changed).toEqual(['name', 'username']);

  await admin.patch(`/users/${id}`, { name: 'Sample Corrected' });
  expect((await arrive(Object.assign(person, { name: 'Sample Again' }))).name).toBe(
    'Sample Corrected',
  );
  expect(await fitmark.faults()).toEqual([]);
});

test('a second registration cannot speak for an issuer with other keys', async () => {
  const second = { ...lms.registration, clientId: 'second', jwksUrl: `${lms.url}/other-keys` };
  await expect(admin.post('/lti-platforms', second)).rejects.toThrow('409 An LMS with this issuer');
  const { id } = await admin.post('/lti-platforms', { ...second, issuer: `${lms.url}/other` });
  await expect(admin.put(`/lti-platforms/${id}`, second)).rejects.toThrow(
    '409 An LMS with this issuer',
  );

  // As release 1.1.0 could have stored it.
  const { teacher } = await courseWith('course:measuring');
  await sql`update lms_platforms set issuer = ${lms.url}, created_at = '2020-01-01' where id = ${id}`;
  const refused = await browser().launch(teacher);
  await sql`delete from lms_platforms where id = ${id}`;
  expect(refused.status).toBe(401);
  expect(refused.page).toContain('must have the same keys');
});

test('an LMS key under 2,048 bits is named as the cause', async () => {
  const { teacher } = await courseWith('course:measuring');
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const visit = browser();
  const { state, id_token } = await visit.signedLaunch(teacher);
  const strong = lms.key;
  lms.key = { jwk: { ...publicKey.export({ format: 'jwk' }), kid: 'weak', alg: 'RS256' } };
  const signed = `${Buffer.from('{"alg":"RS256","kid":"weak"}').toString('base64url')}.${id_token.split('.')[1]}`;
  const weak = `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
  const { status, page } = await visit.send('/lti/launch', { state, id_token: weak }, lms.url);
  lms.key = strong;
  expect(status).toBe(401);
  expect(page).toContain('shorter than 2,048 bits');
});

test('two first launches at once, in one browser, both work', async () => {
  const { course, activity } = await courseWith('template:self-test-1');
  const person = lms.enrol(course);
  const visit = browser();
  const signed = await Promise.all([1, 2].map(() => visit.signedLaunch(person, activity)));
  const [first, second] = await Promise.all(
    signed.map((launch) => visit.send('/lti/launch', launch, lms.url)),
  );
  expect(first.goTo).toMatch(/^\/attempts\//);
  expect(second.goTo).toBe(first.goTo);
});

test('an idle LMS log-in ends, unless its learner is in the middle of a paper', async () => {
  const learner = await (await courseWith('template:self-test-1')).arrive();
  const idleFor = (minutes) =>
    sql`update sessions set used_at = now() - make_interval(mins => ${minutes}) where user_id = ${learner.id}`;
  const status = async () => (await learner.send('GET', '/me')).status;
  await learner.get(learner.path);
  await idleFor(40);
  expect(await status(), 'with a paper open').toBe(200);

  await fitmark.submit(learner, learner.path);
  await idleFor(10);
  expect(await status(), 'after 10 minutes').toBe(200);
  await sql`update sessions set used_at = used_at - interval '10 minutes' where user_id = ${learner.id}`;
  expect(await status(), '10 minutes after its last use').toBe(200);
  await idleFor(20);
  expect(await status(), 'after 20 minutes').toBe(401);
});

test('a fresh self-test that follows a linked paper one counts as its best try', async () => {
  const { cohortId, arrive, staff, teacher } = await courseWith('course:workshop-fits');
  const learner = await arrive();
  const { id, attempts } = await staff.post('/assessments', {
    template: 'self-test-1',
    cohortId,
    mode: 'paper',
  });
  const activity = await browser().link(teacher, `assessment:${id}`);
  await arrive(learner.person, activity);
  const path = `/attempts/${attempts[0].id}`;
  await fitmark.submit(staff, path, 6);
  await gradeIs(learner, activity, 50);
  const again = await arrive(learner.person, activity);
  await fitmark.submit(again, `/attempts/${(await again.post(`${path}/retry`)).id}`);
  await gradeIs(learner, activity, 100);
});

test('a learner whose passed paper was withdrawn gets a true page, and a new paper', async () => {
  const { arrive, staff } = await courseWith('template:self-test-1');
  const first = await arrive();
  await fitmark.submit(first, first.path);
  await staff.post(`${first.path}/withdrawal`, { reason });
  const again = await arrive(first.person);
  expect((await again.get(again.path)).status).toBe('open');
  const { page } = await again.visit.send(first.path);
  expect(page).toContain('This paper does not count');
  expect(page).not.toContain('This self-test is passed');
});

test('staff stop sending to a deleted activity, and can start again', async () => {
  const { activity, cohortId, arrive, staff } = await courseWith('template:self-test-1');
  const learner = await arrive();
  const home = async () => (await siteFor(fitmark, staff).get('/')).text;
  lms.activities.delete(activity.id);
  await fitmark.submit(learner, learner.path);
  await expect.poll(home).toContain('did not reach the LMS');

  await (await siteFor(fitmark, staff).get(`/cohorts/${cohortId}/lms`)).press('Stop sending');
  await staff.post(`${learner.path}/corrections`, {
    type: 'override',
    fieldId: 'q1-max',
    points: 0,
    reason,
  });
  await expect.poll(async () => (await sql`select from lms_changes`).length).toBe(0);
  expect(await home()).not.toContain('did not reach the LMS');
  expect((await staff.get(`/cohorts/${cohortId}/lms`)).items[0]).toMatchObject({
    stopped: 1,
    unsent: [],
    activities: [{ arrived: 0 }],
  });

  lms.activities.set(activity.id, activity);
  await staff.post(`/cohorts/${cohortId}/lms/resending`);
  await gradeIs(learner, activity, 92);
  await settled();
});

test('the token is asked for under the audience that the LMS gives', async () => {
  lms.registration.tokenAudience = 'https://auth.example/token';
  lms.forgetTokens();
  await admin.put(`/lti-platforms/${platformId}`, lms.registration);
  const { activity, arrive } = await courseWith('template:self-test-1');
  const learner = await arrive();
  await fitmark.submit(learner, learner.path);
  await gradeIs(learner, activity, 100);
});
