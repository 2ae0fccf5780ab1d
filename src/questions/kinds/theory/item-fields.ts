// Sets a choice, matching or ordering item, whether it shipped or a centre wrote it.

import { choiceField } from '../../drafting/fields.ts';
import type { ChoiceField, SeveralField } from '../../question.ts';
import type { Random } from '../../random.ts';
import type { ItemForm } from './item.ts';

export const PLACES = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

export function optionsOf(item: ItemForm): string[] {
  if (item.form === 'matching') return [...new Set(item.pairs.map(([, answer]) => answer))];
  return item.form === 'ordering' ? [...new Set(item.order)] : [item.right, item.wrong].flat();
}

export function shuffleItem<Item extends ItemForm>(
  random: Random,
  item: Item,
): { item: Item; options: string[] } {
  const last = ('last' in item && item.last) || [];
  return {
    item: item.form === 'matching' ? { ...item, pairs: random.shuffle(item.pairs) } : item,
    options: [...random.shuffle(optionsOf(item).filter((each) => !last.includes(each))), ...last],
  };
}

export function itemFields(item: ItemForm, options: string[]): (ChoiceField | SeveralField)[] {
  if (item.form === 'choices') {
    const key = item.right.reduce((bits, right) => bits | (1 << options.indexOf(right)), 0);
    return [{ type: 'choices', name: 'choices', label: 'Answer', options, key, mistakes: {} }];
  }
  if (item.form === 'choice')
    return [
      choiceField(
        'choice',
        'Answer',
        options,
        item.right,
        item.mistake ? { [item.mistake]: item.wrong[0] } : {},
      ),
    ];
  if (item.form === 'matching')
    return item.pairs.map(([label, answer], index) =>
      choiceField(`match${index + 1}`, label, options, answer),
    );
  return item.order.map((answer, index) =>
    choiceField(`place${index + 1}`, PLACES[index] ?? '', options, answer, {
      'order-reversed': item.order.at(-1 - index),
    }),
  );
}
