import { brokenPicture } from '../html/built-site.ts';
import type { Anchor, Block } from '../html/content.ts';
import { textKey } from '../html/normalize.ts';
import { type Measure, type Miss, type PageResult, perMeasure } from '../result.ts';
import { compareEditLinks, comparePrefixes } from './address.ts';
import { compareLinks, describeDestination, followLinks, leadsToSame, workingLinks } from './links.ts';
import { changeOfMeaning } from './meaning.ts';
import { type PagePair, wordsAt } from './page-pair.ts';
import type { Sites } from './sites.ts';

type PageMiss = Omit<Miss, 'page'>;

const kinds: Record<Block['kind'], { measure: Measure; noun: string }> = {
  text: { measure: 'text', noun: 'Text' },
  heading: { measure: 'text', noun: 'A heading' },
  code: { measure: 'code', noun: 'A code block' },
  row: { measure: 'tables', noun: 'A table row' },
  picture: { measure: 'pictures', noun: 'An image' },
  diagram: { measure: 'pictures', noun: 'A diagram' },
};

const isBroken = (block: Block): boolean => block.kind === 'picture' && block.key === brokenPicture;

// Neither a picture that the old build lacked too, nor a fence that it showed by mistake, can be lost.
const isContent = (block: Block): boolean =>
  !isBroken(block) && !(block.kind === 'text' && /^:{3,}$/.test(block.key));

/** Compares one HTML file of the Sphinx build with what the new site has at its URL. */
export function comparePage(page: string, sites: Sites): PageResult {
  const totals = perMeasure((measure): number => (measure === 'pages' ? 1 : 0));
  const result = (misses: PageMiss[]): PageResult => ({
    page,
    totals,
    misses: misses.map((miss) => ({ page, ...miss })),
  });
  const old = sites.old.open(page);
  const answer = sites.atOldUrl(page);
  const urlMiss = (problem: string, found?: string): PageMiss => ({
    measure: 'pages',
    problem,
    old: page,
    new: found,
  });

  if (old.type !== 'page' || old.file !== page) {
    if (leadsToSame(old, answer, sites)) return result(comparePrefixes(page, answer, sites));
    const problem = `The old URL redirected to ${describeDestination(old)}, and no longer does.`;
    return result([urlMiss(problem, answer.type === 'missing' ? undefined : describeDestination(answer))]);
  }

  const { blocks } = old.content;
  const allLinks = followLinks(old.content.links, page, sites.old);
  const links = workingLinks(allLinks);
  // An entry of "Indices and tables" goes with the page that it leads to.
  const indexEntries = new Set(
    allLinks.filter((link) => link.toGenerated && link.text === blocks[link.at]?.text).map(({ at }) => at),
  );
  const content = [...blocks.entries()].filter(([at, block]) => isContent(block) && !indexEntries.has(at));
  const anchors = [...old.content.anchors].filter(([, anchor]) => !anchor.generated);
  for (const [, block] of content) totals[kinds[block.kind].measure]++;
  totals.links = links.length + Number(old.content.editLink !== undefined);
  totals.anchors = anchors.length;

  const current = sites.counterpart(page);
  if (current.type !== 'page') {
    const leaves = current.type === 'external';
    return result([
      urlMiss(leaves ? `The page redirects out of the site, to ${current.url}.` : 'The page is missing.'),
    ]);
  }
  const pair = sites.pair(old.content, current.content);
  return result([
    ...(answer.type === 'missing'
      ? [urlMiss('The page is there, but its old URL is not found.', current.file)]
      : comparePrefixes(page, answer, sites)),
    ...content.flatMap(([at, block]) => compareBlock(block, at, pair, sites) ?? []),
    ...compareLinks(links, pair, current.file, sites),
    ...compareEditLinks(old.content.editLink, current.content.editLink),
    ...anchors.flatMap(([id, anchor]) => compareAnchor(id, anchor, pair) ?? []),
  ]);
}

function compareBlock(block: Block, at: number, pair: PagePair, sites: Sites): PageMiss | undefined {
  const fate = pair.fates[at];
  const found = pair.new.blocks[fate?.first ?? -1];
  const { measure, noun } = kinds[block.kind];
  const miss = (problem: string, shown: string | undefined): PageMiss => ({
    measure,
    problem,
    old: block.text,
    new: shown,
    section: pair.sectionOf(at),
    pictures: block.kind === 'picture' ? { old: block.source, new: found?.source } : undefined,
  });

  if (fate?.type === 'kept') {
    if (block.kind === 'heading' && found?.kind !== 'heading')
      return miss(`${noun} has become text.`, found?.text);
    if (block.alt && textKey(block.alt) !== textKey(found?.alt ?? ''))
      return {
        ...miss("An image's alternative text has changed.", found?.alt || undefined),
        old: block.alt,
      };
    const change = changeOfMeaning(at, pair);
    return change === undefined ? undefined : miss(`${noun} ${change}.`, found?.text);
  }
  if (block.kind === 'diagram' && sites.hasDiagram(block.text)) return undefined;
  if (!fate || !found) return miss(`${noun} is missing.`, undefined);
  if (fate.type === 'moved') {
    const before = (fate.first ?? 0) - 1;
    return miss(
      `${noun} has moved to ${before < 0 ? 'the top' : `after ${wordsAt(pair.new.blocks, before)}`}.`,
      found.text,
    );
  }
  if (isBroken(found)) return miss("An image's file is not in the build.", found.text);
  const becameOther = kinds[found.kind].measure !== measure;
  return miss(
    becameOther ? `${noun} has become ${kinds[found.kind].noun.toLowerCase()}.` : `${noun} has changed.`,
    found.text,
  );
}

function compareAnchor(id: string, anchor: Anchor, pair: PagePair): PageMiss | undefined {
  const found = pair.new.anchors.get(id);
  // A browser stays at the top when it finds no such anchor, which is right for the title's.
  if (pair.isSamePlace(anchor.at, found?.at ?? 0)) return undefined;
  return {
    measure: 'anchors',
    problem: found ? 'An anchor lands on other text.' : 'An anchor is missing.',
    old: `#${id} at ${wordsAt(pair.old.blocks, anchor.at)}`,
    new: found && `#${id} at ${wordsAt(pair.new.blocks, found.at)}`,
    section: pair.sectionOf(anchor.at),
  };
}
