// Canvas's rules for scores and roles, as its ScoresController and its table of roles give them.

const MEMBERSHIP = 'http://purl.imsglobal.org/vocab/lis/v2/membership';
const ELSEWHERE = [
  'http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor',
  'http://purl.imsglobal.org/vocab/lis/v2/system/person#User',
];
const EXTENSION = 'https://canvas.instructure.com/lti/submission';
const MINUTE_MS = 60_000;

export const CANVAS_ROLES = {
  Learner: [`${MEMBERSHIP}#Learner`, ...ELSEWHERE],
  Instructor: [`${MEMBERSHIP}#Instructor`, ...ELSEWHERE],
  TeachingAssistant: [`${MEMBERSHIP}#Instructor`, `${MEMBERSHIP}/Instructor#TeachingAssistant`],
  Observer: [`${MEMBERSHIP}#Mentor`],
  TestUser: [`${MEMBERSHIP}#Learner`, 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser'],
};

/** The reply to a score, and what Canvas then holds. `activity.tries` is the assignment's limit. */
export function canvasResult(person, activity, before = { tries: 0, comments: [], at: 0 }, score) {
  const { timestamp, scoreGiven, scoreMaximum, activityProgress, gradingProgress, comment } = score;
  const submittedAt = score.submission?.submittedAt ?? score[EXTENSION]?.submitted_at;
  const isGraded =
    ['FullyGraded', 'PendingManual'].includes(gradingProgress) && scoreGiven !== undefined;
  const isNew = score[EXTENSION]?.new_submission !== false;

  if (!person?.enrolled || !['Learner', 'TestUser'].includes(person.role)) return { status: 422 };
  if (!(Date.parse(timestamp) >= before.at)) return { status: 400 };
  if (isGraded && !scoreMaximum) return { status: 422 };
  if (submittedAt && !(Date.parse(submittedAt) <= Date.now() + MINUTE_MS)) return { status: 400 };
  if (isNew && before.tries >= activity.tries) return { status: 422 };

  const result = {
    grade: isGraded ? Math.round((100 * scoreGiven) / scoreMaximum) : null,
    tries: before.tries + Number(isNew && activityProgress !== 'Initialized'),
    comments: comment ? [...before.comments, comment] : before.comments,
    submittedAt,
    at: Date.parse(timestamp),
  };
  return { status: 200, result };
}
