import { existsSync } from 'node:fs';
import { Document, isMap, isSeq, LineCounter, parseDocument, type YAMLSeq } from 'yaml';
import { Diagnostic, didYouMean } from '../diagnostics/index.ts';
import { readText } from '../io/read-text.ts';
import { textKey } from './html/normalize.ts';
import { type Miss, measures } from './result.ts';

/** An intended difference. It covers every miss that agrees with all the fields it gives. */
interface Entry {
  /** A page, in which `*` stands for any characters. */
  page: string;
  measure?: string;
  old?: string;
  new?: string;
  reason?: string;
}

const formatVersion = 1;
const fields = ['page', 'measure', 'old', 'new', 'reason'];
const maxBytes = 50 * 2 ** 20;

/** The YAML file of intended differences. */
export class AcceptFile {
  readonly #file: string;
  readonly #lines = new LineCounter();
  readonly #document: Document;
  readonly #list: YAMLSeq;
  readonly #entries: { entry: Entry; page: RegExp; node: unknown; used: boolean }[];

  /** With `create`, a file that does not exist yet reads as an empty one. */
  constructor(file: string, create: boolean) {
    this.#file = file;
    const text = create && !existsSync(file) ? '' : readText(file, maxBytes).text;
    // Every value is text, so that "old: 1.10" is not the number 1.1.
    const options = { schema: 'failsafe', lineCounter: this.#lines, prettyErrors: false };
    this.#document = parseDocument(text.trim() ? text : `formatVersion: ${formatVersion}`, options);
    const [error] = this.#document.errors;
    if (error) throw this.#malformed(`It is not YAML: ${error.message}.`, error.pos[0]);
    this.#checkVersion();
    if (!this.#document.get('accept')) this.#document.set('accept', new Document().createNode([]));
    const list = this.#document.get('accept');
    if (!isSeq(list)) throw this.#malformed('"accept" must be a list.', 0);
    this.#list = list;
    this.#entries = list.items.map((node) => {
      const entry = this.#readEntry(node);
      const pattern = entry.page.replace(/[^\w*]/g, (mark) => (mark < '\x80' ? `\\${mark}` : mark));
      return { entry, page: new RegExp(`^${pattern.replace(/\*+/g, '.*')}$`), node, used: false };
    });
  }

  /** Marks the misses that are listed, and warns of each entry that covers none. */
  apply(misses: Miss[]): Diagnostic[] {
    for (const miss of misses) {
      for (const listed of this.#entries) {
        const { measure = miss.measure, old, new: found, reason } = listed.entry;
        if (measure !== miss.measure || !listed.page.test(miss.page)) continue;
        if (!agrees(old, miss.old) || !agrees(found, miss.new ?? '')) continue;
        listed.used = true;
        miss.accepted ??= { reason };
      }
    }
    return this.#entries
      .filter(({ used }) => !used)
      .map(({ entry, node }) => {
        const place = { file: this.#file, line: this.#lines.linePos(startOf(node)).line };
        return new Diagnostic('accept-unused', `This entry for ${entry.page} covers no difference.`, place);
      });
  }

  /** After `apply`: accepts the other misses too, and returns the file's new text, with its comments kept. */
  update(misses: Miss[]): string {
    this.#list.flow = false;
    this.#list.items = this.#entries.filter(({ used }) => used).map(({ node }) => node);
    const added = new Set<string>();
    for (const miss of misses.filter(({ accepted }) => !accepted)) {
      const entry: Entry = { page: miss.page, measure: miss.measure, old: miss.old, new: miss.new ?? '' };
      if (!added.has(JSON.stringify(entry))) this.#list.add(this.#document.createNode(entry));
      added.add(JSON.stringify(entry));
      miss.accepted = { reason: undefined };
    }
    return this.#document.toString({ lineWidth: 0 });
  }

  #checkVersion(): void {
    const { contents } = this.#document;
    const version = isMap(contents) ? Number(contents.get('formatVersion')) : Number.NaN;
    if (version > formatVersion) {
      const reason = `This file has format ${version}, and this demyst reads format ${formatVersion}.`;
      throw new Diagnostic('accept-unreadable', reason, { file: this.#file, remedy: 'Upgrade demyst.' });
    }
    if (!isMap(contents) || version !== formatVersion) {
      throw this.#malformed(`It must start with "formatVersion: ${formatVersion}".`, 0);
    }
    for (const { key } of contents.items)
      this.#checkName(String(key), ['formatVersion', 'accept'], 'key', key);
  }

  #readEntry(node: unknown): Entry {
    if (!isMap(node) || !node.has('page')) throw this.#malformed('Each entry needs a "page".', startOf(node));
    const entry: Record<string, unknown> = node.toJS(this.#document);
    for (const [name, value] of Object.entries(entry)) {
      this.#checkName(name, fields, 'field', node);
      if (typeof value !== 'string') throw this.#malformed(`"${name}" must be text.`, startOf(node));
      if (name === 'measure') this.#checkName(value, measures, 'measure', node);
    }
    return entry as unknown as Entry;
  }

  #checkName(name: string, known: readonly string[], noun: string, node: unknown): void {
    if (known.includes(name)) return;
    const hint = didYouMean(name, known) || ` Choose from: ${known.join(', ')}.`;
    throw this.#malformed(`There is no ${noun} "${name}".${hint}`, startOf(node));
  }

  #malformed(reason: string, offset: number): Diagnostic {
    return new Diagnostic('accept-unreadable', reason, {
      file: this.#file,
      line: this.#lines.linePos(offset).line,
    });
  }
}

/** People type plain quotes, and a YAML block ends with a line end. */
function agrees(listed: string | undefined, text: string): boolean {
  return listed === undefined || textKey(listed.trimEnd()) === textKey(text);
}

function startOf(node: unknown): number {
  return (node as { range?: number[] } | null)?.range?.[0] ?? 0;
}
