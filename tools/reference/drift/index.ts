import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { Diagnostic, didYouMean } from '../../diagnostics/index.ts';
import { groupBy, uniqueBy } from '../collections.ts';
import { readInputText, shownPath } from '../input/parse-data.ts';
import { parsePage } from '../input/parse-page.ts';
import { type Entry, type EntryKind, entriesOf, entryKinds, type Reference } from '../model.ts';
import { isGenerated } from '../output.ts';
import { impliedScopes } from './implied-scope.ts';
import { type Mention, mentionsIn } from './mentions.ts';

export interface Drift {
  /** Declared by the schema, and on no page. */
  undocumented: { name: string; kind: EntryKind }[];
  /** On a page, and not declared. The kind is that of the names beside it. */
  gone: { name: string; kind: EntryKind; file: string; line?: number | undefined }[];
}

/** Compares the schema with the hand-written pages in a folder, or with one page. */
export function findDrift(references: Reference[], docs: string, diagnostics: Diagnostic[]): Drift {
  const entries = references.flatMap(entriesOf);
  const groupNames = references.flatMap(({ groups }) =>
    groups.filter(({ isName }) => isName).map(({ title }) => title),
  );
  const declared = groupBy(entries, ({ name }) => comparable(name));
  const known = new Set([...declared.keys(), ...groupNames].flatMap(prefixesOf));
  const mentions = readMentions(docs, diagnostics).map((mention) => {
    // Under the heading `aws.batch`, the term `cliPath` is `aws.batch.cliPath`.
    const names = [
      ...mention.within.map((outer) => `${outer}.${mention.name}`),
      mention.name,
      mention.name.replace(/^params\./, ''),
    ];
    const name = names.map(comparable).find((one) => known.has(one));
    return {
      ...mention,
      entries: declared.get(name ?? '') ?? [],
      isKnown: name !== undefined,
      isRelative: name !== comparable(mention.name),
    };
  });

  // A guessed scope is enough to count a name as documented, but not to call its neighbours gone.
  const implied = impliedScopes(mentions, [...declared.keys()]);
  const impliedBy = (mention: Mention): Entry[] =>
    (implied.has(mention) && declared.get(`${implied.get(mention)}.${mention.name}`)) || [];
  const gone = goneAmong(
    mentions.map((mention) => ({ ...mention, isKnown: mention.isKnown || impliedBy(mention).length > 0 })),
    entries,
  );
  const documented = new Set(
    mentions.flatMap((mention) => (mention.isKnown ? mention.entries : impliedBy(mention))),
  );
  // A page that lists `a.b` need not list `a`.
  const covered = new Set([...documented].flatMap(({ name }) => prefixesOf(comparable(name))));
  // Each directive is also a task property, which needs no second description.
  for (const { kind, name } of documented) if (kind === 'directive') covered.add(`task.${name}`);
  const undocumented = entries
    .filter(
      (entry) => !documented.has(entry) && entry.kind !== 'scope' && !covered.has(comparable(entry.name)),
    )
    .map(({ name, kind }) => ({ name, kind }));
  return {
    undocumented: uniqueBy(undocumented, ({ name, kind }) => `${kind} ${name}`),
    gone: uniqueBy(gone, ({ name }) => name),
  };
}

export function driftDiagnostics({ undocumented, gone }: Drift, docs: string): Diagnostic[] {
  const missing = undocumented.map(({ name }) => name);
  return [
    ...undocumented.map(({ name, kind }) => {
      const reason = `The ${entryKinds[kind][0]} "${name}" is not documented.`;
      return new Diagnostic('drift-undocumented', reason, { file: shownPath(docs), subject: name });
    }),
    ...gone.map(({ name, kind, file, line }) => {
      const reason = `The ${entryKinds[kind][0]} "${name}" is documented, but not declared.${didYouMean(name, missing)}`;
      return new Diagnostic('drift-gone', reason, { file, line, subject: name });
    }),
  ];
}

interface Resolved extends Mention {
  /** Whether the schema has this name, if only as a scope. */
  isKnown: boolean;
  /** Whether it is known only as part of the heading's name, which a single match does not prove. */
  isRelative: boolean;
  entries: Entry[];
}

