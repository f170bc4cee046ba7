import { fail, unsupported } from '../errors.ts';
import { type Args, asList, type Options } from '../values/args.ts';
import { describe, shorten, show, splitLines } from '../values/format.ts';
import { parseJson } from '../values/json.ts';
import { ValueMap } from '../values/map.ts';
import { PathValue } from '../values/path.ts';
import { MemoryUnit } from '../values/units.ts';
import { isTruthy, type Methods, type Value } from '../values/value.ts';

/** Cuts a text into records, and groups them into what `splitCsv` and its kin emit. */
export interface Splitter {
  options: string[];
  split(text: string, options: Options): Value[];
}

/** A file's compression is told from its bytes, and so is its encoding unless `charset` names it. */
export const readingOptions = ['charset', 'decompress'];

function chunksOf<Item>(items: Item[], options: Options): Item[][] {
  const size = options.count('by', 1) ?? 1;
  const kept = limited(items, options);
  return Array.from({ length: Math.ceil(kept.length / size) }, (_, index) =>
    kept.slice(index * size, (index + 1) * size),
  );
}

function limited<Item>(items: Item[], options: Options): Item[] {
  return items.slice(0, options.count('limit') || undefined);
}

function records(items: Value[], options: Options): Value[] {
  return options.get('by') === undefined ? limited(items, options) : chunksOf(items, options);
}

function splitText(text: string, options: Options): Value[] {
  const lines = splitLines(text).map((line) => `${line}\n`);
  const header = options.flag('keepHeader') ? (lines.shift() ?? '') : '';
  return chunksOf(lines, options).map((chunk) => header + chunk.join(''));
}

function parseCsvLine(line: string, options: Options): string[] {
  const [separator, quote] = [options.text('sep') || ',', options.text('quote') ?? ''];
  const fields = [''];
  let quoted = false;
  for (let at = 0; at < line.length; at++) {
    const character = line.charAt(at);
    const escapedQuote = quoted && character === quote && line[at + 1] === quote;
    if (character === quote && !escapedQuote && (quoted || !fields.at(-1)?.trim())) quoted = !quoted;
    else if (!quoted && line.startsWith(separator, at)) {
      fields.push('');
      at += separator.length - 1;
    } else {
      fields[fields.length - 1] += character;
      at += Number(escapedQuote);
    }
  }
  if (quoted) fail(`A quote is never closed in this CSV line: ${line}`);
  return options.flag('strip') ? fields.map((field) => field.trim()) : fields;
}

function splitCsv(text: string, options: Options): Value[] {
  const lines = splitLines(text).slice(options.count('skip')).filter(Boolean);
  const rows = lines.map((line) => parseCsvLine(line, options));
  const header = options.get('header');
  if (!isTruthy(header)) return records(rows, options);
  const columns = Array.isArray(header) ? header : (rows.shift() ?? []);
  if (columns.includes(''))
    fail(`Column ${columns.indexOf('') + 1} of the CSV header has no name: ${shorten(lines[0] ?? '')}`);
  return records(
    rows.map((row) => new ValueMap(columns.map((column, index) => [column, row[index] ?? null]))),
    options,
  );
}

function splitJson(text: string, options: Options): Value[] {
  const path = options.text('path') ?? '';
  const found = [...path.matchAll(/\[(\d+)\]|[^.[\]]+/g)].reduce<Value | undefined>((inner, [key, index]) => {
    if (index) return Array.isArray(inner) ? inner[Number(index)] : undefined;
    return inner instanceof ValueMap ? inner.get(key) : undefined;
  }, parseJson(text));
  if (found === undefined) fail(`The JSON has nothing at "${path}".`);
  const items =
    found instanceof ValueMap
      ? found.entries().map(([key, value]) => ValueMap.of({ key, value }))
      : asList(found);
  return records(items, options);
}

type Fields = (entry: string, width: number | undefined) => Record<string, Value>;

/** A chunk ends with the entry that brings its sequences to the size. */
function chunksOfSize(entries: string[], size: Value): string[] {
  const { amount } =
    size instanceof MemoryUnit
      ? size
      : (MemoryUnit.parse(show(size)) ??
        fail(`"size" needs a size, such as 10.MB, but got ${describe(size)}.`));
  let letters = Infinity;
  const chunks: string[] = [];
  for (const entry of entries) {
    if (letters >= amount) letters = 0;
    chunks.push(letters > 0 ? chunks.pop() + entry : entry);
    letters += entry.replace(/^>.*|\n/g, '').length;
  }
  return chunks;
}

