import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { generateReference } from '../../tools/reference/index.ts';
import { entriesOf } from '../../tools/reference/model.ts';
import { spanText } from '../../tools/reference/spans.ts';
import { temporaryTree } from '../support/files.ts';
import { sharedFolder } from '../support/shared.ts';

/** A folder of these files, with objects written as JSON. */
export function tree(files) {
  const asText = (value) =>
    typeof value === 'string' || value instanceof Uint8Array ? value : JSON.stringify(value, null, 2);
  return temporaryTree(
    Object.fromEntries(Object.entries(files).map(([name, value]) => [name, asText(value)])),
  );
}

/** Reads the first of these files, or `input`. */
export function read(files, { input = Object.keys(files)[0], ...options } = {}) {
  const result = generateReference({ inputs: [path.join(tree(files), input)], ...options });
  const entries = result.references.flatMap(entriesOf);
  return {
    ...result,
    reference: result.references[0],
    names: entries.map(({ name }) => name),
    entry: (name) => plain(entries.find((entry) => entry.name === name)),
    error: result.diagnostics.find(({ severity }) => severity === 'error'),
  };
}

/** An item with its spans as text, and its facts and lists as objects. */
function plain(item) {
  if (!item) return undefined;
  const byName = (items) => Object.fromEntries(items.map((one) => [one.name, plain(one)]));
  return {
    ...item,
    type: spanText(item.type),
    links: item.type?.flatMap((span) => span.entry ?? span.url ?? []),
    default: item.default && spanText(item.default),
    values: item.values?.map(({ value }) => value),
    facts: Object.fromEntries(item.facts?.map(({ label, value }) => [label, spanText(value)]) ?? []),
    lists: Object.fromEntries(item.lists?.map(({ title, items }) => [title, byName(items)]) ?? []),
  };
}

export function filesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
  const paths = files.map((file) => path.join(file.parentPath, file.name)).sort();
  return Object.fromEntries(paths.map((file) => [path.relative(folder, file), readFileSync(file, 'utf8')]));
}

/** Generates pages from `schema.json` among these files, into `out` beside it. */
export function project(files, defaults = {}) {
  const folder = tree(files);
  const at = (name) => path.join(folder, name);
  const run = (options = {}) =>
    generateReference({
      inputs: [at('schema.json')],
      out: at('out'),
      overlay: Object.keys(files).some((name) => name.startsWith('overlay/')) ? at('overlay') : undefined,
      ...defaults,
      ...options,
    });
  return { folder, at, run, pages: () => filesIn(at('out')) };
}

export function pagesOf(schema, options = {}) {
  const { run, pages } = project({ 'schema.json': schema });
  const { diagnostics } = run(options);
  if (diagnostics.some(({ fatal }) => fatal)) throw diagnostics[0];
  return pages();
}

export const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
export const string = { type: 'string' };

/** The real schemas beside the checkout. The folder also has lists of names, and a sample manifest. */
export function sharedSchemas() {
  const folder = path.join(sharedFolder, 'schemas');
  return readdirSync(folder)
    .filter((name) => /\.json$|\.(crd|openapi)\.yaml$/.test(name))
    .map((name) => path.join(folder, name));
}
