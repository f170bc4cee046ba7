import type { Definition, Image, ImageReference } from 'mdast';
import { text } from '../../mdx/build.ts';
import { replaceNodes } from '../../mdx/index.ts';
import type { PageLog } from '../../neutral/log.ts';
import { definitionsIn, type Page } from '../../neutral/page.ts';
import { numberedTitle, type Outline } from '../../sphinx/outline.ts';
import { hasScheme } from '../../sphinx/paths.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';
import { withEquationNumbers } from './equations.ts';
import { linkResolver } from './links.ts';
import { resolveReference } from './references.ts';
import type { ResolveInputs } from './targets.ts';
import { resolveContents, resolveToctree } from './toctrees.ts';

/**
 * Gives each reference, link and toctree of a page its address and its words, and each numbered heading its number.
 * `own` indexes the pages as they were read, which in a staged run is not all that `inputs.index` knows.
 */
export function resolvePage(
  page: Page,
  inputs: ResolveInputs,
  own: ProjectIndex,
  followsLinks: boolean,
): void {
  const { tree, source, isMdx, settings, log } = page;
  const around = { ...inputs, source, isMdx, settings, log };
  const outline = own.pages.get(source.name) as Outline;
  const definitions = definitionsIn(tree);
  const resolveLink = followsLinks ? linkResolver(definitions, around) : undefined;
  replaceNodes(tree, (node) => {
    if (node.data?.givenNumber && node.data.numbered) node.data.numbered.number = node.data.givenNumber;
    switch (node.type) {
      case 'text':
        return undefined;
      case 'crossReference':
        return node.to ? undefined : resolveReference(node, around);
      case 'toctree':
        return resolveToctree(node, outline, own, inputs.mode === 'site');
      case 'contents':
        return resolveContents(node, outline);
      case 'imageReference':
        return isMdx && !node.data?.look ? undefined : resolvePicture(node, definitions, log);
      case 'math':
      case 'inlineMath':
        if (node.value.includes('ref{')) node.value = withEquationNumbers(node.value, inputs.index);
        return undefined;
      case 'heading':
        if (node.data?.section?.number && !isMdx)
          node.children = [text(numberedTitle('', node.data.section)), ...node.children];
        return undefined;
      default:
        return resolveLink?.(node);
    }
  });
}

/** A picture of the manual's own needs its path beside it, since a definition that leads to a file does not stay. */
function resolvePicture(
  node: ImageReference,
  definitions: Map<string, Definition>,
  log: PageLog,
): Image | undefined {
  const { url, title } = definitions.get(node.identifier) ?? {};
  if (url === undefined || (hasScheme(url) && !node.data?.look)) return undefined;
  return { type: 'image', url, title, alt: node.alt, data: { ...node.data, place: log.placeOf(node) } };
}
