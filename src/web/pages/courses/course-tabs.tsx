import type { FC } from 'hono/jsx';
import type { Course } from '../../../training/courses/course.ts';
import { useAddressWith } from '../../components/display.tsx';

/** Nothing, where there is only one course. */
export const CourseTabs: FC<{ courses: Course[]; chosen: Course }> = ({ courses, chosen }) => {
  const addressWith = useAddressWith();
  return courses.length < 2 ? null : (
    <nav class="tabs courses" aria-label="Courses">
      {courses.map(({ key, title }) => (
        <a
          href={addressWith({ course: key, page: '', rounds: '' })}
          aria-current={key === chosen.key ? 'page' : undefined}
        >
          {title}
        </a>
      ))}
    </nav>
  );
};
