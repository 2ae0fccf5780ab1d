// The words and pictures of a question that was written in HTML. No markup comes through.

import { unescape as unescaped } from 'node:querystring';
import { HTMLElement, type Node, parse } from 'node-html-parser';
import type { FoundPicture, Stem } from './found.ts';

const SHIFTED = {
  up: ['0123456789+-−=()no', '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿ°', '^'],
  down: ['0123456789+-−=()', '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎', '_'],
} as const;

/** Keeps 10³ from becoming 103. */
export function shifted(text: string, way: keyof typeof SHIFTED): string {
  const [plain, small, sign] = SHIFTED[way];
  if (/^(st|nd|rd|th|[°′″\s]*)$/.test(text)) return text;
  const letters = Array.from(text.trim(), (letter) => small[plain.indexOf(letter)]);
  return letters.every(Boolean) ? letters.join('') : `${sign}(${text.trim()})`;
}

const ON_ITS_OWN_LINE = /^(p|div|br|li|tr|h\d|pre|blockquote|table|ul|ol)$/;
const NEVER_SHOWN = /^(script|style|head|template|noscript)$/;
const NOT_TEXT = /^(audio|video|iframe|object|embed|svg|math|canvas)$/;
const TEX = /\\\(.+?\\\)|\\\[.+?\\\]|\$\$.+?\$\$/s;

export interface Words {
  text: string;
  pictures: FoundPicture[];
  /** What was in it that cannot be shown. */
  problem?: string;
}

function bytesAt(address: string, files: ReadonlyMap<string, string>): Uint8Array | undefined {
  const name = URL.canParse(address, 'file:///') ? new URL(address, 'file:///').pathname : '';
  const stored = files.get(unescaped(name.split('/').at(-1) ?? ''));
  const base64 =
    /^data:[^,]*;base64,(.*)$/s.exec(address)?.[1] ??
    (/^https?:/.test(address) ? undefined : stored);
  return base64 ? Buffer.from(base64, 'base64') : undefined;
}

/** `files` holds the pictures that came with it, in base 64, by name. Nothing is fetched. */
function wordsOfHtml(html: string, files: ReadonlyMap<string, string> = new Map()): Words {
  const words: Words = { text: '', pictures: [] };

  function textOf(node: Node): string {
    if (!(node instanceof HTMLElement)) return node.text.replace(/\s+/g, ' ');
    const tag = node.rawTagName?.toLowerCase() ?? '';
    if (NEVER_SHOWN.test(tag)) return '';
    if (NOT_TEXT.test(tag))
      words.problem = 'It has a video, a sound or a drawing that cannot be shown.';
    if (tag === 'img') {
      const bytes = bytesAt(node.getAttribute('src') ?? '', files);
      if (bytes) words.pictures.push({ bytes, description: node.getAttribute('alt') });
      else words.problem = 'Its picture is not in the file.';
    }
    const isCell = (child: Node): boolean => /^t[dh]$/i.test(child.rawTagName);
    const inside =
      tag === 'tr'
        ? node.childNodes
            .filter(isCell)
            .map((cell) => textOf(cell).trim())
            .join(' | ')
        : node.childNodes.map(textOf).join('');
    if (tag === 'sup' || tag === 'sub') return shifted(inside, tag === 'sup' ? 'up' : 'down');
    return ON_ITS_OWN_LINE.test(tag) ? `\n${inside}\n` : inside;
  }

  const lines = textOf(parse(html)).split('\n');
  words.text = lines
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter(Boolean)
    .join('\n');
  if (TEX.test(words.text))
    words.problem ??= 'It has TeX maths, which Fitmark does not draw. Write it in plain signs.';
  return words;
}

const COMMON_TAG =
  /<\/?(p|br|b|i|u|em|strong|sup|sub|span|div|img|table|ul|ol|script)\b[^<>]*>|&\w+;/i;

/** Moodle's other formats may hold tags too, but there "a < b" is plain text. */
export function wordsIn(text: string, format: string, files?: ReadonlyMap<string, string>): Words {
  if (format.startsWith('plain')) return { text: text.trim(), pictures: [] };
  if (format === 'html') return wordsOfHtml(text, files);
  const html = COMMON_TAG.test(text) ? text : text.replaceAll('<', '&lt;');
  return wordsOfHtml(html.replaceAll('\n', '<br>'), files);
}

export const stemOf = (where: string, { text, pictures }: Words, why?: Words): Stem => ({
  where,
  prompt: text,
  pictures,
  why: (!why?.problem && why?.text) || undefined,
});

export function problemIn(question: Words, options: Words[]): string | undefined {
  if (options.some(({ pictures }) => pictures.length > 0))
    return 'An option is a picture. Only the question can have one.';
  return [question, ...options].map(({ problem }) => problem).find(Boolean);
}
