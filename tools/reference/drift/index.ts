import path from 'node:path';
import type { Root } from 'mdast';
import { Diagnostic, didYouMean } from '../../diagnostics/index.ts';
import { parseMyst } from '../../myst/index.ts';
import { groupBy, uniqueBy } from '../collections.ts';
import { listPages, Page } from '../input/page.ts';
import { shownPath } from '../input/parse-data.ts';
import { type Entry, type EntryKind, entriesOf, entryKinds, type Reference } from '../model.ts';
import { isGenerated } from '../output.ts';
import { type Mention, mentionsIn } from './mentions.ts';
import { entriesMeant, type Resolved, resolveMentions, undocumentedBeside } from './resolve.ts';

export interface Drift {
  /** Declared by the schema, and on no page. */
  undocumented: { name: string; kind: EntryKind }[];
  /** On a page, and not declared. The kind is that of the names beside it. */
  gone: { name: string; kind: EntryKind; file: string; line?: number | undefined }[];
}

/** Compares the schema with the hand-written pages in a folder, or with one page. */
export function findDrift(references: Reference[], docs: string, diagnostics: Diagnostic[]): Drift {
  const written = readHandWritten(docs, diagnostics).flatMap((page) =>
    mentionsIn(outlineOf(page), page.text, page.name),
  );
  const mentions = resolveMentions(references, written);
  const entries = references.flatMap(entriesOf);
  return driftOf(undocumentedBeside(new Set(mentions.flatMap(entriesMeant)), entries), mentions, entries);
}

export function driftOf(undocumented: Entry[], mentions: Resolved[], entries: Entry[]): Drift {
  // A guessed scope is enough to count a name as documented, but not to call its neighbours gone.
  const gone = goneAmong(
    mentions.map((mention) => ({ ...mention, isKnown: mention.isKnown || mention.implied.length > 0 })),
    entries,
  );
  const missing = undocumented.map(({ name, kind }) => ({ name, kind }));
  return {
    undocumented: uniqueBy(missing, ({ name, kind }) => `${kind} ${name}`),
    gone: uniqueBy(gone, ({ name }) => name),
  };
}

export function readHandWritten(docs: string, diagnostics: Diagnostic[]): Page[] {
  return listPages(docs)
    .map((file) => Page.read(file, diagnostics))
    .filter(({ text }) => !isGenerated(text));
}

/** Reading alone can do with invalid MDX, which MyST's parser takes as opaque. */
function outlineOf(page: Page): Root {
  try {
    return page.tree;
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    return parseMyst(page.text, { mdx: true });
  }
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

export const looksLikeName = /^([A-Z]{3,7} \/\S*|[\p{L}_$][\p{L}\p{N}_$.<>[\]*-]*)$/u;

function rootOf(name: string): string {
  return name.replace(/[.[].*/, '');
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
