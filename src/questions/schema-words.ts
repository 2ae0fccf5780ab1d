// Says what is wrong with an author's input in their words, where a schema has no message of its own.

import type { z } from 'zod';

const WANTED: Record<string, string> = {
  string: 'Write this as text, in quotes.',
  number: 'Give a number.',
  int: 'Give a whole number.',
  boolean: 'Give true or false.',
  array: 'Give a list.',
};

function bound(most: 'most' | 'least', origin: string, amount: number | bigint): string {
  if (origin === 'string') return `Use at ${most} ${amount} characters.`;
  return origin === 'array' ? `Give at ${most} ${amount}.` : `It must be at ${most} ${amount}.`;
}

export function inAuthorsWords(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'This is missing.';
  switch (issue.code) {
    case 'invalid_type':
      return WANTED[issue.expected] ?? 'This is not in the right form.';
    case 'too_big':
      return bound('most', issue.origin, issue.maximum);
    case 'too_small':
      return bound('least', issue.origin, issue.minimum);
    case 'invalid_value':
      return `Choose one of ${issue.values.slice(0, 20).join(', ')}.`;
    case 'unrecognized_keys':
      return `There is no setting called “${issue.keys[0]?.slice(0, 40)}”.`;
    case 'invalid_key':
      return issue.issues[0]?.message ?? 'This name cannot be used.';
    default:
      return 'This is not in the right form.';
  }
}
