import { type Node, parseTree, visit } from 'jsonc-parser';
import { Diagnostic } from '../../diagnostics/index.ts';
import { DataNode, type DataSource } from './data-node.ts';

/** JSON, with the comments and trailing commas that editors allow. */
export function parseJson(written: string, source: DataSource): DataNode {
  const { text, value } = parseLeniently(written, source.file);
  let tree: Node | undefined;
  const nodesOn = (keys: string[]): Node[] => {
    tree ??= parseTree(text);
    const nodes = tree ? [tree] : [];
    for (const key of keys) {
      const child = childOf(nodes.at(-1), key);
      if (!child) break;
      nodes.push(child);
    }
    return nodes;
  };
  const locate: DataSource['locate'] = (keys) => {
    const node = nodesOn(keys).at(-1);
    return node && placeOf(text, node.parent?.type === 'property' ? node.parent.offset : node.offset);
  };
  const numberAt: DataSource['numberAt'] = (keys) => {
    const node = nodesOn(keys)[keys.length];
    return node?.type === 'number' ? text.slice(node.offset, node.offset + node.length) : undefined;
  };
  return new DataNode(value, { ...source, locate, numberAt });
}

/** Strict JSON is tried first, since V8 reads it many times faster. */
function parseLeniently(written: string, file: string): { text: string; value: unknown } {
  try {
    return { text: written, value: JSON.parse(written) };
  } catch {
    const text = withoutExtras(written);
    try {
      return { text, value: JSON.parse(text) };
    } catch (error) {
      const { message } = error as SyntaxError;
      const cause = text.trim()
        ? message.replace(/( in JSON)? at position \d+.*|, (\.\.\.)?".*/s, '')
        : 'it is empty';
      const place = placeOf(text, jsonErrorOffset(text, message));
      throw new Diagnostic('schema-syntax', `Invalid JSON: ${cause}.`, { file, ...place });
    }
  }
}

/** Puts spaces in the place of comments and trailing commas, so that every other character keeps its place. */
function withoutExtras(text: string): string {
  const extras: [offset: number, length: number][] = [];
  let comma: number | undefined;
  let isValid = true;
  const forgetComma = (): void => {
    comma = undefined;
  };
  const close = (): void => {
    if (isValid && comma !== undefined) extras.push([comma, 1]);
    forgetComma();
  };
  try {
    visit(
      text,
      {
        onComment: (offset, length) => extras.push([offset, length]),
        onSeparator: (separator, offset) => {
          comma = separator === ',' ? offset : undefined;
        },
        onLiteralValue: forgetComma,
        onObjectProperty: forgetComma,
        onObjectBegin: forgetComma,
        onArrayBegin: forgetComma,
        onObjectEnd: close,
        onArrayEnd: close,
        onError: () => {
          isValid = false;
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    // Nested beyond the stack, which is far beyond our limit too.
    if (!(error instanceof RangeError)) throw error;
  }
  let [result, done] = ['', 0];
  for (const [offset, length] of extras.sort(([a], [b]) => a - b)) {
    result += text.slice(done, offset) + text.slice(offset, offset + length).replace(/[^\n]/g, ' ');
    done = offset + length;
  }
  return result + text.slice(done);
}

/** Of two members with one name, `JSON.parse` keeps the last. */
function childOf(node: Node | undefined, key: string): Node | undefined {
  if (node?.type === 'array') return node.children?.[Number(key)];
  return node?.children?.findLast(({ children }) => children?.[0]?.value === key)?.children?.[1];
}

function placeOf(text: string, offset: number): { line: number; column: number } {
  const before = text.slice(0, offset).split('\n');
  return { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
}

function jsonErrorOffset(text: string, message: string): number {
  const stated = /at position (\d+)(?: \(line.*\))?$/.exec(message);
  if (stated) return Number(stated[1]);
  // V8 gives no position for an unexpected token: it ends the shortest prefix that has one.
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (hasUnexpectedToken(text.slice(0, middle + 1))) high = middle;
    else low = middle + 1;
  }
  return low;
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return (error as SyntaxError).message.startsWith('Unexpected token');
  }
}