/** A manual documents many names that were never the schema's, so an unknown one is judged by its company. */
function goneAmong(mentions: Resolved[], entries: Entry[]): Drift['gone'] {
  const siblings = prevailingKinds(mentions, (mention) => mention.siblings, 1 / 2);
  const pageOf = (mention: Mention): string =>
    mention.form === 'h1' ? mention.siblings : `${mention.file} ${mention.form}`;
  const pages = prevailingKinds(mentions, pageOf, 1 / 4);
  const folderOf = ({ file, form }: Mention): string => `${path.dirname(file)} ${form}`;
  const dotted = mentions.filter(({ name }) => name.includes('.'));
  const folders = prevailingKinds(dotted, folderOf, 1 / 2);
  const scopes = groupBy(
    entries.filter(({ kind, name }) => kind !== 'scope' && name.includes('.')),
    ({ name }) => rootOf(name),
  );
  const kindOf = (mention: Resolved): EntryKind | undefined => {
    const bySiblings = pages.has(pageOf(mention)) ? siblings.get(mention.siblings) : undefined;
    if (bySiblings || !mention.name.includes('.') || /^(row|item|line)/.test(mention.form)) return bySiblings;
    return (
      pages.get(pageOf(mention)) ??
      folders.get(folderOf(mention)) ??
      // A title with dots may as well be a package's or a file's.
      (mention.form === 'h1' ? undefined : scopes.get(rootOf(mention.name))?.[0]?.kind)
    );
  };
  return mentions.flatMap((mention) => {
    const { name, isKnown, isCode, file, line } = mention;
    const isName = looksLikeName.test(name) && (isCode || /^[a-z]|\./.test(name));
    const kind = isName && !isKnown ? kindOf(mention) : undefined;
    return kind ? [{ name, kind, file, line }] : [];
  });
}

const looksLikeName = /^([A-Z]{3,7} \/\S*|[\p{L}_$][\p{L}\p{N}_$.<>[\]*-]*)$/u;

/** Writers spell placeholders and list items in several ways. */
function comparable(name: string): string {
  return name
    .replace(/<[^>]*>|\{[^}]*\}|(?<=\/):\w+/g, '*')
    .replace(/\[[\d*]?\]/g, '')
    .replace(/^\./, '');
}

function rootOf(name: string): string {
  return name.replace(/[.[].*/, '');
}

function prefixesOf(name: string): string[] {
  const parts = name.split('.');
  return parts.map((_, index) => parts.slice(0, index + 1).join('.'));
}

/** For each set of mentions of which at least this share are the schema's, the kind of entry that most of them are. */
function prevailingKinds(
  mentions: Resolved[],
  keyOf: (mention: Resolved) => string,
  share: number,
): Map<string, EntryKind> {
  const kinds = new Map<string, EntryKind>();
  for (const [key, peers] of groupBy(mentions, keyOf)) {
    const known = peers.filter(({ entries }) => entries.length > 0);
    if (known.length === 1 && known[0]?.isRelative) continue;
    const found = known.flatMap(({ entries }) => uniqueBy(entries, ({ kind }) => kind));
    const [most = []] = [...groupBy(found, ({ kind }) => kind).values()].sort((a, b) => b.length - a.length);
    if (most[0] && most.length >= share * peers.length) kinds.set(key, most[0].kind);
  }
  return kinds;
}

function readMentions(docs: string, diagnostics: Diagnostic[]): Mention[] {
  const isFolder = existsSync(docs) && statSync(docs).isDirectory();
  const options = { cwd: docs, absolute: true, ignore: ['**/node_modules/**'], followSymbolicLinks: false };
  const files = isFolder ? globSync('**/*.{md,mdx}', options).sort() : [path.resolve(docs)];
  if (files.length === 0) {
    throw new Diagnostic('file-unreadable', `${shownPath(docs)} has no .md or .mdx pages.`, {
      file: shownPath(docs),
    });
  }
  return files.flatMap((file) => {
    const text = readInputText(file, diagnostics);
    return isGenerated(text) ? [] : mentionsIn(parsePage(text, file), shownPath(file));
  });
}
