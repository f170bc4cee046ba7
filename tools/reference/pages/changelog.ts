import type { RootContent } from 'mdast';
import { heading, link, list, paragraph, text } from '../../mdx/build.ts';
import type { Change, ChangeKind, History } from '../history/index.ts';
import { entryKinds } from '../model.ts';
import type { Addresses } from './addresses.ts';
import type { Page } from './layout.ts';
import { uniqueSlugs } from './slugs.ts';
import { codeOf, renderSpans } from './spans.ts';

const titles: [ChangeKind, string][] = [
  ['added', 'Added'],
  ['changed', 'Changed'],
  ['deprecated', 'Deprecated'],
  ['removed', 'Removed'],
];

/** What changed in each version, newest first. */
export function renderChangelog(history: History, page: Page, addresses: Addresses): RootContent[] {
  const mixesKinds = new Set(history.changes.map(({ entry }) => entry.kind)).size > 1;
  const lineOf = ({ entry, notes }: Change): RootContent[] => {
    const url = addresses.urlOfEntry(entry, page);
    const context = entry.namespace ?? (mixesKinds ? entryKinds[entry.kind][0] : undefined);
    const rest = [...(context ? [` (${context})`] : []), ...(notes.length > 0 ? [': ', ...notes] : [])];
    const name = url ? link(url, [codeOf(entry.name)]) : codeOf(entry.name);
    return [paragraph([name, ...renderSpans(rest, (target) => addresses.urlOfName(target, page))])];
  };
  const anchors = uniqueSlugs(history.versions, (version) => `version ${version}`);
  const versions = history.versions.toReversed().flatMap((version) => {
    const sections = titles.flatMap(([kind, title]) => {
      const changes = history.changes.filter((change) => change.version === version && change.kind === kind);
      if (changes.length === 0) return [];
      return [heading(3, [text(title)], `${anchors.get(version)}-${kind}`), list(changes.map(lineOf))];
    });
    const body = sections.length > 0 ? sections : [paragraph([text('Nothing changed.')])];
    return [heading(2, [text(version)], anchors.get(version)), ...body];
  });
  return [paragraph([text(`What changed in each version after ${history.baseline}.`)]), ...versions];
}
