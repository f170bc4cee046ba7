import type { Destination } from '../html/built-site.ts';
import { type Miss, type PageResult, resultOf } from '../result.ts';
import { describeDestination, followLinks, leadsToSame } from './links.ts';
import { isAsset, isGeneratedPage, isIndexPage, type Sites } from './sites.ts';

/**
 * The general index and the module index. Each generator lays these out in its own way, so only the entries count:
 * the new index must lead to every place that the old one did. An index with no entries need not be kept.
 */
export function compareIndexes(sites: Sites): PageResult[] {
  return [...sites.old.files]
    .filter((page) => isIndexPage(page, sites.old))
    .flatMap((page) => {
      const old = sites.old.open(page);
      const entries = followLinks(old.type === 'page' ? old.content.links : [], page, sites.old).filter(
        ({ to }) => to.type === 'page' && !isGeneratedPage(to.file, sites.old) && !isAsset(to.file),
      );
      if (entries.length === 0) return [];
      const current = sites.atOldUrl(page);
      if (current.type !== 'page' || /(^|\/)search(\/index)?\.html$/.test(current.file)) {
        const result = resultOf(page, 'pages', 1, [
          { measure: 'pages', problem: 'The page is missing.', old: page },
        ]);
        return { ...result, totals: { ...result.totals, links: entries.length } };
      }

      const offered = new Map<string, Destination[]>();
      for (const { to } of followLinks(current.content.links, current.file, sites.new)) {
        const key = to.type === 'page' ? sites.new.digest(to.file) : '';
        if (!offered.get(key)?.push(to)) offered.set(key, [to]);
      }
      const misses = entries.flatMap(({ text, to }): Omit<Miss, 'page'>[] => {
        if (to.type !== 'page') return [];
        const expected = sites.counterpart(to.file);
        const onPage = expected.type === 'page' ? (offered.get(sites.new.digest(expected.file)) ?? []) : [];
        // No reader relies on the number in `#index-3`, so the right page will do.
        const isNumbered = to.content.anchors.get(to.fragment)?.generated;
        if (onPage.some((other) => isNumbered || leadsToSame(to, other, sites))) return [];
        return [
          {
            measure: 'links',
            problem: 'An index entry is missing.',
            old: `${text} → ${describeDestination(to)}`,
          },
        ];
      });
      const result = resultOf(page, 'links', entries.length, misses);
      return { ...result, totals: { ...result.totals, pages: 1 } };
    });
}
