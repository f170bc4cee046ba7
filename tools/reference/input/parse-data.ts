import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { isInside, toPosix } from '../../io/paths.ts';
import { guessedEncoding, readText } from '../../io/read-text.ts';
import { limits } from '../limits.ts';
import { DataNode, type DataSource } from './data-node.ts';
import { parseYaml } from './parse-yaml.ts';

/** A path as messages show it: from the working folder, when it is inside that. */
export function shownPath(file: string): string {
  const absolute = path.resolve(file);
  return isInside(process.cwd(), absolute) ? toPosix(path.relative('', absolute)) || '.' : absolute;
}

export function readInputText(file: string, diagnostics: Diagnostic[]): string {
  const shown = shownPath(file);
  const { text, encoding } = readText(file, limits.fileBytes, shown);
  if (encoding === 'windows-1252') diagnostics.push(guessedEncoding(shown));
  return text;
}

/** The documents in a JSON or YAML file. */
export function readData(file: string, diagnostics: Diagnostic[]): DataNode[] {
  return parseData(readInputText(file, diagnostics), { file: shownPath(file), path: path.resolve(file) });
}

export function parseData(text: string, source: DataSource): DataNode[] {
  const isJson = /\.json$/i.test(source.file) || (!/\.ya?ml$/i.test(source.file) && /^\s*[{[]/.test(text));
  const documents = isJson ? [parseJson(text, source)] : parseYaml(text, source);
  if (documents.some(({ value }) => isDeeperThan(limits.documentDepth, value))) {
    const reason = `The data nests deeper than the limit of ${limits.documentDepth} levels.`;
    throw new Diagnostic('schema-limit', reason, { file: source.file });
  }
  return documents;
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => isDeeperThan(depth - 1, child));
}

function parseJson(text: string, source: DataSource): DataNode {
  // JSON is YAML, and only the YAML parser keeps positions. It is slow, so it runs only to place an error.
  const locate: DataSource['locate'] = (keys) => {
    try {
      return parseYaml(text, source)[0]?.source.locate?.(keys);
    } catch {
      return undefined;
    }
  };
  let quoted: DataNode | undefined;
  const numberAt: DataSource['numberAt'] = (keys) => {
    quoted ??= new DataNode(JSON.parse(withNumbersQuoted(text)), source);
    return quoted.at(...keys).value;
  };
  try {
    return new DataNode(JSON.parse(text), { ...source, locate, numberAt });
  } catch (error) {
    const { message } = error as SyntaxError;
    const before = text.slice(0, jsonErrorOffset(text, message)).split('\n');
    const cause = text.trim()
      ? message.replace(/( in JSON)? at position \d+.*|, (\.\.\.)?".*/s, '')
      : 'it is empty';
    const place = { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
    throw new Diagnostic('schema-syntax', `Invalid JSON: ${cause}.`, { file: source.file, ...place });
  }
}

function withNumbersQuoted(json: string): string {
  return json.replace(
    /("[^"\\]*(?:\\.[^"\\]*)*")|-?\d[\d.eE+-]*/g,
    (token, text?: string) => text ?? `"${token}"`,
  );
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
