import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { stringAttribute } from './anchors.ts';

/** Something that a page points at. */
export interface Reference {
  /** Docusaurus resolves a `link` or a `picture` to a file. It leaves an `href` or a `src` of JSX to the browser. */
  kind: 'link' | 'picture' | 'href' | 'src' | 'import';
  url: string;
  line: number | undefined;
  column: number | undefined;
}

export function collectReferences(tree: Root): Reference[] {
  const references: Reference[] = [];
  const add = (kind: Reference['kind'], url: string | undefined, { position }: Nodes): void => {
    if (url !== undefined)
      references.push({ kind, url, line: position?.start.line, column: position?.start.column });
  };
  const used = new Map<string, Reference['kind']>();
  visit(tree, (node) => {
    if (node.type === 'linkReference') used.set(node.identifier, 'link');
    if (node.type === 'imageReference') used.set(node.identifier, 'src');
  });
  visit(tree, (node) => {
    if (node.type === 'link') add('link', node.url, node);
    else if (node.type === 'image') add('picture', node.url, node);
    else if (node.type === 'definition') {
      // Docusaurus resolves a definition that names a page, used or not, and no other.
      if (/\.mdx?([?#]|$)/i.test(node.url)) add('link', node.url, node);
      else if (used.has(node.identifier))
        add(used.get(node.identifier) === 'src' ? 'src' : 'href', node.url, node);
    } else if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      if (['img', 'video', 'audio', 'source'].includes(node.name ?? ''))
        add('src', stringAttribute(node, 'src'), node);
      if (node.name === 'a' || node.name === 'Link') {
        add('href', stringAttribute(node, 'href') ?? stringAttribute(node, 'to'), node);
      }
    }
  });
  return references;
}
