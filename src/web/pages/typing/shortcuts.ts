// This folder is for the pages for typing in written papers.
// Addresses that only lead to a paper.

import { findByCode } from '../../../training/attempts/lists.ts';
import { placeInPile } from '../../../training/typing/pile.ts';
import type { Page, Visit } from '../../page.ts';
import { pileAddress } from '../attempts/answer-actions.ts';

export async function addressOfCode({ db, actor }: Visit, code: string): Promise<string> {
  return `/attempts/${(await findByCode(db, actor, code)).id}?capture=yes`;
}

export const SHORTCUTS: Page[] = [
  // A paper's QR code leads staff to its form for typing in, and the learner to their own paper.
  { path: '/p/:key', show: async (visit) => ({ goTo: await addressOfCode(visit, visit.key) }) },
  {
    path: '/piles/:id',
    async show({ db, actor, id, query }) {
      const pile = { id, course: query.course };
      return { goTo: pileAddress(pile, await placeInPile(db, actor, pile)) };
    },
  },
];
