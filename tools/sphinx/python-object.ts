import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';

/** The lines that define `name`, such as `Timer.start`, with its decorators. Throws when there is none. */
export function findPythonObject(source: string, name: string): string {
  let scope: SyntaxNode | null = parser.parse(source).topNode;
  let found: SyntaxNode | undefined;
  for (const part of name.split('.')) {
    found = scope ? findDefinition(scope, part, source) : undefined;
    if (!found) throw new Error(`The file defines no class or function "${name}".`);
    scope = found.getChild('Body');
  }
  const whole = found?.parent?.name === 'DecoratedStatement' ? found.parent : (found as SyntaxNode);
  const text = source.slice(source.lastIndexOf('\n', whole.from) + 1, whole.to);
  return text.replace(/(?:\n[ \t]*(?:#.*)?)+$/, '');
}

function findDefinition(scope: SyntaxNode, name: string, source: string): SyntaxNode | undefined {
  for (let node = scope.firstChild; node; node = node.nextSibling) {
    const isDefinition = node.name === 'FunctionDefinition' || node.name === 'ClassDefinition';
    const own = isDefinition ? node.getChild('VariableName') : undefined;
    if (own && source.slice(own.from, own.to) === name) return node;
    const inner = !isDefinition && /Statement$|^Body$/.test(node.name) && findDefinition(node, name, source);
    if (inner) return inner;
  }
  return undefined;
}
