import type { FC } from 'hono/jsx';
import type { Problem } from '../../../training/use-case/problem.ts';
import { LinkButton } from '../../components/display.tsx';
import { Button, Hidden } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import type { FormValues } from '../../form-values.ts';
import type { Screen } from '../../page.ts';

const TITLES: Record<number, string> = {
  403: 'You cannot do that',
  404: 'Not found',
  429: 'Too many requests',
  500: 'Something went wrong',
  503: 'Please try again',
};

export const withoutSecrets = (fields: URLSearchParams): URLSearchParams =>
  new URLSearchParams(
    [...fields].filter(([name]) => !['password', 'current', 'previewed'].includes(name)),
  );

export const SendAgain: FC<{ to?: string; fields: URLSearchParams }> = ({ to, fields }) => (
  <form method="post" action={to}>
    <Hidden fields={withoutSecrets(fields)} />
    <Button>Send it again</Button>
  </form>
);

/** Someone whose launch failed has no home page to go to. */
const HomeLink: FC = () =>
  useFrame().isLtiStep ? null : <LinkButton href="/">Go to the home page</LinkButton>;

/**
 * When the fault is Fitmark's, the form that was sent is kept on the page, so that nothing typed is
 * lost.
 */
export function errorScreen({ status }: Problem, form?: FormValues): Screen {
  const retry = form && (status >= 500 || status === 429);
  const body = (
    <div class="row">
      {retry && <SendAgain fields={form.fields} />}
      <HomeLink />
    </div>
  );
  return {
    title: TITLES[status] ?? 'That did not work',
    subtitle: retry && 'What you typed is kept on this page.',
    narrow: true,
    body,
  };
}
