import type { Heading, RootContent } from 'mdast';
import { frontMatter, heading, link, list, paragraph, text } from '../../mdx/build.ts';
import { printMdx } from '../../mdx/index.ts';
import { groupBy } from '../collections.ts';
import type { Change, History } from '../history/index.ts';
import { type Entry, entryKinds, type Group, type Reference } from '../model.ts';
import { generatedMark } from '../output.ts';
import type { Overlays } from '../overlays/index.ts';
import { mapTree } from '../trees.ts';
import { Addresses } from './addresses.ts';
import { renderChangelog } from './changelog.ts';
import { folded, type Linker, renderExtras, renderFacts } from './details.ts';
import { deprecatedBadge, renderEntry } from './entry.ts';
import { blank, descendants, entriesOn, layOut, type Page, type SplitMode } from './layout.ts';
import { placeHeadings, renderProse, summaryOf } from './prose.ts';
import { codeOf, oneLine } from './spans.ts';

export interface PageOptions {
  /** The name of the folder that the pages go into. */
  folderName: string;
  title?: string | undefined;
  /** The folder's place in the sidebar. */
  position?: number | undefined;
  split: SplitMode;
  histories: Map<Reference, History>;
  overlays: Overlays;
}

/** The text of every page and sidebar file, by its path in the output folder. */
export function renderPages(references: Reference[], options: PageOptions): Map<string, string> {
  const root = layOut(references, options.split, options.title);
  for (const { isFront, reference, children } of descendants(root)) {
    if (!isFront || !reference || !options.histories.has(reference)) continue;
    children.push({ ...blank('Changes', reference), isChangelog: true });
  }
  const addresses = new Addresses(root, options.folderName);
  const changes = groupBy(
    [...options.histories.values()].flatMap((history) => history.changes),
    ({ entry }) => entry,
  );
  const files = new Map<string, string>();
  const add = (page: Page, position: number | undefined): void => {
    const file = addresses.fileOf(page);
    const isFolder = page === root || page.children.length > 0;
    const writer = new PageWriter(page, addresses, changes, options);
    const blocks = writer.blocks();
    const body = [...writer.scripts.values(), ...blocks];
    files.set(
      file,
      printMdx({ type: 'root', children: [headerOf(page, isFolder ? undefined : position), ...body] }),
    );
    if (isFolder)
      files.set(file.replace(/index\.mdx$/, '_category_.json'), categoryOf(page, file, position, options));
    for (const [index, child] of page.children.entries()) add(child, index + 1);
  };
  add(root, options.position);
  return files;
}

function introOf({ isFront, reference, group, entries, title }: Page): string | undefined {
  const head = entries[0]?.name === title ? entries[0] : undefined;
  return (isFront ? reference?.description : undefined) ?? group?.description ?? head?.description;
}

function descriptionOf(page: Page): string {
  if (page.isChangelog) return 'What changed in each version.';
  const count = countOf(descendants(page).flatMap(entriesOn));
  return summaryOf(introOf(page)) || `A reference for ${count || oneLine(page.title)}.`;
}

function headerOf(page: Page, position: number | undefined): RootContent {
  const title = oneLine(page.title);
  const { value } = frontMatter({
    title,
    description: descriptionOf(page),
    sidebar_label: page.label !== page.title && page.isName ? page.label : undefined,
    sidebar_position: position,
    // An edit to this file would be lost, so the site should not invite one.
    custom_edit_url: null,
  });
  return {
    type: 'yaml',
    value: `# ${generatedMark}. Edit the schema or an overlay, not this file.\n${value}`,
  };
}

function categoryOf(
  page: Page,
  file: string,
  position: number | undefined,
  { folderName }: PageOptions,
): string {
  const category = {
    label: oneLine(page.isName ? page.label : page.title),
    position,
    // Docusaurus refuses two categories of one label in a translated sidebar, unless their keys differ.
    key: `${folderName}/${file}`.replace(/\/index\.mdx$/, ''),
    customProps: { generator: generatedMark },
  };
  return `${JSON.stringify(category, null, 2)}\n`;
}

/** "12 config options", or "12 entries" where they are of several kinds. */
function countOf(entries: Entry[]): string {
  const counted = entries.filter(({ kind }) => kind !== 'scope');
  const kinds = new Set(counted.map(({ kind }) => kind));
  const kind = counted[0]?.kind;
  const isMixed = kinds.size > 1 && !(kinds.size === 2 && kinds.has('definition') && kinds.has('property'));
  const count = isMixed ? counted.length : counted.filter((entry) => entry.kind === kind).length;
  return kind ? `${count} ${(isMixed ? ['entry', 'entries'] : entryKinds[kind])[Number(count > 1)]}` : '';
}

