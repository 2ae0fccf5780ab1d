// The small faults that scripts/mutate.mjs tries, one at a time, on a source file.
import { parse } from '@babel/parser';

const OTHER_OPERATOR = {
  '===': '!==',
  '!==': '===',
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
  '+': '-',
  '-': '+',
};

function* nodesIn(node) {
  yield node;
  for (const child of Object.values(node).flat()) if (child?.type) yield* nodesIn(child);
}

const calls = (node, name) => node.type === 'CallExpression' && name.test(node.callee.name ?? '');
const isObjection = (node) =>
  calls(node, /^(why|unless)/) || (node.operator === '??' && isObjection(node.left));

/** Each change is a node, and the text that takes its place. */
function changesTo(node, textOf) {
  const { test, left, right, operator } = node;
  if (node.type === 'IfStatement') return [[test, 'false']];
  if (node.type === 'ConditionalExpression')
    return [
      [test, 'false'],
      [test, 'true'],
    ];
  if (operator === '&&' || operator === '||' || (operator === '??' && isObjection(node)))
    return [left, right].map((kept) => [node, `(${textOf(kept)})`]);
  if (node.type === 'BinaryExpression' && OTHER_OPERATOR[operator])
    return [[node, `(${textOf(left)}) ${OTHER_OPERATOR[operator]} (${textOf(right)})`]];
  if (node.type === 'ExpressionStatement' && calls(node.expression, /^(enforce|require)/))
    return [[node, ';']];
  // Drizzle leaves out a condition that is undefined.
  if (calls(node, /^(and|or)$/)) return node.arguments.map((condition) => [condition, 'undefined']);
  return [];
}

export function mutantsOf(source) {
  const textOf = ({ start, end }) => source.slice(start, end);
  const { program } = parse(source, {
    sourceType: 'module',
    plugins: ['typescript'],
    attachComment: false,
  });
  const changes = [...nodesIn(program)].flatMap((node) => changesTo(node, textOf));
  return changes.map(([node, text]) => ({
    line: node.loc.start.line,
    change: `${textOf(node)} → ${text}`.replace(/\s+/g, ' '),
    source: source.slice(0, node.start) + text + source.slice(node.end),
  }));
}
