import { afterAll, expect } from 'vitest';
import { startFitmark } from './fitmark.ts';
import { startLms } from './lms.mjs';
import { visitor } from './lms-visitor.mjs';

/** A Fitmark with an LMS connected to it. Call it at the top of the file. */
export async function startCollege(lmsOptions) {
  const fitmark = await startFitmark();
  const lms = await startLms(() => fitmark.url, lmsOptions);
  afterAll(lms.close);
  const { id: platformId } = await fitmark.admin.post('/lti-platforms', lms.registration);
  const browser = () => visitor(lms, () => fitmark.url);
  let courses = 0;

  /** An LMS course with one activity, and a Fitmark assessor and trainer for its class. */
  async function courseWith(content) {
    const course = String(++courses);
    const teacher = lms.enrol(course, 'Instructor');
    const activity = await browser().link(teacher, content);
    const [{ cohort_id: cohortId }] =
      await fitmark.sql`select cohort_id from lms_courses where context_id = ${course}`;
    async function arrive(person = lms.enrol(course), opened = activity) {
      const visit = browser();
      const { goTo } = await visit.arrive(person, opened);
      return { ...visit.api(), ...(await visit.api().get('/me')), visit, person, path: goTo };
    }
    return {
      course,
      teacher,
      activity,
      cohortId,
      arrive,
      staff: await fitmark.person(['assessor', 'trainer'], cohortId),
    };
  }

  return {
    fitmark,
    lms,
    platformId,
    browser,
    courseWith,
    gradeIs: ({ person }, activity, grade) =>
      expect.poll(() => lms.gradeOf(person, activity)?.grade).toBe(grade),
    /** Waits until Fitmark has nothing more to work out or send. */
    settled: () =>
      expect
        .poll(
          async () =>
            (
              await fitmark.sql`select from lms_changes union all select from lms_scores where sent_version < version`
            ).length,
        )
        .toBe(0),
  };
}
