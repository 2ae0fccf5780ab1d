import type { FC } from 'hono/jsx';
import type { RoundWithOldKeys } from '../../../training/corrections/old-keys.ts';
import { Card, counted } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';

/** Each button leads to the usual preview of who changes. */
export const OldKeys: FC<{ rounds: RoundWithOldKeys[]; mayRegrade: boolean }> = ({
  rounds,
  mayRegrade,
}) =>
  rounds.length === 0 ? null : (
    <Card class="next" title="Some papers still have the old key">
      {rounds.map(({ id, template, title, className, papers }) => (
        <div class="row">
          <span>
            <b>{title}</b>, {className ?? 'started by learners'}: {counted(papers, 'paper')}
          </span>
          {mayRegrade && (
            <ActionButton
              does="use-corrected-keys"
              action={id ? `/assessments/${id}/regrade` : `/templates/${template}`}
              hidden={{ reason: 'The author corrected a key.' }}
            >
              See who changes
            </ActionButton>
          )}
        </div>
      ))}
      {!mayRegrade && <p>An assessor can regrade them.</p>}
    </Card>
  );
