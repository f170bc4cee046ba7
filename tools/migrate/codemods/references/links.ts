import type { Definition, Link, Nodes, PhrasingContent, RootContent } from 'mdast';
import type { MdxJsxTextElement } from 'mdast-util-mdx';
import { comment, inlineCode, inlineElement, link, text } from '../../../mdx/build.ts';
import { plainText, replaceNodes } from '../../../mdx/index.ts';
import { normalizeName } from '../../../sphinx/ids.ts';
import { findInInventories } from '../../../sphinx/inventory.ts';
import type { Outline, Target } from '../../../sphinx/outline.ts';
import { decodePath, encodePath, hasScheme, resolvePath } from '../../../sphinx/paths.ts';
import type { ProjectIndex } from '../../../sphinx/project-index.ts';
import { sourceText } from '../../expand/unconverted.ts';
import type { Page } from '../../page.ts';
import { definitionsIn, reportFileProblem } from '../assets.ts';
import { addressOf, downloadLink, topOf } from './address.ts';
import { findAny, titleOf } from './pending.ts';
import { expandScheme } from './url-schemes.ts';

/** Where a link leads. With no `url`, it leads nowhere. */
interface Destination {
  url?: string | undefined;
  /** The words of a link that has none. */
  words?: PhrasingContent[] | undefined;
  problem?: string | undefined;
  /** A file that is no page. */
  file?: string;
  /** Docusaurus must not check it. */
  isUnchecked?: boolean;
}

function fragmentIn(outline: Outline, fragment: string): Target | undefined {
  return outline.fragments.get(fragment) ?? outline.fragments.get(normalizeName(fragment));
}

function toTarget(target: Target, page: Page): Destination {
  return { url: addressOf(target, page), words: [text(titleOf(target) || target.name)] };
}

