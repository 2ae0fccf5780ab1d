import { choice, matching, ordering, type TheoryItem } from './item.ts';

export const ISO_ITEMS: TheoryItem[] = [
  choice(
    'In Ø40 H7/g6, which part is the hole?',
    ['H7', 'g6', '40', 'Both H7 and g6'],
    'Holes take capital letters, and shafts take small letters.',
  ),
  choice(
    'What does the letter in f7 decide?',
    ['Where the tolerance zone lies', 'How wide the tolerance zone is', 'The surface finish', 'The material'],
    'The letter gives the fundamental deviation. The number gives the width.',
  ),
  choice(
    'What does the number in H8 decide?',
    ['How wide the tolerance zone is', 'Where the tolerance zone lies', 'The depth of the hole', 'The basic size'],
    'The number is the IT grade. A larger number is a wider tolerance.',
  ),
  choice(
    'What is the lower deviation of an H hole?',
    ['Zero', 'Half of the tolerance', 'Minus the tolerance', 'It depends on the size'],
    'The smallest H hole is the basic size. That makes it the hole basis.',
  ),
  choice(
    'What is the upper deviation of an h shaft?',
    ['Zero', 'Half of the tolerance', 'The whole tolerance', 'It depends on the size'],
    'The largest h shaft is the basic size. That makes it the shaft basis.',
  ),
  choice(
    'Why does the hole often get a wider grade than the shaft, as in H8/f7?',
    ['Holes are harder to make exactly', 'Holes wear less', 'Shafts are not measured', 'Holes are always longer'],
    'It is harder to cut and measure inside a part.',
  ),
  choice(
    'Which tolerance should a designer choose?',
    [
      'The widest one that still works',
      'The smallest one in the table',
      'Always IT7',
      'The same one for every size',
    ],
    'A wide tolerance is cheaper to make.',
  ),
  choice(
    'When does a general tolerance apply?',
    [
      'When a machined size has no tolerance of its own',
      'To every size, even one with its own tolerance',
      'Only to holes',
      'Only to castings',
    ],
    'One note on the drawing covers all the sizes that are not critical.',
  ),
  choice(
    'How many millimetres is 25 µm?',
    ['0.025 mm', '0.25 mm', '0.0025 mm', '2.5 mm'],
    'One micron is one thousandth of a millimetre.',
    'decimal-place',
  ),
  choice(
    'Which of these does not affect the choice of a fit?',
    ['The colour of the paint', 'The speed and the load', 'The working temperature', 'The kind of lubrication'],
    'Speed, load, heat, oil and material all change how much gap or grip is needed.',
  ),
  matching(
    'Match each way of writing a tolerance to its example.',
    { 'By class': 'Ø40 H8', 'By deviations': 'Ø40 +0.039 / 0', 'By limits': 'Ø40.039 / 40.000' },
    'All three say the same thing.',
  ),
  ordering(
    'Put these fits in order, from the loosest to the tightest.',
    ['H9/d9', 'H7/g6', 'H7/k6', 'H7/p6', 'H7/u6'],
    'With an H hole, a later shaft letter gives a larger shaft.',
  ),
];
