import type { Root } from 'mdast';
import { importStatement } from '../../mdx/build.ts';
import { walk } from '../../mdx/index.ts';

/** The components that a page must import. The others are global. */
const modules = new Map([
  ['CodeBlock', '@theme/CodeBlock'],
  ['CodeExcerpt', '@site/src/components/CodeExcerpt'],
  ['Tabs', '@theme/Tabs'],
  ['TabItem', '@theme/TabItem'],
]);

/** A page imports the components and the files that it uses. */
export function addImports(tree: Root, files: Map<string, string>): void {
  const used = new Set<string>();
  let existing = '';
  walk(tree, (node) => {
    if (node.type === 'mdxJsxFlowElement' && node.name) used.add(node.name);
    if (node.type === 'mdxTextExpression') used.add(node.value);
    if ((node.type === 'mdxSource' || node.type === 'mdxjsEsm') && node.value.startsWith('import'))
      existing += `${node.value}\n`;
    return node.type !== 'paragraph';
  });
  const wanted = [...modules, ...[...files].map(([from, name]) => [name, from] as const)];
  const missing = wanted.filter(
    ([name]) => used.has(name) && !new RegExp(`[\\s{,]${name}[\\s,}]`).test(existing),
  );
  tree.children.splice(
    tree.children[0]?.type === 'yaml' ? 1 : 0,
    0,
    ...missing.map(([name, from]) => importStatement(name, from)),
  );
}
