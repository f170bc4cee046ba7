import type { Image, Nodes, RootContent } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { Expression, inlineComment, inlineElement, stringLiteral, text } from '../../mdx/build.ts';
import { replaceNodes, runsScript } from '../../mdx/index.ts';
import { loaderRequest } from '../../mdx/loader-request.ts';
import { reportFileProblem, type SourceFiles } from '../../neutral/files.ts';
import type { Page } from '../../neutral/page.ts';
import { decodePath, encodePath, extensionOf, hasScheme, resolvePath } from '../../sphinx/paths.ts';
import type { Layout, PageOutput } from './output.ts';

/** The order in which Sphinx's HTML builder tries `picture.*`. */
const pictureSuffixes = ['.svg', '.png', '.gif', '.jpg', '.jpeg', '.webp'];
const hasLoader = /^\.(?:ico|jpe?g|png|gif|webp|avif|svg)$/;

/** The page in hand, its files, and where their copies go. */
export interface AssetInputs extends Pick<Layout, 'mode' | 'assets'> {
  files: SourceFiles;
  output: PageOutput;
}

type Inputs = AssetInputs & Pick<Page, 'source' | 'log'>;

/** How the page refers to the bundled copy of the file at a local URL, if that can be read. */
function bundle(url: string, at: Nodes, inputs: Inputs): string | undefined {
  const { files, source, output, mode, log } = inputs;
  const paths = [url.replace(/[?#].*/s, ''), url].map((path) => resolvePath(source.path, decodePath(path)));
  const [written = ''] = paths;
  const candidates = written.endsWith('.*')
    ? pictureSuffixes.map((suffix) => written.slice(0, -2) + suffix)
    : paths;
  const file = candidates.find((candidate) => !files.problemWith(candidate)) ?? written;
  // A lone text has no files to check.
  return mode !== 'text' && reportFileProblem(file, at, files, log)
    ? undefined
    : output.bundle(file, 'bytes');
}

function required(path: string): Expression {
  return new Expression(
    `require(${stringLiteral(hasLoader.test(extensionOf(path)) ? path : loaderRequest('file-loader', path))}).default`,
  );
}

function convertPicture(node: Image, inputs: Inputs): RootContent | RootContent[] {
  const { url, alt, title, data } = node;
  if (runsScript(url)) return [inlineComment(url), text(alt ?? '')];
  const isRemote = hasScheme(url);
  const path = isRemote || !url ? undefined : bundle(url, node, inputs);
  // Docusaurus stops its build at a picture that it cannot find or parse, and leaves an `<img>` alone.
  // It also escapes the words of a bundled picture twice.
  const needsElement = data?.props || (path && inputs.mode !== 'text' && /['"&<>]/.test(`${alt}${title}`));
  if (needsElement || !(path || (isRemote && URL.canParse(url, 'https://host')))) {
    const src = path && !/[!?#]/.test(path) ? required(path) : url || undefined;
    const image = inlineElement('img', { src, alt: alt ?? '', title: title ?? undefined, ...data?.props });
    return data?.linksToItself && (path || isRemote) ? inlineElement('a', { href: src }, [image]) : image;
  }
  const isSame = !path || [path, path.replace(/^\.\//, '')].includes(decodePath(url.replace(/[?#].*/s, '')));
  return isSame || inputs.mode === 'text' ? node : Object.assign(node, { url: encodePath(path) });
}

/** Docusaurus does not follow the addresses in JSX, so each file is imported. */
function convertElement(node: MdxJsxFlowElement | MdxJsxTextElement, inputs: Inputs): void {
  for (const attribute of node.attributes) {
    const { value } = attribute;
    if (!('name' in attribute) || typeof value !== 'string' || !/^[a-z]/.test(node.name ?? '')) continue;
    const isFileLink =
      attribute.name === 'href' &&
      node.name === 'a' &&
      !/^(?:|\.html?|\.md)$/.test(extensionOf(value.replace(/[?#].*/s, '')));
    const file = resolvePath(inputs.source.path, decodePath(value.replace(/[?#].*/s, '')));
    const isStaticPage =
      attribute.name === 'href' &&
      !hasScheme(value) &&
      /\.html?$/.test(file) &&
      !inputs.files.problemWith(file);
    if (isStaticPage) attribute.value = encodePath(inputs.assets.serve(file) ?? decodePath(value));
    const isSource = /^(?:src|poster|data|srcSet)$/.test(attribute.name) && !/[\s,]\S+ \d/.test(value);
    if (!(isSource || isFileLink) || !value || hasScheme(value) || inputs.mode === 'text') continue;
    const path = bundle(value, node, inputs);
    if (path && !/[!?#]/.test(path))
      attribute.value = { type: 'mdxJsxAttributeValueExpression', value: required(path).code };
  }
}

/** Copies pictures and media, and refers to them in a way that Docusaurus bundles. */
export function bundleAssets({ tree, source, log, isMdx }: Page, around: AssetInputs): void {
  const inputs = { ...around, source, log };
  replaceNodes(tree, (node) => {
    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') convertElement(node, inputs);
    // In MDX, a path from the root means the site's `static` folder.
    if (node.type !== 'image' || (isMdx && node.position && !node.data?.props)) return undefined;
    return convertPicture(node, inputs);
  });
}
