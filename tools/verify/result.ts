export const measures = [
  'pages',
  'text',
  'code',
  'tables',
  'pictures',
  'links',
  'anchors',
  'files',
  'objects',
] as const;
export type Measure = (typeof measures)[number];

/** Something that the old page has, and the new one lacks or has otherwise. */
export interface Miss {
  /** The old page's path in the Sphinx build. */
  page: string;
  measure: Measure;
  /** What is wrong, as a sentence. */
  problem: string;
  old: string;
  /** What stands in its place, if anything does. */
  new?: string | undefined;
  /** The heading above it in the old page. */
  section?: string | undefined;
  /** The two pictures' files or data: URLs, for the HTML report. */
  pictures?: { old: string | undefined; new: string | undefined } | undefined;
  /** Present when the accept file lists it. */
  accepted?: { reason: string | undefined } | undefined;
}

export interface Score {
  total: number;
  kept: number;
  accepted: number;
  lost: number;
}

/** For an HTML page of the old build, or for another of its files. */
export interface PageResult {
  page: string;
  /** How many things of each measure the old page has. */
  totals: Record<Measure, number>;
  misses: Miss[];
  /** The whole file is missing, which its one miss says. */
  isGone?: boolean;
}

export function perMeasure<Value>(valueFor: (measure: Measure) => Value): Record<Measure, Value> {
  return Object.fromEntries(measures.map((measure) => [measure, valueFor(measure)])) as Record<
    Measure,
    Value
  >;
}

/** The result for a file that has things of one measure only. */
export function resultOf(
  page: string,
  measure: Measure,
  total: number,
  misses: Omit<Miss, 'page'>[],
): PageResult {
  return {
    page,
    totals: perMeasure((each) => (each === measure ? total : 0)),
    misses: misses.map((miss) => ({ page, ...miss })),
  };
}

export function lossesOf({ misses }: PageResult): Miss[] {
  return misses.filter((miss) => !miss.accepted);
}

/** A page that is gone is one miss, and takes everything on it along. */
export function scoreOf(pages: PageResult[], measure: Measure): Score {
  const score: Score = { total: 0, kept: 0, accepted: 0, lost: 0 };
  for (const { totals, misses, isGone } of pages) {
    score.total += totals[measure];
    const gone = misses.find((miss) => isGone || (miss.measure === 'pages' && miss.new === undefined));
    if (gone) score[gone.accepted ? 'accepted' : 'lost'] += totals[measure];
    else
      for (const miss of misses) if (miss.measure === measure) score[miss.accepted ? 'accepted' : 'lost']++;
  }
  return { ...score, kept: score.total - score.accepted - score.lost };
}

/** Rounded down, so that any loss shows. */
export function percentOf({ total, lost }: Score): string {
  if (total === 0) return '-';
  return lost === 0 ? '100%' : `${(Math.floor(((total - lost) / total) * 1000) / 10).toFixed(1)}%`;
}
