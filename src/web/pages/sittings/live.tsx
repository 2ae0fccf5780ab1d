// A sitting's own page: who has got how far, its files, and putting it right.

import type { Child } from 'hono/jsx';
import { hasRole, ORGANISERS, STAFF } from '../../../training/access/actor.ts';
import { isStaffOf } from '../../../training/access/reach.ts';
import type { AttemptSummary } from '../../../training/attempts/lists.ts';
import { requireClass } from '../../../training/classes/classes.ts';
import { isGated } from '../../../training/courses/gate.ts';
import { printWarnings } from '../../../training/printing/printing.ts';
import type { Ended } from '../../../training/sittings/clock.ts';
import {
  readSittingTimes,
  reschedule,
  sittingTimesInput,
} from '../../../training/sittings/clock.ts';
import { learnersOutside } from '../../../training/sittings/eligibility.ts';
import { addLearners, joiningInput } from '../../../training/sittings/issuing.ts';
import type { Counts, ListedSitting } from '../../../training/sittings/overview.ts';
import { releaseResults, viewSitting } from '../../../training/sittings/overview.ts';
import { requireSitting, runsSitting } from '../../../training/sittings/sitting.ts';
import { restoreSitting, withdrawSitting } from '../../../training/sittings/withdrawing.ts';
import { reasonInput } from '../../../training/use-case/inputs.ts';
import type { Columns } from '../../components/display.tsx';
import {
  Badge,
  Card,
  counted,
  LinkButton,
  PagedList,
  Score,
  StateBadge,
  Time,
  Warnings,
} from '../../components/display.tsx';
import {
  ActionButton,
  Button,
  FoldedForm,
  ReasonForm,
  Tick,
  Ticks,
} from '../../components/forms.tsx';
import { Confirm, PreviewList } from '../../components/importing.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { AttemptState } from '../attempts/attempt-list.tsx';
import { classAddress } from '../classes/class-screen.tsx';
import { moderationCard } from '../signing/moderation.tsx';
import { AnswerSheetCard, importAnswersAction } from '../typing/answer-sheet.tsx';
import { SittingFields, sittingFrom, timesShown } from './fields.tsx';

const COLUMNS: Columns<AttemptSummary> = {
  Learner: ({ id, name, username, active }) => (
    <>
      <a href={`/attempts/${id}`}>{name}</a> <small>{username}</small>{' '}
      {!active && <Badge tone="quiet">Deactivated</Badge>}
    </>
  ),
  Status: (attempt) => <AttemptState attempt={attempt} />,
  Score: (attempt) => <Score {...attempt} />,
};

const ONLINE_COLUMNS: Columns<AttemptSummary> = {
  Answered: ({ answered, boxes }) => `${answered} of ${boxes}`,
  'Last saved': ({ savedAt, submittedAt }) => <Time at={submittedAt ?? savedAt} />,
};

const TIMED_COLUMNS: Columns<AttemptSummary> = {
  Ends: ({ deadline, extraMinutes }) => (
    <>
      <Time at={deadline} />
      {extraMinutes > 0 && <small class="below">{extraMinutes} minutes extra</small>}
    </>
  ),
};

function filesFor({ issued, submitted }: Counts): [file: string, label: string][] {
  const papers = {
    'papers.pdf': 'Class set (PDF)',
    'key.pdf': 'Key (PDF)',
    'memo.pdf': 'Worked memorandum (PDF)',
  };
  const results = {
    'marked.pdf': 'Marked scripts (PDF)',
    'results.xlsx': 'Results (Excel)',
    'results.csv': 'Results (CSV)',
  };
  return Object.entries({ ...(issued > 0 && papers), ...(submitted > 0 && results) });
}

function lostByWithdrawing({ decided, competent, signedOff }: Counts): string[] {
  const lost = [
    decided > 0 &&
      `This takes ${counted(decided, 'decision')} out of the training record. ${counted(competent, 'learner')} will no longer show as competent.`,
    signedOff > 0 &&
      `This takes ${counted(signedOff, 'signed-off self-test')} out of the training record.`,
  ];
  return lost.filter((line) => line !== false);
}

async function changesCard({ db, actor, centre }: Visit, sitting: ListedSitting): Promise<Child> {
  if (sitting.withdrawnAt)
    return (
      <Card>
        <ReasonForm does="restore" summary="Undo the withdrawal" button="Restore it" />
      </Card>
    );
  const outside = await learnersOutside(db, sitting);
  return (
    <Card title="Change this sitting">
      {sitting.mode === 'online' && hasRole(actor, ...ORGANISERS) && (
        <FoldedForm
          does="reschedule"
          edits={timesShown(sitting, centre)}
          summary="Change the times and limits"
        >
          <p>To give one learner extra time, open their paper.</p>
          <SittingFields sitting={sitting} />
          <Button>Save times</Button>
        </FoldedForm>
      )}
      {outside.length > 0 && (
        <ReasonForm does="join" summary="Add a late joiner" button="Add them">
          <Ticks
            name="learnerIds"
            label="They get this sitting’s times and rules"
            options={outside.map(({ id, name, username }) => [id, `${name} (${username})`])}
          />
          {(await isGated(db, sitting.templateKey, sitting.cohortId)) && (
            <Tick name="waive" label="Waive the conditions, for the reason below" />
          )}
        </ReasonForm>
      )}
      {hasRole(actor, 'assessor') && (
        <p class="files">
          <a href={`/assessments/${sitting.id}/regrade`}>
            Regrade: change the pass mark or tolerance, or void a question
          </a>
        </p>
      )}
      <ReasonForm
        does="withdraw"
        summary="Withdraw this sitting"
        button="Withdraw it"
        look="danger"
      >
        <p>
          Its {counted(sitting.counts.issued, 'paper')} leave progress and results. Nothing is
          deleted, and you can undo it here.
        </p>
        <Warnings warnings={lostByWithdrawing(sitting.counts)} />
      </ReasonForm>
    </Card>
  );
}

