// This folder is for the pages that connect an LMS, and receive its people.
// The pages between an LMS and Fitmark. None needs a cookie: each form carries its launch's ticket.

import type { Actor } from '../../../training/access/actor.ts';
import { credentialsInput } from '../../../training/access/log-in.ts';
import { logOut } from '../../../training/access/sessions.ts';
import {
  accountOf,
  arriveAsNew,
  mayHaveAccount,
  proveAccount,
} from '../../../training/lms/accounts.ts';
import { enter } from '../../../training/lms/arriving.ts';
import { choiceInput, choicesFor, choose } from '../../../training/lms/choosing.ts';
import { previewActivity } from '../../../training/lms/courses.ts';
import type { Arrival } from '../../../training/lms/launching.ts';
import {
  arrivalOn,
  beginLaunch,
  checkLaunch,
  launchInput,
  loginInput,
} from '../../../training/lms/launching.ts';
import { becomeLearner, becomeLecturer, roleDoubtOn } from '../../../training/lms/roles.ts';
import { Card } from '../../components/display.tsx';
import { ActionButton, Button, FoldedForm, Form, Hidden, Input } from '../../components/forms.tsx';
import type { OpenPage, Outcome, Screen, Visit } from '../../page.ts';
import { learnerPreviewScreen } from '../courses/learner-preview.tsx';
import { choiceScreen, chosenScreen } from './choice.tsx';
import { endedScreen } from './ended.tsx';

const ARRIVE = '/lti/arrive';

function noCookiesScreen(ticket: string, name: string, choosing: boolean): Screen {
  const body = (
    <Card>
      {!choosing && <p>This browser does not let Fitmark work inside your LMS’s page.</p>}
      <form method="post" action={ARRIVE} target={choosing ? undefined : '_blank'}>
        <Hidden fields={Object.entries({ do: 'go-on', ticket })} />
        <Button>{choosing ? 'Go on' : 'Open Fitmark in a new window'}</Button>
      </form>
    </Card>
  );
  return {
    title: 'One more step',
    subtitle: name && `Go on only if you are ${name}.`,
    narrow: true,
    status: 401,
    body,
  };
}

function newcomerScreen(ticket: string, { launch }: Arrival): Screen {
  const body = (
    <>
      <Card title="Yes, I have a Fitmark password">
        <Form repeatable does="prove" action={ARRIVE} hidden={{ ticket }}>
          <Input
            name="username"
            label="Learner number or username"
            autocomplete="username"
            verbatim
            required
          />
          <Input
            name="password"
            label="Fitmark password"
            type="password"
            autocomplete="current-password"
            required
          />
          <Button>Join my account</Button>
        </Form>
      </Card>
      <Card title="No">
        {launch.role === 'learner' && (
          <p>
            Have you done Fitmark tests on paper? Then ask your trainer to join your record first.
          </p>
        )}
        <ActionButton repeatable does="new" action={ARRIVE} hidden={{ ticket }} look="plain">
          I am new to Fitmark
        </ActionButton>
      </Card>
    </>
  );
  return {
    title: 'Have you used Fitmark before?',
    subtitle: `${launch.name} · We ask only once.`,
    narrow: true,
    body,
  };
}

function mayTeachScreen(ticket: string, { launch }: Arrival): Screen {
  const body = (
    <Card>
      <p>
        Your LMS says that you teach this course, but Fitmark has you as a learner. That happens
        after “Switch role to student”.
      </p>
      <div class="row">
        <ActionButton repeatable does="teach" action={ARRIVE} hidden={{ ticket }}>
          I teach this course
        </ActionButton>
        <ActionButton
          repeatable
          does="go-on"
          action={ARRIVE}
          hidden={{ ticket, asBefore: 'yes' }}
          look="plain"
        >
          Leave me as a learner
        </ActionButton>
      </div>
    </Card>
  );
  return { title: 'Do you teach this course?', subtitle: launch.course.title, narrow: true, body };
}

