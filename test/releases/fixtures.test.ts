// Data stored by a release opens whole in every later one. Never change a fixture to make this
// pass.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { verifyRecords } from '../../src/training/records/verify.ts';
import { emptyDatabase, pdfText, startFitmark } from '../support/fitmark.ts';
import { fitmarkCommand } from '../support/process.mjs';

describe.each(readdirSync('test/fixtures'))('release %s', async (release) => {
  const fixture = (name) => `test/fixtures/${release}/${name}`;
  const json = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'));
  const DATABASE_URL = await emptyDatabase();
  const restored = await fitmarkCommand(['restore', fixture('backup.gz')], { DATABASE_URL });
  const { admin, anyone, sql, db, classOf } = await startFitmark({ DATABASE_URL });

  test('its back-up restores whole, and every digest holds', async () => {
    const tables = gunzipSync(readFileSync(fixture('backup.gz')))
      .toString()
      .split('{"$table":');
    const papers = tables.find((table) => table.startsWith('"papers"')).match(/"content":/g);
    expect(restored.code).toBe(0);
    expect(await verifyRecords(db())).toMatchObject({ attempts: papers.length, faults: [] });
    for (const { token } of await sql`select token from evidence`)
      expect((await anyone.get(`/evidence/${token}`)).status).toBe('valid');
  });

  test('its migrations are unchanged', async () => {
    const released = json('migrations.json');
    expect(
      (await sql`select hash from schema_migrations order by version limit ${released.length}`).map(
        ({ hash }) => hash,
      ),
    ).toEqual(released);
  });

  test('its papers open, print, and get the same marks', async () => {
    for (const { id, code } of await sql`select id, code from attempts`) {
      expect((await admin.get(`/attempts/${id}`)).questions.length).toBeGreaterThan(0);
      expect(pdfText(await admin.get(`/attempts/${id}/memo.pdf`))).toContain(code);
    }
    for (const {
      content,
      answers,
      adjustments,
      marks,
    } of await sql`select * from results join papers using (attempt_id)`) {
      expect(markPaper(content, answers, adjustments).marks).toEqual(marks);
    }
  });

  test('its template and seed give the same paper', async () => {
    const { template, seed, givens, tables } = json('paper.json');
    await admin.post('/templates', { ...template, key: 'from-the-fixture' });
    const { learner, issue } = await classOf(1);
    const paper = await learner.get((await issue('from-the-fixture', { seed })).path);
    expect(paper.questions.map(({ given }) => given)).toEqual(givens);
    expect(paper.tables).toEqual(tables);
  });
});
