import * as z from 'zod';
import type { DataNode } from '../input/data-node.ts';
import { type EntryKind, entryKinds, type Item, type Reference, refStyles, schemaFormats } from '../model.ts';

const formatName = 'demyst-reference';
const formatVersion = 1;

export function isSavedSchema(document: DataNode): boolean {
  return document.raw('format') === formatName;
}

export function looksSaved(text: string): boolean {
  return new RegExp(`^\\s*\\{\\s*"format":\\s*"${formatName}"`).test(text);
}

/** The text of the file that `--emit-schema` writes. */
export function saveSchema(references: Reference[]): string {
  const withoutEmptyLists = (key: string, value: unknown): unknown =>
    Array.isArray(value) && value.length === 0 && !['groups', 'entries'].includes(key) ? undefined : value;
  // Parsing puts the keys in one order, so that saving a saved schema changes nothing.
  const saved = { format: formatName, version: formatVersion, ...savedShape().parse({ references }) };
  return `${JSON.stringify(saved, withoutEmptyLists, 2)}\n`;
}

export function readSavedSchema(document: DataNode): Reference[] {
  const version = document.get('version');
  if (typeof version.value !== 'number') throw version.expected('a format version');
  if (version.value > formatVersion) {
    const cause = `the file has format version ${version.value}, and this demyst reads up to ${formatVersion}.`;
    throw version.problem('schema-unknown-format', cause, 'Upgrade demyst.');
  }
  const { data, error } = savedShape().safeParse(document.value);
  for (const [at, { groups }] of data?.references.entries() ?? []) {
    for (const [group, { entries }] of groups.entries()) {
      const nodes = document.at('references', String(at), 'groups', String(group), 'entries');
      for (const [index, entry] of entries.entries()) entry.locate = () => nodes.get(String(index)).locate();
    }
  }
  if (data) return data.references;
  const [issue] = error.issues;
  throw document.at(...(issue?.path.map(String) ?? [])).problem('schema-invalid', `${issue?.message}.`);
}

function savedShape(): z.ZodType<{ references: Reference[] }> {
  const text = z.string().optional();
  const flag = z.boolean().optional();
  const spans = z.array(z.union([z.string(), z.object({ code: z.string(), entry: text, url: text })]));
  const facts = z.array(z.object({ label: z.string(), value: spans })).optional();
  const examples = z.array(z.object({ title: text, language: z.string(), code: z.string() })).optional();
  const lists = z.lazy(() => z.array(z.object({ title: z.string(), items: z.array(item) }))).optional();
  const details = {
    title: text,
    type: spans.optional(),
    required: flag,
    default: spans.optional(),
    values: z.array(z.object({ value: z.string(), description: text })).optional(),
    facts,
    deprecated: flag,
    description: text,
    lists,
    examples,
  };
  const item: z.ZodType<Item> = z.object({ name: z.string(), when: spans.optional(), ...details });
  const entry = z.object({
    name: z.string(),
    kind: z.enum(Object.keys(entryKinds) as EntryKind[]),
    namespace: text,
    hidden: flag,
    signatures: z.array(z.string()).optional(),
    ...details,
  });
  const group = z.object({
    title: z.string(),
    isName: flag,
    category: text,
    description: text,
    deprecated: flag,
    facts,
    examples,
    entries: z.array(entry),
  });
  const reference = z.object({
    title: z.string(),
    format: z.enum(schemaFormats),
    version: text,
    description: text,
    facts,
    lists,
    refs: z.enum(refStyles).optional(),
    groups: z.array(group),
  });
  return z.object({ references: z.array(reference).min(1) });
}
