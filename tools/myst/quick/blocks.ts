import type { List, ListItem, Paragraph, RootContent } from 'mdast';
import type { Position } from 'unist';
import { addToList } from '../mdast/definitions.ts';
import type { DefinitionDescription, DefinitionList } from '../nodes.ts';
import { type Dialect, descriptionStart, type Reading, readLeaf, wordsStart } from './leaves.ts';
import { isBlank, type Line, nextFilled, pointIn, withoutMargin } from './lines.ts';
import { readTable } from './table.ts';

const itemStart = /^(?:[-+*]|\d+[.)])(?![^ \t])/;
// Deeper markup is rare, and each level copies its lines.
const widestMargin = 24;

/** One block, or one entry of a definition list, if nothing below it can change how it is read. */
export function readBlock(lines: Line[], at: number, dialect: Dialect): Reading {
  const first = textAt(lines, at);
  const read = itemStart.test(first) ? readList : first.startsWith('|') ? readTable : readLeaf;
  let reading: Reading = read(lines, at, dialect);
  if (!reading) return undefined;
  const describes = (index: number): boolean =>
    dialect.definitions && descriptionStart.test(textAt(lines, index));
  const below = nextFilled(lines, reading.next);
  if (reading.node.type === 'paragraph' && reading.next === at + 1 && below <= at + 2 && describes(below))
    reading = readEntry(reading.node, lines, below, dialect);
  const after = reading && nextFilled(lines, reading.next);
  return after === undefined || describes(after) || /^[ \t]/.test(textAt(lines, after)) ? undefined : reading;
}

/** Adds a block to its siblings. Neighbouring entries make one definition list. */
export function append(children: RootContent[], node: RootContent): void {
  if (
    node.type === 'definitionList' &&
    children.at(-1)?.type === 'definitionList' &&
    node.kind === 'definitions'
  )
    addToList({ children }, node.kind, node.children);
  else children.push(node);
}

const textAt = (lines: Line[], at: number): string => lines[at]?.text ?? '';

interface Contents {
  children: RootContent[];
  position: Position;
  /** A blank line stands between two of the children. */
  isLoose: boolean;
}

/** What a container holds: the rest of its marker's line, and the lines that are indented as far. */
function readContents(lines: Line[], at: number, width: number, dialect: Dialect): Reading<Contents> {
  const first = lines[at] as Line;
  const indent = ' '.repeat(width);
  let next = at + 1;
  for (let index = next; index < lines.length; index++) {
    const line = lines[index] as Line;
    if (/^ *\t/.test(line.text)) return undefined;
    if (isBlank(line)) continue;
    if (!line.text.startsWith(indent)) break;
    next = index + 1;
  }
  const own = withoutHangingIndent(lines.slice(at, next).map((line) => withoutMargin(line, width)));
  if (first.margin > widestMargin || /^(?:[ \t]|$)/.test(textAt(own, 0))) return undefined;

  const children: RootContent[] = [];
  let isLoose = false;
  for (let index = 0; index < own.length; ) {
    const reading = readBlock(own, index, dialect);
    if (!reading) return undefined;
    append(children, reading.node);
    index = nextFilled(own, reading.next);
    isLoose ||= index > reading.next;
  }
  const end = children.at(-1)?.position?.end;
  return end && { node: { children, isLoose, position: { start: pointIn(first, 0), end } }, next };
}

/** People indent by four below `1. Words`. What follows those words means the same without the spare spaces. */
function withoutHangingIndent(lines: Line[]): Line[] {
  const width = /^ {1,3}(?! )/.exec(textAt(lines, nextFilled(lines, 1)))?.[0].length;
  if (!width || !wordsStart.test(textAt(lines, 0))) return lines;
  const rest = lines.slice(1);
  const indent = ' '.repeat(width);
  // The indent of a closing fence or of a description's colon changes its meaning.
  const movesAlike = (line: Line): boolean =>
    isBlank(line) || (line.text.startsWith(indent) && !/^ {4,6}(?:```|~~~|:::)|^ +[:~][ \t]/.test(line.text));
  return rest.every(movesAlike)
    ? [lines[0] as Line, ...rest.map((line) => withoutMargin(line, width))]
    : lines;
}

/** The containers from `at` on for which `markerOf` finds a marker, and whether a blank line parts any two. */
function readSiblings(
  lines: Line[],
  at: number,
  markerOf: (text: string) => string | undefined,
  dialect: Dialect,
): (Reading<Contents[]> & { isLoose: boolean }) | undefined {
  const siblings: Contents[] = [];
  let [start, next, isLoose] = [at, at, false];
  for (let marker = markerOf(textAt(lines, at)); marker; marker = markerOf(textAt(lines, start))) {
    const reading =
      textAt(lines, start)[marker.length] === ' '
        ? readContents(lines, start, marker.length + 1, dialect)
        : undefined;
    if (!reading) return undefined;
    isLoose ||= start > next;
    siblings.push(reading.node);
    next = reading.next;
    start = nextFilled(lines, next);
  }
  // A line right below could continue the last paragraph.
  return start === next && next < lines.length ? undefined : { node: siblings, next, isLoose };
}

function around(first: { position?: Position | undefined }, all: Contents[]): Position {
  return { start: (first.position as Position).start, end: (all.at(-1) as Contents).position.end };
}

function readList(lines: Line[], at: number, dialect: Dialect): Reading<List> {
  const first = itemStart.exec(textAt(lines, at))?.[0] ?? '';
  const ordered = first.length > 1;
  const markerOf = (text: string): string | undefined => {
    const marker = itemStart.exec(text)?.[0];
    return marker?.at(-1) === first.at(-1) ? marker : undefined;
  };
  const items = ordered && first !== '1.' ? undefined : readSiblings(lines, at, markerOf, dialect);
  const isPlain = ({ children, position }: Contents): boolean =>
    // micromark has its own count of the blank lines around a definition, and takes no more than nine digits.
    children.every(({ type }) => type !== 'definitionList') &&
    (children[0]?.position?.start.column ?? 0) - position.start.column < 10;
  if (!items?.node.every(isPlain)) return undefined;
  const children = items.node.map(
    ({ children: blocks, isLoose, position }) =>
      ({ type: 'listItem', spread: isLoose, checked: null, children: blocks, position }) as ListItem,
  );
  const position = around(children[0] as ListItem, items.node);
  return {
    node: { type: 'list', ordered, start: ordered ? 1 : null, spread: items.isLoose, children, position },
    next: items.next,
  };
}

function readEntry(term: Paragraph, lines: Line[], at: number, dialect: Dialect): Reading<DefinitionList> {
  const descriptions = readSiblings(
    lines,
    at,
    (text) => (descriptionStart.test(text) ? ':' : undefined),
    dialect,
  );
  if (!descriptions) return undefined;
  const children: DefinitionList['children'] = [
    { ...term, type: 'definitionTerm' },
    ...descriptions.node.map(
      ({ children: blocks, position }) =>
        ({ type: 'definitionDescription', children: blocks, position }) as DefinitionDescription,
    ),
  ];
  return {
    node: {
      type: 'definitionList',
      kind: 'definitions',
      children,
      position: around(term, descriptions.node),
    },
    next: descriptions.next,
  };
}
