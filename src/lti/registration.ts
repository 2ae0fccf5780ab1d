// Dynamic registration: Fitmark reads an LMS's configuration, and posts its own.

import { z } from 'zod';
import { Refusal } from '../engine/refusal.ts';
import { lmsId, ROSTER_SCOPE, SCORE_SCOPE, TOOL_CONFIGURATION } from './names.ts';
import { callLms, isAmong, isOk, isSafeUrl, type Platform } from './platform.ts';

export const toolUrls = (origin: string): Record<'login' | 'launch' | 'jwks', string> => ({
  login: `${origin}/lti/login`,
  launch: `${origin}/lti/launch`,
  jwks: `${origin}/lti/jwks`,
});

function toolConfiguration(origin: string): object {
  const { login, launch, jwks } = toolUrls(origin);
  return {
    application_type: 'web',
    response_types: ['id_token'],
    grant_types: ['implicit', 'client_credentials'],
    initiate_login_uri: login,
    redirect_uris: [launch],
    client_name: 'Fitmark',
    jwks_uri: jwks,
    token_endpoint_auth_method: 'private_key_jwt',
    scope: `${SCORE_SCOPE} ${ROSTER_SCOPE}`,
    [TOOL_CONFIGURATION]: {
      domain: new URL(origin).host,
      target_link_uri: launch,
      claims: ['iss', 'sub', 'name', 'given_name', 'family_name'],
      messages: [{ type: 'LtiDeepLinkingRequest', target_link_uri: launch }],
    },
  };
}

const address = z
  .string()
  .max(500)
  .regex(/^[!-~]+$/);
const configuration = z.object({
  issuer: address,
  authorization_endpoint: address,
  token_endpoint: address,
  jwks_uri: address,
  registration_endpoint: address,
});
const audience = z.object({ authorization_server: address });
const registered = z.object({
  client_id: lmsId,
  [TOOL_CONFIGURATION]: z.object({ deployment_id: lmsId.optional() }),
});

/** The caller chose the address, so everything that it leads to must be on that same site. */
export async function registerWith(
  configurationUrl: string,
  token: string,
  ownOrigin: string,
): Promise<Platform> {
  if (!isSafeUrl(configurationUrl))
    throw new Refusal('The LMS must have an address that starts with https://.');
  if (!/^[!-~]*$/.test(token)) throw new Refusal('The LMS’s registration token cannot be read.');
  const site = [new URL(configurationUrl).origin];
  const { json } = await callLms(site, configurationUrl);
  const lms = configuration.safeParse(json).data;
  if (!lms) throw new Refusal('The LMS did not give its LTI 1.3 configuration.');
  if (!Object.values(lms).every((url) => isAmong(site, url)))
    throw new Refusal(
      'This LMS spreads its addresses over several sites. Enter it by hand in Fitmark.',
    );

  const reply = await callLms(site, lms.registration_endpoint, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(toolConfiguration(ownOrigin)),
  });
  const tool = registered.safeParse(reply.json).data;
  if (!isOk(reply) || !tool)
    throw new Refusal(`The LMS refused the registration (status ${reply.status}).`);
  return {
    issuer: lms.issuer,
    clientId: tool.client_id,
    deploymentIds: [tool[TOOL_CONFIGURATION].deployment_id ?? []].flat(),
    authUrl: lms.authorization_endpoint,
    tokenUrl: lms.token_endpoint,
    tokenAudience: audience.safeParse(json).data?.authorization_server ?? null,
    jwksUrl: lms.jwks_uri,
    siteUrl: null,
  };
}
