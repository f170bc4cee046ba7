import type { Code, Link, Nodes, PhrasingContent, RootContent } from 'mdast';
import { comment, inlineElement } from '../../mdx/build.ts';
import { canReuse, childrenOf, originOf, replaceNodes, runsScript, sourceText } from '../../mdx/index.ts';
import type { MystDirective } from '../../myst/index.ts';
import { definitionsIn, type Page } from '../../neutral/page.ts';
import { hasScheme } from '../../sphinx/paths.ts';

const isLink = (node: Nodes): boolean => node.type === 'link' || node.type === 'linkReference';

/** Docusaurus stops its build at a link that is empty or that it cannot parse. */
function isTroublesome(url: string): boolean {
  return url === '' || runsScript(url) || (hasScheme(url) && !URL.canParse(url, 'https://host'));
}

function safeLink(
  { url, title, children }: Pick<Link, 'url' | 'title' | 'children'>,
  at: Nodes,
  page: Page,
): RootContent | RootContent[] {
  if (runsScript(url))
    page.log.report('html-script', `The link to "${url}" runs a script. Its text is kept.`, at);
  return runsScript(url) ? children : inlineElement('a', { href: url, title: title ?? undefined }, children);
}

/** Docusaurus deletes a line such as `// highlight-next-line`, unless the fence names lines of its own. */
function keepMagicComments(node: Code): void {
  if (/highlight-(?:next-line|start|end)\b/.test(node.value) && !/\{[\d,-]+\}/.test(node.meta ?? '')) {
    node.meta = `${node.meta ?? ''} {0}`.trim();
  }
}

/** A directive that no codemod took keeps its bytes, if nothing inside it changed either. */
function restoreBytes(node: MystDirective): void {
  const children = node.children ?? [];
  const parsed = originOf(children[0])?.parent?.children ?? [];
  const isSame =
    children.length === parsed.length &&
    children.every((child, at) => child === parsed[at] && canReuse(child));
  if (!isSame || (children.length === 0 && node.value.slice(node.preamble?.length).trim())) return;
  delete node.children;
  delete node.preamble;
}

/** What would fail the build, or lose text in it, is written another way. */
export function makeSafe(page: Page): void {
  const definitions = definitionsIn(page.tree);
  replaceNodes(page.tree, (node) => {
    if (node.type === 'code' && !(page.isMdx && node.position)) keepMagicComments(node);
    if (node.type === 'mystDirective') restoreBytes(node);
    if (node.type === 'definition' && isTroublesome(node.url)) return comment(sourceText(node));
    if (node.type === 'imageReference') {
      const url = definitions.get(node.identifier)?.url;
      return url !== undefined && isTroublesome(url)
        ? inlineElement('img', { src: url || undefined, alt: node.alt ?? '' })
        : undefined;
    }
    if (!isLink(node)) return undefined;
    // A link cannot hold another.
    replaceNodes(node, (inner) => (isLink(inner) ? childrenOf(inner) : undefined));
    const { url, title } =
      (node.type === 'linkReference' ? definitions.get(node.identifier) : (node as Link)) ?? {};
    return url !== undefined && isTroublesome(url)
      ? safeLink({ url, title, children: childrenOf(node) as PhrasingContent[] }, node, page)
      : undefined;
  });
  // First in a file, dashes would open front matter.
  if (page.tree.children[0]?.type === 'thematicBreak') page.tree.children[0] = { type: 'thematicBreak' };
}
