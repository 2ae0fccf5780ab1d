import type { FC } from 'hono/jsx';
import { captureAnswers } from '../../../training/typing/answer-sheet.ts';
import { Card, counted, scoreText } from '../../components/display.tsx';
import { Folded } from '../../components/forms.tsx';
import { ImportForm, importAction } from '../../components/importing.tsx';

const OUTCOMES = {
  captured: 'Will be marked',
  skipped: 'No answers: left open',
  unchanged: 'Already typed in',
};

export const AnswerSheetCard: FC<{ sittingId: string }> = ({ sittingId }) => (
  <Card>
    <Folded does="import" summary="Take many papers’ answers from a spreadsheet">
      <p>
        Fill in one row for each paper. Give a choice as its letter. Leave an absent learner’s row
        empty.
      </p>
      <p class="row">
        <a href={`/assessments/${sittingId}/capture.xlsx`}>Blank sheet (Excel)</a>
        <a href={`/assessments/${sittingId}/capture.csv`}>Blank sheet (CSV)</a>
      </p>
      <ImportForm />
    </Folded>
  </Card>
);

export const importAnswersAction = importAction({
  run: async ({ db, actor, id }, upload, dryRun) => ({
    rows: await captureAnswers(db, actor, id, upload, dryRun),
  }),
  columns: {
    Learner: ({ name }) => name,
    Paper: ({ code }) => code,
    Status: ({ outcome }) => OUTCOMES[outcome],
    Score: scoreText,
  },
  summary: (rows) =>
    `The sheet has new answers for ${counted(rows.filter(({ outcome }) => outcome === 'captured').length, 'paper')}.`,
});
