import { requireRole, STAFF } from '../../../training/access/actor.ts';
import { captureAnswers } from '../../../training/typing/answer-sheet.ts';
import { Card, counted, LinkButton, scoreText } from '../../components/display.tsx';
import { ImportForm, importAction } from '../../components/importing.tsx';
import type { Page } from '../../page.ts';
import { sittingScreen } from '../sittings/sitting-screen.tsx';
import { FindPaperForm } from './find-paper.tsx';

const OUTCOMES = {
  captured: 'Will be marked',
  skipped: 'No answers: left open',
  unchanged: 'Already typed in',
};

export const capturePage: Page = {
  path: '/assessments/:id/capture',
  show: (visit) => {
    requireRole(visit.actor, ...STAFF);
    return sittingScreen(
      visit,
      <div class="columns">
        <Card title="One paper at a time">
          <p>
            <LinkButton href={`/piles/${visit.id}`} primary>
              Go through the pile in print order
            </LinkButton>
          </p>
          <FindPaperForm />
        </Card>
        <Card title="Many papers from a spreadsheet">
          <p>
            Fill in one row for each paper. Give a choice as its letter. Leave an absent learner’s
            row empty.
          </p>
          <p class="row">
            <LinkButton href={`/assessments/${visit.id}/capture.xlsx`}>
              Blank sheet (Excel)
            </LinkButton>
            <LinkButton href={`/assessments/${visit.id}/capture.csv`}>Blank sheet (CSV)</LinkButton>
          </p>
          <ImportForm />
        </Card>
      </div>,
    );
  },
  actions: {
    import: importAction({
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
    }),
  },
};