async function previewScreen(
  { db }: Visit<Actor | undefined>,
  ticket: string,
  arrival: Arrival,
  mayLearn: boolean,
): Promise<Screen> {
  const preview = await previewActivity(db, (await accountOf(db, arrival))?.id, arrival);
  const offer = mayLearn && (
    <FoldedForm
      repeatable
      does="learn"
      action={ARRIVE}
      hidden={{ ticket }}
      summary="Are you really a learner here?"
    >
      <p>You then join this class, and stop being its lecturer.</p>
      <Button look="plain">I am a learner in this course</Button>
    </FoldedForm>
  );
  return learnerPreviewScreen(preview, offer);
}

/** With `asBefore`, they have said that they do not teach. */
async function nextStep(
  visit: Visit<Actor | undefined>,
  ticket: string,
  asBefore = false,
): Promise<Outcome> {
  const { db, actor } = visit;
  const arrival = await arrivalOn(db, ticket);
  const { activity } = arrival.launch;
  if (actor && activity) await logOut(db, actor);
  const doubt = await roleDoubtOn(db, arrival);
  if (doubt?.case === 'previews')
    return { screen: await previewScreen(visit, ticket, arrival, doubt.mayLearn) };
  if (doubt && !asBefore) return { screen: mayTeachScreen(ticket, arrival) };
  if (!(await accountOf(db, arrival))) {
    if (await mayHaveAccount(db, arrival)) return { screen: newcomerScreen(ticket, arrival) };
    await arriveAsNew(db, arrival);
  }
  return activity
    ? enter(db, ticket)
    : { screen: choiceScreen(ARRIVE, ticket, await choicesFor(db, arrival)) };
}

const ended = async (): Promise<Screen> => endedScreen();

export const ltiLoginPage: OpenPage = {
  path: '/lti/login',
  show: ended,
  receive: ({ db, origin, browser }, sent) =>
    beginLaunch(db, sent.as(loginInput), origin, browser.keys[0]),
};

export const ltiLaunchPage: OpenPage = {
  path: '/lti/launch',
  show: ended,
  async receive(visit, sent) {
    const { ticket, name, choosing, keepsCookies } = await checkLaunch(
      visit.db,
      sent.as(launchInput),
      visit.browser,
    );
    return keepsCookies
      ? nextStep(visit, ticket)
      : { screen: noCookiesScreen(ticket, name, choosing) };
  },
};

export const ltiArrivalPage: OpenPage = {
  path: ARRIVE,
  async show({ db, refused }) {
    if (!refused) return endedScreen();
    const ticket = refused.form.text('ticket');
    const arrival = await arrivalOn(db, ticket).catch(() => Promise.reject(refused.problem));
    if (!(await accountOf(db, arrival))) return newcomerScreen(ticket, arrival);
    return choiceScreen(ARRIVE, ticket, await choicesFor(db, arrival));
  },
  actions: {
    'go-on': (visit, form) => nextStep(visit, form.text('ticket'), form.has('asBefore')),
    async teach(visit, form) {
      await becomeLecturer(visit.db, await arrivalOn(visit.db, form.text('ticket')));
      return nextStep(visit, form.text('ticket'));
    },
    async learn(visit, form) {
      await becomeLearner(visit.db, await arrivalOn(visit.db, form.text('ticket')));
      return nextStep(visit, form.text('ticket'));
    },
    async new(visit, form) {
      await arriveAsNew(visit.db, await arrivalOn(visit.db, form.text('ticket')));
      return nextStep(visit, form.text('ticket'));
    },
    async prove(visit, form) {
      const { db, address } = visit;
      await proveAccount(
        db,
        await arrivalOn(db, form.text('ticket')),
        form.as(credentialsInput),
        address,
      );
      return nextStep(visit, form.text('ticket'));
    },
    choose: async ({ db, origin }, form) => ({
      screen: chosenScreen(await choose(db, form.text('ticket'), form.as(choiceInput), origin)),
    }),
  },
};
