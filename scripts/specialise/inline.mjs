// Puts the body of each accessor in place of its calls. V8 would do so too, but only after it has run each
// accessor slowly and optimised it alone, and only until the caller's budget for inlining is spent.
//
// An accessor is one pure expression, or one store of such. With pure arguments, the order and number of their
// evaluations cannot matter. esbuild lets no local name hide an outer one, so the body means the same anywhere.
import { ancestor, full } from 'acorn-walk';
import { edited, isOrdinary, methodsOf, plainClasses, treeOf } from './syntax.mjs';

/** In nodes of syntax. A longer body is worth a call. */
const MAX_SIZE = 45;
const PURE = /^(Identifier|Literal|(This|Member|Unary|Binary|Logical|Conditional)Expression)$/;

function nodesOf(root) {
  const nodes = [];
  full(root, (node) => nodes.push(node));
  return nodes;
}

function isArithmetic({ type, callee }) {
  return type === 'CallExpression' && callee.object?.name === 'Math' && callee.property.name !== 'random';
}

function isPure(root) {
  return nodesOf(root).every((node) => (PURE.test(node.type) && node.operator !== 'delete') || isArithmetic(node));
}

function isStore({ type, left, right }) {
  return type === 'AssignmentExpression' && left.type === 'MemberExpression' && isPure(left) && isPure(right);
}

function accessorOf(func) {
  const [{ type, argument, expression } = {}, ...rest] = func.body.body;
  if (rest.length > 0 || !isOrdinary(func) || func.params.some((param) => param.type !== 'Identifier')) return;
  const isGetter = type === 'ReturnStatement' && argument !== null && isPure(argument);
  if (!isGetter && !(type === 'ExpressionStatement' && isStore(expression))) return;
  const body = argument ?? expression;
  if (nodesOf(body).length > MAX_SIZE) return;
  return { body, prefix: isGetter ? '' : 'void ', params: func.params.map(({ name }) => name) };
}

/** By `name` or `Class.name`. */
function accessorsIn(tree, classes) {
  const functions = tree.body.filter(({ type }) => type === 'FunctionDeclaration');
  return new Map([
    ...functions.map((func) => [func.id.name, accessorOf(func)]),
    ...[...classes].flatMap(([name, node]) =>
      methodsOf(node).map(({ key, value }) => [`${name}.${key.name}`, accessorOf(value)]),
    ),
  ]);
}

function classOfThis(ancestors, classes) {
  const func = ancestors.findLast(({ type }) => /^(Function(Expression|Declaration)|PropertyDefinition)$/.test(type));
  return [...classes].find(([, { body }]) => body.body.some((member) => !member.static && member.value === func))?.[0];
}

function expansion(text, { body, prefix, params }, call) {
  const sourceOf = ({ start, end }) => `(${text.slice(start, end)})`;
  const edits = nodesOf(body).flatMap(({ type, name, start, end }) => {
    const value = type === 'ThisExpression' ? call.callee.object : call.arguments[params.indexOf(name)];
    return value === undefined ? [] : [{ start, end, text: sourceOf(value) }];
  });
  return { start: call.start, end: call.end, text: `(${prefix}(${edited(text, edits, body)}))` };
}

/** Expands the innermost calls, since no other has pure arguments. */
function inlineOnce(text, classOfName) {
  const tree = treeOf(text);
  const classes = plainClasses(tree);
  const accessors = accessorsIn(tree, classes);
  const nameOf = ({ type, name, object, property, computed }, ancestors) => {
    if (type !== 'MemberExpression') return name;
    if (computed || !isPure(object)) return undefined;
    const isOwn = object.type === 'ThisExpression';
    const owner = isOwn ? classOfThis(ancestors, classes) : classOfName.get(object.name ?? object.property?.name);
    return `${owner}.${property.name}`;
  };
  const edits = [];
  ancestor(tree, {
    CallExpression(call, ancestors) {
      if (ancestors.some(({ type }) => type === 'ChainExpression')) return;
      const accessor = accessors.get(nameOf(call.callee, ancestors));
      if (accessor?.params.length === call.arguments.length && call.arguments.every(isPure))
        edits.push(expansion(text, accessor, call));
    },
  });
  return edited(text, edits);
}

/** There are no types to go by, so `classOfName` tells the class of a receiver other than `this`. */
export function inlineAccessors(text, classOfName) {
  const result = inlineOnce(text, classOfName);
  return result === text ? text : inlineAccessors(result, classOfName);
}
