// Putting a learner's entry right: credit for prior learning, and one learner entered twice.

import type { Child } from 'hono/jsx';
import type { Actor } from '../../../training/access/actor.ts';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import { isStaffOf } from '../../../training/access/reach.ts';
import {
  creditInput,
  creditRevocationInput,
  creditStep,
  revokeCredit,
} from '../../../training/courses/crediting.ts';
import type { Progress } from '../../../training/courses/progress.ts';
import { isFinished } from '../../../training/courses/progress.ts';
import {
  doublesOf,
  mergeInput,
  mergeLearner,
  unmergeLearner,
} from '../../../training/people/merging.ts';
import type { Person } from '../../../training/people/users.ts';
import { learnersOf } from '../../../training/people/users.ts';
import { reasonInput } from '../../../training/use-case/inputs.ts';
import { Card, PersonLink } from '../../components/display.tsx';
import { ReasonForm, Select } from '../../components/forms.tsx';
import type { Action, Visit } from '../../page.ts';

async function classmatesOf(db: Visit['db'], actor: Actor, person: Person): Promise<Person[]> {
  const classIds = person.cohortIds.filter((classId) => isStaffOf(actor, classId));
  const lists = await Promise.all(classIds.map((classId) => learnersOf(db, actor, classId)));
  const others = lists.flat().filter(({ id }) => id !== person.id);
  return [...new Map(others.map((other) => [other.id, other])).values()];
}

export async function putPersonRightCard(
  { db, actor }: Visit,
  person: Person,
  onAll: Progress[],
): Promise<Child> {
  if (
    !hasRole(actor, ...ORGANISERS) ||
    !hasRole(person, 'learner') ||
    person.id === actor.id ||
    person.deidentifiedAt
  )
    return null;
  if (person.mergedInto)
    return (
      <Card title="This entry was merged">
        <p>
          Its papers are now with{' '}
          <a href={`/people/${person.mergedInto}`}>the learner’s other entry</a>.
        </p>
        <ReasonForm does="unmerge" summary="Undo the merge" button="Undo the merge" />
      </Card>
    );
  const classmates = await classmatesOf(db, actor, person);
  const selfTests = [
    ...new Map(
      onAll.flatMap((progress) => progress.selfTests).map((step) => [step.template, step]),
    ).values(),
  ];
  const unfinished = selfTests.filter((step) => !isFinished(step));
  return (
    <Card title="Put something right">
      {(await doublesOf(db, person.id)).map((double) => (
        <p>
          Merged into this entry: <PersonLink {...double} />
        </p>
      ))}
      {hasRole(actor, 'assessor') && unfinished.length > 0 && (
        <ReasonForm
          does="credit"
          summary="Credit a step for prior learning"
          button="Credit this step"
        >
          <Select
            name="template"
            label="Step"
            options={unfinished.map(({ template, name }) => [template, name])}
          />
        </ReasonForm>
      )}
      {selfTests.map(
        ({ creditId, name }) =>
          creditId &&
          hasRole(actor, 'assessor') && (
            <ReasonForm
              does="revoke-credit"
              about={creditId}
              summary={`Revoke the credit for ${name}`}
              button="Revoke the credit"
              look="danger"
            />
          ),
      )}
      {classmates.length > 0 && (
        <ReasonForm
          does="merge"
          summary="This learner was entered twice"
          button="Merge into that entry"
          look="danger"
        >
          <p>
            The papers of this entry move to the other one, and this log-in stops working. You can
            undo it.
          </p>
          <Select
            name="intoId"
            label="The entry to keep"
            options={[
              ['', 'Choose a learner'],
              ...classmates.map(({ id, name, username }) => [id, `${name} (${username})`] as const),
            ]}
          />
        </ReasonForm>
      )}
    </Card>
  );
}

export const PUT_PERSON_RIGHT_ACTIONS: Record<string, Action> = {
  async credit({ db, actor, id }, form) {
    await creditStep(db, actor, id, form.as(creditInput));
    return { notice: 'The step is credited.' };
  },
  async 'revoke-credit'({ db, actor, id }, form) {
    await revokeCredit(
      db,
      actor,
      id,
      form.as(creditRevocationInput, { creditId: form.text('about') }),
    );
    return { notice: 'The credit is revoked.' };
  },
  async merge({ db, actor, id }, form) {
    const input = form.as(mergeInput);
    await mergeLearner(db, actor, id, input);
    return { goTo: `/people/${input.intoId}`, notice: 'The two entries are merged.' };
  },
  async unmerge({ db, actor, id }, form) {
    await unmergeLearner(db, actor, id, form.as(reasonInput));
    return { notice: 'The merge is undone.' };
  },
};