/** Follows a link as MyST does. Returns nothing for one that is right as it stands. */
function follow(url: string, page: Page, index: ProjectIndex): Destination | undefined {
  const { mode, files, options } = page.project;
  const [, scheme, rest = url] = /^(project|path|inv):(.*)$/s.exec(url) ?? [];
  if (!scheme && hasScheme(url)) {
    // A label can look like a URL: `content:figures`.
    const named = url.includes('//') ? undefined : findAny(url, page, index);
    return named ? toTarget(named, page) : expandScheme(url, page.settings);
  }
  const [, rawPath = '', rawFragment = ''] = /^([^#]*)#?(.*)$/s.exec(rest) ?? [];
  const [path, fragment] = [decodePath(rawPath.replace(/\?.*/s, '')), decodePath(rawFragment)];
  if (url === '#' || url === '' || (page.isMdx && path.endsWith('.mdx'))) return undefined;
  if (scheme === 'inv') {
    const [project] = path.split(':');
    const entry =
      options.inventories &&
      findInInventories(
        options.inventories,
        'any',
        project && project !== '*' ? `${project}:${fragment}` : fragment,
      );
    return entry
      ? { url: entry.url, words: [text(entry.title)] }
      : { words: [inlineCode(fragment)], problem: `No inventory knows "${fragment}".` };
  }

  const file = resolvePath(page.source.path, path);
  const outline = scheme === 'path' ? undefined : path ? index.page(file) : page.outline;
  const ownLabel = path
    ? undefined
    : page.outline.targets.find(
        ({ kind, name, automatic }) => kind === 'label' && !automatic && name === fragment,
      );
  const inPage = (found: Outline): Target | undefined =>
    fragment ? fragmentIn(found, fragment) : topOf(found);
  const label =
    path && !fragment && scheme !== 'path' && !/[./]/.test(path) ? index.target('label', path) : undefined;
  const target =
    ownLabel ??
    label ??
    (outline && inPage(outline)) ??
    (path && fragment ? undefined : findAny(path || fragment, page, index));
  if (target && scheme !== 'path') return toTarget(target, page);
  if (path && !outline && !files.problemWith(file)) return { file, words: [inlineCode(path)] };
  // A link to where Sphinx served a page means that page.
  const served = path
    ? (outline ?? index.page(file.replace(/\.html$/, '')) ?? index.page(resolvePath(`${file}/`, 'index')))
    : undefined;
  if (page.isMdx && !scheme && !/\.md$/.test(path)) return undefined;
  if (served) {
    const place = inPage(served);
    return {
      ...toTarget(place ?? topOf(served), page),
      problem: place ? undefined : `The page "${served.name}" has no heading or label "${fragment}".`,
    };
  }
  const isExtra = (folder: string): boolean => !files.problemWith(resolvePath('', `${folder}/${file}`));
  if (path && mode === 'site' && page.settings.extraPaths.some(isExtra))
    return { url: `pathname:///${encodePath(file)}`, words: [inlineCode(path)] };
  if (mode === 'text' && path) return { url: rest.replace(/\.md(?=$|#)/, '.mdx'), words: [inlineCode(path)] };
  if (mode === 'text')
    return { url, words: [text(fragment)], problem: `This text has no heading or label "${fragment}".` };
  if (page.settings.allLinksExternal) return { url, isUnchecked: true };
  return scheme === 'path'
    ? { file, words: [inlineCode(path)] }
    : {
        words: [text(path || fragment)],
        problem: `The link to "${decodePath(rest)}" leads to no page, label or file.`,
      };
}

function convertLink(
  node: Link,
  destination: Destination,
  page: Page,
  at: Nodes,
): PhrasingContent | PhrasingContent[] {
  const { url, problem, file, isUnchecked } = destination;
  const hasWords = node.children.length > 0 && plainText(node) !== node.url;
  const keepsWords = hasWords || (node.children.length > 0 && !hasScheme(node.url));
  const words = keepsWords ? node.children : (destination.words ?? [text(node.url)]);
  page.count('references');
  if (problem)
    page.report(node.url.startsWith('inv:') ? 'external-reference' : 'broken-reference', problem, at);
  if (file) return reportFileProblem(file, at, page) ? words : downloadLink(file, words, page);
  if (isUnchecked) return inlineElement('a', { href: url }, words);
  return url ? Object.assign(node, { url, children: words }) : words;
}

/** A plain `<a>` to another page's old URL, as a link that Docusaurus checks and that holds at any route. */
function convertElement(node: MdxJsxTextElement, page: Page, index: ProjectIndex): Link | undefined {
  if (node.name !== 'a' || page.isMdx || page.project.mode === 'text') return undefined;
  const { href, title, ...others } = Object.fromEntries(
    node.attributes.map((attribute) => ['name' in attribute ? attribute.name : '', attribute.value]),
  );
  if (typeof href !== 'string' || /^#|^$/.test(href) || hasScheme(href) || Object.keys(others).length > 0)
    return undefined;
  const { url, problem } = follow(href, page, index) ?? {};
  if (!url?.includes('.mdx') || problem) return undefined;
  page.count('references');
  return { ...link(url, node.children), title: typeof title === 'string' ? title : null };
}

/** Turns Markdown links to pages, headings, labels and files into links that Docusaurus checks. */
export function convertLinks(page: Page, index: ProjectIndex): void {
  const destinations = new Map<Definition, Destination | undefined>();
  const definitions = definitionsIn(page.tree);
  const destinationOf = (definition: Definition): Destination | undefined => {
    if (!destinations.has(definition)) destinations.set(definition, follow(definition.url, page, index));
    return destinations.get(definition);
  };
  const isShareable = ({ url, problem, isUnchecked }: Destination): boolean =>
    Boolean(url) && !problem && !isUnchecked;

  replaceNodes(page.tree, (node): RootContent | RootContent[] | undefined => {
    if (node.type === 'link') {
      const destination = follow(node.url, page, index);
      if (!destination && node.url && node.children.length === 0)
        return { ...node, children: [text(node.url)] };
      return destination && convertLink(node, destination, page, node);
    }
    if (node.type === 'mdxJsxTextElement') return convertElement(node, page, index);
    if (node.type === 'definition') {
      const destination = destinationOf(node);
      if (!destination) return undefined;
      return isShareable(destination) ? { ...node, url: destination.url ?? '' } : comment(sourceText(node));
    }
    const definition = node.type === 'linkReference' ? definitions.get(node.identifier) : undefined;
    const destination = definition && destinationOf(definition);
    if (
      node.type !== 'linkReference' ||
      !destination ||
      (isShareable(destination) && node.children.length > 0)
    )
      return undefined;
    return convertLink(
      { ...link(definition.url, node.children), title: definition.title },
      destination,
      page,
      node,
    );
  });
}
