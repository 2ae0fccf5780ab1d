import type { FC } from 'hono/jsx';
import { ORGANISERS, requireRole } from '../../../training/actor.ts';
import { type IssuePlan, issueAssessment, issueInput, planIssue } from '../../../training/attempts/issuing.ts';
import { COURSE } from '../../../training/course/course.ts';
import { id as idSchema, parseInput } from '../../../training/inputs.ts';
import { listTemplates } from '../../../training/library/templates.ts';
import { requireCohort } from '../../../training/people/cohorts.ts';
import { requirePerson } from '../../../training/people/users.ts';
import { invalid } from '../../../training/problem.ts';
import { Card, counted, LinkButton } from '../../components/display.tsx';
import { Button, Form, Hidden, Input, Select, Ticks } from '../../components/forms.tsx';
import { useFrame } from '../../components/frame.ts';
import { SittingFields, sittingFrom } from '../../components/sitting.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Page } from '../../page.ts';

const MOST_LISTED = 200;

const Eligibility: FC<{ form: FormValues; plan: IssuePlan }> = ({ form, plan: { eligible, notEligible } }) => (
  <Card>
    <form method="post">
      <Hidden fields={[...form.fields, ['confirmed', 'yes']]} />
      <p>
        <b>{counted(eligible.length, 'learner')}</b> will get a paper. <b>{notEligible.length}</b> will not, unless
        you give a waiver.
      </p>
      <Ticks
        name="waived"
        label="Tick to waive"
        options={notEligible.slice(0, MOST_LISTED).map(({ learnerId, name, reason }) => [
          learnerId,
          <>
            <b>{name}</b>: {reason}
          </>,
        ])}
      />
      {notEligible.length > MOST_LISTED && <p class="empty">And {notEligible.length - MOST_LISTED} more.</p>}
      <Input name="reason" label="Reason for the waiver" hint="It goes into each ticked learner’s record." />
      <div class="row">
        <Button>Issue</Button>
        <LinkButton href={useFrame().address}>Cancel</LinkButton>
      </div>
    </form>
  </Card>
);

export const issuePage: Page = {
  path: '/cohorts/:id/issue',
  async show({ db, actor, id, query }) {
    requireRole(actor, ...ORGANISERS);
    const cohort = await requireCohort(db, actor, id);
    const learner = query.learner ? await requirePerson(db, actor, parseInput(idSchema, query.learner)) : undefined;
    const templates = await listTemplates(db, actor);
    const body = (
      <Card>
        <Form does="issue" hidden={{ learner: learner?.id }}>
          <Select
            name="template"
            label="Template"
            value={COURSE.assessment}
            options={templates.map(({ key, title }) => [key, title])}
          />
          <Ticks
            one
            name="mode"
            label="How will they write it?"
            ticked={['online']}
            options={[
              ['online', 'Online'],
              ['paper', 'On paper: you print it, and type in the answers'],
            ]}
          />
          <h2>Times and limits for an online sitting</h2>
          <SittingFields />
          <Button>Issue</Button>
        </Form>
      </Card>
    );
    return {
      title: 'Issue an assessment',
      subtitle: `To ${learner?.name ?? `everyone in ${cohort.name}`}. Each learner gets their own paper.`,
      back: { href: `/cohorts/${id}/assessments`, label: cohort.name },
      body,
    };
  },
  actions: {
    async issue({ db, actor, id, centre }, form) {
      const waived = form.list('waived');
      const input = form.as(issueInput, {
        ...sittingFrom(form, centre),
        cohortId: id,
        learnerIds: form.has('learner') ? [form.text('learner')] : undefined,
        waiver: waived.length > 0 ? { learnerIds: waived, reason: form.text('reason') } : undefined,
      });
      const plan = await planIssue(db, actor, input);
      if (plan.notEligible.length > 0 && !form.has('confirmed'))
        return { screen: { title: 'Not everyone is eligible yet', body: <Eligibility form={form} plan={plan} /> } };
      if (plan.eligible.length + plan.waived.length === 0)
        throw invalid('No one is eligible, and no waiver was given. Nothing was issued.');
      const issued = await issueAssessment(db, actor, input);
      return {
        goTo: `/assessments/${issued.id}`,
        notice: `Issued to ${counted(issued.attempts.length, 'learner')}.`,
      };
    },
  },
};
