import { deflateSync } from 'node:zlib';
import type { BuildFolder } from './build-folder.ts';
import { type Doc, type Manual, searchRoute } from './manual.ts';
import { objectsOf } from './old-site.ts';
import { encodePath } from './redirects.ts';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'", '#39': "'" };

/** The ids in a page's own content. The HTML is minified, so a value may lack its quotes. */
function idsIn(html: string): Set<string> {
  const content = /<article[\s>][\s\S]*<\/article>/.exec(html)?.[0] ?? html;
  const ids = Array.from(content.matchAll(/<[a-z][^<>]*?\sid=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi));
  return new Set(
    ids.map((id) =>
      (id[1] ?? id[2] ?? id[3] ?? '').replace(/&(#?\w+);/g, (all, name) => entities[name] ?? all),
    ),
  );
}

/** Sphinx's objects.inv, with each entry leading to where its target is in this build. */
export function buildInventory(
  manual: Manual,
  pages: Map<string, Doc>,
  build: BuildFolder,
  warn: (problem: string) => void,
): Uint8Array {
  const { root, docs, old } = manual;
  const idsOf = new Map(docs.map((doc) => [doc, idsIn(build.read(build.pageAt(doc.route) ?? ''))]));

  function urlOf(route: string, anchor?: string): string {
    const file = build.fileUrlOf(route);
    // The search page may lie above the manual, whose own search.html leads there.
    const within = file.startsWith(root) ? file.slice(root.length) : 'search.html';
    return encodePath(within) + (anchor ? `#${anchor.replace(/[\s%]|\$$/g, encodeURIComponent)}` : '');
  }

  const lines = objectsOf(old).flatMap(({ name, type, page, anchor, title, priority = -1 }) => {
    const entry = (url: string): string =>
      `${oneLine(name)} ${type} ${priority} ${url} ${oneLine(title ?? '') || '-'}\n`;
    const doc = pages.get(page);
    if (doc && (!anchor || idsOf.get(doc)?.has(anchor))) return entry(urlOf(doc.route, anchor));
    if (!doc && page === 'search') return entry(urlOf(searchRoute(manual, build)));

    const [holder, ...others] = anchor ? docs.filter((other) => idsOf.get(other)?.has(anchor)) : [];
    if (holder && others.length === 0) return entry(urlOf(holder.route, anchor));
    if (!doc) {
      warn(`${type} "${name}" is left out of objects.inv, since its page "${page}" is gone.`);
      return [];
    }
    warn(`${type} "${name}" leads to the top of ${doc.route}, since #${anchor} is gone.`);
    return entry(urlOf(doc.route));
  });
  const header = `# Sphinx inventory version 2
# Project: ${oneLine(old.project)}
# Version: ${oneLine(old.version)}
# The remainder of this file is compressed using zlib.
`;
  return Buffer.concat([Buffer.from(header), deflateSync(lines.join(''))]);
}
