import type { Child, FC, PropsWithChildren } from 'hono/jsx';
import { withDecimalMark } from '../../engine/notation.ts';
import type { Tone } from '../../training/attempts/life.ts';
import { dayOf, shortDay, shortTime } from '../../training/centre/centre.ts';
import type { StepState } from '../../training/courses/progress.ts';
import { STATES } from '../../training/courses/progress.ts';
import type { Page } from '../../training/use-case/paging.ts';
import { useCentre, useFrame } from './frame.ts';

export const Card: FC<PropsWithChildren<{ title?: string; class?: string }>> = ({
  title,
  children,
  ...props
}) => (
  <section class={`card ${props.class ?? ''}`}>
    {title && <h2>{title}</h2>}
    {children}
  </section>
);

export const LinkButton: FC<PropsWithChildren<{ href: string; primary?: boolean }>> = ({
  href,
  primary,
  children,
}) => (
  <a class={`button ${primary ? 'primary' : 'plain'}`} href={href}>
    {children}
  </a>
);

export const Time: FC<{ at?: Date | null }> = ({ at }) =>
  at ? <time datetime={at.toISOString()}>{shortTime(at, useCentre())}</time> : <span>–</span>;

/** `on` is a moment, or a day such as 2027-03-01. */
export const Day: FC<{ on?: Date | string | null }> = ({ on }) => {
  if (!on) return <span>–</span>;
  const day = typeof on === 'string' ? on : dayOf(on, useCentre());
  return <time datetime={day}>{shortDay(day)}</time>;
};

/** A path with those parts of its query that are set. */
export function addressWithQuery(
  path: string,
  query: Record<string, string | null | undefined>,
): string {
  const set = Object.entries(query).filter((pair): pair is [string, string] => Boolean(pair[1]));
  return set.length > 0 ? `${path}?${new URLSearchParams(set)}` : path;
}

/** Text with numbers in it, in the centre's decimal mark. */
export const Figures: FC<{ text: string }> = ({ text }) => (
  <span>{withDecimalMark(text, useCentre().decimalMark)}</span>
);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

export const Badge: FC<PropsWithChildren<{ tone: Tone }>> = ({ tone, children }) => (
  <span class={`badge ${tone}`}>{children}</span>
);
export const StateBadge: FC<{ state: StepState }> = ({ state }) => (
  <Badge tone={STATES[state].tone}>{STATES[state].name}</Badge>
);

export const scoreText = ({
  score,
  outOf,
}: {
  score: number | null;
  outOf: number | null;
}): string => (score === null ? '–' : `${score} of ${outOf}`);

/** A pass and a failure differ by their sign as well as their colour. */
export const Score: FC<{ score: number | null; outOf: number | null; passed: boolean | null }> = (
  marked,
) =>
  marked.passed === null ? (
    <span>{scoreText(marked)}</span>
  ) : (
    <b class={`score ${marked.passed ? 'good' : 'bad'}`}>
      <span role="img" aria-label={marked.passed ? 'Passed:' : 'Not passed:'}>
        {marked.passed ? '✓' : '✗'}
      </span>{' '}
      {scoreText(marked)}
    </b>
  );

export const Warnings: FC<{ warnings: string[] }> = ({ warnings }) =>
  warnings.length === 0 ? null : (
    <div class="message waiting">
      {warnings.slice(0, 30).map((warning) => (
        <p>{warning}</p>
      ))}
    </div>
  );

/** This page's address, with some of its query changed. */
export function useAddressWith(): (changes: Record<string, string>) => string {
  const [path, search] = useFrame().address.split('?');
  return (changes) =>
    `${path}?${new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(search)), ...changes })}`;
}

/** The tab that leads to this page's path is the current one, unless `current` names another. */
export const Tabs: FC<{
  label: string;
  tabs: [label: string, href: string][];
  current?: string;
}> = ({ label, tabs, current }) => {
  const [path] = useFrame().address.split('?');
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(([text, href]) => (
        <a
          href={href}
          aria-current={(current ? text === current : href === path) ? 'page' : undefined}
        >
          {text}
        </a>
      ))}
    </nav>
  );
};

export const Facts: FC<{ facts: [name: string, value: Child][] }> = ({ facts }) => (
  <dl class="facts">
    {facts.map(([name, value]) => (
      <div>
        <dt>{name}</dt>
        <dd>{value}</dd>
      </div>
    ))}
  </dl>
);

export type Columns<Row> = Record<string, (row: Row) => Child>;

/** On a phone each row becomes a small card, with the column's name beside each value. */
export function List<Row>({
  rows,
  columns,
  empty = 'There is nothing here yet.',
  brief,
}: {
  /** On a phone each row is then a line or two, with no column names. */
  brief?: boolean;
  rows: readonly Row[];
  columns: Columns<Row>;
  empty?: string;
}): ReturnType<FC> {
  if (rows.length === 0) return <p class="empty">{empty}</p>;
  return (
    <table class={brief ? 'list brief' : 'list'}>
      <thead>
        <tr>
          {Object.keys(columns).map((name) => (
            <th scope="col">{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {Object.entries(columns).map(([name, cell]) => (
              <td data-label={name}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** `name` is the part of the query that holds the page, for a second list on one screen. */
export const Pager: FC<{ of: Omit<Page<unknown>, 'items'>; name?: string }> = ({
  of: { page, more },
  name = 'page',
}) => {
  const addressWith = useAddressWith();
  const link = (to: number): string => addressWith({ [name]: String(to) });
  if (page === 1 && !more) return null;
  return (
    <p class="row pager">
      {page > 1 && <LinkButton href={link(page - 1)}>Previous</LinkButton>}
      <span>Page {page}</span>
      {more && <LinkButton href={link(page + 1)}>Next</LinkButton>}
    </p>
  );
};

export function PagedList<Row>({
  of,
  ...list
}: {
  of: Page<Row>;
  columns: Columns<Row>;
  empty?: string;
}): ReturnType<FC> {
  return (
    <>
      <List rows={of.items} {...list} />
      <Pager of={of} />
    </>
  );
}

export const PersonLink: FC<{ id: string; name: string; username: string }> = ({
  id,
  name,
  username,
}) => (
  <>
    <a href={`/people/${id}`}>{name}</a> <small>{username}</small>
  </>
);
