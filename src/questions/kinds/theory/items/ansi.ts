import { choice, matching, ordering, type TheoryItem } from '../item.ts';

export const ANSI_ITEMS: TheoryItem[] = [
  choice(
    'rc-uses ansi-codes',
    'Parts must locate exactly, and go together with no play that you can feel. Which class?',
    ['RC1', 'RC3', 'RC4', 'RC5'],
    'RC1 is the close sliding fit. It is for locating, not for running.',
  ),
  choice(
    'rc-uses ansi-codes',
    'A shaft runs at high speed under a heavy load. Which class?',
    ['RC5', 'RC1', 'RC2', 'RC3'],
    'RC5 is the medium running fit. It has room for heat and for a thick oil film.',
  ),
  choice(
    'rc-uses ansi-codes',
    'Which is the closest class that can be expected to run freely?',
    ['RC3', 'RC1', 'RC2', 'RC5'],
    'RC1 and RC2 slide and locate. RC3 runs, at slow speed and with a light load.',
  ),
  matching(
    'rc-uses ansi-codes',
    'Match each class to its use.',
    {
      RC1: 'Locates, with no play that you can feel',
      RC2: 'Slides and turns, but does not run',
      RC3: 'Runs slowly with a light load',
      RC4: 'Runs at medium speed and load',
      RC5: 'Runs fast, or with a heavy load',
    },
    'The clearance grows from RC1 to RC5, and so do the speed and load that the fit can take.',
  ),
  choice(
    'ansi-table',
    'In which unit are the deviations in the ANSI B4.1 tables?',
    [
      'Thousandths of an inch',
      'Ten-thousandths of an inch',
      'Hundredths of an inch',
      'Thousandths of a millimetre',
    ],
    'A table value of 0.6 is 0.0006 in.',
    'decimal-place',
  ),
  choice(
    'ansi-table',
    'On which system are the ANSI B4.1 tables built?',
    ['Basic hole', 'Basic shaft', 'Basic gauge', 'Basic bush'],
    'The lower deviation of every hole in the tables is zero.',
    'other-basis',
  ),
  choice(
    'stacked-limits',
    'In stacked limits, which number goes on top?',
    ['The upper limit', 'The lower limit', 'The basic size', 'The tolerance'],
    'The larger size goes on top, for a hole and for a shaft.',
    'max-min-swapped',
  ),
  choice(
    'inch-fraction',
    'What is 9/16 in as a decimal?',
    ['0.5625 in', '0.9160 in', '0.6250 in', '0.4375 in'],
    'Divide 9 by 16.',
  ),
  choice(
    'design-values',
    'You know the basic size and the basis of a fit. What else do you need to work out all four limits?',
    [
      'The allowance and both tolerances',
      'The allowance and the hole tolerance',
      'The hole and the shaft tolerances',
      'The allowance and the shaft tolerance',
    ],
    'The basic size and allowance fix one limit of each part. The tolerances give the other two.',
  ),
  choice(
    'ansi-codes',
    'Which kind of ANSI fit holds parts together by grip, to carry a load?',
    ['FN', 'LC', 'RC', 'LT'],
    'FN classes are force and shrink fits.',
    'too-loose',
  ),
  choice(
    'allowance',
    'Both parts are at their maximum material limits. What is the difference between them called?',
    ['The allowance', 'The tolerance', 'The greatest clearance', 'The basic size'],
    'The allowance is the tightest case: least clearance, or greatest interference.',
    'allowance-and-tolerance',
  ),
  matching(
    'ansi-codes',
    'Match each ANSI code to its kind of fit.',
    {
      RC: 'Running or sliding',
      LC: 'Location, with clearance',
      LT: 'Location, transition',
      LN: 'Location, with interference',
      FN: 'Force or shrink',
    },
    'R is running, L is location and F is force. C is clearance, T is transition and N is interference.',
  ),
  ordering(
    'ansi-codes',
    'Put these kinds of ANSI fit in order, from the loosest to the tightest.',
    ['RC', 'LT', 'LN', 'FN'],
    'RC has a gap. LT may have a gap or a grip. LN grips lightly, and FN grips hard.',
  ),
];
