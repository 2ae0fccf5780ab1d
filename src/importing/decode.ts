// Finds the encoding of a file of questions by looking at it.

import { detect } from 'chardet';
import iconv from 'iconv-lite';
import { Refusal } from '../engine/refusal.ts';
import { markedEncoding } from '../sheets/decode.ts';

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Western text has a sign or an accent here and there. Other alphabets fill whole words. */
function oldEncodingOf(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString('latin1');
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(text)?.[1];
  if (declared && !/^utf/i.test(declared)) return declared;
  const isWestern = count(text, /[\u00a1-\u00ff]{4}/g) < 3;
  return (!isWestern && detect(bytes.subarray(0, 100_000))) || 'windows-1252';
}

export function decodeQuestions(bytes: Uint8Array): string {
  const asUtf8 = iconv.decode(bytes, 'utf-8');
  const isMostlyUtf8 = count(asUtf8, /\ufffd/g) <= count(asUtf8, /[^\p{ASCII}\ufffd]/gu) / 2;
  const encoding = markedEncoding(bytes) ?? (isMostlyUtf8 ? 'utf-8' : oldEncodingOf(bytes));
  const text = iconv.decode(bytes, iconv.encodingExists(encoding) ? encoding : 'windows-1252');
  if (count(text, /[^\P{Cc}\s]/gu) > 2 + text.length / 100)
    throw new Refusal(
      'This is not a file of questions. Use Word, Excel, plain text, GIFT or Moodle XML.',
    );
  return text
    .toWellFormed()
    .normalize('NFC')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/^```\w*\s*?$/gm, '')
    .replace(/\r\n?|[\v\f\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[\u200b\ufeff\u00ad]/gu, '');
}
