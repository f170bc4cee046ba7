import type { RootContent } from 'mdast';
import { link, list, paragraph, strong, text } from '../../mdx/build.ts';
import { replaceNodes } from '../../mdx/index.ts';
import {
  type Outline,
  type Part,
  type Section,
  splitTitle,
  type Toctree,
  toctreesOf,
} from '../../sphinx/outline.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expand/expansion.ts';
import { todo } from '../expand/unconverted.ts';
import type { PendingContents } from '../nodes.ts';
import type { Page } from '../page.ts';
import { numberedTitle } from './numbers.ts';
import { addressOf } from './references/address.ts';

const toctree = defineDirective({
  names: ['toctree'],
  description: 'Entries of the sidebar. Unless it is hidden, also a list of links on its page.',
  body: 'text',
  options: {
    caption: 'text',
    hidden: 'flag',
    includehidden: 'flag',
    glob: 'flag',
    reversed: 'flag',
    titlesonly: 'flag',
    maxdepth: 'number',
    numbered: 'text',
  },
  run({ options, text: body }, { scope }: Expansion): RootContent {
    const entries = body.split('\n').flatMap((line, at) => {
      const place = { ...scope.bodyStart, line: (scope.bodyStart.line ?? 1) + at };
      return line.trim() ? { ...splitTitle(line.trim()), place } : [];
    });
    const { caption, hidden, includehidden, glob, reversed, titlesonly, maxdepth, numbered } = options;
    const levels = numbered === undefined || /^false$/i.test(numbered) ? 0 : Number(numbered) || Infinity;
    return {
      type: 'pendingToctree',
      toctree: {
        kind: 'toctree',
        entries,
        caption,
        hidden,
        includeHidden: includehidden,
        glob,
        reversed,
        titlesOnly: titlesonly,
        maxDepth: maxdepth,
        numbered: levels,
      },
    };
  },
});

const contents = defineDirective({
  names: ['contents'],
  description: "A list of links to the page's sections.",
  argument: 'optional',
  body: 'none',
  options: { depth: 'number', local: 'flag', ...ignoredOptions('backlinks') },
  run({ argument, options: { depth = Infinity, local = false } }, context): RootContent[] {
    const title = argument || (local ? '' : 'Contents');
    return [
      ...(title ? [paragraph([strong(context.parseInline(title))])] : []),
      { type: 'pendingContents', depth, local },
    ];
  },
});

type Item = RootContent[];

function item(url: string, words: string, children: Item[]): Item {
  return [paragraph([link(url, [text(words)])]), ...(children.length > 0 ? [list(children)] : [])];
}

/** The nested list that Sphinx shows in the place of a toctree. */
function toctreeItems(top: Toctree, page: Page, index: ProjectIndex): Item[] {
  const maxDepth = top.maxDepth && top.maxDepth > 0 ? top.maxDepth : Infinity;
  // A page that several toctrees list is spelled out once, or a web of them would never end.
  const spelledOut = new Set([page.outline]);

  function ofToctree(tree: Toctree, depth: number): Item[] {
    return index.destinationsOf(tree).flatMap((entry) => {
      if ('url' in entry) return [item(entry.url, entry.title ?? entry.url, [])];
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
      return [item(addressOf({ page: outline.name, id: undefined }, page), words, below), ...others];
    });
  }

  function ofSection(section: Section, outline: Outline, depth: number): Item {
    const below = depth < maxDepth ? ofParts(section.contents, outline, depth + 1) : [];
    return item(
      addressOf({ page: outline.name, id: section.id }, page),
      numberedTitle(section.title, section),
      below,
    );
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

function contentsItems({ depth, local, data }: PendingContents, page: Page): Item[] {
  const ofParts = (parts: Part[], level: number): Item[] =>
    parts.flatMap((part) => {
      if (part.kind !== 'section' || level > depth) return [];
      return [
        item(
          addressOf({ page: page.source.name, id: part.id }, page),
          part.title,
          ofParts(part.contents, level + 1),
        ),
      ];
    });
  return ofParts(((local && data?.section) || page.outline).contents, 1);
}

/** With no sidebar to write, the order of the pages would be lost. */
function sidebarTask({ caption, entries }: Toctree): RootContent {
  const names = entries.map(({ title, target }) => (title ? `${title} <${target}>` : target));
  return todo(`Add to the sidebar${caption ? `, under "${caption}"` : ''}: ${names.join(', ')}`);
}

export const toctrees: Codemod = {
  name: 'toctrees',
  description: 'Toctrees become the sidebar, and lists of links.',
  directives: [
    toctree,
    contents,
    defineDirective({
      names: ['tableofcontents'],
      description: 'A list of links to the pages that `_toc.yml` puts below this one.',
      body: 'none',
      run: () => ({ type: 'pendingToctree', toctree: { kind: 'toctree', entries: [] }, showsOthers: true }),
    }),
  ],
};

export const linkLists: Codemod = {
  name: 'link-lists',
  description: 'Visible toctrees and lists of contents become links.',
  isRequired: true,
  rewrite(page, index) {
    replaceNodes(page.tree, (node) => {
      if (node.type !== 'pendingToctree' && node.type !== 'pendingContents') return undefined;
      if (node.type === 'pendingContents') return [list(contentsItems(node, page))];
      const others =
        node.showsOthers &&
        toctreesOf(page.outline.contents).map((each) => ({ toctree: each, isShown: true }));
      return (others || [{ toctree: node.toctree, isShown: !node.toctree.hidden }]).flatMap(
        ({ toctree: each, isShown }) => {
          const items = isShown ? toctreeItems(each, page, index) : [];
          const caption = each.caption ? [paragraph([strong([text(each.caption)])])] : [];
          const needsMarker = page.project.mode !== 'site' && items.length < each.entries.length;
          return [
            ...(needsMarker ? [sidebarTask(each)] : []),
            ...(items.length > 0 ? [...caption, list(items)] : []),
          ];
        },
      );
    });
  },
};