class PageWriter implements Linker {
  /** The overlays' imports and exports, which MDX allows only once, and only at the top level. */
  readonly scripts = new Map<string, RootContent>();
  readonly #anchors: Set<string>;

  constructor(
    readonly page: Page,
    readonly addresses: Addresses,
    readonly changes: Map<Entry, Change[]>,
    readonly options: PageOptions,
  ) {
    this.#anchors = new Set(
      [...page.sections, ...entriesOn(page)].map((target) => addresses.anchorOf(target)),
    );
  }

  urlOfName = (name: string): string | undefined => this.addresses.urlOfName(name, this.page);

  blocks(): RootContent[] {
    const { page, addresses } = this;
    const history = page.isChangelog && page.reference && this.options.histories.get(page.reference);
    if (history) return renderChangelog(history, page, addresses);
    const isRoot = addresses.fileOf(page) === 'index.mdx';
    return [
      ...(page.isFront && page.reference ? this.#intro(page.reference, 1, '') : []),
      ...(isRoot ? placeHeadings(this.#overlay('index'), 1, '', this.#anchors) : []),
      ...(page.group ? this.#intro(page.group, 1, '') : []),
      ...this.#contents(),
      ...this.#entries(page.entries, 2),
      ...page.sections.flatMap((group) => [
        heading(
          2,
          [group.isName ? codeOf(group.title) : text(oneLine(group.title))],
          addresses.anchorOf(group),
        ),
        ...this.#intro(group, 2, addresses.anchorOf(group)),
        ...this.#entries(group.entries, 3),
      ]),
    ];
  }

  #overlay(target: Entry | Group | 'index'): RootContent[] {
    const blocks = this.options.overlays.blocksFor(target, this.addresses.fileOf(this.page));
    for (const block of blocks) {
      if (block.type === 'mdxjsEsm') this.scripts.set(block.value.replace(/[\s;'"]/g, ''), block);
    }
    return mapTree(blocks, (node) => {
      if (node.type === 'mdxjsEsm') return [];
      if (node.type !== 'link' || !node.url.startsWith('#') || this.#anchors.has(node.url.slice(1)))
        return node;
      return { ...node, url: this.addresses.urlOfAnchor(node.url.slice(1), this.page) ?? node.url };
    });
  }

  #intro(subject: Reference | Group, depth: number, anchor: string): RootContent[] {
    const group = 'entries' in subject ? subject : undefined;
    return [
      ...(group?.deprecated ? [deprecatedBadge()] : []),
      ...renderFacts({ facts: subject.facts }, this),
      ...placeHeadings(
        renderProse(subject.description, { keepHeadings: true }),
        depth,
        anchor,
        this.#anchors,
      ),
      ...renderExtras('entries' in subject ? { examples: subject.examples } : { lists: subject.lists }, this),
      ...(group ? placeHeadings(this.#overlay(group), depth, anchor, this.#anchors) : []),
    ];
  }

  /** The pages below this one. Those of a category are listed too, so that any is one click away. */
  #contents(): RootContent[] {
    const listOf = (pages: Page[]): RootContent => list(pages.map(lineOf));
    const lineOf = (page: Page): RootContent[] => {
      const name = page.isName ? codeOf(page.title) : text(oneLine(page.title));
      const count = countOf(descendants(page).flatMap(entriesOn)).replace(` ${page.title.toLowerCase()}`, '');
      const summary = summaryOf(introOf(page));
      const note = `${count && ` (${count})`}${summary && `: ${summary}`}`;
      const line = paragraph([
        link(this.addresses.urlOfPage(page, this.page), [name]),
        ...(note ? [text(note)] : []),
      ]);
      const isCategory = !page.isFront && !page.group && !page.isName && page.children.length > 0;
      return isCategory ? [line, listOf(page.children)] : [line];
    };
    return this.page.children.length > 0 ? [listOf(this.page.children)] : [];
  }

  #entries(entries: Entry[], depth: Heading['depth']): RootContent[] {
    const render = (entry: Entry, at: Heading['depth']): RootContent[] =>
      renderEntry(entry, {
        depth: at,
        anchor: this.addresses.anchorOf(entry),
        changes: this.changes.get(entry) ?? [],
        overlay: this.#overlay(entry),
        anchors: this.#anchors,
        urlOfName: this.urlOfName,
      });
    const hidden = entries.filter((entry) => entry.hidden);
    const summary = countOf(hidden).replace(' ', ' hidden ');
    return [
      ...entries.filter((entry) => !entry.hidden).flatMap((entry) => render(entry, depth)),
      ...(hidden.length > 0
        ? [
            folded(
              summary,
              hidden.flatMap((entry) => render(entry, depth)),
            ),
          ]
        : []),
    ];
  }
}
