import type { Child, FC } from 'hono/jsx';
import type { z } from 'zod';
import { keyToPaste, rotateKey } from '../../../training/lms/keys.ts';
import type { StoredPlatform } from '../../../training/lms/platforms.ts';
import {
  addPlatform,
  changePlatform,
  invitePlatform,
  listPlatforms,
  platformInput,
  siteOf,
  toolUrls,
} from '../../../training/lms/platforms.ts';
import { id, parseInput } from '../../../training/use-case/inputs.ts';
import { found } from '../../../training/use-case/problem.ts';
import { Badge, Card, Facts, Time, Warnings } from '../../components/display.tsx';
import {
  ActionButton,
  Button,
  FoldedForm,
  Input,
  TextArea,
  Tick,
} from '../../components/forms.tsx';
import type { FormValues } from '../../form-values.ts';
import type { Action, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';

const PlatformFields: FC<{ platform?: StoredPlatform }> = ({ platform }) => (
  <div class="columns">
    <Input name="issuer" label="Issuer (platform ID)" value={platform?.issuer} verbatim required />
    <Input name="clientId" label="Client ID" value={platform?.clientId} verbatim required />
    <Input
      name="deploymentIds"
      label="Deployment IDs, with spaces between"
      value={platform?.deploymentIds.join(' ')}
      verbatim
      required
    />
    <Input
      name="authUrl"
      label="Authentication request URL"
      value={platform?.authUrl}
      verbatim
      required
    />
    <Input name="tokenUrl" label="Access token URL" value={platform?.tokenUrl} verbatim required />
    <Input
      name="tokenAudience"
      label="Token audience, if it is not that URL"
      hint="Brightspace gives one."
      value={platform?.tokenAudience}
      verbatim
    />
    <Input name="jwksUrl" label="Public keyset URL" value={platform?.jwksUrl} verbatim required />
    <Input
      name="siteUrl"
      label="Address that people open, if it is another site"
      value={platform?.siteUrl}
      verbatim
    />
  </div>
);

const settingsOf = ({ id: _, createdAt: __, ...settings }: StoredPlatform): object => settings;

const platformIn = (form: FormValues, active: boolean): z.output<typeof platformInput> =>
  form.as(platformInput, {
    active,
    deploymentIds: form
      .text('deploymentIds')
      .split(/[\s,]+/)
      .filter(Boolean),
  });

export async function platformsCard({ db, actor, origin }: Visit): Promise<Child> {
  const platforms = await listPlatforms(db, actor);
  const key = await keyToPaste(db);
  const urls = toolUrls(origin);
  return (
    <Card title="LMS">
      <Warnings
        warnings={
          siteOf(origin).length > 0
            ? []
            : ['An LMS needs Fitmark at an https:// address. Set FITMARK_PUBLIC_URL first.']
        }
      />
      {platforms.map((platform) => (
        <>
          <h3>{platform.issuer}</h3>
          <p>
            <Badge tone={platform.active ? 'good' : 'quiet'}>
              {platform.active ? 'Connected' : 'Switched off'}
            </Badge>{' '}
            Client ID {platform.clientId}
          </p>
          <FoldedForm
            does="change"
            about={platform.id}
            edits={settingsOf(platform)}
            summary="Change it, or switch it off"
          >
            <PlatformFields platform={platform} />
            <Tick
              name="active"
              label="Switched on: people can arrive, and results are sent"
              ticked={platform.active}
            />
            <Button>Save this LMS</Button>
          </FoldedForm>
        </>
      ))}{' '}
      <h3>Connect an LMS</h3>
      <p>The LMS’s admin pastes one link into Moodle. It works once, within a week.</p>
      <ActionButton does="invite" look="plain">
        Make a link
      </ActionButton>
      <FoldedForm does="add" summary="Or enter an LMS by hand">
        <p>Give the LMS these addresses. Then enter what it gives you.</p>
        <Facts
          facts={[
            ['Tool URL and redirect URL', <code>{urls.launch}</code>],
            ['Log-in URL', <code>{urls.login}</code>],
            ['Public keyset URL', <code>{urls.jwks}</code>],
          ]}
        />
        <PlatformFields />
        <Button>Connect</Button>
      </FoldedForm>
      <h3>Fitmark’s key</h3>
      <p>
        In use since <Time at={key.since} />.
      </p>
      <FoldedForm does="rotate" summary="See it, or replace it">
        <TextArea name="pem" label="Public key, for an LMS that cannot fetch it" value={key.pem} />
        <p>
          An LMS that fetches the key finds a new one by itself. Where it was pasted, paste the new
          one.
        </p>
        <Button look="danger">Replace the key</Button>
      </FoldedForm>
    </Card>
  );
}

export const PLATFORM_ACTIONS: Record<string, Action> = {
  async invite({ db, actor, origin }) {
    const { url } = await invitePlatform(db, actor, origin);
    const body = (
      <Card>
        <TextArea
          name="link"
          label="Registration link"
          hint="Keep it private: whoever has it can connect an LMS."
          value={url}
        />
      </Card>
    );
    return {
      screen: {
        title: 'Give this link to the LMS’s admin',
        back: { href: '/centre', label: 'Admin' },
        narrow: true,
        body,
      },
    };
  },
  async add({ db, actor }, form) {
    await addPlatform(db, actor, platformIn(form, true));
    return { notice: 'The LMS is connected.' };
  },
  async change(visit, form) {
    const { db, actor } = visit;
    const platformId = parseInput(id, form.text('about'));
    const settings = platformIn(form, form.has('active'));
    const stored = async (): Promise<object> =>
      settingsOf(
        found(
          (await listPlatforms(db, actor)).filter((each) => each.id === platformId),
          'LMS',
        ),
      );
    await refuseStaleForm(visit, form, stored, () => settings);
    await changePlatform(db, actor, platformId, settings);
    return { notice: 'The LMS is saved.' };
  },
  async rotate({ db, actor }) {
    await rotateKey(db, actor);
    return { notice: 'Fitmark has a new key.' };
  },
};
