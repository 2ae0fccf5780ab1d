// This folder is for the pages of work that waits for staff.
// What each task is called, and where it is done.

import type { FC } from 'hono/jsx';
import type { Task, TaskKind } from '../../../training/queues/to-do.ts';
import type { CourseStanding } from '../../../training/reports/standings.ts';
import { addressWithQuery, counted, LinkButton } from '../../components/display.tsx';
import { ActionButton } from '../../components/forms.tsx';
import { classAddress } from '../classes/class-screen.tsx';

interface Words {
  heading: string;
  advice: string;
  button(count: number): string;
  /** Whom it waits for, to someone who cannot do it. */
  who: 'a trainer' | 'an assessor' | 'a moderator';
}

const papers = (count: number): string => counted(count, 'paper');

export const TASK_WORDS: Record<TaskKind, Words> = {
  'add-learners': {
    heading: 'Add the learners',
    advice: 'Paste a class list, or take learners from another class.',
    button: () => 'Add learners',
    who: 'an assessor',
  },
  scans: {
    heading: 'Check the scans',
    advice: 'Compare Fitmark’s readings with the ink. Then it marks the papers.',
    button: (count) => `Check ${counted(count, 'scanned paper')}`,
    who: 'a trainer',
  },
  print: {
    heading: 'Print the papers',
    advice: 'Print on both sides. When they are written, scan them or type them in.',
    button: (count) => `Print ${papers(count)}`,
    who: 'a trainer',
  },
  typing: {
    heading: 'Bring in the answers',
    advice: 'Scan the pile, or type it in. You can mark a learner absent as you type.',
    button: (count) => `Scan or type in ${papers(count)}`,
    who: 'a trainer',
  },
  marking: {
    heading: 'Mark written answers',
    advice: 'Each paper opens at the answers that need you.',
    button: (count) => `Mark ${papers(count)}`,
    who: 'an assessor',
  },
  ink: {
    heading: 'Sign off the passes',
    advice: 'Hand back the marked scripts. Learners who passed sign theirs in ink.',
    button: (count) => `Sign off ${papers(count)}`,
    who: 'a trainer',
  },
  signoffs: {
    heading: 'Sign as trainer',
    advice: 'These learners have passed and signed. Their next step opens when you sign.',
    button: (count) => `Sign ${counted(count, 'self-test')}`,
    who: 'a trainer',
  },
  decisions: {
    heading: 'Decide who is competent',
    advice: 'You can decide the papers with full marks together.',
    button: (count) => `Decide ${papers(count)}`,
    who: 'an assessor',
  },
  releases: {
    heading: 'Release the results',
    advice: 'Learners cannot see these marks yet.',
    button: (count) => `Release ${counted(count, 'result')}`,
    who: 'a trainer',
  },
  'next-papers': {
    heading: 'Issue the next self-tests',
    advice: 'Each learner gets their own next step. Anyone who did not pass gets a fresh paper.',
    button: (count) => `Issue ${counted(count, 'self-test')} to print`,
    who: 'a trainer',
  },
  assess: {
    heading: 'Issue the assessment',
    advice: 'These learners have finished their self-tests.',
    button: (count) => `Assess ${counted(count, 'learner')}`,
    who: 'an assessor',
  },
  resit: {
    heading: 'Give a resit',
    advice: 'These learners are not yet competent. Each gets a fresh paper.',
    button: (count) => `Give ${counted(count, 'resit')}`,
    who: 'an assessor',
  },
  queries: {
    heading: 'Answer queries',
    advice: 'Learners have asked about their marks.',
    button: (count) => `Answer queries on ${papers(count)}`,
    who: 'a trainer',
  },
  moderation: {
    heading: 'Moderate the decisions',
    advice: 'Open each paper of the sample, and say if you agree.',
    button: (count) => `Moderate ${counted(count, 'decision')}`,
    who: 'a moderator',
  },
  lms: {
    heading: 'Results did not reach the LMS',
    advice: 'Fitmark keeps trying. See why they fail.',
    button: (count) => `See ${counted(count, 'result')} that did not reach the LMS`,
    who: 'a trainer',
  },
};

export function taskLabel({ kind, count, mode }: Task): string {
  const where = mode && (mode === 'paper' ? ' on paper' : ' online');
  return TASK_WORDS[kind].button(count) + (where ?? '');
}

export function taskAddress({ kind, classId, course, mode }: Task): string {
  switch (kind) {
    case 'add-learners':
      return `/cohorts/${classId}/people`;
    case 'lms':
      return `/cohorts/${classId}/settings`;
    case 'scans':
      return '/scans';
    case 'print':
    case 'typing':
    case 'next-papers':
      return classAddress(classId, course?.key);
    case 'assess':
    case 'resit':
      return addressWithQuery(`/cohorts/${classId}/issue`, {
        course: course?.key,
        mode,
        waiting: kind,
      });
    // Their learners have passed and signed, so leaving one out is the exception.
    case 'signoffs':
      return addressWithQuery('/queues/signoffs', {
        cohortId: classId,
        course: course?.key,
        ticked: 'all',
      });
    // A moderator sees all of the sample, so there is nothing to choose from its list.
    case 'moderation':
      return addressWithQuery('/queues/moderation', {
        cohortId: classId,
        course: course?.key,
        open: 'first',
      });
    default:
      return addressWithQuery(`/queues/${kind}`, { cohortId: classId, course: course?.key });
  }
}

export const TaskButton: FC<{ task: Task; primary?: boolean }> = ({ task, primary }) =>
  task.kind === 'next-papers' ? (
    <ActionButton does="issue" action={taskAddress(task)} look={primary ? 'primary' : 'plain'}>
      {taskLabel(task)}
    </ActionButton>
  ) : (
    <LinkButton href={taskAddress(task)} primary={primary}>
      {taskLabel(task)}
    </LinkButton>
  );

/** For someone who can do none of a class's tasks. */
export function whyNothingToDo(courses: CourseStanding[], [task]: Task[]): string {
  if (task) return `Waiting for ${TASK_WORDS[task.kind].who}: ${taskLabel(task)}.`;
  const isFinished = courses.every(({ learners }) => learners.every(({ current }) => !current));
  return isFinished ? 'Everyone is competent.' : 'Nothing to do now.';
}