function countsInWords({ issued, open, submitted }: Counts): string {
  const missed = issued - open - submitted;
  const parts = [
    submitted > 0 && `${submitted} submitted`,
    open > 0 && `${open} not submitted`,
    missed > 0 && `${missed} missed or absent`,
  ];
  return parts.filter(Boolean).join(', ') || 'No papers';
}

async function headingOf(
  { db, actor }: Visit,
  sitting: ListedSitting,
): Promise<Omit<Screen, 'body'>> {
  const { title, cohortId, mode, templateVersion, createdAt, withdrawnAt } = sitting;
  const className = isStaffOf(actor, cohortId) && (await requireClass(db, actor, cohortId)).name;
  return {
    title,
    subtitle: (
      <>
        {mode === 'paper' ? 'On paper' : 'Online'} · issued <Time at={createdAt} /> · template
        version {templateVersion} {withdrawnAt && <StateBadge state="withdrawn" />}
      </>
    ),
    back: className
      ? { href: classAddress(cohortId), label: className }
      : { href: '/', label: 'Home' },
  };
}

function endingScreen(form: FormValues, ended: Ended[]): Screen {
  const columns: Columns<Ended> = {
    Learner: ({ name }) => name,
    'What happens': ({ started }) =>
      started ? 'What they have saved is submitted' : 'The paper is missed',
  };
  const body = (
    <Card>
      {PreviewList({ rows: ended, columns })}
      <Confirm form={form} label={`End ${counted(ended.length, 'paper')} now`} />
    </Card>
  );
  return {
    title: `These times end ${counted(ended.length, 'paper')} now`,
    subtitle:
      'Nothing is saved yet. Is the time right? 11:30 is in the morning, and 23:30 at night.',
    body,
  };
}

export const sittingPage: Page = {
  path: '/assessments/:id',
  async show(visit) {
    const { db, actor, id, page } = visit;
    const sitting = await viewSitting(db, actor, id, page);
    const { mode, counts, attempts } = sitting;
    const columns = {
      ...COLUMNS,
      ...(mode === 'online' && ONLINE_COLUMNS),
      ...(attempts.items.some(({ deadline }) => deadline) && TIMED_COLUMNS),
    };
    const body = (
      <>
        <Warnings warnings={printWarnings(attempts.items)} />
        <p class="row">
          {filesFor(counts).map(([file, label]) => (
            <a href={`/assessments/${id}/${file}`}>{label}</a>
          ))}
        </p>
        <div id="live" data-refresh="5">
          <Card title={countsInWords(counts)}>
            <div class="row">
              {mode === 'paper' && counts.open > 0 && hasRole(actor, ...STAFF) && (
                <LinkButton href={`/piles/${id}`} primary>
                  Type in {counted(counts.open, 'paper')}
                </LinkButton>
              )}
              {(runsSitting(actor, sitting) || hasRole(actor, ...ORGANISERS)) &&
                counts.unreleased > 0 && (
                  <ActionButton does="release" repeatable>
                    Release {counted(counts.unreleased, 'result')}
                  </ActionButton>
                )}
            </div>
            <PagedList of={attempts} columns={columns} empty="No one got a paper." />
          </Card>
        </div>
        {await moderationCard(visit)}
        {counts.open > 0 && hasRole(actor, ...STAFF) && <AnswerSheetCard sittingId={id} />}
        {runsSitting(actor, sitting) && (await changesCard(visit, sitting))}
      </>
    );
    return { ...(await headingOf(visit, sitting)), body, script: 'live.js' };
  },
  actions: {
    import: importAnswersAction,
    release: async ({ db, actor, id }) => ({
      notice: `Released ${counted((await releaseResults(db, actor, id)).released, 'result')}.`,
    }),
    async reschedule(visit, form) {
      const { db, actor, id, centre } = visit;
      const input = form.as(sittingTimesInput, sittingFrom(form, centre));
      const stored = async (): Promise<object> =>
        timesShown(await requireSitting(db, actor, id), centre);
      await refuseStaleForm(visit, form, stored, () => timesShown(readSittingTimes(input), centre));
      const ended = form.has('confirmed') ? [] : await reschedule(db, actor, id, input, true);
      if (ended.length > 0) return { screen: endingScreen(form, ended) };
      await reschedule(db, actor, id, input);
      return { notice: 'The times are saved.' };
    },
    async join({ db, actor, id }, form) {
      const learnerIds = form.list('learnerIds');
      const waiver = form.has('waive') ? { learnerIds, reason: form.text('reason') } : undefined;
      const { attempts, notEligible } = await addLearners(
        db,
        actor,
        id,
        form.as(joiningInput, { learnerIds, waiver }),
      );
      return {
        notice: `Added ${counted(attempts.length, 'learner')}.`,
        warning: notEligible.map(({ name, reason }) => `Not added: ${name}. ${reason}`).join(' '),
      };
    },
    async withdraw({ db, actor, id }, form) {
      await withdrawSitting(db, actor, id, form.as(reasonInput));
      return { notice: 'The sitting is withdrawn.' };
    },
    async restore({ db, actor, id }, form) {
      await restoreSitting(db, actor, id, form.as(reasonInput));
      return { notice: 'The sitting is back.' };
    },
  },
};