/** Chunks of text; or, with the `record` option, maps of the fields that it names. */
function sequences(entries: string[], options: Options, fieldsOf: Fields): Value[] {
  const wanted = options.get('record');
  const size = options.get('size');
  if (size !== undefined) {
    if (wanted || options.get('by')) unsupported('"size" together with "by" or "record"');
    return chunksOfSize(limited(entries, options), size);
  }
  if (!isTruthy(wanted)) return chunksOf(entries, options).map((chunk) => chunk.join(''));
  const asked = wanted instanceof ValueMap ? wanted : undefined;
  const names = asked
    ?.keys()
    .filter((key) => key !== 'width' && isTruthy(asked.get(key)))
    .map(show);
  const maps = entries.map((entry) => {
    const fields = fieldsOf(entry, Number(asked?.get('width')) || undefined);
    const field = (name: string): Value =>
      Object.hasOwn(fields, name) ? (fields[name] ?? null) : fail(`A record has no field "${name}".`);
    return new ValueMap((names ?? Object.keys(fields)).map((name) => [name, field(name)]));
  });
  return records(maps, options);
}

function splitFasta(text: string, options: Options): Value[] {
  const lines = splitLines(text).filter((line) => line && !line.startsWith(';'));
  const entries = lines
    .map((line) => `${line}\n`)
    .join('')
    .split(/^(?=>)/m)
    .filter(Boolean);
  return sequences(entries, options, (entry, width) => {
    const [first = '', ...body] = splitLines(entry);
    const [, id = '', desc = null] = /^>?(\S*)(?:\s+(.*))?/.exec(first) ?? [];
    const seqString = body.join('');
    const wrapped = width ? (seqString.match(new RegExp(`.{1,${width}}`, 'g')) ?? []) : body;
    return { id, desc, header: first.slice(1), text: entry, seqString, sequence: `${wrapped.join('\n')}\n` };
  });
}

function splitFastq(text: string, options: Options): Value[] {
  const lines = splitLines(text.trimEnd());
  const entries = Array.from({ length: Math.ceil(lines.length / 4) }, (_, index) =>
    lines.slice(index * 4, index * 4 + 4),
  );
  const broken = entries.findIndex((entry) => entry.length < 4 || !entry[0]?.startsWith('@'));
  if (broken >= 0) fail(`This is not FASTQ: line ${broken * 4 + 1} does not start a record of four lines.`);
  return sequences(
    entries.map((entry) => `${entry.join('\n')}\n`),
    options,
    (entry) => {
      const [header = '', readString = '', separator = '', qualityString = ''] = entry.split('\n');
      return { readHeader: header.slice(1), readString, qualityHeader: separator.slice(1), qualityString };
    },
  );
}

export const splitters: Record<string, Splitter> = {
  Csv: { options: ['by', 'header', 'limit', 'quote', 'sep', 'skip', 'strip'], split: splitCsv },
  Fasta: { options: ['by', 'limit', 'record', 'size'], split: splitFasta },
  Fastq: { options: ['by', 'limit', 'record'], split: splitFastq },
  Json: { options: ['by', 'limit', 'path'], split: splitJson },
  Text: { options: ['by', 'keepHeader', 'limit'], split: splitText },
};

/** `countLines` counts what `splitText` makes; the others go by the same name. */
export function counterName(format: string): string {
  return format === 'Text' ? 'countLines' : `count${format}`;
}

export function contentsOf(source: Value, charset?: string): string {
  if (source instanceof PathValue) return source.files.readText(source.absolute, charset);

  return typeof source === 'string'
    ? source
    : fail(`Only a file or a string can be split, but got ${describe(source)}.`);
}

/** As methods of a file or a string. */
export const splitMethods: Methods<Value> = Object.fromEntries(
  Object.entries(splitters).flatMap(([format, splitter]) => {
    const split = (source: Value, args: Args): Value[] => {
      const options = args.options([...splitter.options, ...readingOptions], ['file', 'compress']);
      return splitter.split(contentsOf(source, options.text('charset')), options);
    };
    return [
      [`split${format}`, split],
      [counterName(format), (source: Value, args: Args): Value => BigInt(split(source, args).length)],
    ];
  }),
);
