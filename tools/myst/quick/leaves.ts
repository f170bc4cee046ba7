import type { Heading, RootContent } from 'mdast';
import { readOpening } from '../mdast/fences.ts';
import { readInlines } from './inlines.ts';
import { isBlank, type Line, spanOf, withoutMargin } from './lines.ts';

/** The syntax that is on. */
export interface Dialect {
  colonFences: boolean;
  definitions: boolean;
  fenceAsDirective: readonly string[];
}

/** A block, and the index of the line below it. Nothing means that micromark must read it. */
export type Reading<Node = RootContent> = { node: Node; next: number } | undefined;

const fenceStart = /^(?:`{3,}(?=[^`]*$)|~{3,}|:{3,})/;
const headingLine = /^(#{1,6} +)[^ ](?<!#$)(?:.*[^#])?$/;
/** The usual ones among the tags whose HTML block ends at a blank line. */
const htmlStart = /^<\/?(?:h[1-6]|div|p|table|details|summary)[ >]/;
const targetLine = /^\((.+)\)=\s*$/;
/** How a line starts when it can only be part of a paragraph. */
export const wordsStart = /^(?:[\p{L}"'([]|`[^`]|\*\*?[^\s*]|\{[\w:+-]+\}`|\d+[^\d.)])/u;
const endsParagraph = /^(?:(?:[-+*]|1\.) (?:[\p{L}`[{]|\*\S)|#{1,6} )/u;
export const descriptionStart = /^[:~][ \t]/;

export function readLeaf(lines: Line[], at: number, dialect: Dialect): Reading {
  const line = lines[at] as Line;
  const fence = fenceOf(line, dialect);
  if (fence) return readFence(lines, at, fence, dialect);
  if (line.margin === 0 && htmlStart.test(line.text)) return readHtml(lines, at);
  const label = targetLine.exec(line.text)?.[1];
  if (label) return { node: { type: 'mystTarget', label, position: spanOf(line, line) }, next: at + 1 };
  const marker = headingLine.exec(line.text)?.[1];
  if (!marker) return readParagraph(lines, at, dialect);
  const depth = marker.trim().length as Heading['depth'];
  const children = readInlines([withoutMargin(line, marker.length)]);
  return (
    children && { node: { type: 'heading', depth, children, position: spanOf(line, line) }, next: at + 1 }
  );
}

function fenceOf({ text }: Line, { colonFences }: Dialect): string | undefined {
  return colonFences || !text.startsWith(':') ? fenceStart.exec(text)?.[0] : undefined;
}

function readFence(lines: Line[], at: number, fence: string, { fenceAsDirective }: Dialect): Reading {
  const first = lines[at] as Line;
  const closes = ({ text }: Line): boolean => text.includes(fence) && /^ {0,3}([`~:])\1+[ \t]*$/.test(text);
  let end = at + 1;
  const body: string[] = [];
  for (let line = lines[end]; line && !closes(line); line = lines[++end]) body.push(line.text);
  const last = lines[end];
  if (!last || first.text.includes('\t') || body.some((text) => text.includes(fence) && text.includes('\t')))
    return undefined;

  const [value, position, next] = [body.join('\n'), spanOf(first, last), end + 1];
  const opening = readOpening(first.text, fenceAsDirective);
  if (opening) return { node: { ...opening, closed: true, value, position }, next };
  const [info, lang, meta] =
    /^ *([^ \\&]+)?(?: +([^ \\&][^\\&]*))?$/.exec(first.text.slice(fence.length)) ?? [];
  return info === undefined
    ? undefined
    : { node: { type: 'code', lang: lang ?? null, meta: meta ?? null, value, position }, next };
}

function readHtml(lines: Line[], at: number): Reading {
  let next = at + 1;
  while (next < lines.length && !isBlank(lines[next] as Line)) next++;
  const own = lines.slice(at, next);
  if (own.some(({ text }) => descriptionStart.test(text.trimStart()))) return undefined;
  const value = own.map(({ text }) => text).join('\n');
  return { node: { type: 'html', value, position: spanOf(own[0] as Line, own.at(-1) as Line) }, next };
}

function readParagraph(lines: Line[], at: number, dialect: Dialect): Reading {
  const interrupts = (line: Line): boolean =>
    isBlank(line) ||
    endsParagraph.test(line.text) ||
    targetLine.test(line.text) ||
    fenceOf(line, dialect) !== undefined ||
    (dialect.definitions && descriptionStart.test(line.text));
  let next = at + 1;
  while (next < lines.length && !interrupts(lines[next] as Line)) next++;
  const own = lines.slice(at, next);
  const children = own.every(({ text }) => wordsStart.test(text)) ? readInlines(own) : undefined;
  const position = spanOf(own[0] as Line, own.at(-1) as Line);
  return children && { node: { type: 'paragraph', children, position }, next };
}
