import iconv from 'iconv-lite';
import { Refusal } from '../engine/refusal.ts';

interface Wording {
  line: string;
  advice: string;
  notText: string;
}

const FOR_A_LIST: Wording = {
  line: 'Row',
  advice: 'Save the file as “CSV UTF-8” or .xlsx, or choose its encoding.',
  notText: 'This is not a text file or an .xlsx file. Save it as CSV or .xlsx.',
};

export const FOR_JSON: Wording = {
  line: 'Line',
  advice: 'Export the file again, or open it in a text editor and save it with the encoding UTF-8.',
  notText: 'This is not a text file. Choose a .json file that Fitmark exported.',
};

/**
 * Western text in Windows-1252 has none of these. They are what other code pages look like when
 * read as it.
 */
const NOT_WESTERN =
  /[\u0081\u008d\u008f\u0090\u009d\ufffd‚ƒ„†‡ˆ‰‹›˜¢£¤¥¦¨¬¯³¸¹¾¿¡]|[À-ÿ]{4}|[a-z][À-ÞŒŠŽŸ]|[A-Za-z][‘“”•…™—–][a-z]/;

export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe)
    return third === 0 && fourth === 0 ? 'utf-32le' : 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first && second === 0 && fourth === 0) return 'utf-16le';
  return first === 0 && second && third === 0 ? 'utf-16be' : undefined;
}

function refuseAt(text: string, pattern: RegExp, cause: string, { line, advice }: Wording): void {
  const lines = text.split(/\r\n?|\n/);
  const at = lines.findIndex((each) => pattern.test(each));
  if (at >= 0)
    throw new Refusal(
      `${line} ${at + 1} (“${lines[at]?.trim().slice(0, 60)}”): ${cause} ${advice}`,
    );
}

/**
 * Follows what the file marks, then UTF-8, then the encoding chosen, then Excel's Western code page
 * if that reads as names do.
 */
export function decodeText(bytes: Uint8Array, chosen?: string, wording = FOR_A_LIST): string {
  if (chosen && !iconv.encodingExists(chosen))
    throw new Refusal(`“${chosen}” is not an encoding that Fitmark knows.`);
  const asUtf8 = iconv.decode(bytes, 'utf-8');
  const known = markedEncoding(bytes) ?? (asUtf8.includes('\ufffd') ? chosen : 'utf-8');
  const text = iconv.decode(bytes, known ?? 'windows-1252').replaceAll('\u001a', '');
  if (text.includes('\0')) throw new Refusal(wording.notText);
  refuseAt(text, /\ufffd|[ÃÂ][\u0080-¿]|ï¿½/, 'some letters are damaged.', wording);
  if (!known)
    refuseAt(
      text,
      NOT_WESTERN,
      'the file is in an old encoding, and its letters are not clear.',
      wording,
    );
  return text.toWellFormed();
}
