// The parts of a class's page of learners that add, move and remove them, and undo each.

import type { Child, FC } from 'hono/jsx';
import { listClasses, requireClass } from '../../../training/classes/classes.ts';
import type { ClassMember, RecentChange } from '../../../training/classes/enrolling.ts';
import {
  departureInput,
  enrolLearners,
  enrolmentInput,
  learnersToAdd,
  membersOf,
  recentEnrolmentChanges,
  recordDepartures,
  undoEnrolmentChange,
} from '../../../training/classes/enrolling.ts';
import { id as idSchema, parseInput, reasonInput } from '../../../training/use-case/inputs.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, counted, Day, Time } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { Button, Folded, Form, ReasonForm, Select, Ticks } from '../../components/forms.tsx';
import { PreviewList } from '../../components/importing.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Outcome, Visit } from '../../page.ts';

const NAMES_SHOWN = 3;

export const DestinationSelect: FC<{ classes: Options }> = ({ classes }) => (
  <Select
    name="toCohortId"
    label="Where do they go?"
    hint="Their papers stay in this class’s results and evidence."
    options={[
      ['', 'They leave this class'],
      ...classes.map(([id, name]) => [id, `Move to ${name}`] as const),
    ]}
  />
);

export async function depart(
  { db, actor }: Visit,
  form: FormValues,
  classId: string,
  learnerIds: string[],
): Promise<Outcome> {
  const input = form.as(departureInput, { learnerIds });
  const who = counted(
    (await recordDepartures(db, actor, classId, input)).learnerIds.length,
    'learner',
  );
  const to = input.toCohortId && (await requireClass(db, actor, input.toCohortId));
  return {
    goTo: `/cohorts/${classId}/people`,
    notice: to ? `Moved ${who} to ${to.name}.` : `${who} left this class.`,
  };
}

/** Two steps: choose the class, then tick its learners. */
export async function fromAnotherClass({ db, actor, id, query }: Visit): Promise<Child> {
  const running = await listClasses(db, actor);
  const archived = await listClasses(db, actor, { archived: true });
  const sources: Options = [...running, ...archived]
    .filter((each) => each.id !== id)
    .map((each) => [each.id, each.name]);
  if (sources.length === 0) return null;

  const learners = query.from
    ? await learnersToAdd(db, actor, parseInput(idSchema, query.from), id)
    : undefined;
  return (
    <Folded does="enrol" summary="Add learners from another class" open={learners !== undefined}>
      <form class="inline">
        <Select name="from" label="Their class" value={query.from} options={sources} />
        <Button look="plain">Show its learners</Button>
      </form>
      {learners?.length === 0 && <p class="empty">All its learners are in this class already.</p>}
      {learners && learners.length > 0 && (
        <Form does="enrol" hidden={{ from: query.from }}>
          <Ticks
            name="learnerIds"
            label="They keep their other classes"
            options={learners.map((learner) => [
              learner.id,
              `${learner.name} (${learner.username})`,
            ])}
          />
          <div class="row">
            <Button>Add the ticked learners</Button>
            <Button look="plain" sends={['all', 'yes']}>
              Add all {learners.length}
            </Button>
          </div>
        </Form>
      )}
    </Folded>
  );
}

const LEFT_COLUMNS: Columns<ClassMember> = {
  Learner: ({ name, username }) => [name, ' ', <small>{username}</small>],
  Left: ({ leftAt }) => <Day on={leftAt} />,
  Reason: ({ reason }) => reason,
};

export async function leaversCard({ db, actor, id }: Visit): Promise<Child> {
  const leavers = (await membersOf(db, actor, id)).filter(({ leftAt }) => leftAt);
  if (leavers.length === 0) return null;
  return (
    <Card title="Left this class">
      <p>Their papers stay in this class’s results and evidence.</p>
      {PreviewList({ rows: leavers, columns: LEFT_COLUMNS, brief: true })}
    </Card>
  );
}

function summaryOf({ what, names }: RecentChange): string {
  const who = names.length > NAMES_SHOWN ? counted(names.length, 'learner') : names.join(', ');
  return `Undo: ${who} ${what}`;
}

export async function recentChangesCard({ db, actor, id }: Visit): Promise<Child> {
  const changes = await recentEnrolmentChanges(db, actor, id);
  if (changes.length === 0) return null;
  return (
    <Card title="Wrong learner or class?">
      {changes.map((change) => (
        <ReasonForm
          does="undo-enrolments"
          about={change.changeId}
          summary={summaryOf(change)}
          button="Undo this change"
          look="danger"
        >
          <p>
            This was done on <Time at={change.at} />. A move is undone in both classes.
          </p>
        </ReasonForm>
      ))}
    </Card>
  );
}

export const ENROLMENT_ACTIONS: Record<string, Action> = {
  async enrol({ db, actor, id }, form) {
    const all =
      form.has('all') &&
      (await learnersToAdd(db, actor, parseInput(idSchema, form.text('from')), id));
    const learnerIds = all ? all.map((learner) => learner.id) : form.list('learnerIds');
    const added = await enrolLearners(db, actor, id, parseInput(enrolmentInput, { learnerIds }));
    return {
      goTo: `/cohorts/${id}/people`,
      notice: `Added ${counted(added.learnerIds.length, 'learner')} to this class.`,
    };
  },
  depart: (visit, form) => depart(visit, form, visit.id, form.list('learnerIds')),
  async 'undo-enrolments'({ db, actor }, form) {
    await undoEnrolmentChange(
      db,
      actor,
      parseInput(idSchema, form.text('about')),
      form.as(reasonInput),
    );
    return { notice: 'The change is undone.' };
  },
};
