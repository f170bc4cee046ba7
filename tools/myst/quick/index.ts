// micromark reads each character up to five times, and most of a manual is too plain to need that. This folder reads
// the plain blocks by the line, into the very nodes that micromark would build, and hands it everything else.
import type { Nodes, Root, RootContent } from 'mdast';
import type { Point } from 'unist';
import { defaultExtensions, type MystOptions } from '../options.ts';
import { append, readBlock } from './blocks.ts';
import { GuessedDefinitions } from './definitions.ts';
import type { Dialect, Reading } from './leaves.ts';
import { isBlank, type Line, linesOf, nextFilled, spanOf } from './lines.ts';

type FullParser = (text: string, options: MystOptions) => Root;

/** Nothing means that the whole text needs the full parser. */
export function parseQuickly(text: string, options: MystOptions, parseFully: FullParser): Root | undefined {
  const { extensions = defaultExtensions, fenceAsDirective = [], frontMatter = true } = options;
  if (options.mdx || /[\0\r\u2028\u2029\ufeff]/.test(text)) return undefined;
  const dialect: Dialect = {
    colonFences: extensions.includes('colon_fence'),
    definitions: extensions.includes('deflist'),
    fenceAsDirective,
  };
  const lines = linesOf(text);
  const definitions = new GuessedDefinitions(text);
  const partOptions = { ...options, frontMatter: false, defined: definitions.with(options.defined) };
  const children: RootContent[] = [];
  for (let at = nextFilled(lines, 0); at < lines.length; ) {
    const opensFrontMatter = at === 0 && frontMatter && text.startsWith('---');
    const plain = opensFrontMatter ? readFrontMatter(lines) : readBlock(lines, at, dialect);
    if (opensFrontMatter && !plain) return undefined;
    const reading = plain
      ? { node: [plain.node], next: plain.next }
      : readFully(text, lines, at, (part) => parseFully(part, partOptions));
    if (!plain) for (const node of reading.node) definitions.confirm(node);
    for (const node of reading.node) append(children, node);
    at = nextFilled(lines, reading.next);
  }
  if (!definitions.wereRight) return undefined;
  return { type: 'root', children, position: spanOf(lines[0] as Line, lines.at(-1) as Line) };
}

function readFrontMatter(lines: Line[]): Reading {
  const isFence = ({ text }: Line): boolean => /^---[ \t]*$/.test(text);
  const end = lines.findIndex((line, at) => at > 0 && isFence(line));
  const [first, last] = [lines[0], lines[end]];
  if (!first || !last || !isFence(first)) return undefined;
  const value = lines
    .slice(1, end)
    .map(({ text }) => text)
    .join('\n');
  return { node: { type: 'yaml', value, position: spanOf(first, last) }, next: end + 1 };
}

/** Parses from one line to the next that is sure to start a block. To be sure, it parses that line too. */
function readFully(
  text: string,
  lines: Line[],
  at: number,
  parse: (part: string) => Root,
): { node: RootContent[]; next: number } {
  const first = lines[at] as Line;
  const mayStartBlock = (index: number): boolean =>
    /^(?:[^\s:~\d+*[-]|:{3,}\{|\*\*\w)/.test((lines[index] as Line).text) &&
    isBlank(lines[index - 1] as Line);
  // A wrong guess doubles the stretch, so the time stays linear.
  for (let next = at + 1; ; next += next - at) {
    while (next < lines.length && !mayStartBlock(next)) next++;
    const probe = lines[next];
    const part = text.slice(first.offset, probe && probe.offset + probe.text.length);
    // Maths can look ahead without bounds.
    if (probe && /\$\$|\\begin/.test(part)) next = lines.length;
    if (probe && next === lines.length) continue;
    const { children } = parse(part);
    if (probe && children.pop()?.position?.start.offset !== probe.offset - first.offset) continue;
    for (const node of children) moveDown(node, first);
    return { node: children, next };
  }
}

function moveDown(node: Nodes, first: Line): void {
  const moved = ({ line, column, offset = 0 }: Point): Point => ({
    line: line + first.number - 1,
    column,
    offset: offset + first.offset,
  });
  if (node.position) node.position = { start: moved(node.position.start), end: moved(node.position.end) };
  if ('children' in node) for (const child of node.children ?? []) moveDown(child, first);
}
