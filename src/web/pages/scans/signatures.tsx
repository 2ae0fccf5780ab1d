import { signatureBlocks } from '../../../training/scans/desk.ts';
import { Card } from '../../components/display.tsx';
import { Button, Form } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { InkFields, recordInkFrom, trainerOptions } from '../signing/ink.tsx';
import {
  ArrangeButton,
  PaperTick,
  TickAll,
  tickedIn,
  unlessArranging,
} from '../signing/ticking.tsx';
import { BACK_TO_SCANS } from './checking.tsx';
import { Ink } from './pictures.tsx';

export const signaturesPage: Page = {
  path: '/scans/signatures',
  async show(visit) {
    const blocks = await signatureBlocks(visit.db, visit.actor);
    const { ticked } = visit.query;
    if (blocks.length === 0) return { goTo: '/scans' };
    const body = (
      <Form does="ink">
        <ArrangeButton unseen>Keep my changes</ArrangeButton>
        <p>
          <TickAll count={blocks.length} ticked={ticked} />
        </p>
        <div class="columns">
          {blocks.map((block) => (
            <Card>
              <PaperTick paper={block} label={`${block.name}: ${block.title}`} ticked={ticked} />
              <Ink {...block} label={`Signatures on the paper of ${block.name}`} margin={10} />
            </Card>
          ))}
        </div>
        <Card class="inline">
          <InkFields
            trainers={
              await trainerOptions(
                visit,
                blocks.map(({ cohortId: classId }) => classId),
              )
            }
          />
          <Button>Record the ticked papers</Button>
        </Card>
      </Form>
    );
    return {
      title: 'Signatures in ink',
      subtitle:
        'These papers passed. Tick each one that both the learner and the trainer have signed.',
      back: BACK_TO_SCANS,
      body,
    };
  },
  actions: {
    ink: unlessArranging(
      () => '/scans/signatures',
      ['signedOn', 'trainerId'],
      async (visit, form) => ({
        goTo: '/scans',
        notice: await recordInkFrom(visit, form, tickedIn(form)),
      }),
    ),
  },
};
