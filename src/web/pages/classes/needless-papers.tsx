import type { Child } from 'hono/jsx';
import {
  needlessPapers,
  withdrawalsInput,
  withdrawUnmarked,
} from '../../../training/courses/needless-papers.ts';
import { Card, counted } from '../../components/display.tsx';
import { Button, Form, Ticks } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';

/** Nothing, unless a paper that is out should not be written after all. */
export async function needlessPapersCard(
  { db, actor }: Visit,
  of: Parameters<typeof needlessPapers>[2],
): Promise<Child> {
  const papers = await needlessPapers(db, actor, of);
  if (papers.length === 0) return null;
  return (
    <Card class="attention" title={`${counted(papers.length, 'paper')} may not be needed now`}>
      <Form does="withdraw-papers" hidden={{ reason: 'The paper was no longer needed.' }}>
        <p>You can restore a withdrawn paper on its own page.</p>
        <Ticks
          name="attemptIds"
          label="Papers that are still out"
          options={papers.map(({ attemptId, name, title, why }) => [
            attemptId,
            [<b>{name}</b>, `, ${title}. ${why}`],
          ])}
          ticked={papers.map(({ attemptId }) => attemptId)}
        />
        <Button look="plain">Withdraw the ticked papers</Button>
      </Form>
    </Card>
  );
}

export const withdrawPapersAction: Action = async ({ db, actor }, form) => {
  const input = form.as(withdrawalsInput, { attemptIds: form.list('attemptIds') });
  await withdrawUnmarked(db, actor, input);
  return { notice: `Withdrew ${counted(input.attemptIds.length, 'paper')}.` };
};
