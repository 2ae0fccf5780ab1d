import { expect, test } from 'vitest';
import { THEORY_BANK } from '../../src/questions/kinds/theory/bank.ts';

test('the right option is as often of each length rank as any other', () => {
  const items = Object.values(THEORY_BANK)
    .flat()
    .filter(({ wrong }) => wrong?.length === 3);
  const shares = [0, 0, 0, 0];
  for (const { right, wrong } of items) {
    const shorter = wrong.filter(({ length }) => length < right.length).length;
    const level = wrong.filter(({ length }) => length === right.length).length + 1;
    for (let rank = shorter; rank < shorter + level; rank++)
      shares[rank] += 1 / level / items.length;
  }
  for (const [rank, share] of shares.entries())
    expect(Math.abs(share - 0.25), `right options with ${rank} shorter beside them`).toBeLessThan(
      0.025,
    );
});
