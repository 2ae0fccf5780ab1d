import type { MistakeId } from '../../marking/mistakes.ts';

export const SUBJECTS = [
  'five-fits',
  'limits',
  'systems',
  'iso',
  'ansi',
  'geometric',
  'measuring',
] as const;
export type Subject = (typeof SUBJECTS)[number];

export type ItemForm =
  /** `mistake` names what picking the first wrong option shows. */
  | { form: 'choice'; right: string; wrong: string[]; mistake?: MistakeId; last?: string[] }
  | { form: 'choices'; right: string[]; wrong: string[]; last?: string[] }
  | { form: 'matching'; pairs: [label: string, answer: string][] }
  | { form: 'ordering'; order: string[] };

export type TheoryItem = Exclude<ItemForm, { form: 'choices' }> & {
  /** What it asks or gives away. Two items that share one of these are kept off the same paper. */
  facts: string[];
  prompt: string;
  why: string;
};

/** The first option is the right one. Here and below, `facts` has spaces between its names. */
export function choice(
  facts: string,
  prompt: string,
  [right, ...wrong]: [string, ...string[]],
  why: string,
  mistake?: MistakeId,
): TheoryItem {
  return { form: 'choice', facts: facts.split(' '), prompt, right, wrong, why, mistake };
}

export function matching(
  facts: string,
  prompt: string,
  pairs: Record<string, string>,
  why: string,
): TheoryItem {
  return { form: 'matching', facts: facts.split(' '), prompt, pairs: Object.entries(pairs), why };
}

export function ordering(facts: string, prompt: string, order: string[], why: string): TheoryItem {
  return { form: 'ordering', facts: facts.split(' '), prompt, order, why };
}
