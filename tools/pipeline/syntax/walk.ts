import type { Expression, Statement } from './ast.ts';

/** Visits every expression and statement in a tree, parents first. Return `false` to skip a node's children. */
export function walk(tree: unknown, visit: (node: Expression | Statement) => boolean | undefined): void {
  if (typeof tree !== 'object' || tree === null) return;
  if ('kind' in tree && visit(tree as Expression | Statement) === false) return;
  for (const [key, child] of Object.entries(tree)) {
    if (key !== 'span') walk(child, visit);
  }
}

/** `['a', 'b', 'c']` for `a.b.c`, and nothing for an expression that is not just names and dots. */
export function dottedPath(expression: Expression): string[] | undefined {
  if (expression.kind === 'name') return [expression.name];
  if (expression.kind !== 'member' || expression.name.kind !== 'constant') return undefined;
  const head = dottedPath(expression.target);
  return head && [...head, String(expression.name.value)];
}

/** The name in a call such as `name(...)`. */
export function calledName(node: Expression | Statement): string | undefined {
  return node.kind === 'call' && node.callee.kind === 'name' ? node.callee.name : undefined;
}
