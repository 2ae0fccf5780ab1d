// The seals on the rows of the record, and the chain over them. The migration `seal_records` says
// what each seal covers.

import { type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from './connection.ts';

const SEALS_IN_A_LINK = 5000;
const CHAIN_LOCK = 286_042;
const MOST_FAULTS = 1000;

/** The digest of a link that follows `before`, and holds the seals over `after` up to `last`. */
const linkDigest = (before: SQL, after: SQL, last: SQL): SQL => sql`(
  select sha256(coalesce(${before}, '') || coalesce(string_agg(
    convert_to(concat_ws(' ', id, kind, key, about), 'UTF8') || seals.digest, '' order by id), ''))
  from seals where id > coalesce(${after}, 0) and id <= ${last})`;

/**
 * Links the seals up to `upTo`, and gives the last that is linked. Every seal before `upTo` must
 * have committed.
 */
function addLink(db: Db, upTo: number): Promise<number> {
  return db.transaction(async (tx) => {
    await tx.execute(sql`select pg_advisory_xact_lock(${CHAIN_LOCK})`);
    const [link] = await tx.execute<{ last: string }>(sql`
      with head as (select * from chain order by last_seal desc limit 1),
      run as (
        select max(id) as last, coalesce(array_agg(distinct about) filter (where about is not null), '{}') as abouts from (
          select id, about from seals where id > coalesce((select last_seal from head), 0) and id <= ${upTo}
          order by id limit ${SEALS_IN_A_LINK}) unlinked)
      insert into chain (last_seal, abouts, digest)
      select last, abouts, ${linkDigest(sql`(select digest from head)`, sql`(select last_seal from head)`, sql`run.last`)}
      from run where last is not null returning last_seal as last`);
    return Number(link?.last ?? upTo);
  });
}

/**
 * Gives a chore that extends the chain. Writers never wait for it.
 * Seals are numbered before they commit, so a run is linked only once every transaction that was
 * under way has ended.
 */
export function chainKeeper(db: Db): () => Promise<void> {
  let waiting: { last: string; transaction: string } | undefined;
  return async () => {
    [waiting] = waiting
      ? [waiting]
      : await db.execute<NonNullable<typeof waiting>>(sql`
          select max(id) as last, pg_current_xact_id()::text as transaction from seals
          having max(id) > coalesce((select max(last_seal) from chain), 0)`);
    if (!waiting) return;
    const [settled] = await db.execute(
      sql`select where pg_snapshot_xmin(pg_current_snapshot()) > ${waiting.transaction}::xid8`,
    );
    if (!settled) return;
    const last = Number(waiting.last);
    while ((await addLink(db, last)) < last);
    waiting = undefined;
  };
}

export type BrokenSeal = {
  kind: string;
  key: string;
  /** The attempt or person that the row is about. */
  about: string | null;
  fault: 'is missing' | 'has changed' | 'has no seal';
};

/**
 * The learner whose paper a comment is on. A paper can change hands in a merge, and its comments go
 * with it.
 */
export const learnerOfRemark = (
  recordId: SQL | PgColumn,
): SQL => sql`(select learner_id from attempts where id in (
  select attempt_id from reviews where id = ${recordId} union all select attempt_id from results where id = ${recordId}))`;

const asIds = (ids: string[]): SQL => sql`${`{${ids.join()}}`}::uuid[]`;

/** Every row that differs from its seal, or only those about these attempts and people. */
export function brokenSeals(db: Db, abouts?: string[]): Promise<BrokenSeal[]> {
  const inScope = abouts ? sql`about = any(${asIds(abouts)})` : sql`true`;
  // The audit trail is found by its person, which has an index. Autosaves are left to the full
  // check.
  const current = abouts
    ? sql`select * from facts where kind <> 'audit' and ${inScope} union all
        select fact.* from audit_events r, facts_of(r) fact where r.person_id = any(${asIds(abouts)}) and ${inScope}`
    : sql`select * from facts`;
  return db.execute<BrokenSeal>(sql`
    with forgotten as (select id from users where deidentified_at is not null)
    select kind, key, coalesce(sealed.about, current.about) as about,
      case when current.digest is null then 'is missing' when sealed.digest is null then 'has no seal' else 'has changed' end as fault
    from (select * from seals where ${inScope}) sealed full join (${current}) current using (kind, key)
    where (sealed.digest, sealed.about) is distinct from (current.digest, current.about)
      and not (current.digest is null and kind in ('name', 'remark', 'query', 'answer') and sealed.about is not null
        and sealed.about in (select id from forgotten union all select id from attempts where learner_id in (select id from forgotten)))
          and not case when current.digest is null and kind = 'remark' and key ~ '^[0-9a-f-]{36}$'
        then coalesce(${learnerOfRemark(sql`key::uuid`)} in (select id from forgotten), false) else false end
    order by sealed.id limit ${MOST_FAULTS}`);
}

/** When each link was made whose seals, or whose link before, are no longer what they were. */
export async function brokenLinks(db: Db, abouts?: string[]): Promise<Date[]> {
  const broken = await db.execute<{ at: string }>(sql`
    select link.at from chain link
    left join lateral (select * from chain where last_seal < link.last_seal order by last_seal desc limit 1) before on true
    where ${abouts ? sql`link.abouts && ${asIds(abouts)}` : sql`true`}
      and link.digest <> ${linkDigest(sql`before.digest`, sql`before.last_seal`, sql`link.last_seal`)}
    order by link.last_seal limit ${MOST_FAULTS}`);
  return broken.map(({ at }) => new Date(at));
}

/**
 * The newest link's digest. Kept elsewhere, it proves later that nothing before it was cut off or
 * rewritten.
 */
export async function chainHead(db: Db): Promise<string | undefined> {
  const [head] = await db.execute<{ digest: string }>(
    sql`select encode(digest, 'hex') as digest from chain order by last_seal desc limit 1`,
  );
  return head?.digest;
}

export const isInChain = async (db: Db, digest: string): Promise<boolean> =>
  (await db.execute(sql`select from chain where encode(digest, 'hex') = ${digest.toLowerCase()}`))
    .length > 0;
