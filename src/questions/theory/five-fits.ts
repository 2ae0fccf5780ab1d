import { choice, matching, ordering, type TheoryItem } from './item.ts';

export const FIVE_FITS_ITEMS: TheoryItem[] = [
  choice(
    'A shaft must turn at speed inside a bush. Which fit do you use?',
    ['Running fit', 'Push fit', 'Drive fit', 'Shrink fit'],
    'Only a running fit leaves room for the shaft to turn on a film of oil.',
    'too-tight',
  ),
  choice(
    'Which fit goes together with moderate pressure, and lets the pin turn slowly?',
    ['Push fit', 'Running fit', 'Force fit', 'Shrink fit'],
    'A push fit has a very small gap. The pin can turn slowly without seizing.',
    'too-loose',
  ),
  choice(
    'Which fit is put together with light hammer blows?',
    ['Drive fit', 'Running fit', 'Force fit', 'Shrink fit'],
    'A drive fit needs light blows or medium pressure. It can be taken apart again.',
    'too-loose',
  ),
  choice(
    'Which fit is put together cold, in a hydraulic press?',
    ['Force fit', 'Push fit', 'Running fit', 'Shrink fit'],
    'In a force fit the bore is smaller than the shaft, so it needs high pressure.',
    'too-loose',
  ),
  choice(
    'For a shrink fit, which part do you heat?',
    ['The outer part', 'The shaft', 'Both parts equally', 'Neither part'],
    'Heat makes the bore grow. As it cools, it grips the shaft.',
  ),
  choice(
    'In a running fit, how does the bore compare with the shaft?',
    ['It is always larger', 'It is always smaller', 'It is the same size', 'It may be larger or smaller'],
    'The allowance is plus, and larger than the tolerance.',
    'allowance-sign',
  ),
  choice(
    'What does a minus allowance in the table tell you?',
    [
      'The bore is made smaller than the shaft',
      'The bore is made larger than the shaft',
      'The shaft is worn',
      'The tolerance is zero',
    ],
    'A minus allowance is taken off the shaft size. That gives the grip.',
    'allowance-sign',
  ),
  choice(
    'Which two workshop fits are permanent?',
    ['Force and shrink', 'Running and push', 'Push and drive', 'Running and shrink'],
    'Force and shrink fits are not meant to come apart.',
  ),
  choice(
    'Which workshop fit is called semi-permanent?',
    ['Drive fit', 'Running fit', 'Shrink fit', 'Force fit'],
    'A drive fit holds in use, but can be driven out again.',
  ),
  choice(
    'To which size do you add the allowance?',
    [
      'The measured size of the shaft',
      'The nominal size of the shaft',
      'The first size in the row',
      'The outside size of the bush',
    ],
    'The nominal size only finds the row. The bush must suit the real shaft.',
    'nominal-for-measured',
  ),
  choice(
    'A shaft measures 49.98 mm. What is its nominal size?',
    ['50 mm', '49 mm', '49.9 mm', '49.98 mm'],
    'Round to the nearest whole millimetre.',
  ),
  choice(
    'Which tool measures a shaft to 0.01 mm?',
    ['An outside micrometer', 'A steel rule', 'A feeler gauge', 'A tape measure'],
    'Each line on a micrometer thimble is 0.01 mm.',
  ),
  matching(
    'Match each fit to the way that it is put together.',
    {
      'Running fit': 'Slides in freely',
      'Push fit': 'Moderate pressure',
      'Drive fit': 'Light hammer blows',
      'Force fit': 'A hydraulic press',
      'Shrink fit': 'Heat, then cooling',
    },
    'The tighter the fit, the more help it needs: a push, a hammer, a press, then heat.',
  ),
  matching(
    'Match each fit to a job that uses it.',
    {
      'Running fit': 'A fast shaft in an oiled bush',
      'Push fit': 'A gudgeon pin that turns slowly',
      'Drive fit': 'A small bush tapped into a pulley',
      'Force fit': 'An axle pressed into a wheel hub',
      'Shrink fit': 'A hot steel tyre put on a wheel',
    },
    'Parts that move need a gap. Parts that must hold need grip.',
  ),
  ordering(
    'Put the five fits in order, from the loosest to the tightest.',
    ['Running fit', 'Push fit', 'Drive fit', 'Force fit', 'Shrink fit'],
    'For one shaft, the bore gets smaller from running fit to shrink fit.',
  ),
  ordering(
    'Put the steps for sizing a bush in order, from the first to the last.',
    [
      'Measure the shaft',
      'Round to the nominal size',
      'Find the row in the table',
      'Add the allowance',
      'Apply the tolerance',
    ],
    'Each step needs the result of the one before it.',
  ),
];
