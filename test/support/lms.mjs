// A stand-in LMS on loopback. It follows messages recorded from Moodle 4.3, refusals included, or
// Canvas's rules.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { html } from 'hono/html';
import { createLocalJWKSet, exportJWK, generateKeyPair, jwtVerify, SignJWT } from 'jose';
import { CANVAS_ROLES, canvasResult } from './canvas.mjs';

const SPEC = 'https://purl.imsglobal.org/spec';
export const LTI = `${SPEC}/lti/claim/`;
const SCORE = `${SPEC}/lti-ags/scope/score`;
const ROSTER = `${SPEC}/lti-nrps/scope/contextmembership.readonly`;
const TOOL = `${SPEC}/lti-tool-configuration`;
const SCORE_TYPE = 'application/vnd.ims.lis.v1.score+json';
const ROSTER_TYPE = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';

export async function newKey() {
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  const kid = randomUUID();
  return {
    kid,
    privateKey,
    jwk: { ...(await exportJWK(publicKey)), kid, alg: 'RS256', use: 'sig' },
  };
}

const postedBy = (action, fields) =>
  html`<form method="post" action="${action}">${Object.entries(fields).map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`,
  )}</form><script>document.forms[0].submit()</script>`;

const framing = (src) => html`<title>Sample LMS</title><h1>Sample LMS</h1>
  <iframe title="Tool" src="${src}" style="width:100%;height:85vh"></iframe>
  <script>onmessage = ({ data }) => { if (data.subject === 'org.imsglobal.lti.close') document.body.textContent = 'Tool added' }</script>`;

/**
 * `toolUrl` gives Fitmark's address. The LMS is on `localhost`, which a browser takes for another
 * site than 127.0.0.1.
 */
export async function startLms(toolUrl, { isCanvas = false } = {}) {
  const app = new Hono();
  const server = serve({
    fetch: app.fetch,
    port: 0,
    hostname: '127.0.0.1',
    overrideGlobalObjects: false,
  });
  await once(server, 'listening');
  const url = `http://localhost:${server.address().port}`;
  const services = `${url}/mod/lti/services.php`;
  const people = new Map();
  const activities = new Map();
  const grades = new Map();
  const hints = new Map();
  const tokens = new Map();
  const registrationTokens = new Set();
  const tool = (path) => `${toolUrl()}/lti/${path}`;

  const lms = {
    url,
    key: await newKey(),
    /** `down` answers 503. `deaf` takes a score and never replies. */
    state: 'up',
    scoreReplies: [],
    registration: {
      issuer: url,
      clientId: 'sample-client',
      deploymentIds: ['2'],
      authUrl: `${url}/mod/lti/auth.php`,
      tokenUrl: `${url}/mod/lti/token.php`,
      jwksUrl: `${url}/mod/lti/certs.php`,
    },
    activities,
    forgetTokens: () => tokens.clear(),
    /**
     * A `Marker` is a non-editing teacher: an instructor in a launch, and a learner in the roster.
     */
    enrol(course, role = 'Learner', details = {}) {
      const id = String(people.size + 1);
      people.set(id, {
        id,
        course,
        role,
        enrolled: true,
        name: `Sample ${role} ${id}`,
        number: `L${id}`,
        ...details,
      });
      return people.get(id);
    },
    addActivity(course, { title = 'Fitmark', custom = {} } = {}) {
      const id = String(activities.size + 1);
      return activities.set(id, { id, course, title, custom }).get(id);
    },
    /** Out of 100, or null when it has been erased. */
    gradeOf: (person, activity) => grades.get(`${activity.id} ${person.id}`),
    setGrade: (person, activity, grade) =>
      grades.set(`${activity.id} ${person.id}`, { grade, at: 0 }),

    /** Without an activity, the person is choosing one. */
    loginRequest(person, activity) {
      const hint = JSON.stringify({ cmid: activity?.id, launchid: randomUUID() });
      hints.set(hint, { person, activity });
      const { clientId: client_id } = lms.registration;
      return {
        iss: url,
        target_link_uri: tool('launch'),
        login_hint: person.id,
        lti_message_hint: hint,
        client_id,
        lti_deployment_id: '2',
      };
    },

    /** Answers an authorisation request. `forged` changes the claims, or the key. */
    async authorise(query, { key = lms.key, ...forged } = {}) {
      const asked = hints.get(query.lti_message_hint);
      const expected = {
        scope: 'openid',
        response_type: 'id_token',
        response_mode: 'form_post',
        prompt: 'none',
        client_id: lms.registration.clientId,
        redirect_uri: tool('launch'),
        login_hint: asked?.person.id,
      };
      if (
        !hints.delete(query.lti_message_hint) ||
        Object.entries(expected).some(([name, value]) => query[name] !== value)
      )
        return { error: 'invalid_request', state: query.state };
      const claims = { ...claimsFor(asked.person, asked.activity), nonce: query.nonce, ...forged };
      const token = new SignJWT(claims).setProtectedHeader({
        typ: 'JWT',
        alg: 'RS256',
        kid: key.kid,
      });
      return { id_token: await token.sign(key.privateKey), state: query.state };
    },

    async linkFrom(course, jwt) {
      const { payload } = await signedByTool(jwt, url);
      const right = {
        message_type: 'LtiDeepLinkingResponse',
        version: '1.3.0',
        deployment_id: '2',
      };
      const [item] = payload[`${SPEC}/lti-dl/claim/content_items`];
      if (
        Object.entries(right).some(([name, value]) => payload[LTI + name] !== value) ||
        !item.lineItem ||
        item.url !== tool('launch')
      )
        throw new Error('This is not a deep-linking response.');
      return lms.addActivity(course, item);
    },

    close() {
      server.closeAllConnections();
      server.close();
    },
  };

  function claimsFor({ id, name, number, role, course }, activity) {
    const now = Math.floor(Date.now() / 1000);
    const lineitem =
      activity && `${services}/${course}/lineitems/${activity.id}/lineitem?type_id=2`;
    const resource = activity && {
      [`${LTI}resource_link`]: { id: activity.id, title: activity.title, description: '' },
      [`${SPEC}/lti-nrps/claim/namesroleservice`]: {
        context_memberships_url: `${services}/CourseSection/${course}/bindings/2/memberships`,
        service_versions: ['1.0', '2.0'],
      },
    };
    const linking = {
      [`${SPEC}/lti-dl/claim/deep_linking_settings`]: {
        accept_types: ['ltiResourceLink'],
        accept_multiple: true,
        deep_link_return_url: `${url}/mod/lti/contentitem_return.php?course=${course}&id=2`,
      },
    };
    return {
      iat: now,
      exp: now + 60,
      iss: url,
      aud: lms.registration.clientId,
      sub: id,
      name,
      email: `${id}@example.invalid`,
      [`${LTI}deployment_id`]: '2',
      [`${LTI}target_link_uri`]: tool('launch'),
      [`${LTI}lis`]: { person_sourcedid: number, course_section_sourcedid: '' },
      [`${LTI}roles`]: isCanvas
        ? CANVAS_ROLES[role]
        : [
            `http://purl.imsglobal.org/vocab/lis/v2/membership#${role === 'Marker' ? 'Instructor' : role}`,
          ],
      [`${LTI}context`]: {
        id: course,
        label: 'FIT1',
        title: `Fitting and turning ${course}`,
        type: ['CourseSection'],
      },
      [`${LTI}message_type`]: activity ? 'LtiResourceLinkRequest' : 'LtiDeepLinkingRequest',
      [`${LTI}ext`]: { user_username: `user${id}`, lms: 'moodle-2' },
      [`${LTI}version`]: '1.3.0',
      [`${LTI}custom`]: { ...activity?.custom },
      [`${SPEC}/lti-ags/claim/endpoint`]: {
        scope: [SCORE],
        lineitems: `${services}/${course}/lineitems?type_id=2`,
        lineitem,
      },
      ...(resource ?? linking),
    };
  }

  async function signedByTool(jwt, audience) {
    const keys = createLocalJWKSet(await (await fetch(tool('jwks'))).json());
    const signed = await jwtVerify(jwt, keys, {
      issuer: lms.registration.clientId,
      audience,
      maxTokenAge: 3600,
    });
    if (!signed.protectedHeader.kid) throw new Error('There is no kid.');
    return signed;
  }

  const isGranted = (c, scope) =>
    tokens.get(c.req.header('authorization')?.replace('Bearer ', ''))?.includes(scope);

  app.use('/mod/*', (c, next) =>
    lms.state === 'down' ? c.text('Down for maintenance', 503) : next(),
  );
  app.get('/mod/lti/certs.php', (c) => c.json({ keys: [lms.key.jwk] }));
  app.get('/mod/lti/auth.php', async (c) =>
    c.html(postedBy(tool('launch'), await lms.authorise(c.req.query()))),
  );

  app.post('/mod/lti/token.php', async (c) => {
    const { client_assertion, grant_type, scope } = await c.req.parseBody();
    const signed = await signedByTool(
      client_assertion,
      lms.registration.tokenAudience ?? lms.registration.tokenUrl,
    ).catch(() => undefined);
    if (
      !signed?.payload.jti ||
      signed.payload.sub !== signed.payload.iss ||
      grant_type !== 'client_credentials'
    )
      return c.html('{"error":"invalid_client"}', 400);
    const token = randomUUID();
    tokens.set(token, scope.split(' '));
    return c.html(
      JSON.stringify({ access_token: token, token_type: 'Bearer', expires_in: 3600, scope }),
    );
  });

  function takeScore(
    c,
    { userId, timestamp, scoreGiven, scoreMaximum, gradingProgress, comment = null },
  ) {
    const person = people.get(userId);
    const cell = `${c.req.param('item')} ${userId}`;
    if (!isGranted(c, SCORE)) return 401;
    if (c.req.query('type_id') !== '2' || c.req.header('content-type') !== SCORE_TYPE) return 400;
    if (
      !person?.enrolled ||
      person.role !== 'Learner' ||
      (scoreGiven !== undefined && !scoreMaximum)
    )
      return 400;
    // Against when the last score arrived, in whole seconds.
    if (Math.floor(Date.parse(timestamp) / 1000) <= (grades.get(cell)?.at ?? 0)) return 409;
    const grade =
      gradingProgress === 'FullyGraded'
        ? Math.round(Math.min(100, (100 * scoreGiven) / scoreMaximum))
        : null;
    grades.set(cell, { grade, comment, at: Math.floor(Date.now() / 1000) });
    return 200;
  }
  function takeCanvasScore(c, activity, score) {
    if (!isGranted(c, SCORE)) return 401;
    const cell = `${activity.id} ${score.userId}`;
    const { status, result } = canvasResult(
      people.get(score.userId),
      activity,
      grades.get(cell),
      score,
    );
    if (result) grades.set(cell, result);
    return status;
  }
  app.post('/mod/lti/services.php/:course/lineitems/:item/lineitem/scores', async (c) => {
    const score = await c.req.json();
    const activity = activities.get(c.req.param('item'));
    const status = !activity
      ? 404
      : isCanvas
        ? takeCanvasScore(c, activity, score)
        : takeScore(c, score);
    lms.scoreReplies.push(status);
    return lms.state === 'deaf'
      ? new Promise(() => {})
      : c.body(status === 200 ? '' : '[]', status);
  });

  app.get('/mod/lti/services.php/CourseSection/:course/bindings/2/memberships', (c) => {
    if (!isGranted(c, ROSTER) || c.req.header('accept') !== ROSTER_TYPE) return c.json({}, 400);
    const from = Number(c.req.query('from') ?? 0);
    const all = [...people.values()].filter(
      ({ course, enrolled }) => enrolled && course === c.req.param('course'),
    );
    if (from + 10 < all.length)
      c.header('link', `<${url}${c.req.path}?limit=10&from=${from + 10}>; rel="next"`);
    const members = all.slice(from, from + 10).map(({ id, role, name, number }) => ({
      status: 'Active',
      roles: isCanvas ? CANVAS_ROLES[role] : [role === 'Marker' ? 'Learner' : role],
      user_id: id,
      lis_person_sourcedid: number,
      name,
      ext_user_username: `user${id}`,
    }));
    return c.json({ members });
  });

  app.get('/mod/lti/openid-configuration.php', (c) =>
    c.json({
      issuer: url,
      token_endpoint: lms.registration.tokenUrl,
      jwks_uri: lms.registration.jwksUrl,
      authorization_endpoint: lms.registration.authUrl,
      registration_endpoint: `${url}/mod/lti/openid-registration.php`,
    }),
  );
  app.post('/mod/lti/openid-registration.php', async (c) => {
    const sent = await c.req.json();
    if (!registrationTokens.delete(c.req.header('authorization')))
      return c.html('token_already_used', 401);
    if (sent[TOOL].domain !== new URL(sent[TOOL].target_link_uri).host)
      return c.html('domain_targetlinkuri_mismatch', 400);
    lms.registered = sent;
    return c.json({
      ...sent,
      client_id: lms.registration.clientId,
      [TOOL]: { ...sent[TOOL], deployment_id: '2' },
    });
  });
  lms.registrationUrl = (link) => {
    const token = randomUUID();
    registrationTokens.add(`Bearer ${token}`);
    return `${link}?${new URLSearchParams({ openid_configuration: `${url}/mod/lti/openid-configuration.php`, registration_token: token })}`;
  };

  // Its pages, for a browser. Each opens the tool in a frame.
  app.get('/frame', (c) => c.html(framing(c.req.query('src'))));
  app.get('/view', (c) => c.html(framing(`/mod/lti/launch.php${new URL(c.req.url).search}`)));
  app.get('/mod/lti/launch.php', (c) =>
    c.html(
      postedBy(
        tool('login'),
        lms.loginRequest(
          people.get(c.req.query('person')),
          activities.get(c.req.query('activity')),
        ),
      ),
    ),
  );
  app.post('/mod/lti/contentitem_return.php', async (c) => {
    const { title } = await lms.linkFrom(c.req.query('course'), (await c.req.parseBody()).JWT);
    return c.html(html`<p>Activity added: ${title}</p>`);
  });
  return lms;
}
