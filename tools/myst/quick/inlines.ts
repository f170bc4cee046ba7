import type { PhrasingContent } from 'mdast';
import type { Point } from 'unist';
import { type Line, pointIn, startOf } from './lines.ts';

const codeOrRole = /(?:\{([\w:+-]+)\})?`([^`]+)`(?!`)/;
const link = /(?<!!)\[([^[\]^]+)\]\(([^\0- ()<>\\&\x7f]+)\)/;
// With these neighbours, the markers pair up whatever is between them.
const emphasis =
  /(?<![^ (])(?<marker>\*\*?|_(?=[A-Za-z -]+_))([^\s*_](?:[^*]*?[^\s*])??)\k<marker>(?![^ .,:;!?)])/;
/** Whatever else could be markup. An underscore inside a word cannot. */
const unknown = /[\\[\]*`{~$\t]|[&<](?! )|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/;
const markup = new RegExp([codeOrRole, link, emphasis, unknown].map(({ source }) => source).join('|'), 'g');

/** The inlines of some lines, if they are only words, code, roles, inline links and plain emphasis. */
export function readInlines(lines: Line[]): PhrasingContent[] | undefined {
  const nodes: PhrasingContent[] = [];
  for (const [at, line] of lines.entries()) {
    const above = lines[at - 1];
    if (above) addText(nodes, '\n', pointIn(above, above.text.length), startOf(line));
    if (line.text.endsWith(' ') || !readPart(line, 0, line.text.length, nodes)) return undefined;
  }
  return nodes;
}

function readPart(line: Line, from: number, to: number, nodes: PhrasingContent[]): boolean {
  let done = from;
  const addWordsUpTo = (end: number): void => {
    if (end > done) addText(nodes, line.text.slice(done, end), pointIn(line, done), pointIn(line, end));
  };
  for (const match of line.text.slice(from, to).matchAll(markup)) {
    const start = from + match.index;
    const node = nodeOf(match, line, start);
    if (!node) return false;
    addWordsUpTo(start);
    done = start + match[0].length;
    node.position = { start: pointIn(line, start), end: pointIn(line, done) };
    nodes.push(node);
  }
  addWordsUpTo(to);
  return true;
}

function nodeOf(match: RegExpMatchArray, line: Line, start: number): PhrasingContent | undefined {
  const [, name, code, label, url, marker = '[', stressed] = match;
  if (code !== undefined) {
    const value = /^ .*[^ ].* $/s.test(code) ? code.slice(1, -1) : code;
    return name ? { type: 'mystRole', name, value } : { type: 'inlineCode', value };
  }
  const inner = label ?? stressed;
  const children: PhrasingContent[] = [];
  const from = start + marker.length;
  if (inner === undefined || !readPart(line, from, from + inner.length, children)) return undefined;
  if (url !== undefined) return { type: 'link', title: null, url, children };
  return { type: marker === '**' ? 'strong' : 'emphasis', children };
}

function addText(nodes: PhrasingContent[], value: string, start: Point, end: Point): void {
  const last = nodes.at(-1);
  if (last?.type === 'text' && last.position) {
    last.value += value;
    last.position.end = end;
  } else nodes.push({ type: 'text', value, position: { start, end } });
}
