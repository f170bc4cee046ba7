import Slugger from 'github-slugger';
import type { Heading, Nodes, Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { Diagnostic } from '../../diagnostics/index.ts';

export interface Anchors {
  ids: Set<string>;
  /** The ids of level 1 headings, which the classic theme does not render. */
  dropped: Set<string>;
  problems: Diagnostic[];
}

export function collectAnchors(tree: Root, file: string, keepsCase: boolean): Anchors {
  const anchors: Anchors = { ids: new Set(), dropped: new Set(), problems: [] };
  const slugger = new Slugger();
  const add = (id: string | null | undefined, node: Nodes): void => {
    if (!id) return;
    if (anchors.ids.has(id)) {
      const place = { file, ...node.position?.start };
      anchors.problems.push(new Diagnostic('mdx-duplicate-id', `The id "${id}" is used above too.`, place));
    }
    anchors.ids.add(id);
  };
  visit(tree, (node) => {
    if (node.type === 'heading') {
      const id = explicitId(node) ?? slugger.slug(textOf(node, { includeHtml: false }), keepsCase);
      if (node.depth === 1) anchors.dropped.add(id);
      else add(id, node);
    } else if (node.type === 'containerDirective') add(node.attributes?.id, node);
    else if (node.type === 'footnoteDefinition') anchors.ids.add(`user-content-fn-${node.identifier}`);
    else if (node.type === 'html') {
      for (const [id] of node.value.matchAll(/(?<=\s(?:id|name)=["'])[^"']+/g)) anchors.ids.add(id);
    } else if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      const ids = [
        stringAttribute(node, 'id'),
        node.name === 'a' ? stringAttribute(node, 'name') : undefined,
      ];
      for (const id of new Set(ids)) add(id, node);
    }
  });
  return anchors;
}

export function stringAttribute(
  element: Extract<Nodes, { attributes: unknown[] }>,
  name: string,
): string | undefined {
  const value = element.attributes.find((attribute) => 'name' in attribute && attribute.name === name)?.value;
  return typeof value === 'string' ? value : undefined;
}

function explicitId(heading: Heading): string | undefined {
  const last = heading.children.at(-1);
  if (last?.type === 'mdxTextExpression')
    return /^\s*\/\*\s*#(\S+?)(?: .*)?\s*\*\/\s*$/.exec(last.value)?.[1];
  if (last?.type === 'html') return /^<!--\s*#(\S+?)(?: .*)?\s*-->$/.exec(last.value)?.[1];
  return /\{#([^{}]+)\}$/.exec(textOf(heading))?.[1]?.trim();
}
