import { describe, expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { buildWorld, request } from '../support/routes.ts';
import { sampled } from '../support/scale.mjs';

const fitmark = await startFitmark();
const { admin, url } = fitmark;
const { people, ids, tokenFor, routes } = await buildWorld(fitmark);

const BAD_TEXT = [
  'a\0b',
  '\ud800',
  '',
  ' ',
  '-1',
  '1e99',
  '99999999999',
  '__proto__',
  'constructor',
  "'; drop table users --",
  '<b>%_\\',
  '0000-01-01T00:00:00Z',
  'é'.repeat(2500),
];
const BAD_VALUES = [
  ...BAD_TEXT,
  null,
  -1,
  1.5,
  2 ** 31,
  true,
  [],
  ['\0'],
  { '\0': '\0' },
  JSON.parse('{"__proto__":"x"}'),
];

/** The value, with one part at a time replaced by each bad one. */
function* spoiled(value) {
  yield* BAD_VALUES;
  if (typeof value !== 'object' || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    for (const bad of spoiled(part))
      yield Array.isArray(value) ? value.with(Number(key), bad) : { ...value, [key]: bad };
  }
}

test.each(routes)('nothing sent to $route gives a 500', async (route) => {
  const encoded = BAD_TEXT.map((text) => encodeURIComponent(text.toWellFormed().slice(0, 500)));
  const patterns = [...route.pattern.matchAll(/\{\w+\}|(?<==)[^&]+/g)].flatMap(
    ({ 0: part, index }) =>
      [...encoded, '%ff%'].map(
        (bad) => route.pattern.slice(0, index) + bad + route.pattern.slice(index + part.length),
      ),
  );
  const bodies = route.body ? [...spoiled(route.body)] : [];
  const who = route.allowed.find((each) => each !== 'anonymous');
  const token = await tokenFor(who);
  const changes = [
    ...patterns.map((pattern) => ({ pattern })),
    ...bodies.map((body) => ({ body })),
  ];
  for (const change of [{}, ...sampled(changes, 29, routes.indexOf(route))]) {
    const response = await request(url, { ...route, ...change }, ids, token);
    await response.arrayBuffer();
    expect(response.status, JSON.stringify(change).slice(0, 200)).toBeLessThan(500);
  }
});

describe('past a limit', () => {
  const roster = `/cohorts/${ids.cohort}/roster`;

  test.each([
    [
      'a body',
      '/cohorts',
      JSON.stringify({ name: 'x'.repeat(1_000_001) }),
      '413 This is too large. The limit is 1 MB',
    ],
    ['an upload', roster, 'x'.repeat(5_000_001), '413 This is too large. The limit is 5 MB'],
    [
      'nesting',
      '/cohorts',
      `${'['.repeat(200_000)}${']'.repeat(200_000)}`,
      '422 The JSON is nested more than 16 deep',
    ],
    [
      'rows',
      roster,
      `number,name\n${Array.from({ length: 5001 }, (_, index) => `${index},Sample`).join('\n')}`,
      '422 The file has more than 5000 rows',
    ],
    [
      'an answer',
      `/attempts/${ids.open}/submission`,
      { answers: { 'q1-max': '1'.repeat(4001) } },
      'at most 4000 characters',
    ],
    [
      'questions',
      '/templates',
      {
        key: 'long',
        title: 'Long',
        sections: [40, 21].map((count) => ({ kind: 'bush-bore', count })),
      },
      'at most 60 questions',
    ],
    [
      'JSON in another encoding',
      '/cohorts',
      Buffer.from('{"name":"Zoë"}', 'latin1'),
      '400 JSON must be sent in UTF-8',
    ],
    ['broken JSON', '/cohorts', '{"name":', '400 This is not valid JSON'],
  ])('%s is refused, with the cause', async (_, path, body, message) => {
    await expect(admin.post(path, body)).rejects.toThrow(message);
  });

  test('a body with no stated length is stopped too', async () => {
    const body = new Blob([' '.repeat(1_100_000)]).stream();
    expect(
      (await fetch(`${url}/api/v1/sessions`, { method: 'POST', body, duplex: 'half' })).status,
    ).toBe(413);
  });
});

test('a name stays text in a page and in a file name', async () => {
  const name = '<img src=x onerror=alert(1)>"; x="';
  await admin.patch(`/users/${people.owner.id}`, { name, active: true });
  await admin.patch(`/cohorts/${ids.cohort}`, { name });
  const page = await (
    await fetch(`${url}/people/${people.owner.id}`, {
      headers: { cookie: `fitmark_session=${admin.token}` },
    })
  ).text();
  expect(page.includes('<img src=x')).toBe(false);
  expect(page.includes('&lt;img src=x')).toBe(true);
  const { headers } = await admin.send('GET', `/cohorts/${ids.cohort}/results.csv`);
  expect(headers.get('content-disposition')).toBe(
    'attachment; filename="img-src-x-onerror-alert-1-x-results.csv"',
  );
});
