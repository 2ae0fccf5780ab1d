import type { MistakeId } from '../mistakes.ts';

export const SUBJECTS = ['five-fits', 'limits', 'systems', 'iso', 'ansi', 'geometric'] as const;
export type Subject = (typeof SUBJECTS)[number];

export type TheoryItem = {
  prompt: string;
  why: string;
} /** `mistake` names what picking the first wrong option shows. */ & (
  | { form: 'choice'; right: string; wrong: string[]; mistake?: MistakeId }
  | { form: 'matching'; pairs: [label: string, answer: string][] }
  | { form: 'ordering'; order: string[] }
);

/** The first option is the right one. */
export function choice(
  prompt: string,
  [right, ...wrong]: [string, ...string[]],
  why: string,
  mistake?: MistakeId,
): TheoryItem {
  return { form: 'choice', prompt, right, wrong, why, mistake };
}

export function matching(prompt: string, pairs: Record<string, string>, why: string): TheoryItem {
  return { form: 'matching', prompt, pairs: Object.entries(pairs), why };
}

export const ordering = (prompt: string, order: string[], why: string): TheoryItem => ({
  form: 'ordering',
  prompt,
  order,
  why,
});
