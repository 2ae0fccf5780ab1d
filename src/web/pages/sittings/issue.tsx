// Issuing: choose the test and the learners, then confirm on a page that names who gets what.

import type { FC } from 'hono/jsx';
import { LIMITS } from '../../../limits.ts';
import { templatesOf } from '../../../questions/course/definition.ts';
import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { showTime } from '../../../training/centre/centre.ts';
import { requireClass } from '../../../training/classes/classes.ts';
import { chosenAmong, coursesOfClass } from '../../../training/courses/course.ts';
import { learnersOf, requirePerson } from '../../../training/people/users.ts';
import { waitingToBeAssessed } from '../../../training/queues/to-do.ts';
import { randomToken } from '../../../training/records/digest.ts';
import { courseStandingOf } from '../../../training/reports/standings.ts';
import { readSittingTimes } from '../../../training/sittings/clock.ts';
import type { IssuePlan } from '../../../training/sittings/eligibility.ts';
import { candidatesFor, planIssue } from '../../../training/sittings/eligibility.ts';
import { warningsOnIssue } from '../../../training/sittings/issue-warnings.ts';
import type { IssueInput } from '../../../training/sittings/issuing.ts';
import { issueInput, issueSitting } from '../../../training/sittings/issuing.ts';
import { listTemplates, viewTemplate } from '../../../training/templates/templates.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { invalid } from '../../../training/use-case/problem.ts';
import { Card, counted, LinkButton, Warnings } from '../../components/display.tsx';
import { Button, Form, Hidden, Input, Select, Ticks } from '../../components/forms.tsx';
import { FormValues } from '../../form-values.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { classAddress } from '../classes/class-screen.tsx';
import { samplePaper } from '../templates/preview.tsx';
import { SittingFields, sittingFrom } from './fields.tsx';

const WHO = {
  all: 'Everyone in the class',
  'not-passed': 'Those who have not yet passed it',
  some: 'Only those that I tick',
};

const ASKED_ON_THE_CHECK = ['again', 'waived', 'reason', 'confirmed'];

const Check: FC<{ form: FormValues; plan: IssuePlan; cancelTo: string }> = ({
  form,
  plan: { eligible, notEligible },
  cancelTo,
}) => {
  const settings = [...form.fields].filter(([name]) => !ASKED_ON_THE_CHECK.includes(name));
  const [waivable, barred] = [true, false].map((wanted) =>
    notEligible.filter((each) => each.waivable === wanted).slice(0, LIMITS.learnersListed),
  );
  const busy = eligible.filter(({ hasOpen }) => hasOpen);
  const named = ({ name, username }: { name: string; username: string }): string =>
    `${name} (${username})`;
  const getting = eligible.filter(({ hasOpen }) => !hasOpen);
  return (
    <form method="post">
      <Hidden fields={[...settings, ['confirmed', 'yes']]} />
      <Card title={`${counted(getting.length, 'learner')} will get a paper`}>
        <p>{getting.map(named).join(', ')}</p>
      </Card>
      {busy.length > 0 && (
        <Card title={`${busy.length} already ${busy.length === 1 ? 'has' : 'have'} this test open`}>
          <Ticks
            name="again"
            ticked={form.list('again')}
            label="Tick to give them a second paper"
            options={busy.map((learner) => [learner.id, named(learner)])}
          />
        </Card>
      )}
      {notEligible.length > 0 && (
        <Card title={`${notEligible.length} will not get one`}>
          {barred?.map(({ name, reason }) => (
            <p>
              <b>{name}</b>: {reason}
            </p>
          ))}
          {waivable && waivable.length > 0 && (
            <>
              <Ticks
                name="waived"
                ticked={form.list('waived')}
                label="Tick to waive"
                options={waivable.map(({ learnerId, name, reason }) => [
                  learnerId,
                  [<b>{name}</b>, `: ${reason}`],
                ])}
              />
              <Input
                name="reason"
                value={form.text('reason')}
                label="Reason for the waiver"
                hint="It goes into each ticked learner’s record."
              />
            </>
          )}
        </Card>
      )}
      <div class="row finish">
        <Button>Issue</Button>
        <Button does="change" look="plain">
          Change who, how or when
        </Button>
        <LinkButton href={cancelTo}>Cancel</LinkButton>
      </div>
    </form>
  );
};

async function issueScreen(visit: Visit, sent?: FormValues): Promise<Screen> {
  const { db, actor, id, query } = visit;
  requireRole(actor, ...ORGANISERS);
  const trainingClass = await requireClass(db, actor, id);
  const chosen = query.learner
    ? [(await requirePerson(db, actor, parseInput(idSchema, query.learner))).id]
    : [];
  const learners = (await learnersOf(db, actor, id)).filter(({ active }) => active);
  const previewed =
    sent?.text('do') === 'preview' && (await viewTemplate(db, actor, sent.text('template')));
  const body = (
    <>
      <Card>
        <Form does="issue" class="issuing" sent={sent}>
          <div class="inline">
            <Select
              name="template"
              label="Template"
              value={
                query.template ?? chosenAmong(await coursesOfClass(db, id), query.course).assessment
              }
              options={(await listTemplates(db, actor)).map(({ key, title }) => [key, title])}
            />
            <Button does="preview" look="plain">
              Preview a paper
            </Button>
          </div>
          <Ticks
            one
            name="who"
            label="Who gets it?"
            ticked={[chosen.length > 0 ? 'some' : 'all']}
            options={Object.entries(WHO)}
          />
          <div class="only-some">
            <Ticks
              name="learnerIds"
              label="Learners"
              ticked={chosen}
              options={learners.map((learner) => [
                learner.id,
                `${learner.name} (${learner.username})`,
              ])}
            />
          </div>
          <Ticks
            one
            name="mode"
            label="How will they write it?"
            ticked={[query.mode ?? 'online']}
            options={[
              ['online', 'Online'],
              ['paper', 'On paper: you print it, then scan it or type it in'],
            ]}
          />
          <div class="only-online">
            <SittingFields />
          </div>
          <Button>Check who gets what</Button>
        </Form>
      </Card>
      {previewed && [
        <h2>A sample paper</h2>,
        await samplePaper(visit, () => previewed.definition, { isSaved: true }),
      ]}
    </>
  );
  return {
    title: 'Issue a test',
    subtitle: 'Each learner gets their own paper.',
    back: { href: classAddress(id, query.course), label: trainingClass.name },
    body,
  };
}

