import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { isInside, toPosix } from '../../io/paths.ts';
import { guessedEncoding, readText } from '../../io/read-text.ts';
import { limits } from '../limits.ts';
import type { DataNode, DataSource } from './data-node.ts';
import { parseJson } from './parse-json.ts';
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
  const isJson =
    /\.jsonc?$/i.test(source.file) || (!/\.ya?ml$/i.test(source.file) && /^\s*([{[]|\/[/*])/.test(text));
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
