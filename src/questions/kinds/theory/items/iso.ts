import { choice, matching, ordering, type TheoryItem } from '../item.ts';

export const ISO_ITEMS: TheoryItem[] = [
  choice(
    'fundamental-deviation letter-and-grade',
    'Which deviation is the fundamental deviation?',
    [
      'The one nearer to the zero line',
      'The one further from the zero line',
      'The upper one, for every part',
      'The lower one, for every part',
    ],
    'It fixes where the zone lies. The grade then gives the other deviation.',
    'far-deviation',
  ),
  choice(
    'capital-for-hole',
    'In Ø40 H7/g6, which part is the hole?',
    ['H7', 'g6', 'Ø40', 'g'],
    'Holes take capital letters, and shafts take small letters.',
  ),
  choice(
    'letter-and-grade',
    'What does the letter in f7 decide?',
    [
      'Where the tolerance zone lies',
      'How wide the tolerance zone is',
      'How smooth the surface must be',
      'Which metal the part is made of',
    ],
    'The letter gives the fundamental deviation. The number gives the width.',
  ),
  choice(
    'letter-and-grade capital-for-hole',
    'What does the number in H8 decide?',
    [
      'How wide the tolerance zone is',
      'Where the tolerance zone lies',
      'How deep the hole is drilled',
      'What the basic size is',
    ],
    'The number is the IT grade. A larger number is a wider tolerance.',
  ),
  choice(
    'zero-deviation capital-for-hole basis',
    'What is the lower deviation of an H hole?',
    ['Zero', 'Half of the tolerance', 'Minus the tolerance', 'It depends on the size'],
    'The smallest H hole is the basic size. That makes it the hole basis.',
  ),
  choice(
    'zero-deviation capital-for-hole basis',
    'What is the upper deviation of an h shaft?',
    ['Zero', 'Half of the tolerance', 'The whole tolerance', 'It depends on the size'],
    'The largest h shaft is the basic size. That makes it the shaft basis.',
  ),
  choice(
    'capital-for-hole letter-and-grade',
    'Why does the hole often get a wider grade than the shaft, as in H8/f7?',
    [
      'Holes are harder to make exactly',
      'Holes wear less than shafts do',
      'Shafts are harder to measure',
      'Shafts need more room for oil',
    ],
    'It is harder to cut and measure inside a part.',
  ),
  choice(
    'tolerance-cost',
    'Which tolerance should a designer choose?',
    [
      'The widest one that still works',
      'The smallest one in the table',
      'The middle one in the table',
      'The same one for every size',
    ],
    'A wide tolerance is cheaper to make.',
  ),
  choice(
    'general-tolerance',
    'When does a general tolerance apply?',
    [
      'When a size has no tolerance of its own',
      'When a size has its own tolerance too',
      'When a size belongs to a close fit',
      'When a size is too large to measure',
    ],
    'One note on the drawing covers all the sizes that are not critical.',
  ),
  choice(
    'microns',
    'How many millimetres is 25 µm?',
    ['0.025 mm', '0.25 mm', '0.0025 mm', '2.5 mm'],
    'One micron is one thousandth of a millimetre.',
    'decimal-place',
  ),
  choice(
    'choice-of-fit',
    'Which of these does not affect the choice of a fit?',
    [
      'The colour of the paint',
      'The speed of the shaft',
      'The heat of the work',
      'The kind of oil',
    ],
    'Speed, load, heat, oil and material all change how much gap or grip is needed.',
  ),
  matching(
    'notation',
    'Match each way of writing a tolerance to its example.',
    { 'By class': 'Ø40 H8', 'By deviations': 'Ø40 +0.039 / 0', 'By limits': 'Ø40.039 / 40.000' },
    'All three say the same thing.',
  ),
  ordering(
    'iso-order',
    'Put these fits in order, from the loosest to the tightest.',
    ['H9/d9', 'H7/g6', 'H7/k6', 'H7/p6', 'H7/u6'],
    'With an H hole, a later shaft letter gives a larger shaft.',
  ),
];
