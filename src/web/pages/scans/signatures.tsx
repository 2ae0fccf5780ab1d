import { signatureBlocks } from '../../../training/scans/desk.ts';
import { Card, counted, LinkButton } from '../../components/display.tsx';
import { Button, Form, Tick } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { InkFields, recordInkFrom, tickedIn, trainerOptions } from '../signing/ink.tsx';
import { BACK_TO_SCANS } from './checking.tsx';
import { Ink } from './pictures.tsx';

export const signaturesPage: Page = {
  path: '/scans/signatures',
  async show(visit) {
    const [blocks, all] = [await signatureBlocks(visit.db, visit.actor), visit.query.ticked === 'all'];
    if (blocks.length === 0) return { goTo: '/scans' };
    const body = (
      <Form does="ink">
        <p>
          <LinkButton href={all ? '/scans/signatures' : '/scans/signatures?ticked=all'}>
            {all ? 'Tick none' : `Tick all ${blocks.length}`}
          </LinkButton>
        </p>
        <div class="columns">
          {blocks.map((block) => (
            <Card>
              <Tick
                name="papers"
                value={`${block.attemptId} ${block.digest}`}
                label={`${block.name}: ${block.title}`}
                ticked={all}
              />
              <Ink {...block} label={`Signatures on the paper of ${block.name}`} margin={10} />
            </Card>
          ))}
        </div>
        <Card class="inline">
          <InkFields
            trainers={
              await trainerOptions(
                visit,
                blocks.map(({ cohortId }) => cohortId),
              )
            }
          />
          <Button>Record the ticked papers</Button>
        </Card>
      </Form>
    );
    return {
      title: 'Signatures in ink',
      subtitle: 'These papers passed. Tick each one that both the learner and the trainer have signed.',
      back: BACK_TO_SCANS,
      body,
    };
  },
  actions: {
    ink: async (visit, form) => ({
      goTo: '/scans',
      notice: `Recorded the signatures on ${counted(await recordInkFrom(visit, form, tickedIn(form)), 'paper')}.`,
    }),
  },
};
