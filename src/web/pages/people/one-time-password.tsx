import { Card, Facts, LinkButton } from '../../components/display.tsx';
import type { Outcome } from '../../page.ts';

/** Shown straight away, never through a redirect or a cookie. */
export function showOneTimePassword(
  { name, username }: { name: string; username: string },
  password: string | undefined,
  backTo: string,
): Outcome {
  const body = (
    <Card>
      <Facts
        facts={[
          ['Number or username', username],
          ['One-time password', <code>{password}</code>],
        ]}
      />
      <p>
        Give this to {name} now. It is not shown again. They choose their own password when they log
        in.
      </p>
      <LinkButton href={backTo} primary>
        Done
      </LinkButton>
    </Card>
  );
  return { screen: { title: `Log-in for ${name}`, narrow: true, body } };
}
