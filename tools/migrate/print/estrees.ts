import { Parser } from 'acorn';
import type { Program } from 'estree';
import type { Nodes, Root } from 'mdast';
import { walk } from '../../mdx/index.ts';
import { explicitIdOf } from '../../mdx/written-ids.ts';

function parse(source: string): Program {
  return Parser.parse(source, { ecmaVersion: 'latest', sourceType: 'module' }) as Program;
}

const ofExpression = (source: string): Program =>
  parse(/^\/\*[\s\S]*\*\/$/.test(source) ? '' : `(${source})`);

/** Gives new nodes what their parsers would have, so that MDX can compile the tree with no text in between. */
export function addEstrees(tree: Root): void {
  walk(tree, (node) => {
    if (node.type === 'mdxjsEsm') node.data = { estree: parse(node.value), ...node.data };
    if ((node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') && !node.data?.estree)
      node.data = { ...node.data, estree: ofExpression(node.value) };
    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      for (const { value } of node.attributes)
        if (value && typeof value === 'object') value.data ??= { estree: ofExpression(value.value) };
    }
    const html = htmlOf(node);
    if (html) node.data = { ...node.data, ...html };
  });
}

/** How mdast-util-to-hast shows a node where no plugin of Docusaurus's takes it over. */
function htmlOf(node: Nodes): object | undefined {
  const id = node.type === 'heading' && explicitIdOf(node);
  if (id) return { hProperties: { id } };
  if (node.type === 'containerDirective') {
    const className = [
      'admonition',
      `admonition-${node.name}`,
      ...(node.attributes?.class?.split(' ') ?? []),
    ];
    return { hName: 'div', hProperties: { className } };
  }
  if (node.type !== 'math' && node.type !== 'inlineMath') return undefined;
  const className = ['language-math', node.type === 'math' ? 'math-display' : 'math-inline'];
  const children = [{ type: 'text', value: node.value }];
  return node.type === 'math'
    ? { hName: 'pre', hChildren: [{ type: 'element', tagName: 'code', properties: { className }, children }] }
    : { hName: 'code', hProperties: { className }, hChildren: children };
}
