import type { Nodes, PhrasingContent } from 'mdast';
import { didYouMean } from '../../diagnostics/index.ts';
import { text } from '../../mdx/build.ts';
import { plainText } from '../../mdx/index.ts';
import { inlineTodo } from '../../neutral/build.ts';
import type { Address, CrossReference } from '../../neutral/nodes.ts';
import { findInInventories } from '../../sphinx/inventory.ts';
import type { Target } from '../../sphinx/outline.ts';
import { hasScheme, resolvePath } from '../../sphinx/paths.ts';
import { generatedPages } from '../../sphinx/project-index.ts';
import { addressOf, findAny, findPage, findTarget, isMissing, type Surroundings } from './targets.ts';

function find({ kind, target, owners = [] }: CrossReference, around: Surroundings): Target | undefined {
  const { index } = around;
  if (kind === 'doc') return findPage(target, around);
  if (kind === 'any') return findAny(target, around);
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

function wordsFor(node: CrossReference, target: Target, { settings }: Surroundings): PhrasingContent[] {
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

/** Gives a reference its address and its words. One that leads nowhere becomes its words. */
export function resolveReference(
  node: CrossReference,
  around: Surroundings,
): PhrasingContent | PhrasingContent[] {
  const { mode, source, inventories } = around;
  const leadTo = (to: Address, children = node.children): CrossReference => ({ ...node, to, children });
  if (node.kind === 'anchor') {
    const [, page = '', id = ''] = /^([^#]*)#(.*)$/s.exec(node.target) ?? [];
    if (around.index.pages.has(page)) return leadTo({ page, id: around.index.idFor(page, id) });
    return page === 'search' && mode === 'site' ? leadTo({ url: '/search' }) : node.children;
  }
  if (node.kind === 'download') {
    if (hasScheme(node.target)) return leadTo({ url: node.target });
    const file = resolvePath(source.path, node.target);
    return isMissing(file, node, around) ? node.children : leadTo({ file });
  }
  const target = node.external ? undefined : find(node, around);
  if (target) return leadTo(addressOf(target), wordsFor(node, target, around));
  const answer = resolveBySphinx(node, around);
  if (answer) return answer;
  const entry = node.role && inventories && findInInventories(inventories, node.role, node.target);
  if (entry) return leadTo({ url: entry.url }, node.hasWords ? node.children : [text(entry.title)]);
  // A lone text has no other pages to check against.
  if (node.kind === 'doc' && mode === 'text' && !node.target.includes(':'))
    return leadTo({ page: resolvePath(source.path, node.target), id: undefined });
  const generated = generatedPages.get(node.target.replace(/^\//, ''));
  const words = generated && !node.hasWords ? [text(generated)] : node.children;
  if (generated && node.target.endsWith('search') && mode === 'site')
    return leadTo({ url: '/search' }, words);
  return [...words, ...reportUnresolved(node, around)];
}

/** The link that Sphinx made of a reference or a link that demyst cannot follow. */
export function resolveBySphinx({ data }: Nodes, around: Surroundings): PhrasingContent[] | undefined {
  return data
    ?.bySphinx?.()
    ?.flatMap((node) => (node.type === 'crossReference' && !node.to ? resolveReference(node, around) : node));
}

/** Returns the marker of a reference that is broken, and none for one that may lead into another project. */
function reportUnresolved(node: CrossReference, { settings, log, index }: Surroundings): PhrasingContent[] {
  const { kind, target, role = kind } = node;
  const { intersphinx } = settings;
  if (generatedPages.has(target.replace(/^\//, ''))) {
    log.report('external-reference', `Sphinx generated the page "${target}".`, node, {
      remedy: 'Point readers to the search box.',
      subject: role,
    });
  } else if (kind === 'object' || intersphinx.has(target.split(':')[0] ?? '')) {
    log.report('external-reference', `No inventory knows the ${role} "${target}".`, node, { subject: role });
  } else {
    const noun = { any: 'label, page or term', doc: 'page', numref: 'label' }[kind] ?? kind;
    const hint = didYouMean(target, kind === 'doc' ? index.pages.keys() : index.names(noun));
    const remedy =
      intersphinx.size > 0
        ? 'If another project defines the target, pass --inventory name=objects.inv.'
        : undefined;
    log.report('broken-reference', `There is no ${noun} "${target}".${hint}`, node, { remedy });
    return [inlineTodo(`Link this to the ${noun} "${target}".`)];
  }
  return [];
}
