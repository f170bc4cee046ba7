import type { PhrasingContent } from 'mdast';
import { didYouMean } from '../../../diagnostics/index.ts';
import { link, text } from '../../../mdx/build.ts';
import { plainText } from '../../../mdx/index.ts';
import { findInInventories } from '../../../sphinx/inventory.ts';
import type { Target } from '../../../sphinx/outline.ts';
import { encodePath, hasScheme, resolvePath } from '../../../sphinx/paths.ts';
import { generatedPages, type ProjectIndex } from '../../../sphinx/project-index.ts';
import type { PendingReference } from '../../nodes.ts';
import type { Page } from '../../page.ts';
import { reportFileProblem } from '../assets.ts';
import { addressOf, downloadLink, findTarget, topOf } from './address.ts';

export function findAny(name: string, page: Page, index: ProjectIndex): Target | undefined {
  const kinds = index.kinds().filter((kind) => kind !== 'section' && kind !== 'id');
  const other = (): Target | undefined => kinds.map((kind) => index.target(kind, name)).find(Boolean);
  return (
    index.target('label', name) ?? findPage(name, page, index) ?? other() ?? findTarget(index, 'label', name)
  );
}

function findPage(name: string, page: Page, index: ProjectIndex): Target | undefined {
  const outline = index.page(resolvePath(page.source.path, name).replace(/^(?:\.\.\/)+/, ''));
  return outline && topOf(outline);
}

function find(
  { kind, target, owners = [] }: PendingReference,
  page: Page,
  index: ProjectIndex,
): Target | undefined {
  if (kind === 'doc') return findPage(target, page, index);
  if (kind === 'any') return findAny(target, page, index);
  if (kind === 'object')
    return ['', ...owners].map((owner) => index.target(kind, owner + target)).find(Boolean);
  return findTarget(index, kind === 'numref' ? 'label' : kind, target);
}

function numberOf({ part }: Target): string | undefined {
  return part?.kind === 'section' ? part.number?.join('.') : part?.number;
}

/** The words of a link that has none of its own. */
export function titleOf(target: Target): string | undefined {
  const number = target.kind === 'equation' && numberOf(target);
  return number ? `(${number})` : target.title;
}

function wordsFor(node: PendingReference, target: Target, { settings }: Page): PhrasingContent[] {
  const number = numberOf(target);
  const title = target.title || node.target;
  if (node.kind === 'numref') {
    const counter = target.part?.kind === 'numbered' ? target.part.counter : 'section';
    const format = node.hasWords
      ? plainText(node.children)
      : String(settings.numfigFormats[counter] ?? '(%s)');
    const needsNumber = /%s|\{number\}/.test(format);
    if (needsNumber && !number) return [text(title)];
    return [
      text(
        format.replace(/%s|\{number\}|\{name\}/g, (field) => (field === '{name}' ? title : (number ?? ''))),
      ),
    ];
  }
  const own = titleOf(target);
  return own && !node.hasWords ? [text(own)] : node.children;
}

export function resolveReference(
  node: PendingReference,
  page: Page,
  index: ProjectIndex,
): PhrasingContent | PhrasingContent[] {
  const { project } = page;
  if (node.kind === 'download') return download(node, page);
  const target = node.external ? undefined : find(node, page, index);
  if (target) return link(addressOf(target, page), wordsFor(node, target, page));
  const entry =
    node.role &&
    project.options.inventories &&
    findInInventories(project.options.inventories, node.role, node.target);
  if (entry) return link(entry.url, node.hasWords ? node.children : [text(entry.title)]);
  // A lone text has no other pages to check against.
  if (node.kind === 'doc' && project.mode === 'text' && !node.target.includes(':')) {
    return link(`${encodePath(page.pathTo(resolvePath(page.source.path, node.target)))}.mdx`, node.children);
  }
  const generated = generatedPages.get(node.target.replace(/^\//, ''));
  const words = generated && !node.hasWords ? [text(generated)] : node.children;
  if (generated && node.target.endsWith('search') && project.mode === 'site') return link('/search', words);
  reportUnresolved(node, page, index);
  return words;
}

function download(node: PendingReference, page: Page): PhrasingContent | PhrasingContent[] {
  if (hasScheme(node.target)) return link(node.target, node.children);
  const file = resolvePath(page.source.path, node.target);
  return reportFileProblem(file, node, page) ? node.children : downloadLink(file, node.children, page);
}

function reportUnresolved(node: PendingReference, page: Page, index: ProjectIndex): void {
  const { kind, target, role = kind } = node;
  const { intersphinx } = page.settings;
  if (generatedPages.has(target.replace(/^\//, ''))) {
    page.report('external-reference', `Sphinx generated the page "${target}".`, node, {
      remedy: 'Point readers to the search box.',
      subject: role,
    });
  } else if (kind === 'object' || intersphinx.has(target.split(':')[0] ?? '')) {
    page.report('external-reference', `No inventory knows the ${role} "${target}".`, node, { subject: role });
  } else {
    const noun = { any: 'label, page or term', doc: 'page', numref: 'label' }[kind] ?? kind;
    const hint = didYouMean(target, kind === 'doc' ? index.pages.keys() : index.names(noun));
    const remedy =
      intersphinx.size > 0
        ? 'If another project defines the target, pass --inventory name=objects.inv.'
        : undefined;
    page.report('broken-reference', `There is no ${noun} "${target}".${hint}`, node, { remedy });
  }
}
