import { requireRole } from '../../../training/actor.ts';
import { regrade, regradeInput } from '../../../training/records/regrading.ts';
import { Card } from '../../components/display.tsx';
import { Button, Form, Input } from '../../components/forms.tsx';
import { regradeAction } from '../../components/regrading.tsx';
import type { Page } from '../../page.ts';
import { assessmentScreen } from './assessment-screen.tsx';

export const regradePage: Page = {
  path: '/assessments/:id/regrade',
  show(visit) {
    requireRole(visit.actor, 'assessor');
    return assessmentScreen(
      visit,
      <Card title="Mark every paper again">
        <p>Leave a box blank to keep that rule. You will see who changes before anything is saved.</p>
        <Form does="regrade">
          <div class="columns">
            <Input
              name="voidQuestion"
              type="number"
              label="Void question number"
              hint="That number on every paper."
            />
            <Input name="tolerance" label="Accept answers this far out" hint="Such as 0.01 mm." />
            <Input name="passMark" type="number" label="New pass mark" hint="A percentage." />
          </div>
          <Input name="reason" label="Reason" required />
          <Button>Preview</Button>
        </Form>
      </Card>,
    );
  },
  actions: {
    regrade: regradeAction(({ db, actor, id }, form, dryRun) =>
      regrade(
        db,
        actor,
        id,
        form.as(regradeInput, { voidQuestion: form.number('voidQuestion'), passMark: form.number('passMark') }),
        dryRun,
      ),
    ),
  },
};
