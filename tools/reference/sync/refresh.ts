import { Diagnostic } from '../../diagnostics/index.ts';
import { groupBy } from '../collections.ts';
import type { Change } from '../history/index.ts';
import type { Edit, Page } from '../input/page.ts';
import type { Entry } from '../model.ts';
import { type Disagreement, type News, newsOf } from './facts.ts';
import type { Home } from './homes.ts';
import { proseOf } from './prose.ts';
import { bodyOf, printBlocks, regionText, withMargin } from './region-text.ts';

export interface Refresh {
  /** For each region that is missing, out of date or no longer needed. */
  stale: { page: Page; home: Home; edit: Edit }[];
  disagreements: Diagnostic[];
}

/** The offset of text that is not the page's. */
const nowhere = Number.NEGATIVE_INFINITY;

/** Compares each entry's region, and its prose, with the schema. */
export function refreshRegions(homes: Home[], history: Map<Entry, Change[]>): Refresh {
  const result: Refresh = { stale: [], disagreements: [] };
  // "`a`, `b`" documents two entries in one place.
  for (const sharers of groupBy(homes, ({ mention }) => mention.holder).values()) {
    const [home] = sharers as [Home];
    const { page, entry, region, section } = home;
    const body = region?.kind === 'entry' ? bodyOf(entry, page.dialect) : [];
    const written = proseOf(home);
    // A description that gives the default is prose like any other, but cannot disagree with its own schema.
    const described = { text: printBlocks(body), offset: nowhere };
    const prose = {
      ...written,
      own: [...written.own, described],
      top: { ...written.top, text: `${written.top.text}\n${described.text}` },
      whole: `${written.whole}\n${described.text}`,
    };
    const news = sharers.map((one) => newsOf(one.entry, prose, history.get(one.entry) ?? []));
    const disagreements = news.flatMap((one, index) =>
      one.disagreements
        .filter(({ written }) => written.offset !== nowhere)
        .map((found) => report(sharers[index] ?? home, found)),
    );
    result.disagreements.push(...disagreements);

    const isInline = region ? !isBlock(page.text.slice(region.start, region.end)) : section.slot.isInline;
    const style = { dialect: page.dialect, isInline, isCell: section.layout === 'row' };
    const text = regionText(merged(news, sharers), body, { ...style, kind: region?.kind ?? 'facts' });
    const edit = editFor(home, text, isInline);
    if (edit) result.stale.push({ page, home, edit });
  }
  return result;
}

function isBlock(region: string): boolean {
  return /^[^\n]*?(\*\/\}|-->)[ \t]*\n/.test(region);
}

function merged(news: News[], sharers: Home[]): News {
  const [first] = news as [News];
  const isSame = ({ facts }: News): boolean => JSON.stringify(facts) === JSON.stringify(first.facts);
  if (news.every(isSame)) return first;
  const facts = news.flatMap((one, index) =>
    one.facts.map((fact) => ({ ...fact, label: `${fact.label} of ${sharers[index]?.mention.name}` })),
  );
  return { ...first, facts };
}

function editFor(
  { page, region, section: { slot } }: Home,
  text: string,
  isInline: boolean,
): Edit | undefined {
  if (!region) {
    const added = isInline ? ` ${text}` : withMargin(`\n\n${text}`, slot.margin);
    return text ? { start: slot.offset, end: slot.offset, text: added } : undefined;
  }
  if (!text) {
    const gap = (isInline ? / ?$/ : /(\n[ \t>]*){0,2}$/).exec(
      page.text.slice(Math.max(0, region.start - 200), region.start),
    );
    return { start: region.start - (gap?.[0].length ?? 0), end: region.end, text };
  }
  const wanted = isInline ? text : withMargin(text, page.marginAt(region.start));
  // A formatter may wrap a region, or put blank lines in it.
  const squeezed = (lines: string): string => lines.replace(/\s*\n[\s>]*/g, ' ');
  return squeezed(wanted) === squeezed(page.text.slice(region.start, region.end))
    ? undefined
    : { start: region.start, end: region.end, text: wanted };
}

function report({ page, entry }: Home, { subject, written, declared }: Disagreement): Diagnostic {
  const { file, line } = entry.locate?.() ?? {};
  const schema = file ? [file, line].filter(Boolean).join(':') : 'the schema';
  const said = written.text.replaceAll('`', '');
  const reason = `For "${entry.name}", the page and the schema disagree on ${subject}: ${said} here, and ${declared} at ${schema}.`;
  const place = { file: page.name, line: page.source.lineAt(written.offset), subject: entry.name };
  return new Diagnostic('sync-disagrees', reason, place);
}
