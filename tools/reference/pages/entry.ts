import type { Heading, RootContent } from 'mdast';
import { code, element, heading, inlineElement, paragraph, text } from '../../mdx/build.ts';
import type { Change } from '../history/index.ts';
import type { Entry } from '../model.ts';
import { spanText } from '../spans.ts';
import { type Linker, renderExamples, renderExtras, renderFacts } from './details.ts';
import { placeHeadings, renderProse, renderTitle } from './prose.ts';
import { codeOf, renderSpans } from './spans.ts';

export interface EntryContext extends Linker {
  depth: Heading['depth'];
  anchor: string;
  changes: Change[];
  overlay: RootContent[];
  /** The anchors that the page has so far. */
  anchors: Set<string>;
}

const tagNames = { added: 'AddedInVersion', changed: 'ChangedInVersion', deprecated: 'DeprecatedInVersion' };

export function renderEntry(entry: Entry, context: EntryContext): RootContent[] {
  const { depth, anchor, overlay, anchors } = context;
  const signatures = entry.signatures?.length ? [code(entry.signatures.join('\n'), 'groovy')] : [];
  return [
    heading(depth, [codeOf(entry.name)], anchor),
    ...renderTags(entry, context),
    ...signatures,
    ...renderFacts(entry, context),
    ...titleOf(entry),
    ...renderProse(entry.description),
    ...renderExtras({ ...entry, examples: [] }, context),
    ...renderExamples(entry.examples ?? []),
    ...placeHeadings(overlay, depth, anchor, anchors),
  ];
}

export function titleOf(entry: Entry): RootContent[] {
  const title = entry.title?.trim();
  if (!title || repeats(title, entry)) return [];
  // Some authors write the whole description there, in Markdown.
  return /\n|\]\(|^.{80}/.test(title) ? renderProse(title) : [paragraph([renderTitle(title)])];
}

function repeats(title: string, { name, description = '', facts = [] }: Entry): boolean {
  const letters = (value: string): string => value.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const said = [description, ...facts.map(({ value }) => spanText(value))].map(letters);
  return letters(name).endsWith(letters(title)) || said.includes(letters(title));
}

export function deprecatedBadge(): RootContent {
  return paragraph([inlineElement('span', { className: 'badge badge--warning' }, [text('Deprecated')])]);
}

/** The changes that an entry's tags show. */
export function taggedChanges(entry: Entry, changes: Change[]): Change[] {
  // What came before an entry's last return says nothing about today's.
  const current = changes.slice(changes.findLastIndex(({ kind }) => kind === 'removed') + 1);
  const deprecation = entry.deprecated ? current.findLast(({ kind }) => kind === 'deprecated') : undefined;
  return current.filter((change) => change.kind !== 'deprecated' || change === deprecation);
}

export function renderTag({ kind, version, notes }: Change, { urlOfName }: Linker): RootContent {
  const body = notes.length > 0 ? [paragraph(renderSpans(notes, urlOfName))] : [];
  return element(tagNames[kind as keyof typeof tagNames], { version }, body);
}

function renderTags(entry: Entry, context: EntryContext): RootContent[] {
  const changes = taggedChanges(entry, context.changes);
  const tags = changes.map((change) => renderTag(change, context));
  const isDated = changes.some(({ kind }) => kind === 'deprecated');
  return entry.deprecated && !isDated ? [deprecatedBadge(), ...tags] : tags;
}
