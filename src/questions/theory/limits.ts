import { choice, matching, ordering, type TheoryItem } from './item.ts';

export const LIMITS_ITEMS: TheoryItem[] = [
  choice(
    'What is a tolerance?',
    [
      'How much the size of one part may vary',
      'The planned difference between two parts',
      'The size to the nearest millimetre',
      'The error of the measuring tool',
    ],
    'Tolerance is the upper limit minus the lower limit of one size.',
    'allowance-and-tolerance',
  ),
  choice(
    'What is an allowance?',
    [
      'The planned difference between two mating parts',
      'How much the size of one part may vary',
      'The metal lost to wear',
      'The largest size allowed',
    ],
    'The allowance decides how loose or tight a fit is.',
    'allowance-and-tolerance',
  ),
  choice(
    'Why does a drawing give tolerances?',
    [
      'No part can be made exactly to size',
      'To make every part heavier',
      'So that parts need no measuring',
      'To show which steel to use',
    ],
    'Machines, materials and people all vary a little. The tolerance says how much is acceptable.',
  ),
  choice(
    'What usually happens when a tolerance is made smaller?',
    [
      'The part costs more to make',
      'The part costs less to make',
      'The part is quicker to make',
      'Fewer parts need checking',
    ],
    'Close work needs better machines, more time and more checks.',
  ),
  choice(
    'Which size has a unilateral tolerance?',
    ['40 +0.03 / 0', '40 +0.03 / −0.01', '40 ±0.02', '40 +0.01 / −0.04'],
    'Unilateral means that the size may vary on one side of the basic size only.',
    'sides-confused',
  ),
  choice(
    'Which size has a bilateral tolerance?',
    ['30 +0.02 / −0.01', '30 +0.04 / +0.01', '30 0 / −0.02', '30 −0.01 / −0.03'],
    'Bilateral means one limit above the basic size and one below. They need not be equal.',
    'sides-confused',
  ),
  choice(
    'When is a hole at its maximum material limit?',
    ['At its smallest size', 'At its largest size', 'Halfway between its limits', 'When it is worn'],
    'The smaller the hole, the more metal is left in the part.',
    'material-swapped',
  ),
  choice(
    'When is a shaft at its maximum material limit?',
    ['At its largest size', 'At its smallest size', 'Halfway between its limits', 'When it is worn'],
    'The larger the shaft, the more metal it has.',
    'material-swapped',
  ),
  choice(
    'What does the zero line stand for in a tolerance diagram?',
    ['The basic size', 'The upper limit', 'The measured size', 'The centre of the shaft'],
    'Deviations are measured up and down from the basic size.',
  ),
  choice(
    'A plug gauge checks a good hole. What happens?',
    ['GO enters and NO-GO does not', 'NO-GO enters and GO does not', 'Both ends enter', 'Neither end enters'],
    'GO is the size of the smallest hole, and NO-GO the size of the largest.',
    'gauges-swapped',
  ),
  choice(
    'How do you find the least clearance?',
    [
      'Smallest hole minus largest shaft',
      'Largest hole minus largest shaft',
      'Largest hole minus smallest shaft',
      'Smallest hole minus smallest shaft',
    ],
    'The fit is tightest when both parts have the most metal.',
    'limits-paired-wrongly',
  ),
  matching(
    'Match each word to its meaning.',
    {
      'Basic size': 'The size that deviations start from',
      'Upper deviation': 'Upper limit minus basic size',
      'Lower deviation': 'Lower limit minus basic size',
      Tolerance: 'Upper limit minus lower limit',
    },
    'A deviation compares a limit with the basic size. A tolerance compares the two limits.',
  ),
  ordering(
    'Put these in order, from the smallest tolerance to the largest.',
    ['20 +0.02 / +0.01', '20 ±0.01', '20 0 / −0.03', '20 +0.01 / −0.04'],
    'The tolerances are 0.01 mm, 0.02 mm, 0.03 mm and 0.05 mm.',
  ),
];
