import type { FC } from 'hono/jsx';
import { requireRole, STAFF } from '../../../training/access/actor.ts';
import { findByCode } from '../../../training/attempts/lists.ts';
import { placeInPile } from '../../../training/typing/pile.ts';
import { Card } from '../../components/display.tsx';
import { Button, Form, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { pileAddress } from '../attempts/answer-actions.ts';

export const FindPaperForm: FC<{ autofocus?: boolean }> = ({ autofocus }) => (
  <Form does="find" action="/papers" class="inline">
    <Input
      name="code"
      label="Paper code"
      hint="It is at the top of the paper, under the QR code."
      verbatim
      required
      autofocus={autofocus}
    />
    <Button>Find paper</Button>
  </Form>
);

export const findPaperPage: Page = {
  path: '/papers',
  async show({ actor }) {
    requireRole(actor, ...STAFF);
    return {
      title: 'Type in a paper',
      narrow: true,
      body: (
        <Card>
          <FindPaperForm autofocus />
        </Card>
      ),
    };
  },
  actions: {
    async find({ db, actor }, form) {
      requireRole(actor, ...STAFF);
      return {
        goTo: `/attempts/${(await findByCode(db, actor, form.text('code'))).id}?capture=yes`,
      };
    },
  },
};

/** Where a paper's QR code leads: staff to its capture form, and the learner to their own paper. */
export const paperCodePage: Page = {
  path: '/p/:key',
  show: async ({ db, actor, key }) => ({
    goTo: `/attempts/${(await findByCode(db, actor, key)).id}?capture=yes`,
  }),
};

/** Opens the first paper of a class's or a sitting's pile. */
export const pilePage: Page = {
  path: '/piles/:id',
  show: async ({ db, actor, id }) => ({ goTo: pileAddress(id, await placeInPile(db, actor, id)) }),
};
