// This folder is for the pages for shafts and allowance tables.

import type { FC } from 'hono/jsx';
import { HUNDREDTHS } from '../../../engine/notation.ts';
import type { Actor } from '../../../training/access/actor.ts';
import { hasRole, STAFF } from '../../../training/access/actor.ts';
import { correctReference, referenceInput } from '../../../training/corrections/regrading.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import type { ImportedShaft, Shaft } from '../../../training/workshop/shafts.ts';
import {
  importShafts,
  listShafts,
  registerShaft,
  retireShaft,
  shaftInput,
} from '../../../training/workshop/shafts.ts';
import { Card, type Columns, counted, Figures, PagedList } from '../../components/display.tsx';
import { Button, Folded, FoldedForm, Input, ReasonForm } from '../../components/forms.tsx';
import { ImportForm, importAction } from '../../components/importing.tsx';
import { LibraryTabs } from '../../components/navigation.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Page, Visit } from '../../page.ts';
import { regradeAction } from '../corrections/regrading.tsx';
import { allowanceTablesCard, importTableAction } from './allowance-tables.tsx';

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

const shaftIdIn = ({ id }: Visit, form: FormValues): string =>
  id || parseInput(idSchema, form.text('about'));

const PutShaftRight: FC<{ actor: Actor; id: string }> = ({ actor, id }) => (
  <>
    {hasRole(actor, 'assessor') && (
      <ReasonForm
        does="correct"
        about={id}
        summary="Correct the size"
        button="Preview the new marks"
      >
        <p>
          Use this if the size was wrong all along. Every paper that used it is marked again. You
          will see who changes first.
        </p>
        <Input name="diameter" label="True diameter (mm)" required />
      </ReasonForm>
    )}
    <FoldedForm does="retire" about={id} summary="Lost or damaged?">
      <Button look="danger">Take it out of use</Button>
    </FoldedForm>
  </>
);

export const SHAFT_ACTIONS: Record<string, Action> = {
  correct: regradeAction(async (visit, form, dryRun) => {
    const input = form.as(referenceInput);
    const changes = await correctReference(
      visit.db,
      visit.actor,
      shaftIdIn(visit, form),
      input,
      dryRun,
    );
    return { changes, warnings: [] };
  }),
  async retire(visit, form) {
    await retireShaft(visit.db, visit.actor, shaftIdIn(visit, form));
    return { goTo: '/shafts', notice: 'New papers will not use that shaft.' };
  },
};

export const shaftsPage: Page = {
  path: '/shafts',
  async show(visit) {
    const { db, actor, page } = visit;
    const isStaff = hasRole(actor, ...STAFF);
    const columns: Columns<Shaft> = { Shaft: ({ number }) => `Shaft ${number}`, ...SIZES };
    if (isStaff) columns.Change = ({ id }) => <PutShaftRight actor={actor} id={id} />;
    const body = (
      <>
        <LibraryTabs />
        <Card title="Shafts to measure">
          <p>Register your numbered shafts, and a paper can say “Measure shaft 7”.</p>
          {isStaff && (
            <>
              <FoldedForm does="register" summary="Register a shaft">
                <p>
                  A number that is already here gets the new sizes, for papers issued from now on.
                </p>
                <Input name="number" label="Number on the shaft" required />
                <Input name="diameter" label="Reference diameter (mm)" required />
                <Input
                  name="tolerance"
                  label="Measuring tolerance (± mm)"
                  hint="How far out a learner’s reading may be."
                  required
                />
                <Button>Register</Button>
              </FoldedForm>
              <Folded does="import" summary="Import a list of shafts">
                <p>It needs the columns Shaft, Diameter and Tolerance.</p>
                <ImportForm />
              </Folded>
            </>
          )}
          <PagedList
            of={await listShafts(db, actor, page)}
            columns={columns}
            empty="No shafts yet."
          />
        </Card>
        {await allowanceTablesCard(visit)}
      </>
    );
    return { title: 'Library', body };
  },
  actions: {
    ...SHAFT_ACTIONS,
    'import-table': importTableAction,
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
