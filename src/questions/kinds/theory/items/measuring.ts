import { choice, matching, ordering, type TheoryItem } from '../item.ts';

export const MEASURING_ITEMS: TheoryItem[] = [
  choice(
    'least-count',
    'What is the least count of an instrument?',
    [
      'The smallest step that it shows',
      'The smallest part that it holds',
      'The largest error that it may have',
      'The number of lines on it',
    ],
    'A micrometer with a least count of 0.01 mm cannot show a smaller change than that.',
  ),
  choice(
    'zero-error',
    'A micrometer is closed, and reads 0.02 mm. What do you do with each reading?',
    ['Take 0.02 mm off', 'Add 0.02 mm to it', 'Take 0.01 mm off', 'Use it as it is'],
    'It reads 0.02 mm too high at every size.',
    'zero-error-sign',
  ),
  choice(
    'ratchet',
    'Why does a micrometer have a ratchet?',
    [
      'To press equally each time',
      'To lock the reading in place',
      'To set the zero again',
      'To count the whole turns',
    ],
    'Pressing harder bends the frame a little, and the part reads small.',
  ),
  choice(
    'pitch',
    'How far does the spindle of a usual metric micrometer move in one turn?',
    ['0.5 mm', '0.01 mm', '0.05 mm', '2.5 mm'],
    'The screw has a pitch of 0.5 mm. Fifty thimble lines cut that into steps of 0.01 mm.',
  ),
  choice(
    'temperature heat',
    'At which temperature are the sizes on a drawing true?',
    ['20 °C', '0 °C', '10 °C', '37 °C'],
    'Metal grows when it is warm, so all sizes are given for 20 °C.',
  ),
  choice(
    'slip-wringing',
    'How are two slip gauges joined?',
    [
      'They are slid and twisted together',
      'They are held together by a magnet',
      'They are tapped together',
      'They are joined with grease',
    ],
    'Their faces are so flat that they cling. This is called wringing.',
  ),
  choice(
    'slip-few',
    'Why do you use as few slip gauges as you can?',
    [
      'Each one adds a small error',
      'A tall stack is too heavy',
      'Thick ones wear much less',
      'The set may run out',
    ],
    'The errors of all the slips, and of all the joints, add up.',
  ),
  choice(
    'wear gauges',
    'Which end of a plug gauge gets a wear allowance?',
    ['GO', 'NO-GO', 'Both', 'Neither'],
    'GO rubs through every good hole. NO-GO seldom goes in.',
  ),
  choice(
    'parallax',
    'You read a scale from one side, not from straight in front. What is the error called?',
    ['Parallax', 'Backlash', 'Zero error', 'Run-out'],
    'From the side, the lines seem to meet in the wrong place.',
  ),
  matching(
    'measuring-tool gauges',
    'Match each tool to what it checks.',
    {
      'Plug gauge': 'The size of a hole',
      'Gap gauge': 'The size of a shaft',
      'Dial gauge': 'How true a shaft runs',
      'Feeler gauge': 'A narrow space',
    },
    'A limit gauge says only good or bad. A dial gauge shows a change in size or place.',
  ),
  ordering(
    'ratchet zero-error cleaning',
    'Put the steps for using a micrometer in order, from the first to the last.',
    ['Wipe the measuring faces', 'Check the zero', 'Close it on the part', 'Read the scales'],
    'Dirt on the faces would spoil the zero check, so wipe them first.',
  ),
];
