// Turns a formula as it is typed in Excel, or written on paper, into the one form that is parsed.

import { Refusal } from '../refusal.ts';
import { functionNamed } from './functions.ts';

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const LOWERED = '0123456789-';

function asPower(raised: string): string {
  const exponent = Array.from(raised, (sign) => LOWERED[RAISED.indexOf(sign)]).join('');
  return exponent.startsWith('-') ? `^(${exponent})` : `^${exponent}`;
}

const plainSigns = (typed: string): string =>
  typed
    .replace(/\s/g, ' ')
    .replace(/^ *=(?!=) */, '')
    .replace(/[−–—]/g, '-')
    .replace(/[×·∙⋅]/g, '*')
    .replaceAll('÷', '/')
    .replaceAll('**', '^')
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replaceAll('≤', '<=')
    .replaceAll('≥', '>=')
    .replace(/≠|<>/g, '!=')
    .replace(/(?<![<>=!])=(?!=)/g, '==')
    .replaceAll('°', '')
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+/g, asPower)
    .replace(/\bpi *\( *\)/gi, 'π')
    .replace(/√ *([\d.]+|[A-Za-z]\w*|π)/g, '√($1)')
    .replace(/([\d.]+) *%(?! *[\w(])/g, '($1/100)');

const TOKEN = /"[^"]*"|'[^']*'|\{ *\w+ *\}|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[A-Za-z]\w*| +|./gi;
const isNumber = (token = ''): boolean => /^\.?\d/.test(token);
const isName = (token = ''): boolean => /^[A-Za-z]/.test(token);

/** 1,000 is a thousand to one author, and one to another. */
export function refuseUnclearComma(text: string): void {
  const [unclear] = /(?<![\d.])[1-9]\d{0,2}(,\d{3})+(?!\d)/.exec(text) ?? [];
  if (!unclear) return;
  throw new Refusal(
    `Is “${unclear}” ${unclear.replaceAll(',', '')}, or ${unclear.replace(',', '.')}, or a list? Write a decimal with a point, and put spaces between the items of a list.`,
  );
}

/** A comma between digits is a decimal mark, unless it parts the values of a function. */
function withDecimalPoints(formula: string): string {
  const partsByComma = !formula.includes(';');
  const isInCall: boolean[] = [];
  return formula.replace(/([A-Za-z]\w* *)?\(|\)|\d+,\d+|;/g, (found, name?: string) => {
    if (found.endsWith('(')) isInCall.push(name !== undefined);
    else if (found === ')') isInCall.pop();
    else if (found === ';') return ',';
    else if (!(partsByComma && isInCall.at(-1))) {
      refuseUnclearComma(found);
      return found.replace(',', '.');
    }
    return found;
  });
}

function plainToken(token: string): string {
  if (token === 'π') return 'pi';
  if (token === '√') return 'sqrt';
  if (/^\{.*\}$/.test(token)) return token.slice(1, -1).trim();
  const [, digits, exponent] = /^([\d.]+)e\+?(-?\d+)$/i.exec(token) ?? [];
  return digits ? `(${digits}*10^(${Number(exponent)}))` : token;
}

function refuseUnclearProduct([beforeLast, last]: (string | undefined)[], next: string): void {
  if (isNumber(last) && isNumber(next))
    throw new Refusal(`Put a sign between ${last} and ${next}, such as + or *.`);
  if (beforeLast === '/')
    throw new Refusal(
      `It is not clear what is under the line at “/${last}${next}”. Put brackets round all that you divide by, and write * to multiply.`,
    );
}

/** `isKnown` says which names have a value, so that d(2) is a product and sin(2) is not. */
export function plainFormula(typed: string, isKnown: (name: string) => boolean): string {
  const tokens = (withDecimalPoints(plainSigns(typed)).match(TOKEN) ?? []).map(plainToken);
  const seen: string[] = [];
  let plain = '';
  for (const each of tokens) {
    const last = seen.at(-1) ?? '';
    const followsValue = isNumber(last) || isName(last) || last.endsWith(')');
    const token = followsValue && /^x$/i.test(each) && !isKnown(each) ? '*' : each;
    const isValue = isNumber(token) || isName(token) || token.startsWith('(');
    const isOperand = last === 'pi' || isKnown(last);
    const isCall = isName(last) && token === '(' && (functionNamed(last) || !isOperand);
    if (followsValue && isValue && !isCall) {
      if (!isOperand && functionNamed(last))
        throw new Refusal(`Put brackets after ${last}, such as ${last}(${token}).`);
      refuseUnclearProduct([seen.at(-2), last], token);
      plain += '*';
      seen.push('*');
    }
    plain += token;
    if (token.trim()) seen.push(token);
  }
  return plain;
}

/** Where the bracket that opens at `start` closes. */
export function endOfBrackets(formula: string, start: number): number {
  let depth = 0;
  for (let at = start; at < formula.length; at++) {
    depth += Number(formula[at] === '(') - Number(formula[at] === ')');
    if (depth === 0) return at;
  }
  return formula.length;
}

/** Each call whose name matches: where it starts, and what stands between its brackets. */
export function callsOf(names: string, formula: string): { at: number; inside: string }[] {
  return Array.from(formula.matchAll(new RegExp(`\\b(?:${names}) *\\(`, 'gi')), (call) => {
    const start = call.index + call[0].length;
    return { at: call.index, inside: formula.slice(start, endOfBrackets(formula, start - 1)) };
  });
}

export const TRIGONOMETRY = 'sin|cos|tan';
export const INVERSES = 'a(?:rc)?(?:sin|cos|tan)';

/** Excel needs SIN(RADIANS(a)) and DEGREES(ATAN(x)). Here those angles are in degrees already. */
export function inDegrees(formula: string): string {
  const angles = callsOf(TRIGONOMETRY, formula);
  const isInAnAngle = (at: number): boolean =>
    angles.some(
      (call) => at > call.at && at < endOfBrackets(formula, formula.indexOf('(', call.at)),
    );
  const needless = [
    ...callsOf('radians', formula).filter(({ at }) => isInAnAngle(at)),
    ...callsOf('degrees', formula).filter(({ inside }) => callsOf(INVERSES, inside).length > 0),
  ];
  return formula.replace(/\b(radians|degrees) *(?=\()/gi, (name, _, at) =>
    needless.some((call) => call.at === at) ? '' : name,
  );
}
