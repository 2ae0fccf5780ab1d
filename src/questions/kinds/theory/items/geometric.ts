import { choice, matching, ordering, type TheoryItem } from '../item.ts';

export const GEOMETRIC_ITEMS: TheoryItem[] = [
  choice(
    'form-and-position flatness parallelism squareness concentricity symmetry',
    'Which of these is a tolerance of form?',
    ['Flatness', 'Parallelism', 'Symmetry', 'Concentricity'],
    'Form is the shape of one feature alone. It needs no datum.',
    'form-and-position',
  ),
  choice(
    'form-and-position squareness',
    'Which of these needs a datum?',
    ['Squareness', 'Straightness', 'Roundness', 'Flatness'],
    'A face can only be square to something else.',
    'form-and-position',
  ),
  choice(
    'datum form-and-position',
    'What is a datum?',
    [
      'A face or axis to check others from',
      'The date on which a part was first drawn',
      'The largest size that a part may have',
      'A gauge that checks the shape of a part',
    ],
    'It is named with a capital letter in the tolerance frame.',
  ),
  choice(
    'straightness',
    'A shaft is inside its size limits everywhere, but it is bent. Which tolerance controls that?',
    ['Straightness', 'Roundness', 'Symmetry', 'The IT grade'],
    'A micrometer cannot find a bend. That is why form has its own tolerances.',
  ),
  choice(
    'concentricity',
    'Two diameters of a shaft must share one centre. Which tolerance says so?',
    ['Concentricity', 'Roundness', 'Flatness', 'Squareness'],
    'Concentricity compares one centre with the centre of the datum.',
    'similar-symbol',
  ),
  choice(
    'minutes',
    'How many minutes are in one degree?',
    ['60', '100', '10', '360'],
    'One degree is 60 minutes, and one minute is 60 seconds.',
    'hundred-minutes',
  ),
  matching(
    'flatness roundness squareness symmetry',
    'Match each tolerance to the fault that it controls.',
    {
      Flatness: 'A warped face',
      Roundness: 'An oval journal',
      Squareness: 'A face that is not at 90°',
      Symmetry: 'A slot that is off centre',
    },
    'Each tolerance limits one kind of error in shape or position.',
  ),
  ordering(
    'frame-boxes',
    'Put the boxes of a tolerance frame in order, from left to right.',
    ['The symbol', 'The tolerance value', 'The datum letter'],
    'It reads as a sentence: parallel, within 0.1 mm, to A.',
  ),
];
