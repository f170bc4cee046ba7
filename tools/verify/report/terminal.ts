import {
  Diagnostic,
  formatFindings,
  formatText,
  type ReportFormat,
  type RuleId,
} from '../../diagnostics/index.ts';
import { lossesOf, type Measure, type Miss, measures, percentOf } from '../result.ts';
import type { VerifyResult } from '../verify.ts';
import { countOf } from '../words.ts';

const ruleIds: Record<Measure, RuleId> = {
  pages: 'lost-page',
  text: 'lost-text',
  code: 'lost-code',
  tables: 'lost-table',
  pictures: 'lost-picture',
  links: 'lost-link',
  anchors: 'lost-anchor',
  files: 'lost-file',
  objects: 'lost-object',
};

const excerptLength = 160;

export function formatVerify(result: VerifyResult, format: ReportFormat): string {
  const { ok, scores, pages, warnings } = result;
  const losses = pages.flatMap(lossesOf);
  const misses = pages
    .flatMap((page) => page.misses)
    .map(({ pictures: _, accepted, ...miss }) => ({
      ruleId: ruleIds[miss.measure],
      ...miss,
      accepted: Boolean(accepted),
      reason: accepted?.reason,
    }));
  const lines = [...losses.map(formatMiss), ...warnings.map(formatText)];
  return formatFindings(
    {
      diagnostics: warnings,
      data: { ok, scores, misses },
      lines,
      annotations: [...losses.map(toDiagnostic), ...warnings],
      summary: [...(lines.length > 0 ? [''] : []), ...scoreTable(result), '', verdictOf(result)],
    },
    format,
  );
}

export function verdictOf({ pages }: VerifyResult): string {
  const losses = pages.flatMap(lossesOf).length;
  const accepted = pages.flatMap((page) => page.misses).length - losses;
  const rest = accepted > 0 ? `, and ${countOf(accepted, 'accepted difference')}` : '';
  const [html, others] = [
    pages.filter(({ totals }) => totals.pages > 0),
    pages.filter(({ totals }) => totals.pages === 0),
  ];
  if (losses === 0) return `No loss in ${countOf(html.length, 'page')}${rest}.`;
  const [inPages = 0, inFiles = 0] = [html, others].map(
    (some) => some.filter((page) => lossesOf(page).length > 0).length,
  );
  const files = inFiles > 0 ? ` and in ${countOf(inFiles, 'other file')}` : '';
  return `${countOf(losses, 'loss', 'losses')} in ${inPages} of ${countOf(html.length, 'page')}${files}${rest}.`;
}

function scoreTable({ scores }: VerifyResult): string[] {
  return measures.map((measure) => {
    const { kept, total, accepted } = scores[measure];
    const counts = `${kept} of ${total}${accepted > 0 ? `, ${accepted} accepted` : ''}`;
    return `${measure.padEnd(9)}${percentOf(scores[measure]).padStart(6)}  ${counts}`;
  });
}

function formatMiss(miss: Miss): string {
  const head = `${miss.page}  ${miss.problem}  [${ruleIds[miss.measure]}]`;
  const details = [...(miss.section ? [`in:  ${miss.section}`] : []), ...excerpts(miss)];
  // The pages' text must not steer the terminal.
  return [head, ...details.map((line) => `    ${line}`)]
    .map((line) => line.replace(/\p{Cc}/gu, ' '))
    .join('\n');
}

function toDiagnostic(miss: Miss): Diagnostic {
  return new Diagnostic(
    ruleIds[miss.measure],
    `${[`${miss.page}: ${miss.problem}`, ...excerpts(miss)].join('\n')}\n`,
  );
}

/** Both texts, from a little before the first place where they differ. */
function excerpts({ old, new: found }: Miss): string[] {
  let same = 0;
  while (found !== undefined && found !== old && old[same] === found[same]) same++;
  const isShort = Math.max(old.length, found?.length ?? 0) <= excerptLength;
  const start = isShort ? 0 : Math.max(0, same - 40);
  const cut = (text: string): string =>
    `${start > 0 ? '…' : ''}${text.slice(start, start + excerptLength)}${text.length > start + excerptLength ? '…' : ''}`.replaceAll(
      '\n',
      '⏎',
    );
  return [`old: ${cut(old)}`, ...(found === undefined || found === old ? [] : [`new: ${cut(found)}`])];
}
