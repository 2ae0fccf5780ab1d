// One learner's classes, on their own page.

import type { Child } from 'hono/jsx';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import { isStaffOf } from '../../../training/access/reach.ts';
import { listClasses } from '../../../training/classes/classes.ts';
import { enrolLearners } from '../../../training/classes/enrolling.ts';
import { enrolmentsOf } from '../../../training/classes/enrolment.ts';
import type { Person } from '../../../training/people/users.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { invalid } from '../../../training/use-case/problem.ts';
import { Card, Day } from '../../components/display.tsx';
import type { Options } from '../../components/forms.tsx';
import { Button, FoldedForm, ReasonForm, Select } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';
import { DestinationSelect, depart } from '../classes/enrolments.tsx';

export async function classesCard({ db, actor }: Visit, person: Person): Promise<Child> {
  const all = await enrolmentsOf(db, person.id);
  const mayChange = hasRole(actor, ...ORGANISERS) && !person.mergedInto && !person.deidentifiedAt;
  const running = mayChange ? await listClasses(db, actor) : [];
  const others: Options = running
    .filter(({ id }) => !person.cohortIds.includes(id))
    .map(({ id, name }) => [id, name]);
  return (
    <Card title="Classes">
      {all.length === 0 && <p class="empty">They have never been in a class.</p>}
      <ul class="record">
        {all.map(({ trainingClass: { id, name }, startedAt, endedAt }) => (
          <li>
            <p>{isStaffOf(actor, id) ? <a href={`/cohorts/${id}`}>{name}</a> : name}</p>
            <small>
              Joined <Day on={startedAt} />
              {endedAt && [', left ', <Day on={endedAt} />]}
            </small>
            {!endedAt && mayChange && isStaffOf(actor, id) && (
              <ReasonForm
                does="leave-class"
                about={id}
                summary="Move or leave"
                button="Save this change"
              >
                <DestinationSelect classes={others} />
              </ReasonForm>
            )}
          </li>
        ))}
      </ul>
      {others.length > 0 && (
        <FoldedForm does="join-class" summary="Add to another class">
          <Select
            name="cohortId"
            label="Class"
            hint="They keep their other classes."
            options={[['', 'Choose a class'], ...others]}
          />
          <Button look="plain">Add to this class</Button>
        </FoldedForm>
      )}
    </Card>
  );
}

/** Each leads to the class's learners, where it can be undone. */
export const OWN_CLASS_ACTIONS: Record<string, Action> = {
  async 'join-class'({ db, actor, id }, form) {
    if (!form.has('cohortId')) throw invalid('Choose a class.');
    const classId = parseInput(idSchema, form.text('cohortId'));
    await enrolLearners(db, actor, classId, { learnerIds: [id] });
    return { goTo: `/cohorts/${classId}/people`, notice: 'Added 1 learner to this class.' };
  },
  'leave-class': (visit, form) =>
    depart(visit, form, parseInput(idSchema, form.text('about')), [visit.id]),
};
