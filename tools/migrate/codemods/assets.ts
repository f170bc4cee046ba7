import type { Definition, Image, Nodes, Root, RootContent } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { Expression, inlineComment, inlineElement, stringLiteral, text } from '../../mdx/build.ts';
import { replaceNodes, runsScript, walk } from '../../mdx/index.ts';
import { decodePath, encodePath, extensionOf, hasScheme, resolvePath } from '../../sphinx/paths.ts';
import type { Codemod } from '../codemod.ts';
import type { Page } from '../page.ts';

/** The order in which Sphinx's HTML builder tries `picture.*`. */
const pictureSuffixes = ['.svg', '.png', '.gif', '.jpg', '.jpeg', '.webp'];
const hasLoader = /^\.(?:ico|jpe?g|png|gif|webp|avif|svg)$/;

/** The first definition of each name, which is the one that counts. */
export function definitionsIn(tree: Root): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  walk(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier))
      definitions.set(node.identifier, node);
    return node.type !== 'paragraph';
  });
  return definitions;
}

/** Reports why a file cannot be used, and returns whether it cannot. A lone text has no files to check. */
export function reportFileProblem(file: string, at: Nodes, page: Page): boolean {
  const problem = page.project.mode === 'text' ? undefined : page.project.files.problemWith(file);
  if (problem)
    page.report(problem.ruleId === 'file-unreadable' ? 'missing-file' : problem.ruleId, problem.reason, at);
  return problem !== undefined;
}

/** How the page refers to the bundled copy of the file at a local URL, if that can be read. */
function bundle(url: string, at: Nodes, page: Page): string | undefined {
  const { files, assets } = page.project;
  const paths = [url.replace(/[?#].*/s, ''), url].map((path) =>
    resolvePath(page.source.path, decodePath(path)),
  );
  const [written = ''] = paths;
  const candidates = written.endsWith('.*')
    ? pictureSuffixes.map((suffix) => written.slice(0, -2) + suffix)
    : paths;
  const file = candidates.find((candidate) => !files.problemWith(candidate)) ?? written;
  return reportFileProblem(file, at, page) ? undefined : page.pathTo(assets.bundle(file, 'bytes'));
}

function required(path: string): Expression {
  return new Expression(
    `require(${stringLiteral(hasLoader.test(extensionOf(path)) ? path : `!!file-loader!${path}`)}).default`,
  );
}

function convertPicture(node: Image, at: Nodes, page: Page): RootContent | RootContent[] {
  const { url, alt, title, data } = node;
  if (runsScript(url)) return [inlineComment(url), text(alt ?? '')];
  const isRemote = hasScheme(url);
  const path = isRemote || !url ? undefined : bundle(url, at, page);
  // Docusaurus stops its build at a picture that it cannot find or parse, and leaves an `<img>` alone.
  // It also escapes the words of a bundled picture twice.
  const needsElement =
    data?.props || (path && page.project.mode !== 'text' && /['"&<>]/.test(`${alt}${title}`));
  if (needsElement || !(path || (isRemote && URL.canParse(url, 'https://host')))) {
    const src = path && !/[!?#]/.test(path) ? required(path) : url || undefined;
    const image = inlineElement('img', { src, alt: alt ?? '', title: title ?? undefined, ...data?.props });
    return data?.linksToItself && (path || isRemote) ? inlineElement('a', { href: src }, [image]) : image;
  }
  const isSame = !path || [path, path.replace(/^\.\//, '')].includes(decodePath(url.replace(/[?#].*/s, '')));
  return isSame || page.project.mode === 'text' ? node : Object.assign(node, { url: encodePath(path) });
}

/** Docusaurus does not follow the addresses in JSX, so each file is imported. */
function convertElement(node: MdxJsxFlowElement | MdxJsxTextElement, page: Page): void {
  for (const attribute of node.attributes) {
    const { value } = attribute;
    if (!('name' in attribute) || typeof value !== 'string' || !/^[a-z]/.test(node.name ?? '')) continue;
    const isFileLink =
      attribute.name === 'href' &&
      node.name === 'a' &&
      !/^(?:|\.html?|\.md)$/.test(extensionOf(value.replace(/[?#].*/s, '')));
    const file = resolvePath(page.source.path, decodePath(value.replace(/[?#].*/s, '')));
    const isStaticPage =
      attribute.name === 'href' &&
      !hasScheme(value) &&
      /\.html?$/.test(file) &&
      !page.project.files.problemWith(file);
    if (isStaticPage) attribute.value = encodePath(page.project.assets.serve(file) ?? decodePath(value));
    const isSource = /^(?:src|poster|data|srcSet)$/.test(attribute.name) && !/[\s,]\S+ \d/.test(value);
    if (!(isSource || isFileLink) || !value || hasScheme(value) || page.project.mode === 'text') continue;
    const path = bundle(value, node, page);
    if (path && !/[!?#]/.test(path))
      attribute.value = { type: 'mdxJsxAttributeValueExpression', value: required(path).code };
  }
}

export const assets: Codemod = {
  name: 'assets',
  description: 'Pictures and media are copied, and referred to in a way that Docusaurus bundles.',
  isRequired: true,
  rewrite(page) {
    const definitions = definitionsIn(page.tree);
    replaceNodes(page.tree, (node) => {
      if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') convertElement(node, page);
      // In MDX, a path from the root means the site's `static` folder.
      if (page.isMdx && node.position && !node.data?.props) return undefined;
      if (node.type === 'image') return convertPicture(node, node, page);
      const definition = node.type === 'imageReference' ? definitions.get(node.identifier) : undefined;
      if (node.type !== 'imageReference' || !definition || (hasScheme(definition.url) && !node.data?.props))
        return undefined;
      return convertPicture(
        { type: 'image', url: definition.url, title: definition.title, alt: node.alt, data: node.data },
        node,
        page,
      );
    });
  },
};
