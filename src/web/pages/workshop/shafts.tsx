// This folder is for the pages for shafts and allowance tables.

import type { Child } from 'hono/jsx';
import { HUNDREDTHS } from '../../../engine/notation.ts';
import { hasRole, STAFF } from '../../../training/access/actor.ts';
import { correctReference, referenceInput } from '../../../training/corrections/regrading.ts';
import type { ImportedShaft, Shaft } from '../../../training/workshop/shafts.ts';
import {
  importShafts,
  listShafts,
  registerShaft,
  requireShaft,
  retireShaft,
  shaftInput,
} from '../../../training/workshop/shafts.ts';
import {
  Card,
  type Columns,
  counted,
  Figures,
  PagedList,
  Tabs,
} from '../../components/display.tsx';
import { ActionButton, Button, Form, Input } from '../../components/forms.tsx';
import { ImportForm, importAction } from '../../components/importing.tsx';
import type { Page } from '../../page.ts';
import { regradeAction } from '../corrections/regrading.tsx';

export const workshopTabs = (): Child => (
  <Tabs
    label="Shafts and tables"
    tabs={[
      ['Shaft register', '/shafts'],
      ['Allowance tables', '/allowance-tables'],
    ]}
  />
);

const SIZES: Columns<Pick<Shaft, 'diameter' | 'tolerance'>> = {
  Diameter: ({ diameter }) => <Figures text={HUNDREDTHS.withUnit(diameter)} />,
  Tolerance: ({ tolerance }) => <Figures text={`±${HUNDREDTHS.withUnit(tolerance)}`} />,
};

function changeTo({ diameter, tolerance, before }: ImportedShaft): string {
  if (!before) return 'New';
  if (before.diameter !== diameter || before.tolerance !== tolerance)
    return `Changes from ${HUNDREDTHS.plain(before.diameter)} ±${HUNDREDTHS.withUnit(before.tolerance)}`;
  return before.active ? 'Already here' : 'Comes back into use';
}

export const shaftsPage: Page = {
  path: '/shafts',
  async show({ db, actor, page }) {
    const body = (
      <>
        {workshopTabs()}
        <Card>
          <PagedList<Shaft>
            of={await listShafts(db, actor, page)}
            empty="No shafts yet. Register them, and a paper can say “Measure shaft 7”."
            columns={{
              Shaft: ({ id, number }) => <a href={`/shafts/${id}`}>Shaft {number}</a>,
              ...SIZES,
            }}
          />
        </Card>
        {hasRole(actor, ...STAFF) && (
          <div class="columns">
            <Card title="Register a shaft">
              <p>
                A number that is already here gets the new sizes, for papers issued from now on.
              </p>
              <Form does="register">
                <Input name="number" label="Number on the shaft" required />
                <Input name="diameter" label="Reference diameter (mm)" required />
                <Input
                  name="tolerance"
                  label="Measuring tolerance (± mm)"
                  hint="How far out a learner’s reading may be."
                  required
                />
                <Button>Register</Button>
              </Form>
            </Card>
            <Card title="Import a list">
              <p>It needs the columns Shaft, Diameter and Tolerance.</p>
              <ImportForm />
            </Card>
          </div>
        )}
      </>
    );
    return { title: 'Shafts and tables', body };
  },
  actions: {
    register: async ({ db, actor }, form) => ({
      notice: `Shaft ${(await registerShaft(db, actor, form.as(shaftInput))).number} is registered.`,
    }),
    import: importAction({
      run: async ({ db, actor }, upload, dryRun) => ({
        rows: await importShafts(db, actor, upload, dryRun),
      }),
      columns: {
        Shaft: ({ number }) => number,
        ...SIZES,
        Status: (shaft) => <Figures text={changeTo(shaft)} />,
      },
      summary: (rows) => `The list has ${counted(rows.length, 'shaft')}.`,
    }),
  },
};

export const shaftPage: Page = {
  path: '/shafts/:id',
  async show({ db, actor, id }) {
    const { number, diameter } = await requireShaft(db, actor, id);
    const body = (
      <>
        {hasRole(actor, 'assessor') && (
          <Card title="Correct the reference size">
            <p>
              Use this if the size was wrong all along. Every paper that used it is marked again.
              You will see who changes first.
            </p>
            <Form does="correct">
              <Input name="diameter" label="True diameter (mm)" required />
              <Input name="reason" label="Reason" required />
              <Button>Preview</Button>
            </Form>
          </Card>
        )}
        <Card title="Lost or damaged?">
          <ActionButton does="retire" look="danger">
            Take it out of use
          </ActionButton>
        </Card>
      </>
    );
    return {
      title: `Shaft ${number}`,
      subtitle: <Figures text={`Reference diameter ${HUNDREDTHS.withUnit(diameter)}`} />,
      back: { href: '/shafts', label: 'Shaft register' },
      narrow: true,
      body,
    };
  },
  actions: {
    correct: regradeAction(async ({ db, actor, id }, form, dryRun) => ({
      changes: await correctReference(db, actor, id, form.as(referenceInput), dryRun),
      warnings: [],
    })),
    async retire({ db, actor, id }) {
      await retireShaft(db, actor, id);
      return { goTo: '/shafts', notice: 'New papers will not use that shaft.' };
    },
  },
};
