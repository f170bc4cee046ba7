import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Diagnostic, didYouMean } from '../../diagnostics/index.ts';
import { isInside, realPathOf } from '../../io/paths.ts';
import type { ReadContext } from '../input/context.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import { readData, shownPath } from '../input/parse-data.ts';
import { limits } from '../limits.ts';

/** Where a `$ref` leads: to local data, or to a URL that is never fetched. */
export type RefTarget = DataNode | URL;

/** Thrown when expanding `$ref`s in place takes more entries or steps than the caller allowed. */
export class OverBudget extends Error {}

const refKeywords = ['$ref', '$dynamicRef', '$recursiveRef'];
const valueKeywords = new Set(['const', 'default', 'enum', 'example', 'examples']);
const nameHolders = new Set(['properties', '$defs', 'definitions', 'schemas', 'responses']);

/** Follows `$ref`s through one input and the local files that it names. */
export class Resolver {
  readonly #context: ReadContext;
  readonly #files = new Map<string, DataNode>();
  /** Subschemas by the URL that their `$id` or `$anchor` gives them. */
  readonly #identified = new Map<string, DataNode>();
  readonly #targets = new Map<DataNode, RefTarget | undefined>();
  readonly #reported = new Set<DataNode | string>();
  #visits = 0;
  #budget = Number.POSITIVE_INFINITY;

  constructor(document: DataNode, context: ReadContext) {
    this.#context = context;
    if (document.source.path) this.#files.set(realPathOf(document.source.path), document);
    this.#index(document);
  }