/** The plan for those whom the form asks for. */
async function planFrom(
  { db, actor }: Visit,
  form: FormValues,
  input: IssueInput,
): Promise<IssuePlan> {
  const plan = await planIssue(db, actor, input);
  if (form.text('who') !== 'not-passed') return plan;
  const passed = new Set(
    (await candidatesFor(db, input)).filter(({ hasPassed }) => hasPassed).map(({ id }) => id),
  );
  return {
    ...plan,
    eligible: plan.eligible.filter(({ id }) => !passed.has(id)),
    notEligible: plan.notEligible.filter(({ learnerId }) => !passed.has(learnerId)),
  };
}

function issueFrom({ id, centre }: Visit, form: FormValues): IssueInput {
  return form.as(issueInput, {
    ...sittingFrom(form, centre),
    cohortId: id,
    learnerIds: form.text('who') === 'some' ? form.list('learnerIds') : undefined,
    waiver: undefined,
  });
}

async function checkScreen(visit: Visit, form: FormValues): Promise<Screen> {
  const { db, actor, centre } = visit;
  const input = issueFrom(visit, form);
  const plan = await planFrom(visit, form, input);
  const { title } = (await viewTemplate(db, actor, input.template)).definition;
  const { opensAt, closesAt } = readSittingTimes(input);
  const online = [
    'Online',
    opensAt && `opens ${showTime(opensAt, centre)}`,
    closesAt && `closes ${showTime(closesAt, centre)}`,
    input.timeLimitMinutes && `${input.timeLimitMinutes} minutes`,
  ];
  const how = input.mode === 'paper' ? 'On paper' : online.filter(Boolean).join(', ');
  return {
    title: `Issue ${title}?`,
    subtitle: `${how}. Nothing is issued yet.`,
    body: [
      <Warnings warnings={await warningsOnIssue(db, input, plan.eligible)} />,
      <Check form={form} plan={plan} cancelTo={classAddress(visit.id, visit.query.course)} />,
    ],
  };
}

/** A task of the To do list has chosen the test and the learners, so only the check is left. */
async function checkForWaiting(
  visit: Visit,
  kind: 'assess' | 'resit',
): Promise<Screen | { goTo: string }> {
  const { db, actor, id, query } = visit;
  requireRole(actor, ...ORGANISERS);
  const standing = await courseStandingOf(db, actor, id, query.course);
  const mode = query.mode === 'paper' ? 'paper' : 'online';
  const waiting = waitingToBeAssessed(standing, { kind, mode });
  if (waiting.length === 0) return { goTo: classAddress(id, query.course) };

  const template = standing.course.assessment;
  const fields = new URLSearchParams({
    do: 'issue',
    once: randomToken(),
    template,
    mode,
    who: 'some',
    attemptLimit: '1',
  });
  for (const learner of waiting) fields.append('learnerIds', learner.id);
  return checkScreen(visit, new FormValues(fields));
}

async function courseOf({ db, id }: Visit, template: string): Promise<string | undefined> {
  return (await coursesOfClass(db, id)).find((course) => templatesOf(course).includes(template))
    ?.key;
}

export const issuePage: Page = {
  path: '/cohorts/:id/issue',
  async show(visit) {
    const { refused, query } = visit;
    // Ticks that were made on the check page have no place on the first.
    if (refused?.form.has('waived')) return checkScreen(visit, refused.form);
    const isTask = query.waiting === 'assess' || query.waiting === 'resit';
    if (!isTask || refused) return issueScreen(visit);
    return checkForWaiting(visit, query.waiting === 'resit' ? 'resit' : 'assess');
  },
  actions: {
    change: async (visit, form) => ({ screen: await issueScreen(visit, form) }),
    preview: async (visit, form) => ({ screen: await issueScreen(visit, form) }),
    async issue(visit, form) {
      const { db, actor } = visit;
      if (!form.has('confirmed')) return { screen: await checkScreen(visit, form) };
      const waived = { learnerIds: form.list('waived'), reason: form.text('reason') };
      const { waiver } = parseInput(
        issueInput.pick({ waiver: true }),
        form.has('waived') ? { waiver: waived } : {},
      );
      const input = { ...issueFrom(visit, form), waiver };
      const plan = await planFrom(visit, form, input);
      const getting = [
        ...plan.eligible.filter(
          (learner) => !learner.hasOpen || form.list('again').includes(learner.id),
        ),
        ...plan.waived,
      ];
      if (getting.length === 0) throw invalid('No one would get a paper, so nothing was issued.');
      const issued = await issueSitting(db, actor, {
        ...input,
        learnerIds: getting.map((learner) => learner.id),
      });
      return {
        goTo:
          input.mode === 'paper' || visit.query.waiting
            ? classAddress(visit.id, await courseOf(visit, input.template))
            : `/assessments/${issued.id}`,
        notice: `Issued to ${counted(issued.attempts.length, 'learner')}.`,
      };
    },
  },
};
