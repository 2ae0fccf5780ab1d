// Text and JSON from outside. Nothing that Postgres would refuse gets past here.

import { isUtf8 } from 'node:buffer';
import { LIMITS } from '../../limits.ts';
import { invalid, Problem } from './problem.ts';

export function checkedText(text: string): string {
  if (text.includes('\0'))
    throw invalid('The text holds a NUL character, which cannot be stored. Type it again.');
  return text.toWellFormed();
}

function checkedValue(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return checkedText(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= LIMITS.jsonDepth)
    throw invalid(`The JSON is nested more than ${LIMITS.jsonDepth} deep.`);
  if (Array.isArray(value)) return value.map((item) => checkedValue(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [checkedText(key), checkedValue(item, depth + 1)]),
  );
}

export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text.trim() || '{}');
  } catch (error) {
    throw new Problem(400, `This is not valid JSON. ${(error as Error).message}`);
  }
  return checkedValue(value, 0);
}

export function jsonIn(bytes: Buffer): unknown {
  if (!isUtf8(bytes)) throw new Problem(400, 'JSON must be sent in UTF-8.');
  return parseJson(bytes.toString());
}
