// Tables marked "append-only" have triggers that refuse UPDATE, DELETE and TRUNCATE. They name
// people by id alone.

export * from './tables/access.ts';
export * from './tables/attempts.ts';
export * from './tables/content.ts';
export * from './tables/imports.ts';
export * from './tables/lms.ts';
export * from './tables/people.ts';
export * from './tables/practice.ts';
export * from './tables/records.ts';
export * from './tables/scans.ts';
