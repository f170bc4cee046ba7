import { splitTitle, type Toctree } from './outline.ts';

export type RstPart =
  { kind: 'title'; title: string; labels: string[] } | { kind: 'label'; label: string } | Toctree;

const adornment = /^([!-/:-@[-`{-~])\1+\s*$/;

/** Finds the titles, labels and toctrees of reStructuredText, which is not converted but keeps its place in the site. */
export function readRstOutline(source: string): RstPart[] {
  const lines = source.split('\n');
  const parts: RstPart[] = [];
  let labels: string[] = [];
  for (const [at, line] of lines.entries()) {
    const label = /^\s*\.\. _`?([^`]+?)`?:\s*$/.exec(line)?.[1];
    const underline = lines[at + 1] ?? '';
    if (label) labels.push(label);
    if (label || !line.trim() || adornment.test(line)) continue;
    if (adornment.test(underline) && underline.trim().length >= Math.min(4, line.trim().length)) {
      parts.push({ kind: 'title', title: line.replace(/:[\w:]+:(?=`)|`+|\*\*?/g, '').trim(), labels });
    } else parts.push(...labels.map((name) => ({ kind: 'label' as const, label: name })));
    labels = [];
    if (/^\s*\.\. toctree::/.test(line)) parts.push(readToctree(lines, at));
  }
  return [...parts, ...labels.map((name) => ({ kind: 'label' as const, label: name }))];
}

function readToctree(lines: string[], start: number): Toctree {
  const indentOf = (line = ''): number => (line.trim() ? line.search(/\S/) : Number.POSITIVE_INFINITY);
  const toctree: Toctree = { kind: 'toctree', entries: [] };
  for (let at = start + 1; at < lines.length && indentOf(lines[at]) > indentOf(lines[start]); at++) {
    const line = lines[at]?.trim() ?? '';
    const [, option, value = ''] = /^:([\w-]+):\s*(.*)$/.exec(line) ?? [];
    if (option === 'caption') toctree.caption = value;
    else if (option === 'maxdepth') toctree.maxDepth = Number(value);
    else if (option === 'titlesonly') toctree.titlesOnly = true;
    else if (option === 'glob' || option === 'hidden' || option === 'reversed') toctree[option] = true;
    else if (line && !option) toctree.entries.push(splitTitle(line));
  }
  return toctree;
}
