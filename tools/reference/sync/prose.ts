import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { walk } from '../../mdx/index.ts';
import { isElement } from '../drift/mentions.ts';
import { holds } from '../drift/regions.ts';
import { type Range, rangeOf } from '../input/page.ts';
import type { Spot } from './homes.ts';
import type { Column } from './sections.ts';

/** Some Markdown, and where on its page it starts. */
export interface Passage {
  text: string;
  offset: number;
}

/** What the people who wrote an entry say in it. Its region is no part of that. */
export interface Prose {
  /** The name as it is written, with the rest of its line. */
  title: Passage;
  /** The paragraphs about the entry itself, as it is today. */
  own: Passage[];
  /** Those, with the title, examples and version notes. */
  top: Passage;
  /** All of its section, with the names below it. */
  whole: string;
  cells: Partial<Record<Column, Passage>>;
}

const versionNote = /^(<\w+InVersion\b|[:`]{3,}\s*\{(version\w+|deprecated)\})/;

export function proseOf({ page, mention, section, region }: Spot): Prose {
  const passageOf = ({ start, end }: Range): Passage => {
    const [from, to] = [Math.max(start, region?.start ?? end), Math.min(end, region?.end ?? start)];
    const { text } = page;
    const kept =
      from < to
        ? text.slice(start, from) + ' '.repeat(to - from) + text.slice(to, end)
        : text.slice(start, end);
    return { text: kept, offset: start };
  };
  const own: Passage[] = [];
  const cells: Prose['cells'] = {};
  const collect = (node: Nodes): boolean => {
    if (isAboutAnotherThing(node) || versionNote.test(page.sourceOf(node))) return false;
    const isText = /^(paragraph|tableCell|mdxJsxTextElement)$/.test(node.type);
    if (isText && !(region && holds(region, rangeOf(node).start) && holds(region, rangeOf(node).end - 1)))
      own.push(passageOf(rangeOf(node)));
    return !isText;
  };
  for (const [index, node] of section.own.entries()) {
    const column = section.columns?.[index];
    const passage = passageOf(rangeOf(node));
    const text = passage.text.replace(/^\s*\||(?<!\\)\|\s*$/g, '').trim();
    if (!column || column === 'description') walk(node, collect);
    else if (!/^[-–—]?$/.test(text)) cells[column] = { ...passage, text };
  }
  const top = passageOf({ start: section.start, end: rangeOf(section.own.at(-1) ?? mention.holder).end });
  return { title: passageOf(rangeOf(mention.holder)), own, top, whole: passageOf(section).text, cells };
}

/** A nested option has a default and a type of its own. */
function isAboutAnotherThing(node: Nodes): boolean {
  if (node.type === 'listItem') return startsWithCode(node);
  return node.type === 'table' || node.type === 'definitionList' || isElement(node, 'dl');
}

function startsWithCode(node: Nodes): boolean {
  const first = 'children' in node ? node.children?.find((child) => textOf(child) !== '') : undefined;
  return node.type === 'inlineCode' || (first !== undefined && startsWithCode(first));
}
