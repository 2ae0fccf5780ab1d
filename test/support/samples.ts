// Plain actors and attempts, for testing a rule without a server.

export const actorWith = (roles, more = {}) => ({
  id: roles.join('+'),
  roles,
  cohortIds: ['ours'],
  writing: [],
  keysWithheld: false,
  ...more,
});

export const ACTORS = {
  owner: actorWith(['learner'], { id: 'owner', cohortIds: [] }),
  classmate: actorWith(['learner'], { id: 'classmate', cohortIds: [] }),
  trainer: actorWith(['trainer']),
  assessor: actorWith(['assessor']),
  admin: actorWith(['admin'], { cohortIds: [] }),
  moderator: actorWith(['moderator']),
  lecturer: actorWith(['lecturer']),
  'owner with every role': actorWith(['learner', 'trainer', 'assessor', 'admin', 'moderator'], {
    id: 'owner',
  }),
};

const UNSUBMITTED = ['open', 'missed', 'absent'];

/**
 * A released online self-test that the assessor issued. It is passed, unless its stage says
 * otherwise.
 */
export const attemptAt = (stage, { sitting, ...more } = {}) => ({
  stage,
  learnerId: 'owner',
  purpose: /decide|competent/.test(stage) ? 'assessment' : 'self-test',
  mode: 'online',
  assessmentId: sitting === null ? null : 'sitting',
  sitting:
    sitting === null
      ? null
      : { issuedBy: 'assessor', timeLimitMinutes: null, withdrawnAt: null, ...sitting },
  submittedAt: UNSUBMITTED.includes(stage) ? null : new Date(0),
  released: true,
  passed: UNSUBMITTED.includes(stage) ? null : stage !== 'not-passed',
  startedAt: null,
  deadline: null,
  secondsLeft: null,
  notYetOpen: false,
  keysSeenAt: null,
  typistIds: [],
  ...more,
});
