import type { PhrasingContent } from 'mdast';
import { link } from '../../../mdx/build.ts';
import { docutilsId, sphinxId } from '../../../sphinx/ids.ts';
import type { Outline, Target } from '../../../sphinx/outline.ts';
import { encodePath, extensionOf } from '../../../sphinx/paths.ts';
import type { ProjectIndex } from '../../../sphinx/project-index.ts';
import type { Page } from '../../page.ts';

/** The relative link by which Docusaurus finds a place, and checks that it exists. */
export function addressOf({ page: name, id }: Pick<Target, 'page' | 'id'>, from: Page): string {
  const fragment = id ? `#${encodePath(id)}` : '';
  return name === from.source.name && id
    ? fragment
    : encodePath(from.pathTo(from.project.outputOf(name))) + fragment;
}

export function topOf(outline: Outline): Target {
  return { kind: 'doc', name: outline.name, page: outline.name, id: undefined, title: outline.title };
}

/** A target by its name. On a page that an earlier run has converted, only its id is left to go by. */
export function findTarget(index: ProjectIndex, kind: string, name: string): Target | undefined {
  const id = kind === 'term' || kind === 'equation' ? sphinxId(`${kind}-${name}`) : docutilsId(name);
  const converted = index.target('id', id);
  return index.target(kind, name) ?? (converted?.place ? undefined : converted);
}

/** A link to a file that is no page. Docusaurus bundles it only if its suffix looks like an asset's. */
export function downloadLink(file: string, words: PhrasingContent[], page: Page): PhrasingContent {
  const { assets } = page.project;
  const served = /^(?:|\.mdx?|\.html?)$/.test(extensionOf(file)) ? assets.serve(file) : undefined;
  return link(
    served ? `pathname://${encodePath(served)}` : encodePath(page.pathTo(assets.bundle(file, 'bytes'))),
    words,
  );
}
