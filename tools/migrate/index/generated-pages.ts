import type { RootContent } from 'mdast';
import { heading, inlineCode, list, paragraph, text } from '../../mdx/build.ts';
import { walk } from '../../mdx/index.ts';
import { referenceTo } from '../../neutral/build.ts';
import { readFrontMatter } from '../../neutral/front-matter.ts';
import { PageLog } from '../../neutral/log.ts';
import type { Address } from '../../neutral/nodes.ts';
import type { Page } from '../../neutral/page.ts';
import type { IndexEntry, Outline, Target } from '../../sphinx/outline.ts';
import { hasScheme } from '../../sphinx/paths.ts';
import { generatedPages } from '../../sphinx/project-index.ts';
import type { Settings } from '../../sphinx/settings.ts';

type Entry = IndexEntry & { to: Address };

const byName = new Intl.Collator('en', { sensitivity: 'base' }).compare;

function grouped<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups];
}

/** An object that Sphinx did not list itself is under its own name, and then under its owner's. */
function entriesOf({ kind, name, id, indexEntries }: Target): IndexEntry[] {
  if (indexEntries || kind !== 'object') return indexEntries ?? [];
  if (id?.startsWith('module-')) return [{ term: name, subterm: 'module' }];
  const [, owner, own = name] = /^(.+)[. ]([^. ]+)$/.exec(name) ?? [];
  return [{ term: owner ? `${own} (${owner})` : own }];
}

function letterOf(term: string): string {
  const first = [...term.normalize('NFD')][0]?.toUpperCase() ?? '';
  return /[\p{L}_]/u.test(first) ? first : 'Symbols';
}

/** A term links to its first place, and `[1]`, `[2]`… to the others. */
function lineOf(words: string, entries: Entry[]): RootContent {
  const links = entries
    .filter(({ isPointer }) => !isPointer)
    .flatMap(({ to }, at) =>
      at ? [text(', '), referenceTo(to, [text(`[${at}]`)])] : referenceTo(to, [text(words)]),
    );
  return paragraph(links.length > 0 ? links : [text(words)]);
}

function generalIndex(entries: Entry[]): RootContent[] {
  const sorted = entries.toSorted(
    (a, b) => byName(a.term, b.term) || byName(a.subterm ?? '', b.subterm ?? ''),
  );
  return grouped(sorted, ({ term }) => letterOf(term)).flatMap(([letter, ofLetter]) => {
    const items = grouped(ofLetter, ({ term }) => term).map(([term, ofTerm]) => {
      const below = grouped(
        ofTerm.filter(({ subterm }) => subterm),
        ({ subterm }) => subterm ?? '',
      );
      const own = lineOf(
        term,
        ofTerm.filter(({ subterm }) => !subterm),
      );
      return below.length > 0 ? [own, list(below.map(([subterm, each]) => [lineOf(subterm, each)]))] : [own];
    });
    return [{ ...heading(2, [text(letter)]), data: { givenIds: [letter] } }, list(items)];
  });
}

function moduleIndex(modules: Target[]): RootContent[] {
  const sorted = modules.toSorted((a, b) => byName(a.name, b.name));
  return grouped(sorted, ({ name }) => name.charAt(0).toLowerCase()).flatMap(([letter, ofLetter]) => [
    { ...heading(2, [text(letter)]), data: { givenIds: [`cap-${letter}`] } },
    list(ofLetter.map(({ name, page, id }) => [paragraph([referenceTo({ page, id }, [inlineCode(name)])])])),
  ]);
}

/** The names of Sphinx's own pages that some page links to, or lists in a toctree. */
function linkedNames(pages: Page[]): Set<string> {
  const names = new Set<string>();
  const note = (target: string): void => {
    const name = /(?:^|[/#])(genindex|(?:py-)?modindex)(?:\.html)?#?$/.exec(target)?.[1];
    if (name && !hasScheme(target)) names.add(name === 'genindex' ? name : 'py-modindex');
  };
  for (const { tree, source } of pages) {
    if (source.format !== 'rst' && !source.text.includes('index')) continue;
    walk(tree, (node) => {
      if (node.type === 'crossReference') note(node.to && 'page' in node.to ? node.to.page : node.target);
      if (node.type === 'link') note(node.url);
      if (node.type === 'toctree') for (const { target } of node.toctree.entries) note(target);
    });
  }
  return names;
}

/** The general index and the index of Python modules, where they would list something or a page links to them. */
export function generatePages(pages: Page[], outlines: Outline[], settings: Settings): Page[] {
  const targets = outlines.flatMap((outline) => outline.targets);
  const entries = targets.flatMap((target) =>
    entriesOf(target).map((entry) => ({ ...entry, to: { page: target.page, id: target.id } })),
  );
  const modules = targets.filter(({ type }) => type === 'py:module');
  const linked = linkedNames(pages);
  const { html_use_index: hasIndex, html_domain_indices: hasModules } = settings.values ?? {};
  const wanted = [
    { name: 'genindex', labels: ['genindex'], blocks: hasIndex === false ? [] : generalIndex(entries) },
    {
      name: 'py-modindex',
      labels: ['modindex', 'py-modindex'],
      blocks: hasModules === false ? [] : moduleIndex(modules),
    },
  ];
  const own = new Set(outlines.map(({ name }) => name));
  return wanted
    .filter(({ name, blocks }) => (blocks.length > 0 || linked.has(name)) && !own.has(name))
    .map(({ name, labels, blocks }) => ({
      source: { name, path: name, text: '', format: 'rst', isGenerated: true },
      isMdx: false,
      frontMatter: readFrontMatter(''),
      settings,
      log: new PageLog(name),
      tree: {
        type: 'root',
        children: [
          ...labels.map(
            (label): RootContent => ({
              type: 'mystTarget',
              label,
              data: { target: { kind: 'label', title: generatedPages.get(label) } },
            }),
          ),
          heading(1, [text(generatedPages.get(name) ?? name)]),
          ...(blocks.length > 0 ? blocks : [paragraph([text('There are no entries.')])]),
        ],
      },
    }));
}
