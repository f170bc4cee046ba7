import type { Definition, Link, Nodes, PhrasingContent, RootContent } from 'mdast';
import type { MdxJsxTextElement } from 'mdast-util-mdx';
import { inlineCode, link, text } from '../../mdx/build.ts';
import { plainText, type Replacement, sourceText } from '../../mdx/index.ts';
import { comment, inlineTodo } from '../../neutral/build.ts';
import type { Address } from '../../neutral/nodes.ts';
import { normalizeName } from '../../sphinx/ids.ts';
import { findInInventories } from '../../sphinx/inventory.ts';
import type { Outline, Target } from '../../sphinx/outline.ts';
import { decodePath, hasScheme, resolvePath } from '../../sphinx/paths.ts';
import { resolveBySphinx, titleOf } from './references.ts';
import { addressOf, findAny, isMissing, type Surroundings, topOf } from './targets.ts';
import { expandScheme } from './url-schemes.ts';

/** What following a link found. With no address, it leads nowhere. */
interface Followed {
  to?: Address | undefined;
  /** The words of a link that has none. */
  words?: PhrasingContent[] | undefined;
  problem?: string | undefined;
}

function fragmentIn(outline: Outline, fragment: string): Target | undefined {
  return outline.fragments.get(fragment) ?? outline.fragments.get(normalizeName(fragment));
}

function toTarget(target: Target): Followed {
  return { to: addressOf(target), words: [text(titleOf(target) || target.name)] };
}

