import type { Child } from 'hono/jsx';
import { pick } from '../../../pick.ts';
import {
  hasRole,
  ORGANISERS,
  READERS,
  requireRole,
  STAFF,
} from '../../../training/access/actor.ts';
import { resetPassword } from '../../../training/access/password-changes.ts';
import { isStaffOf } from '../../../training/access/reach.ts';
import { listAttempts } from '../../../training/attempts/lists.ts';
import { datedProgressOnAll } from '../../../training/courses/due-dates.ts';
import { issuersOf, partAccount } from '../../../training/lms/accounts.ts';
import { deidentify } from '../../../training/people/privacy.ts';
import {
  changeUser,
  type Person,
  requirePerson,
  userChanges,
  whyNotManage,
  withChanges,
} from '../../../training/people/users.ts';
import type { Effort } from '../../../training/practice/effort.ts';
import { effortsOfOne } from '../../../training/practice/effort.ts';
import { practiseMistakes } from '../../../training/practice/own-mistakes.ts';
import { printWarnings } from '../../../training/printing/printing.ts';
import { warningsOnLeaving } from '../../../training/signing/signers.ts';
import { reasonInput } from '../../../training/use-case/inputs.ts';
import { invalid } from '../../../training/use-case/problem.ts';
import type { Columns } from '../../components/display.tsx';
import { Card, Day, LinkButton, List } from '../../components/display.tsx';
import {
  ActionButton,
  Button,
  FoldedForm,
  Form,
  Hidden,
  Input,
  ReasonForm,
  Tick,
  Ticks,
} from '../../components/forms.tsx';
import type { Page, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { AttemptList } from '../attempts/attempt-list.tsx';
import { needlessPapersCard, withdrawPapersAction } from '../classes/needless-papers.tsx';
import { CoursePath } from '../courses/course-path.tsx';
import { effortInWords } from '../reports/grid.tsx';
import { classesCard, OWN_CLASS_ACTIONS } from './classes.tsx';
import { showOneTimePassword } from './one-time-password.tsx';
import { STAFF_ROLES } from './people.tsx';
import { PUT_PERSON_RIGHT_ACTIONS, putPersonRightCard } from './putting-right.tsx';

const detailsOf = (person: Person): Partial<Person> =>
  pick(person, [
    'name',
    'username',
    'registration',
    'roles',
    'active',
    'givenDiameters',
    'keysWithheld',
  ]);

function detailsCard({ actor }: Visit, person: Person): Child {
  const isLearner = hasRole(person, 'learner');

  return (
    <Card title="Details">
      <Form does="change" edits={detailsOf(person)}>
        <div class="columns">
          <Input name="name" label="Name" value={person.name} required />
          <Input
            name="username"
            label={isLearner ? 'Learner number' : 'Username'}
            value={person.username}
            verbatim
            required
          />

          {hasRole(person, ...READERS) && (
            <Input name="registration" label="Registration number" value={person.registration} />
          )}
        </div>
        {hasRole(actor, 'admin') && (
          <Ticks
            name="roles"
            label="Roles"
            options={[['learner', 'Learner'], ...STAFF_ROLES]}
            ticked={person.roles}
          />
        )}
        <Tick name="active" label="Active: can log in" ticked={person.active} />
        {hasRole(actor, 'admin') && hasRole(person, 'lecturer') && (
          <>
            <Hidden fields={[['asksAboutKeys', 'yes']]} />
            <Tick
              name="seesKeys"
              label="As a lecturer, may see the question bank and the answers"
              ticked={!person.keysWithheld}
            />
          </>
        )}
        {isLearner && (
          <Tick
            name="givenDiameters"
            label="Cannot see drawn instruments: give the diameters on new papers"
            ticked={person.givenDiameters}
          />
        )}
        <Button>Save details</Button>
      </Form>
    </Card>
  );
}

async function practiceCard({ db, actor, id }: Visit): Promise<Child> {
  const efforts = await effortsOfOne(db, actor, id);
  const columns: Columns<Effort> = {
    For: ({ title }) => title,
    'So far': effortInWords,
    Last: ({ lastAt }) => <Day on={lastAt} />,
  };
  return (
    efforts.length > 0 && (
      <Card title="Practice">
        <List rows={efforts} columns={columns} brief />
      </Card>
    )
  );
}

async function lmsCard({ db, id }: Visit): Promise<Child> {
  const issuers = await issuersOf(db, id);
  return (
    issuers.length > 0 && (
      <Card title="LMS">
        <p>Logs in through {issuers.join(' and ')}.</p>
        <ReasonForm
          does="part-from-lms"
          summary="Joined to the wrong person?"
          button="Part them"
          look="danger"
        >
          <p>
            The LMS’s user can no longer open this record, and the grades that were sent for it are
            taken back.
          </p>
        </ReasonForm>
      </Card>
    )
  );
}

const privacyCard = (person: Person): Child => (
  <Card title="Personal data">
    <div class="row">
      <LinkButton href={`/users/${person.id}/export.json`}>Export all that is held</LinkButton>
      <LinkButton href={`/audit?person=${encodeURIComponent(person.username)}`}>
        Audit trail
      </LinkButton>
    </div>
    {!hasRole(person, ...READERS) && !person.deidentifiedAt && (
      <FoldedForm does="deidentify" summary="De-identify this learner">
        <p>
          This removes the name, the number and all comments for good. Marks and signatures stay.
        </p>
        <Input name="username" label="Type the learner number to confirm" verbatim required />
        <Button look="danger">De-identify</Button>
      </FoldedForm>
    )}
  </Card>
);

export const personPage: Page = {
  path: '/people/:id',
  async show(visit) {
    const { db, actor, id, page } = visit;
    const person = await requirePerson(db, actor, id);
    const onAll = await datedProgressOnAll(db, id);
    const classId = person.cohortIds.find((each) => isStaffOf(actor, each));
    const own = id === actor.id;
    const isLearner = hasRole(person, 'learner');
    const manageable = hasRole(actor, ...STAFF) && !whyNotManage(actor, person);
    const body = (
      <>
        {' '}
        {await needlessPapersCard(visit, { learnerId: id })}{' '}
        <div class="row toolbar">
          {isLearner && (
            <LinkButton href={`/users/${id}/evidence.pdf`}>Training record (PDF)</LinkButton>
          )}
          {isLearner && !own && person.active && hasRole(actor, ...STAFF) && (
            <ActionButton does="practise" look="plain">
              Give practice on their mistakes
            </ActionButton>
          )}
          {isLearner && !own && person.active && classId && hasRole(actor, ...ORGANISERS) && (
            <LinkButton href={`/cohorts/${classId}/issue?learner=${id}`}>Issue a paper</LinkButton>
          )}
          {!own && manageable && (
            <ActionButton does="reset-password" look="plain">
              Reset password
            </ActionButton>
          )}
        </div>
        <div class="columns">
          {isLearner &&
            !own &&
            onAll.map((progress) => (
              <Card title={progress.course.title}>
                <CoursePath progress={progress} />
                {onAll.length > 1 && (
                  <a href={`/users/${id}/evidence.pdf?course=${progress.course.key}`}>
                    Record for this course only (PDF)
                  </a>
                )}
              </Card>
            ))}
          {isLearner && !own && (await classesCard(visit, person))}
        </div>
        {isLearner && (
          <Card title="Papers">
            <AttemptList attempts={await listAttempts(db, actor, id, page)} />
          </Card>
        )}
        {isLearner && (await practiceCard(visit))}
        {hasRole(actor, ...ORGANISERS) && manageable && detailsCard(visit, person)}
        {manageable && (await lmsCard(visit))}
        {await putPersonRightCard(visit, person, onAll)}
        {hasRole(actor, 'admin') && privacyCard(person)}
      </>
    );
    const back =
      own || !classId
        ? { href: '/', label: 'Home' }
        : { href: `/cohorts/${classId}`, label: 'Class' };
    return {
      title: person.name,
      subtitle: `${person.username} · ${person.roles.join(', ')}${person.active ? '' : ' · deactivated'}`,
      back,
      body,
    };
  },
  actions: {
    ...PUT_PERSON_RIGHT_ACTIONS,
    ...OWN_CLASS_ACTIONS,
    'withdraw-papers': withdrawPapersAction,
    async change(visit, form) {
      const { db, actor, id } = visit;
      const changes = form.as(userChanges, {
        active: form.has('active'),
        givenDiameters: form.has('givenDiameters'),
        registration: form.text('registration'),
        roles: hasRole(actor, 'admin') ? form.list('roles') : undefined,
        keysWithheld: form.has('asksAboutKeys') ? !form.has('seesKeys') : undefined,
      });
      const before = await requirePerson(db, actor, id);
      const stored = async (): Promise<Partial<Person>> =>
        detailsOf(await requirePerson(db, actor, id));
      await refuseStaleForm(visit, form, stored, () => detailsOf(withChanges(before, changes)));
      const after = await changeUser(db, actor, id, changes);
      const warnings = [...printWarnings([after]), ...(await warningsOnLeaving(db, before, after))];
      return { notice: 'The details are saved.', warning: warnings.join(' ') };
    },
    async 'part-from-lms'({ db, actor, id }, form) {
      await partAccount(db, actor, id, form.as(reasonInput));
      return { notice: 'This person is no longer joined to the LMS.' };
    },
    async 'reset-password'({ db, actor, id }) {
      const { oneTimePassword } = await resetPassword(db, actor, id);
      return showOneTimePassword(
        await requirePerson(db, actor, id),
        oneTimePassword,
        `/people/${id}`,
      );
    },
    async practise({ db, actor, id }) {
      await practiseMistakes(db, actor, id);
      return { notice: 'The practice is on the learner’s home page.' };
    },
    async deidentify({ db, actor, id }, form) {
      requireRole(actor, 'admin');
      if (form.text('username').trim() !== (await requirePerson(db, actor, id)).username)
        throw invalid('That is not this learner’s number. Nothing was changed.');
      await deidentify(db, actor, id);
      return { notice: 'The learner is de-identified.' };
    },
  },
};