  /** Counts a step of any walk, since a few `$ref`s can describe an astronomical tree. */
  visit(node: DataNode, depth: number): void {
    if (depth > limits.schemaDepth) {
      throw node.problem(
        'schema-limit',
        `schemas nest deeper than the limit of ${limits.schemaDepth} levels.`,
      );
    }
    if (this.#visits >= this.#budget) throw new OverBudget();
    if (++this.#visits > limits.schemaVisits) {
      throw node.problem(
        'schema-limit',
        `$refs expand beyond the limit of ${limits.schemaVisits} subschemas.`,
      );
    }
  }

  /** From now on, allows this many times the steps taken so far, and at least `least`. */
  limitSteps(times: number, least: number): void {
    this.#budget = this.#visits + Math.max(least, times * this.#visits);
  }

  /** Walks meet a subschema many times. */
  reportOnce(subject: DataNode | string, report: () => Diagnostic): void {
    if (!this.#reported.has(subject)) this.#context.diagnostics.push(report());
    this.#reported.add(subject);
  }

  /** The target of the node's own `$ref`, if it has one. */
  target(node: DataNode): RefTarget | undefined {
    if (!this.#targets.has(node)) {
      const keyword = refKeywords.find((one) => node.has(one));
      this.#targets.set(node, keyword ? this.#resolve(node.get(keyword)) : undefined);
    }
    return this.#targets.get(node);
  }

  /** The end of a chain of `$ref`s. */
  follow(node: DataNode): RefTarget {
    const seen = new Set<RefTarget>();
    let current: RefTarget = node;
    while (!(current instanceof URL)) {
      if (seen.has(current)) throw node.problem('schema-ref-broken', 'the $ref leads back to itself.');
      seen.add(current);
      const next = this.target(current);
      if (!next) break;
      current = next;
    }
    return current;
  }

  #resolve(ref: DataNode): RefTarget {
    if (typeof ref.value !== 'string') throw ref.expected('a string');
    const [address = '', fragment = ''] = ref.value.split(/#(.*)/s);
    const resource = resourceOf(ref);
    const found = address ? this.#findResource(ref, address, baseOf(resource)) : resource;
    if (found instanceof URL) {
      const cause = `${found.href} is not a local file, so it is shown as a link.`;
      this.reportOnce(found.href, () => ref.problem('schema-ref-remote', cause));
      return new URL(fragment && `#${fragment}`, found);
    }
    if (fragment && !fragment.startsWith('/')) {
      const anchored = this.#identified.get(`${baseOf(found)}#${fragment}`);
      if (anchored) return anchored;
      throw ref.problem('schema-ref-broken', `no schema has the anchor "${fragment}".`);
    }
    const keys = fragment.split('/').slice(1).map(decodeKey);
    // Bundlers leave an `$id` on a subschema whose pointers still start from the top of the file.
    const start = found.at(...keys).exists || !found.root.at(...keys).exists ? found : found.root;
    return keys.reduce((node, key) => {
      if (node.has(key)) return node.get(key);
      const hint = didYouMean(key, isRecord(node.value) ? Object.keys(node.value) : []);
      throw ref.problem('schema-ref-broken', `"${ref.value}" leads to nothing: there is no "${key}".${hint}`);
    }, start);
  }

  #findResource(ref: DataNode, address: string, base: string): RefTarget {
    const fileBase = fileUrlOf(ref);
    const url = parseUrl(address, base) ?? parseUrl(address, fileBase);
    if (!url) throw ref.problem('schema-invalid', `"${address}" is not a valid URL or path.`);
    const known = this.#identified.get(url.href);
    if (known) return known;

    const written = parseUrl(address, fileBase);
    if (written?.protocol === 'file:') {
      const local = this.#load(ref, written);
      if (local) return local;
      // By its `$id`, the schema is published, and the file is beside it there.
      if (/^https?:$/.test(url.protocol)) return url;
      throw ref.problem('schema-ref-broken', `the file "${address}" does not exist.`);
    }
    // Schemas that are published together name each other by URL, and are kept side by side.
    const published = parseUrl('.', baseOf(ref.root))?.href;
    const isSibling = published !== undefined && url.href.startsWith(published);
    const sibling = isSibling ? parseUrl(`./${url.href.slice(published.length)}`, fileBase) : undefined;
    return (sibling?.protocol === 'file:' && this.#load(ref, sibling)) || url;
  }

  #load(ref: DataNode, url: URL): DataNode | undefined {
    const { root, files, diagnostics } = this.#context;
    const file = url.host || /%2f|%00/i.test(url.pathname) ? undefined : realPathOf(pathOf(url));
    if (!file || !isInside(realPathOf(root), file)) {
      throw ref.problem('outside-root', `"${ref.value}" leads out of ${shownPath(root)}, and was not read.`);
    }
    files.add(file);
    if (!this.#files.has(file) && existsSync(file)) {
      if (statSync(file).isDirectory()) throw ref.problem('schema-ref-broken', `"${ref.value}" is a folder.`);
      const [document] = readData(file, diagnostics);
      if (!document) throw ref.problem('schema-ref-broken', `${path.basename(file)} is empty.`);
      this.#files.set(file, document);
      this.#index(document);
    }
    return this.#files.get(file);
  }

  #index(node: DataNode): void {
    const id = idOf(node);
    if (!node.parent || startsResource(node)) this.#identified.set(baseOf(node), node);
    for (const anchor of [node.raw('$anchor'), node.raw('$dynamicAnchor'), id?.match(/^#(.+)/)?.[1]]) {
      if (typeof anchor === 'string') this.#identified.set(`${baseOf(resourceOf(node))}#${anchor}`, node);
    }
    for (const [key, value] of Object.entries(node.value ?? {})) {
      const isData = valueKeywords.has(key) && !nameHolders.has(node.key);
      if (typeof value === 'object' && !isData) this.#index(node.get(key));
    }
  }
}

function idOf(node: DataNode): string | undefined {
  // Draft 4 spells it `id`, which deeper down is too likely to be data.
  const id = node.raw('$id') ?? (node.parent ? undefined : node.raw('id'));
  return typeof id === 'string' ? id : undefined;
}

function startsResource(node: DataNode): boolean {
  return /^[^#]+#?$/.test(idOf(node) ?? '');
}

/** The nearest schema around a node that has a URL of its own. */
function resourceOf(node: DataNode): DataNode {
  return !node.parent || startsResource(node) ? node : resourceOf(node.parent);
}

function baseOf(resource: DataNode): string {
  const outer = resource.parent ? baseOf(resourceOf(resource.parent)) : fileUrlOf(resource);
  const id = idOf(resource)?.replace(/#.*/, '') ?? '';
  return (parseUrl(id, outer) ?? parseUrl(id, fileUrlOf(resource)))?.href ?? outer;
}

function fileUrlOf({ source }: DataNode): string {
  return pathToFileURL(source.path ?? source.file).href;
}

function pathOf(url: URL): string {
  return fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'));
}

function parseUrl(address: string, base: string): URL | undefined {
  return URL.canParse(address, base) ? new URL(address, base) : undefined;
}

function decodeKey(token: string): string {
  let key = token;
  try {
    key = decodeURIComponent(token);
  } catch {
    // A lone `%` stands for itself.
  }
  return key.replaceAll('~1', '/').replaceAll('~0', '~');
}
