// A client for the API, shared by the tests, the benchmark and the fault script.
import { scryptSync } from 'node:crypto';

export const PASSWORD = 'a sample password';

const SALT = 'sample';
const quickKey = scryptSync(PASSWORD, SALT, 32, { N: 16, r: 1, p: 1 }).toString('hex');
/** A stored hash carries its own cost, so sample people log in at almost none. */
export const QUICK_HASH = ['scrypt', 16, 1, 1, SALT, quickKey].join('$');

/**
 * `get`, `post` and the rest give the body, and throw on a refusal. `send` gives the whole reply.
 */
export function clientFor(origin, token) {
  async function send(method, path, body, headers) {
    const raw = typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(
      `${typeof origin === 'function' ? origin() : origin}/api/v1${path}`,
      {
        method,
        headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
        body: raw ? body : body && JSON.stringify(body),
      },
    );
    const isJson = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? await response.json() : Buffer.from(await response.arrayBuffer()),
    };
  }
  const checked = (method) => async (path, body) => {
    const reply = await send(method, path, body);
    if (reply.status >= 300)
      throw new Error(`${reply.status} ${reply.body.detail} (${method} ${path})`);
    return reply.body;
  };
  return {
    token,
    send,
    get: checked('GET'),
    post: checked('POST'),
    put: checked('PUT'),
    patch: checked('PATCH'),
    delete: checked('DELETE'),
  };
}

export async function logIn(origin, username, password = PASSWORD) {
  const { token } = await clientFor(origin).post('/sessions', { username, password });
  return { ...clientFor(origin, token), username };
}
