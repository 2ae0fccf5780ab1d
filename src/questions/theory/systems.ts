import { choice, matching, ordering, type TheoryItem } from './item.ts';

export const SYSTEMS_ITEMS: TheoryItem[] = [
  choice(
    'On the hole basis, which limit equals the basic size?',
    ['The smallest hole', 'The largest shaft', 'The largest hole', 'The smallest shaft'],
    'The hole stays the same, and the shaft is changed to give each fit.',
    'other-basis',
  ),
  choice(
    'On the shaft basis, which limit equals the basic size?',
    ['The largest shaft', 'The smallest hole', 'The smallest shaft', 'The largest hole'],
    'The shaft stays the same, and the hole is changed to give each fit.',
    'other-basis',
  ),
  choice(
    'Why is the hole basis used most?',
    [
      'Drills and reamers come in fixed sizes',
      'Holes are easier to measure',
      'Shafts cannot be ground',
      'It needs no tolerances',
    ],
    'It is easy to turn a shaft to any size, but each hole size needs its own tool.',
  ),
  choice(
    'When is the shaft basis a good choice?',
    [
      'Several parts fit on one length of ground bar',
      'Only one reamer is available',
      'The shaft is a rough casting',
      'The parts have no tolerances',
    ],
    'The bar is used as bought, and each hole is made to give its own fit.',
  ),
  choice(
    'What does interchangeable mean?',
    [
      'Any good part fits any good mating part',
      'Each part is filed to suit its partner',
      'Parts are sorted into size groups',
      'Parts have no tolerance',
    ],
    'Parts made within their limits go together with no fitting, so spares are easy.',
  ),
  choice(
    'What is done in selective assembly?',
    [
      'Parts are sorted by size, and matching groups go together',
      'Parts are taken at random',
      'Each shaft is filed to suit',
      'All holes are heated',
    ],
    'Sorting gives a close fit from parts made to wider, cheaper tolerances.',
  ),
  choice(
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
    'The tolerance zones of a hole and a shaft overlap. What type of fit is it?',
    ['Transition fit', 'Clearance fit', 'Interference fit'],
    'Some pairs will have a small gap, and some a small grip.',
    'one-limit-only',
  ),
  choice(
    'What is metrology?',
    ['The science of measuring', 'The study of metals', 'The study of weather', 'The heat treatment of steel'],
    'In the workshop it mostly means measuring lengths and angles.',
  ),
  choice(
    'Why do countries base their standards for fits on ISO?',
    [
      'Parts from different countries then fit together',
      'It makes all tolerances zero',
      'Parts then need no inspection',
      'It fixes the price of parts',
    ],
    'National standards such as BS and IS follow ISO, so one code means the same limits everywhere.',
  ),
  matching(
    'Match each type of fit to its sizes.',
    {
      'Clearance fit': 'The shaft is never larger than the hole',
      'Transition fit': 'The shaft may be larger or smaller than the hole',
      'Interference fit': 'The shaft is never smaller than the hole',
    },
    'The type comes from the limits: compare the two tolerance zones.',
  ),
  ordering(
    'Put these clearance fits in order, from the smallest gap to the largest.',
    ['Slide fit', 'Easy slide fit', 'Running fit', 'Loose running fit'],
    'Slow, exact movement needs little gap. High speed needs the most.',
  ),
];
