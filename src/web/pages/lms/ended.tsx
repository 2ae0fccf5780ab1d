import { Card } from '../../components/display.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Screen } from '../../page.ts';
import { SendAgain } from '../access/error.tsx';

/** For someone with no log-in, who came from an LMS. A form that they sent is kept on the page. */
export function endedScreen(form?: FormValues): Screen {
  const body = (
    <Card>
      {form ? (
        <>
          <p>
            Your log-in has ended. What you typed is kept here. Open the activity in another tab of
            your LMS, then come back and send it again.
          </p>
          <SendAgain fields={form.fields} />
        </>
      ) : (
        <p>Go back to your course, and open the activity. Your saved answers are kept.</p>
      )}
      <p class="empty">
        Or{' '}
        <a href="/login" target="_blank" rel="noopener">
          log in with a password
        </a>
        , in a new window.
      </p>
    </Card>
  );
  return { title: 'Open Fitmark from your LMS', narrow: true, body, status: form && 401 };
}
