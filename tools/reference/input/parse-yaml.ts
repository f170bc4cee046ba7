import {
  type Document,
  isAlias,
  isCollection,
  isNode,
  isPair,
  isScalar,
  LineCounter,
  parseAllDocuments,
} from 'yaml';
import { Diagnostic, type RuleId } from '../../diagnostics/index.ts';
import { limits } from '../limits.ts';
import { DataNode, type DataSource } from './data-node.ts';

type Fail = (rule: RuleId, reason: string, offset: number) => Diagnostic;

/** One node for each document in the text that is not empty. */
export function parseYaml(text: string, source: DataSource): DataNode[] {
  const lines = new LineCounter();
  const placeOf = (offset: number): { line: number; column: number } => {
    const { line, col } = lines.linePos(offset);
    return { line, column: col };
  };
  const fail: Fail = (rule, reason, offset) =>
    new Diagnostic(rule, reason, { file: source.file, ...placeOf(offset) });

  const options = { lineCounter: lines, merge: true, prettyErrors: false, logLevel: 'silent' } as const;
  return parseAllDocuments(text, options).flatMap((document) => {
    const [error] = document.errors;
    if (error) throw fail('schema-syntax', `Invalid YAML: ${error.message}.`, error.pos[0]);
    checkAliases(document, fail);
    let value: unknown;
    try {
      value = document.toJS({ maxAliasCount: -1 });
    } catch (cause) {
      throw fail('schema-syntax', `Invalid YAML: ${(cause as Error).message}.`, document.range[0]);
    }
    const locate: DataSource['locate'] = (keys) => placeOf(offsetOf(document.contents, keys));
    const numberAt: DataSource['numberAt'] = (keys) => {
      const node = keys.reduce<unknown>((outer, key) => childOf(outer, key, document), document.contents);
      return isScalar(node) ? node.source : undefined;
    };
    return value === null ? [] : [new DataNode(value, { ...source, locate, numberAt })];
  });
}

function childOf(node: unknown, key: string, document: Document): unknown {
  const item = itemOf(node, key);
  const child = isPair(item) ? item.value : item;
  return isAlias(child) ? child.resolve(document) : child;
}

function itemOf(node: unknown, key: string): unknown {
  const items: unknown[] = isCollection(node) ? node.items : [];
  return items.find((one, index) => String(isPair(one) ? one.key : index) === key);
}

/** The start of the key at the end of this path, or of as much of the path as is written out. */
function offsetOf(node: unknown, [key, ...rest]: string[]): number {
  const start = (isNode(node) && node.range?.[0]) || 0;
  if (key === undefined || !isCollection(node)) return start;
  const item = itemOf(node, key);
  if (!isPair(item)) return item ? offsetOf(item, rest) : start;
  return offsetOf(rest.length > 0 ? item.value : item.key, rest);
}

/** Counts what the aliases would add before any is expanded, so that a few lines cannot fill the memory. */
function checkAliases(document: Document, fail: Fail): void {
  const sizes = new Map<string, number | 'open'>();
  let added = 0;
  const sizeOf = (node: unknown): number => {
    if (isPair(node)) return sizeOf(node.key) - 1 + sizeOf(node.value);
    if (!isNode(node)) return 1;
    if (isAlias(node)) {
      const size = sizes.get(node.source);
      const offset = node.range?.[0] ?? 0;
      if (size === undefined) throw fail('schema-syntax', `The alias *${node.source} has no anchor.`, offset);
      if (size === 'open') throw fail('schema-limit', `The alias *${node.source} contains itself.`, offset);
      added += size;
      if (added <= limits.aliasValues) return size;
      throw fail(
        'schema-limit',
        `YAML aliases add more than the limit of ${limits.aliasValues} values.`,
        offset,
      );
    }
    if (node.anchor) sizes.set(node.anchor, 'open');
    const items: unknown[] = isCollection(node) ? node.items : [];
    const size = items.reduce<number>((sum, item) => sum + sizeOf(item), 1);
    if (node.anchor) sizes.set(node.anchor, size);
    return size;
  };
  sizeOf(document.contents);
}
