import type { RootContent } from 'mdast';
import { list, paragraph, strong, text } from '../../mdx/build.ts';
import { referenceTo, todo } from '../../neutral/build.ts';
import type { Address, Contents, ToctreeNode } from '../../neutral/nodes.ts';
import {
  numberedTitle,
  type Outline,
  type Part,
  type Section,
  type Toctree,
  toctreesOf,
} from '../../sphinx/outline.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';

type Item = RootContent[];

function item(to: Address, words: string, children: Item[]): Item {
  return [paragraph([referenceTo(to, [text(words)])]), ...(children.length > 0 ? [list(children)] : [])];
}

/** The nested list that Sphinx shows in the place of a toctree. */
function toctreeItems(top: Toctree, owner: Outline, index: ProjectIndex): Item[] {
  const maxDepth = top.maxDepth && top.maxDepth > 0 ? top.maxDepth : Infinity;
  // A page that several toctrees list is spelled out once, or a web of them would never end.
  const spelledOut = new Set([owner]);

  function ofToctree(tree: Toctree, depth: number): Item[] {
    return index.destinationsOf(tree).flatMap((entry) => {
      if ('url' in entry) return [item({ url: entry.url }, entry.title ?? entry.url, [])];
      const { page: outline, title } = entry;
      const sections = outline.contents.filter((part) => part.kind === 'section');
      const parts = spelledOut.has(outline) ? [] : outline.contents;
      spelledOut.add(outline);
      const [first] = sections;
      const below =
        depth < maxDepth
          ? ofParts(
              [
                ...parts.filter(({ kind }) => kind !== 'section'),
                ...(parts.length > 0 ? (first?.contents ?? []) : []),
              ],
              outline,
              depth + 1,
            )
          : [];
      const words = numberedTitle(title ?? outline.title ?? outline.name, first);
      const others =
        parts.length > 0 ? sections.slice(1).map((section) => ofSection(section, outline, depth)) : [];
      return [item({ page: outline.name, id: undefined }, words, below), ...others];
    });
  }

  function ofSection(section: Section, outline: Outline, depth: number): Item {
    const below = depth < maxDepth ? ofParts(section.contents, outline, depth + 1) : [];
    return item({ page: outline.name, id: section.id }, numberedTitle(section.title, section), below);
  }

  function ofParts(parts: Part[], outline: Outline, depth: number): Item[] {
    return parts.flatMap((part) => {
      if (part.kind === 'toctree') return part.hidden && !top.includeHidden ? [] : ofToctree(part, depth);
      if (part.kind !== 'section') return [];
      return top.titlesOnly ? ofParts(part.contents, outline, depth) : [ofSection(part, outline, depth)];
    });
  }

  return ofToctree(top, 1);
}

function contentsItems({ depth, local, data }: Contents, outline: Outline): Item[] {
  const ofParts = (parts: Part[], level: number): Item[] =>
    parts.flatMap((part) => {
      if (part.kind !== 'section' || level > depth) return [];
      return [item({ page: outline.name, id: part.id }, part.title, ofParts(part.contents, level + 1))];
    });
  return ofParts(((local && data?.section) || outline).contents, 1);
}

/** With no sidebar to write, the order of the pages would be lost. */
function sidebarTask({ caption, entries }: Toctree): RootContent {
  const names = entries.map(({ title, target }) => (title ? `${title} <${target}>` : target));
  return todo(`Add to the sidebar${caption ? `, under "${caption}"` : ''}: ${names.join(', ')}`);
}

export function resolveContents(node: Contents, outline: Outline): RootContent {
  return list(contentsItems(node, outline));
}

/** A visible toctree is a list of links. `hasSidebar` says whether the order of its pages is kept elsewhere. */
export function resolveToctree(
  { toctree, showsOthers }: ToctreeNode,
  outline: Outline,
  index: ProjectIndex,
  hasSidebar: boolean,
): RootContent[] {
  return (showsOthers ? toctreesOf(outline.contents) : [toctree]).flatMap((each) => {
    const items = showsOthers || !each.hidden ? toctreeItems(each, outline, index) : [];
    const caption = each.caption ? [paragraph([strong([text(each.caption)])])] : [];
    return [
      ...(!hasSidebar && items.length < each.entries.length ? [sidebarTask(each)] : []),
      ...(items.length > 0 ? [...caption, list(items)] : []),
    ];
  });
}
