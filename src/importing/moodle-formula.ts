// Moodle's calculated questions, whose formulas are PHP's and whose angles are in radians.

import { endOfBrackets } from '../engine/formula/typed.ts';
import { plainNumber, stepOf } from './found.ts';

export interface Dataset {
  name: string;
  least: number;
  most: number;
  decimals: number;
  values: number[];
}

const TO_RADIANS = /^\((.*)\)\*pi\/180$/;
const TO_DEGREES = /^\(?(a(?:sin|cos|tan)\(.*\))\*pi\/180\)?$/;
const isBalanced = (text?: string): text is string =>
  text !== undefined && endOfBrackets(`(${text})`, 0) === text.length + 1;

function inDegrees(radians: string): string {
  const bare =
    isBalanced(radians.slice(1, -1)) && radians.startsWith('(') ? radians.slice(1, -1) : radians;
  const degrees = TO_RADIANS.exec(bare)?.[1] ?? /^(\w+)\*pi\/180$/.exec(bare)?.[1];
  return isBalanced(degrees) ? degrees : `(${radians})*180/pi`;
}

function call(name: string, inside: string): string {
  if (/^(sin|cos|tan)$/.test(name)) return `${name}(${inDegrees(inside)})`;
  if (/^a(sin|cos|tan)$/.test(name)) return `(${name}(${inside})*pi/180)`;
  if (name === 'deg2rad') return `((${inside})*pi/180)`;
  if (name === 'rad2deg') {
    const degrees = TO_DEGREES.exec(inside)?.[1];
    return degrees && endOfBrackets(degrees, 4) === degrees.length - 1
      ? degrees
      : `((${inside})*180/pi)`;
  }
  if (name === 'round') return `decimals(${inside}${/,-?\d+$/.test(inside) ? '' : ',0'})`;
  return `${{ log: 'ln', fmod: 'mod', pow: 'power' }[name] ?? name}(${inside})`;
}

function translated(php: string): string {
  const first = /([a-z][a-z\d]*)\(/i.exec(php);
  if (!first) return php;
  const open = first.index + first[0].length - 1;
  const close = endOfBrackets(php, open);
  const inside = translated(php.slice(open + 1, close));
  return (
    php.slice(0, first.index) +
    call(first[1]?.toLowerCase() ?? '', inside) +
    translated(php.slice(close + 1))
  );
}

const MOST_VALUES = 50;
const MOST_STEPS = 1e6;

/** Its range, unless its author typed values that lie outside that. */
function variableFor({ least, most, decimals, values }: Dataset): Record<string, unknown> {
  const isInRange = least < most && values.every((value) => value >= least && value <= most);
  const listed = [...new Set(values.length > 0 ? values : [least])].slice(0, MOST_VALUES);
  if (!isInRange || (most - least) * 10 ** decimals > MOST_STEPS)
    return { oneOf: listed.map(plainNumber) };
  return { from: plainNumber(least), to: plainNumber(most), step: stepOf(decimals) };
}

export function calculated(
  text: string,
  php: string,
  datasets: Dataset[],
): { prompt: string; formula: string; variables: Record<string, unknown> } {
  const used = datasets.filter(({ name }) => (text + php).includes(`{${name}}`));
  const isUsable = (name: string): boolean =>
    /^(?!(pi|answer|true|false|null|this)$)[A-Za-z]\w{0,19}$/.test(name);
  const names = new Map(
    used.map(({ name }, index) => [name, isUsable(name) ? name : `value${index + 1}`]),
  );
  const variables = Object.fromEntries(
    used.map((dataset) => [names.get(dataset.name), variableFor(dataset)]),
  );

  const formulaOf = (source: string): string =>
    translated(
      source
        .replace(/\{([^{}]+)\}/g, (whole, name) => names.get(name) ?? whole)
        .replace(/\s/g, '')
        .replace(/pi\(\)/gi, 'pi'),
    );
  const prompt = text.replace(/\{=((?:[^{}]|\{[^{}]*\})+)\}|\{([^{}]+)\}/g, (whole, sum, name) => {
    if (!sum) return names.has(name) ? `{${names.get(name)}}` : whole;
    const own = `worked${Object.keys(variables).length + 1}`;
    variables[own] = { formula: `decimals(${formulaOf(sum)}, 5)` };
    return `{${own}}`;
  });
  return { prompt, formula: formulaOf(php.replace(/^\s*\{=(.*)\}\s*$/s, '$1')), variables };
}
