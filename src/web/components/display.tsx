import type { Child, FC, PropsWithChildren } from 'hono/jsx';
import { withDecimalMark } from '../../engine/notation.ts';
import type { Tone } from '../../training/attempts/life.ts';
import { showTime } from '../../training/centre/centre.ts';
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
  at ? <time datetime={at.toISOString()}>{showTime(at, useCentre())}</time> : <span>–</span>;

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

export const Tabs: FC<{ label: string; tabs: [label: string, href: string][] }> = ({
  label,
  tabs,
}) => {
  const [here] = useFrame().address.split('?');
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(([text, href]) => (
        <a href={href} aria-current={href === here ? 'page' : undefined}>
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
}: {
  rows: readonly Row[];
  columns: Columns<Row>;
  empty?: string;
}): ReturnType<FC> {
  if (rows.length === 0) return <p class="empty">{empty}</p>;
  return (
    <table class="list">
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

export function PagedList<Row>({
  of: { items, page, more },
  ...list
}: {
  of: Page<Row>;
  columns: Columns<Row>;
  empty?: string;
}): ReturnType<FC> {
  const addressWith = useAddressWith();
  const link = (to: number): string => addressWith({ page: String(to) });
  return (
    <>
      <List rows={items} {...list} />
      {(page > 1 || more) && (
        <nav class="row pager" aria-label="Pages">
          {page > 1 && <LinkButton href={link(page - 1)}>Previous</LinkButton>}
          <span>Page {page}</span>
          {more && <LinkButton href={link(page + 1)}>Next</LinkButton>}
        </nav>
      )}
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
