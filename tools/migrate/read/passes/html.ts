import type { Parents, PhrasingContent, Root, RootContent } from 'mdast';
import type { Props } from '../../../mdx/build.ts';
import { liftClosingTags } from '../../../mdx/html/closing-tags.ts';
import {
  childrenOf,
  type HtmlHooks,
  holdsInlines,
  htmlToJsx,
  setChildren,
  toBlocks,
  walk,
} from '../../../mdx/index.ts';
import { admonition, inlineTodo, todo } from '../../../neutral/build.ts';
import type { Page } from '../../../neutral/page.ts';
import type { Expansion } from '../myst/expansion.ts';
import { acceptResult } from '../myst/result.ts';

// An anchor can stand before these. Elsewhere, as in a table's row, it would be invalid HTML.
const takesAnchor = /^(?:a|span|div|p|section|h[1-6]|table|img|figure|details|ul|ol|dl|blockquote)$/;

function isTitle(node: RootContent | undefined): node is RootContent & Parents {
  return (
    node?.type === 'mdxJsxFlowElement' &&
    node.attributes.some(({ value }) => /^(?:admonition-)?title$/.test(String(value)))
  );
}

function htmlAdmonition(classes: string, children: RootContent[], context: Expansion): RootContent {
  const blocks = toBlocks(children);
  const [first] = blocks;
  // MyST reads the text inside as Markdown.
  const parsed = (nodes: RootContent[]): RootContent[] =>
    nodes.flatMap((node) => {
      const isProse =
        !node.position &&
        (node.type === 'paragraph' || (node.type === 'mdxJsxFlowElement' && node.name === 'p'));
      const parts = childrenOf(node);
      return isProse && parts.every((part) => part.type === 'text')
        ? context.parse(parts.map(({ value }) => value.replace(/^ /gm, '').replace(/</g, '\\<')).join(''))
        : node;
    });
  const title = isTitle(first) ? (parsed([first]).flatMap(childrenOf) as PhrasingContent[]) : undefined;
  return admonition(title, classes.replace(/\badmonition\b/, ''), parsed(title ? blocks.slice(1) : blocks));
}

function hooksFor(siblings: RootContent[], context: Expansion): HtmlHooks {
  const { log, scope, settings } = context;
  return {
    inert(what, isBlock, excerpt) {
      const holder = siblings.find((node) => node.type === 'html' && node.value.includes(excerpt));
      log.report('html-script', `${what} is not carried over as it is.`, holder ?? scope.place);
      return [isBlock ? todo('This script does not run here.') : inlineTodo(`${what} was left out.`)];
    },
    element(tag, props: Props, children, build) {
      const { id, name, ...others } = props;
      const classes = String(props.className ?? '');
      if (
        tag === 'div' &&
        /(?:^|\s)admonition(?:\s|$)/.test(classes) &&
        settings.syntax.extensions?.includes('html_admonition')
      ) {
        return [
          ...(name ? [context.target('label', String(name))] : []),
          htmlAdmonition(classes, children, context),
        ];
      }
      // The check of broken anchors knows only `<Anchor>`, so a link to a plain id would fail the build.
      const ids = new Set(
        [id, tag === 'a' && name].filter((each) => typeof each === 'string' && each !== '') as string[],
      );
      if (ids.size === 0 || !takesAnchor.test(tag)) return undefined;
      const targets = [...ids].map((each) => context.target('id', each, { id: each }));
      const rest = tag === 'a' ? others : { ...others, name };
      const isOnlyAnchor =
        /^(?:a|span)$/.test(tag) && Object.values(rest).every((value) => value === undefined);
      return [...targets, ...(isOnlyAnchor ? children : [build(tag, rest, children)])];
    },
  };
}

function holdersOfHtml(tree: Root): Parents[] {
  const holders: Parents[] = [];
  walk(tree, (node) => {
    if (childrenOf(node).some(({ type }) => type === 'html')) holders.push(node as Parents);
  });
  return holders;
}

/** Parses HTML into elements, in which nothing runs. Its ids become targets. */
export function readHtml(page: Page, expansion: Expansion): void {
  let holders = holdersOfHtml(page.tree);
  if (holders.length > 1) {
    liftClosingTags(page.tree);
    holders = holdersOfHtml(page.tree);
  }
  // Children first, since converting a parent may move them.
  for (const parent of holders.reverse()) {
    const context = expansion.at(parent.children.find(({ type }) => type === 'html') ?? parent);
    setChildren(
      parent,
      acceptResult(
        htmlToJsx(parent.children, holdsInlines(parent), hooksFor(parent.children, context)),
        context.scope.place,
      ),
    );
    page.log.count('html');
  }
}
