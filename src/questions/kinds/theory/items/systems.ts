import { choice, matching, ordering, type TheoryItem } from '../item.ts';

export const SYSTEMS_ITEMS: TheoryItem[] = [
  choice(
    'wringing-fit',
    'Which job suits a wringing fit?',
    [
      'A part with no play, changed in small repairs',
      'A shaft that turns fast in a film of oil',
      'A tyre that must never come off',
      'A pin that works in mud',
    ],
    'A wringing fit has almost no gap and almost no grip. It goes together with a twist and a push.',
  ),
  choice(
    'tight-fit',
    'How does a tight fit compare with a force fit?',
    [
      'It grips less, so it can come off at an overhaul',
      'It grips more, so the outer part must be heated',
      'It has a gap, so the parts can turn',
      'It is the same fit with another name',
    ],
    'A tight fit holds in use, but the part can still be replaced.',
  ),
  choice(
    'slack-running clearance-order',
    'When is a slack running fit used?',
    [
      'When bearings may be out of line',
      'When a shaft must have no play at all',
      'When a gear must drive by grip',
      'When a dowel must locate a cover',
    ],
    'Its large clearance makes up for errors in mounting.',
  ),
  choice(
    'basis',
    'On the hole basis, which limit equals the basic size?',
    ['The smallest hole', 'The largest shaft', 'The largest hole', 'The smallest shaft'],
    'The hole stays the same, and the shaft is changed to give each fit.',
    'other-basis',
  ),
  choice(
    'basis',
    'On the shaft basis, which limit equals the basic size?',
    ['The largest shaft', 'The smallest hole', 'The smallest shaft', 'The largest hole'],
    'The shaft stays the same, and the hole is changed to give each fit.',
    'other-basis',
  ),
  choice(
    'basis',
    'Why is the hole basis used most?',
    [
      'Drills and reamers come in fixed sizes',
      'Holes are easier to measure than shafts',
      'Shafts are hard to grind to a new size',
      'Holes then need no tolerance',
    ],
    'It is easy to turn a shaft to any size, but each hole size needs its own tool.',
  ),
  choice(
    'basis',
    'When is the shaft basis a good choice?',
    [
      'Several parts fit on one ground bar',
      'The workshop has only one size of reamer',
      'The shaft is left as a rough casting',
      'The parts have no tolerances of their own',
    ],
    'The bar is used as bought, and each hole is made to give its own fit.',
  ),
  choice(
    'interchangeable',
    'What does interchangeable mean?',
    [
      'Any good part fits any good mating part',
      'Each part is filed to suit its partner',
      'Each part is marked with its own number',
      'Any part can be turned end for end',
    ],
    'Parts made within their limits go together with no fitting, so spares are easy.',
  ),
  choice(
    'selective-assembly',
    'What is done in selective assembly?',
    [
      'Parts are sorted by size, and matched by group',
      'Parts are taken at random, and put together',
      'Each shaft is filed to suit its own hole',
      'Each hole is heated before the shaft goes in',
    ],
    'Sorting gives a close fit from parts made to wider, cheaper tolerances.',
  ),
  choice(
    'interchangeable',
    'For which work is fitting by trial and error sensible?',
    [
      'A single tool-room job',
      'A thousand engines a month',
      'Spares sent to other towns',
      'Parts made in two factories',
    ],
    'Parts fitted to each other suit only each other, and it takes time.',
  ),
  choice(
    'types-of-fit',
    'The tolerance zones of a hole and a shaft overlap. What type of fit is it?',
    ['Transition fit', 'Clearance fit', 'Interference fit'],
    'Some pairs will have a small gap, and some a small grip.',
    'one-limit-only',
  ),
  choice(
    'metrology',
    'What is metrology?',
    [
      'The science of measuring',
      'The science of metals',
      'The science of weather',
      'The science of motors',
    ],
    'In the workshop it mostly means measuring lengths and angles.',
  ),
  choice(
    'standards',
    'Why do countries base their standards for fits on ISO?',
    [
      'Parts from different countries then fit together',
      'Parts from different countries then cost the same',
      'Parts from other countries then need no checks',
      'Parts can then be made with no tolerance',
    ],
    'National standards such as BS and IS follow ISO, so one code means the same limits everywhere.',
  ),
  matching(
    'types-of-fit',
    'Match each type of fit to its sizes.',
    {
      'Clearance fit': 'The shaft is never larger than the hole',
      'Transition fit': 'The shaft may be larger or smaller than the hole',
      'Interference fit': 'The shaft is never smaller than the hole',
    },
    'The type comes from the limits: compare the two tolerance zones.',
  ),
  ordering(
    'clearance-order',
    'Put these clearance fits in order, from the smallest gap to the largest.',
    ['Slide fit', 'Easy slide fit', 'Running fit', 'Loose running fit'],
    'Slow, exact movement needs little gap. High speed needs the most.',
  ),
];
