// This folder is for the pages for the centre's settings.

import { requireRole } from '../../../training/access/actor.ts';
import {
  centreInput,
  centreOf,
  changeCentre,
  changeLogo,
  logoOf,
} from '../../../training/centre/centre.ts';
import { Card } from '../../components/display.tsx';
import { ActionButton, Button, FileInput, Form } from '../../components/forms.tsx';
import { AdminTabs } from '../../components/navigation.tsx';
import type { Page } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { PLATFORM_ACTIONS, platformsCard } from '../lms/platforms.tsx';
import { BackupCard } from './backups.tsx';
import { CentreFields } from './centre-fields.tsx';

import { phonesCard } from './phones.tsx';

export const centrePage: Page = {
  path: '/centre',
  async show(visit) {
    const { db, actor, backups, centre } = visit;
    requireRole(actor, 'admin');
    const logo = await logoOf(db);
    return {
      title: 'Admin',
      body: [
        <AdminTabs />,
        <div class="columns">
          <div>
            <Card title="Settings">
              <Form does="save" edits={centre}>
                <CentreFields />
                <Button>Save settings</Button>
              </Form>
            </Card>
            <Card title="Logo on papers">
              {logo && <img class="logo" src="/centre/logo.png" alt="The centre’s logo" />}
              <Form does="logo" upload class="inline">
                <FileInput
                  name="file"
                  label="Picture"
                  hint="PNG or JPEG."
                  accept=".png,.jpg,.jpeg"
                  required
                />
                <Button look="plain">Save logo</Button>
              </Form>
              {logo && (
                <ActionButton does="remove-logo" look="danger">
                  Remove the logo
                </ActionButton>
              )}
            </Card>
          </div>
          <div>
            {await phonesCard(visit)}
            <BackupCard status={await backups()} />
            {await platformsCard(visit)}
          </div>
        </div>,
      ],
    };
  },
  actions: {
    ...PLATFORM_ACTIONS,
    async logo({ db, actor }, form) {
      await changeLogo(db, actor, form.upload().bytes);
      return { notice: 'The logo is saved.' };
    },
    async 'remove-logo'({ db, actor }) {
      await changeLogo(db, actor, new Uint8Array());
      return { notice: 'The logo is removed.' };
    },
    async save(visit, form) {
      const { db, actor } = visit;
      requireRole(actor, 'admin');
      const settings = form.as(centreInput);
      await refuseStaleForm(
        visit,
        form,
        () => centreOf(db),
        () => settings,
      );
      await changeCentre(db, actor, settings);
      return { notice: 'The settings are saved.' };
    },
  },
};
