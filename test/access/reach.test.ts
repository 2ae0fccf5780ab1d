import { expect, test } from 'vitest';
import { isStaffFor, reachesPaper } from '../../src/training/access/reach.ts';
import { ACTORS, actorWith } from '../support/samples.ts';

const paperIn = (learnersClasses, papersClass = null) => ({
  learner: { id: 'owner', cohortIds: [learnersClasses ?? []].flat() },
  cohortId: papersClass,
});

test.each([
  ['the learner', ACTORS.owner, paperIn('ours', 'ours'), { reaches: true, asStaff: false }],
  [
    'the learner, who is also admin',
    ACTORS['owner with every role'],
    paperIn('ours'),
    { reaches: true, asStaff: false },
  ],
  ['a classmate', ACTORS.classmate, paperIn('ours', 'ours'), { reaches: false, asStaff: false }],
  [
    'a learner who was once staff',
    actorWith(['learner']),
    paperIn('ours'),
    { reaches: false, asStaff: false },
  ],
  ['the class’s trainer', ACTORS.trainer, paperIn('ours'), { reaches: true, asStaff: true }],
  [
    'the trainer of the class that they left',
    ACTORS.trainer,
    paperIn('other', 'ours'),
    { reaches: true, asStaff: true },
  ],
  [
    'the trainer of the class that they joined',
    ACTORS.trainer,
    paperIn('ours', 'other'),
    { reaches: true, asStaff: true },
  ],
  [
    'another class’s trainer',
    ACTORS.trainer,
    paperIn('other', 'other'),
    { reaches: false, asStaff: false },
  ],
  [
    'a trainer, with the learner in no class',
    ACTORS.trainer,
    paperIn(null),
    { reaches: false, asStaff: false },
  ],
  [
    'the trainer of their second class',
    ACTORS.trainer,
    paperIn(['other', 'ours'], 'other'),
    { reaches: true, asStaff: true },
  ],
  ['an admin', ACTORS.admin, paperIn(null), { reaches: true, asStaff: true }],
])('%s', (_, actor, paper, expected) => {
  expect({ reaches: reachesPaper(actor, paper), asStaff: isStaffFor(actor, paper) }).toEqual(
    expected,
  );
});
