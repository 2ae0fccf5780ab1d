// Warns an author when practice or a lesson would show the keys of questions that a test draws.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import type { CourseDefinition } from '../../questions/course/definition.ts';
import { examplesOf } from '../../questions/course/definition.ts';
import type { Template } from '../../questions/template.ts';
import { bankSubjectsIn } from '../../questions/template.ts';

/** A template or a course, by the bank subjects that it draws from. */
export interface BankUse {
  key: string;
  title: string;
  /** Otherwise it shows its keys to any learner who asks. */
  isTest: boolean;
  subjects: string[];
}

export const useOfTemplate = ({ key, title, purpose, sections }: Template): BankUse => ({
  key: `template ${key}`,
  title,
  isTest: purpose !== 'practice',
  subjects: bankSubjectsIn(sections),
});

export const useOfLessons = (course: CourseDefinition): BankUse => ({
  key: `course ${course.key}`,
  title: course.title,
  isTest: false,
  subjects: bankSubjectsIn(examplesOf(course)),
});

function storedUses(db: Db): Promise<BankUse[]> {
  const usesIn = (table: string, noun: string): SQL => sql`(
    select distinct on (key) ${noun}::text || ' ' || key as key, definition ->> 'title' as title,
      coalesce(definition ->> 'purpose' <> 'practice', false) as "isTest",
      jsonb_path_query_array(definition::jsonb, 'strict $.** ? (@.kind == "bank").parameters.subject') as subjects
    from ${sql.identifier(table)} order by key, version desc)`;
  return db.execute<BankUse & Record<string, unknown>>(
    sql`${usesIn('templates', 'template')} union all ${usesIn('courses', 'course')}`,
  );
}

/** `saving` takes the place of any stored version. */
export async function overlapWarnings(db: Db, saving: BankUse[]): Promise<string[]> {
  if (saving.every(({ subjects }) => subjects.length === 0)) return [];
  const stored = (await storedUses(db)).filter((use) => !saving.some(({ key }) => key === use.key));
  const warnings = new Set<string>();
  for (const own of saving) {
    for (const other of [...saving, ...stored].filter(({ isTest }) => isTest !== own.isTest)) {
      const [test, open] = own.isTest ? [own, other] : [other, own];
      for (const subject of own.subjects.filter((each) => other.subjects.includes(each)))
        warnings.add(
          `“${open.title}” shows answers from the subject “${subject}”, which the test “${test.title}” also draws from. A learner can see them before the test, though not while it is open.`,
        );
    }
  }
  return [...warnings];
}
