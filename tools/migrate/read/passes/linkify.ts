import { LinkifyIt, type Match } from 'linkify-it';
import type { PhrasingContent, Text } from 'mdast';
import { link, text } from '../../../mdx/build.ts';
import { replaceChildren, walk } from '../../../mdx/index.ts';
import type { Page } from '../../../neutral/page.ts';

const symbols: Record<string, string> = { '(c)': '©', '(r)': '®', '(tm)': '™', '+-': '±' };

/** Docusaurus links these by itself, so they keep their bytes. It reads an address on to the next space. */
function isLinkedByGfm({ raw, index, lastIndex }: Match, value: string): boolean {
  if (/^[^/]*@/.test(raw)) return true;
  const endsAlike = /^[?!.,:;*_~'")\]]*(?:[ \t\n]|$)/.test(value.slice(lastIndex));
  return /^(?:https?:\/\/|www\.)/i.test(raw) && endsAlike && !/[^\0-\x7f]/.test(value.charAt(index - 1));
}

function withLinks({ value }: Text, finder: LinkifyIt): PhrasingContent[] | undefined {
  const matches = /\w\.\w/.test(value)
    ? finder.match(value)?.filter((match) => !isLinkedByGfm(match, value))
    : undefined;
  if (!matches?.length) return undefined;
  const parts = matches.flatMap((match, at) => [
    text(value.slice(matches[at - 1]?.lastIndex ?? 0, match.index)),
    link(match.url, [text(match.raw)]),
  ]);
  return [...parts, text(value.slice(matches.at(-1)?.lastIndex))];
}

const finders = new Map<boolean, LinkifyIt>();

/** Applies the `linkify` and `replacements` extensions. */
export function linkBareAddresses(page: Page): void {
  const { syntax, fuzzyLinks } = page.settings;
  const [links, replaces] = (['linkify', 'replacements'] as const).map((name) =>
    syntax.extensions?.includes(name),
  );
  if (page.isMdx || !(links || replaces)) return;
  const finder = finders.get(fuzzyLinks) ?? new LinkifyIt({ fuzzyLink: fuzzyLinks });
  finders.set(fuzzyLinks, finder);
  walk(page.tree, (parent) => {
    if (
      /^(?:link|linkReference|crossReference)$/.test(parent.type) ||
      ('name' in parent && parent.name === 'a')
    )
      return false;
    replaceChildren(parent, (node) => {
      // Text that a role made was never searched.
      if (node.type !== 'text' || !node.position) return undefined;
      if (replaces)
        node.value = node.value.replace(
          /\((?:c|r|tm)\)|\+-/gi,
          (mark) => symbols[mark.toLowerCase()] ?? mark,
        );
      const parts = links ? withLinks(node, finder) : undefined;
      if (parts) page.log.count('linkify');
      return parts;
    });
    return true;
  });
}
