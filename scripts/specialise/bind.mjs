import { simple as walk } from 'acorn-walk';
import { edited, methodsOf, plainClasses, treeOf } from './syntax.mjs';

function insertion(at, text) {
  return { start: at, end: at, text };
}

/**
 * Turns `name(…) {…}` into `name = (…) => {…};` in each class that is made in one place, but for those that are
 * `remade` there again and again.
 *
 * While an arrow function has one instance, V8 compiles its `this` in, and every field that is set once. It then
 * knows each table's address and length, which halves the instructions of an access. With more instances, an arrow
 * function is still right, but slower than a method.
 */
export function bindMethods(text, remade = []) {
  const tree = treeOf(text);
  const made = [];
  walk(tree, { NewExpression: ({ callee }) => made.push(callee.name) });
  const edits = [...plainClasses(tree)]
    .filter(([name]) => !remade.includes(name) && made.filter((other) => other === name).length === 1)
    .flatMap(([, node]) => methodsOf(node))
    .flatMap(({ key, value }) => [
      insertion(key.end, ' = '),
      insertion(value.body.start, '=> '),
      insertion(value.end, ';'),
    ]);
  return edited(text, edits);
}