/** Follows a link as MyST does. Returns nothing for one that is right as it stands. */
function follow(url: string, around: Surroundings): Followed | undefined {
  const { mode, files, inventories, index, source, settings, isMdx } = around;
  const [, scheme, rest = url] = /^(project|path|inv):(.*)$/s.exec(url) ?? [];
  if (!scheme && hasScheme(url)) {
    // A label can look like a URL: `content:figures`.
    const named = url.includes('//') ? undefined : findAny(url, around);
    if (named) return toTarget(named);
    const expanded = expandScheme(url, settings);
    return expanded && { to: { url: expanded.url }, words: expanded.words };
  }
  const [, rawPath = '', rawFragment = ''] = /^([^#]*)#?(.*)$/s.exec(rest) ?? [];
  const [path, fragment] = [decodePath(rawPath.replace(/\?.*/s, '')), decodePath(rawFragment)];
  if (url === '#' || url === '' || (isMdx && path.endsWith('.mdx'))) return undefined;
  if (scheme === 'inv') {
    const [project] = path.split(':');
    const entry =
      inventories &&
      findInInventories(inventories, 'any', project && project !== '*' ? `${project}:${fragment}` : fragment);
    return entry
      ? { to: { url: entry.url }, words: [text(entry.title)] }
      : { words: [inlineCode(fragment)], problem: `No inventory knows "${fragment}".` };
  }

  const written = resolvePath(source.path, path);
  const file = files.shortest?.(written) ?? written;
  const outline = scheme === 'path' ? undefined : path ? index.page(file) : index.pages.get(source.name);
  const ownLabel = path
    ? undefined
    : outline?.targets.find(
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
    (path && fragment ? undefined : findAny(path || fragment, around));
  if (target && scheme !== 'path') return toTarget(target);
  if (path && !outline && !files.problemWith(file)) return { to: { file }, words: [inlineCode(path)] };
  // A link to where Sphinx served a page means that page.
  const served = path
    ? (outline ?? index.page(file.replace(/\.html$/, '')) ?? index.page(resolvePath(`${file}/`, 'index')))
    : undefined;
  if (isMdx && !scheme && !/\.md$/.test(path)) return undefined;
  if (served) {
    const place = inPage(served);
    return {
      ...toTarget(place ?? topOf(served)),
      problem: place ? undefined : `The page "${served.name}" has no heading or label "${fragment}".`,
    };
  }
  const isExtra = (folder: string): boolean => !files.problemWith(resolvePath('', `${folder}/${file}`));
  if (path && mode === 'site' && settings.extraPaths.some(isExtra))
    return { to: { served: file }, words: [inlineCode(path)] };
  if (mode === 'text' && path)
    return { to: { url: rest.replace(/\.md(?=$|#)/, '.mdx') }, words: [inlineCode(path)] };
  if (mode === 'text')
    return {
      to: { url },
      words: [text(fragment)],
      problem: `This text has no heading or label "${fragment}".`,
    };
  if (settings.allLinksExternal) return { to: { url, isUnchecked: true } };
  return scheme === 'path'
    ? { to: { file }, words: [inlineCode(path)] }
    : {
        words: [text(path || fragment)],
        problem: `The link to "${decodePath(rest)}" leads to no page, label or file.`,
      };
}

function resolveLink(
  node: Link,
  { to, words: own, problem }: Followed,
  at: Nodes,
  around: Surroundings,
): PhrasingContent | PhrasingContent[] {
  const hasWords = node.children.length > 0 && plainText(node) !== node.url;
  const keepsWords = hasWords || (node.children.length > 0 && !hasScheme(node.url));
  const words = keepsWords ? node.children : (own ?? [text(node.url)]);
  around.log.count('references');
  const isBroken = problem && !node.url.startsWith('inv:');
  if (problem) around.log.report(isBroken ? 'broken-reference' : 'external-reference', problem, at);
  const marker = isBroken ? [inlineTodo(`Link this to "${decodePath(node.url)}".`)] : [];
  if (!to || ('file' in to && isMissing(to.file, at, around))) return [...words, ...marker];
  return [Object.assign(node, { children: words, data: { ...node.data, to } }), ...marker];
}

/** A plain `<a>` to another page's old URL is a link to that page, at whatever route. */
function resolveElement(node: MdxJsxTextElement, around: Surroundings): Link | undefined {
  if (node.name !== 'a' || around.isMdx || around.mode === 'text') return undefined;
  const { href, title, ...others } = Object.fromEntries(
    node.attributes.map((attribute) => ['name' in attribute ? attribute.name : '', attribute.value]),
  );
  if (typeof href !== 'string' || /^#|^$/.test(href) || hasScheme(href) || Object.keys(others).length > 0)
    return undefined;
  const { to, problem } = follow(href, around) ?? {};
  if (!to || !('page' in to) || problem || (to.page === around.source.name && to.id)) return undefined;
  around.log.count('references');
  return { ...link(href, node.children), title: typeof title === 'string' ? title : null, data: { to } };
}

/** Whether several links can share it through one definition. */
function isShareable({ to, problem }: Followed): boolean {
  return to !== undefined && !problem && !('file' in to) && !('isUnchecked' in to);
}

/** Returns what gives each Markdown link to a page, heading, label or file its address. */
export function linkResolver(
  definitions: Map<string, Definition>,
  around: Surroundings,
): (node: RootContent) => Replacement {
  const followed = new Map<Definition, Followed | undefined>();
  const followOnce = (definition: Definition): Followed | undefined => {
    if (!followed.has(definition)) followed.set(definition, follow(definition.url, around));
    return followed.get(definition);
  };
  return (node) => {
    if (node.type === 'link') {
      const found = follow(node.url, around);
      if (!found && node.url && node.children.length === 0) return { ...node, children: [text(node.url)] };
      const answer = found?.problem ? resolveBySphinx(node, around) : undefined;
      return answer ?? (found && resolveLink(node, found, node, around));
    }
    if (node.type === 'mdxJsxTextElement') return resolveElement(node, around);
    if (node.type === 'definition') {
      const found = followOnce(node);
      return found && (isShareable(found) ? { ...node, data: { to: found.to } } : comment(sourceText(node)));
    }
    if (node.type !== 'linkReference') return undefined;
    const definition = definitions.get(node.identifier);
    const found = definition && followOnce(definition);
    if (!found || (isShareable(found) && node.children.length > 0)) return undefined;
    return resolveLink(
      { ...link(definition.url, node.children), title: definition.title },
      found,
      node,
      around,
    );
  };
}
