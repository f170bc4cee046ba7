import GithubSlugger, { slug } from 'github-slugger';
import type { Heading, List, ListItem, Nodes, PhrasingContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { paragraph, strong, text } from '../../mdx/build.ts';
import { walk } from '../../mdx/index.ts';
import { markerText } from '../drift/regions.ts';
import { type Page, rangeOf } from '../input/page.ts';
import type { Entry, Span } from '../model.ts';
import { slugOf } from '../pages/slugs.ts';
import { codeOf, renderSpans } from '../pages/spans.ts';
import { codeList } from '../spans.ts';
import { type Home, type Spot, unsaidScopeOf } from './homes.ts';
import { printBlocks, withMargin } from './region-text.ts';
import type { Column } from './sections.ts';

const explicitId = /\{(?:\/\* *)?#([^\s}]+?)(?: *\*\/)?\}\s*$/;

/** Writes new entries on one page, each in the style of a neighbour and with an empty region. */
export class Skeletons {
  /** The ids that headings have, so that a new one takes none of them. */
  readonly #ids = new Set<string>();

  constructor(readonly page: Page) {
    const slugger = new GithubSlugger();
    walk(page.tree, (node) => {
      if (node.type === 'heading')
        this.#ids.add(explicitId.exec(page.sourceOf(node))?.[1] ?? slugger.slug(textOf(node)));
      if (node.type === 'mystTarget') this.#ids.add(node.label);
    });
    for (const [, id = ''] of page.text.matchAll(/<\w+ id="([^"]+)"/g)) this.#ids.add(id);
  }

  /** `deeper` puts it a heading below its model, and `inFull` ignores how the model shortens its name. */
  entry(entry: Entry, model: Home, { deeper = false, inFull = false } = {}): string {
    const { dialect } = this.page;
    const [open, close] = [markerText('entry', dialect), markerText('end', dialect)];
    const written = spelling(entry, model, inFull);
    const name = styled(written, model);
    const block = `${open}\n${close}`;
    switch (model.section.layout) {
      case 'heading':
        return `${this.heading(written, model, deeper)}\n\n${block}`;
      case 'line':
        return `${name}\n\n${block}`;
      case 'term':
        return `${name}\n: ${withMargin(block, '  ')}`;
      case 'dt':
        return `<dt>${name}</dt>\n<dd>\n\n${block}\n\n</dd>`;
      case 'item':
        return item(name, model, open, close);
      case 'row':
        return row(entry, name, model, open + close);
    }
  }

  heading(written: string, model: Spot, deeper = false): string {
    const { holder, name } = model.mention;
    const source = model.page.sourceOf(holder);
    const marks = '#'.repeat(Math.min(6, (holder as Heading).depth + Number(deeper)));
    const hasId = this.page.dialect === 'mdx' && (explicitId.test(source) || this.#ids.has(slug(written)));
    const id = this.#claim(hasId ? slugOf(written) : slug(written));
    const suffix = /\{#/.test(source) ? ` {#${id}}` : ` {/* #${id} */}`;

    // Where the model has a label such as `config-aws`, the new heading gets its like.
    const label = model.page.text.slice(model.section.start, rangeOf(holder).start);
    const [, before, prefix, after] =
      new RegExp(`^(<Anchor id="|\\()([\\w-]*)${slugOf(name)}(" />\\s*|\\)=\\s*)$`).exec(label) ?? [];
    const anchor = prefix ? `${before}${this.#claim(prefix + slugOf(written))}${after}` : '';
    return `${anchor}${marks} ${styled(written, model)}${hasId ? suffix : ''}`;
  }

  #claim(wanted: string): string {
    let id = wanted;
    for (let count = 2; this.#ids.has(id); count++) id = `${wanted}-${count}`;
    this.#ids.add(id);
    return id;
  }
}

/** What goes between two entries. */
export function gapAfter({ section, mention }: Spot): string {
  const isLoose = section.layout === 'item' && (mention.ancestors[1] as List).spread;
  return ['row', 'dt', 'item'].includes(section.layout) && !isLoose ? '\n' : '\n\n';
}

/** `--outdir` beside `--input`, `cliPath` beside `jobRole`, and a signature beside a signature. */
function spelling({ name, signatures = [] }: Entry, model: Home, inFull: boolean): string {
  const { mention, entry } = model;
  if (/\(.*\)/.test(mention.written) && signatures[0]) return signatures[0];
  const [prefix = ''] = /^(--|params\.|\.)/.exec(mention.written) ?? [];
  const unsaid = inFull ? '' : unsaidScopeOf(model);
  const isSaid = !name.startsWith(unsaid) || (!mention.isKnown && name.slice(unsaid.length).includes('.'));
  return (entry.name.startsWith(prefix) ? '' : prefix) + (isSaid ? name : name.slice(unsaid.length));
}

function styled(written: string, { mention }: Spot): string {
  const name: PhrasingContent = mention.isCode ? codeOf(written) : text(written);
  const isBold = mention.holder.children[0]?.type === 'strong';
  return printBlocks([paragraph([isBold ? strong([name]) : name])]);
}

function item(name: string, { page, mention }: Home, open: string, close: string): string {
  const { holder, ancestors } = mention;
  const bullet = page.text.slice(rangeOf(ancestors[0] as ListItem).start, rangeOf(holder).start);
  const after: Nodes | undefined = holder.children[1];
  if (
    !after ||
    page
      .sourceOf(holder)
      .slice(page.sourceOf(holder.children[0] as Nodes).length)
      .trim()
      .startsWith(open.slice(0, 4))
  )
    return bullet + withMargin(`${name}\n\n${open}\n${close}`, ' '.repeat(bullet.length));
  const separator = /^\s*[:–—-]\s+/.exec(after.type === 'text' ? after.value : '')?.[0] ?? ': ';
  return `${bullet}${name}${separator}${open}${close}`;
}

/** The columns are the page's own way to state a fact, so they are filled once, and are prose from then on. */
function row(entry: Entry, name: string, { section: { columns = [] } }: Home, region: string): string {
  const values: Record<Column, Span[] | undefined> = {
    type: entry.type,
    default: entry.default,
    required: [entry.required ? 'Yes' : 'No'],
    values: codeList(entry.values?.map(({ value }) => value) ?? []),
    description: undefined,
  };
  const cells = columns.map((column, index) => {
    const spans = (column && values[column]) ?? [];
    const cell = index === 0 ? name : printBlocks([paragraph(renderSpans(spans, () => undefined))]);
    return cell.replaceAll('|', '\\|');
  });
  const described = columns.includes('description') ? columns.indexOf('description') : cells.length - 1;
  cells[described] = `${cells[described]} ${region}`.trim();
  return `| ${cells.join(' | ')} |`;
}
