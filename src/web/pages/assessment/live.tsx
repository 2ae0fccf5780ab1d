import { holds, ORGANISERS } from '../../../training/actor.ts';
import { releaseResults, viewAssessment } from '../../../training/attempts/assessments.ts';
import type { AttemptSummary } from '../../../training/attempts/lists.ts';
import { reschedule, sittingInput } from '../../../training/attempts/sittings.ts';
import { AttemptState } from '../../components/attempt-list.tsx';
import { Card, type Columns, counted, LinkButton, PagedList, scoreText, Time } from '../../components/display.tsx';
import { ActionButton, Button, FoldedForm } from '../../components/forms.tsx';
import { SittingFields, sittingFrom } from '../../components/sitting.tsx';
import type { Page } from '../../page.ts';
import { assessmentScreen } from './assessment-screen.tsx';

const COLUMNS: Columns<AttemptSummary> = {
  Learner: ({ id, name, username }) => (
    <>
      <a href={`/attempts/${id}`}>{name}</a> <small>{username}</small>
    </>
  ),
  Status: (attempt) => <AttemptState attempt={attempt} />,
  Answered: ({ answered, boxes }) => `${answered} of ${boxes}`,
  'Last saved': ({ savedAt, submittedAt }) => <Time at={submittedAt ?? savedAt} />,
  Ends: ({ deadline, extraMinutes }) => (
    <>
      <Time at={deadline} />
      {extraMinutes > 0 && <small class="below">{extraMinutes} minutes extra</small>}
    </>
  ),
  Score: scoreText,
};

const FILES = {
  'papers.pdf': 'Class set (PDF)',
  'memo.pdf': 'Memorandum (PDF)',
  'results.xlsx': 'Results (Excel)',
  'results.csv': 'Results (CSV)',
};

export const assessmentPage: Page = {
  path: '/assessments/:id',
  async show(visit) {
    const { db, actor, id, page } = visit;
    const assessment = await viewAssessment(db, actor, id, page);
    const { issued, started, submitted, unreleased } = assessment.counts;
    const organises = holds(actor, ...ORGANISERS);
    const body = (
      <>
        <div class="row toolbar">
          {Object.entries(FILES).map(([file, label]) => (
            <LinkButton href={`/assessments/${id}/${file}`}>{label}</LinkButton>
          ))}
        </div>
        <div id="live" data-refresh="5">
          <div class="tiles">
            <span>
              <b>{issued - started - submitted}</b> Not started
            </span>
            <span>
              <b>{started}</b> Writing
            </span>
            <span>
              <b>{submitted}</b> Submitted
            </span>
          </div>
          <Card>
            {organises && unreleased > 0 && (
              <ActionButton does="release">Release {counted(unreleased, 'result')}</ActionButton>
            )}
            <PagedList of={assessment.attempts} columns={COLUMNS} empty="No one got a paper." />
          </Card>
        </div>
        {organises && assessment.mode === 'online' && (
          <Card>
            <FoldedForm does="reschedule" summary="Change the times and limits">
              <p>To give one learner extra time, open their paper.</p>
              <SittingFields sitting={assessment} />
              <Button>Save times</Button>
            </FoldedForm>
          </Card>
        )}
      </>
    );
    return { ...(await assessmentScreen(visit, body)), script: 'live.js' };
  },
  actions: {
    release: async ({ db, actor, id }) => ({
      notice: `Released ${counted((await releaseResults(db, actor, id)).released, 'result')}.`,
    }),
    async reschedule({ db, actor, id, centre }, form) {
      await reschedule(db, actor, id, form.as(sittingInput, sittingFrom(form, centre)));
      return { notice: 'The times are saved.' };
    },
  },
};
