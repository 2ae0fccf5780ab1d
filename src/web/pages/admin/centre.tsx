import type { Child } from 'hono/jsx';
import { requireRole } from '../../../training/actor.ts';
import { centreInput, changeCentre } from '../../../training/centre.ts';
import { CentreFields } from '../../components/centre-fields.tsx';
import { Card, Tabs } from '../../components/display.tsx';
import { Button, Form } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';

export const adminTabs = (): Child => (
  <Tabs
    label="Admin"
    tabs={[
      ['Centre', '/centre'],
      ['Audit trail', '/audit'],
    ]}
  />
);

export const centrePage: Page = {
  path: '/centre',
  async show({ actor }) {
    requireRole(actor, 'admin');
    return {
      title: 'Admin',
      body: [
        adminTabs(),
        <Card>
          <Form does="save">
            <CentreFields />
            <Button>Save settings</Button>
          </Form>
        </Card>,
      ],
    };
  },
  actions: {
    async save({ db, actor }, form) {
      await changeCentre(db, actor, form.as(centreInput));
      return { notice: 'The settings are saved.' };
    },
  },
};
