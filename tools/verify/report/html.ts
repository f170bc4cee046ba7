import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { diffWordsWithSpace } from 'diff';
import { lossesOf, type Miss, measures, type PageResult, percentOf, scoreOf } from '../result.ts';
import type { VerifyResult } from '../verify.ts';
import { countOf } from '../words.ts';
import { styles } from './styles.ts';
import { verdictOf } from './terminal.ts';

const maxPictureBytes = 2 ** 20;
const pictureTypes: Record<string, string> = {
  '.png': 'png',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.gif': 'gif',
  '.webp': 'webp',
  '.avif': 'avif',
  '.svg': 'svg+xml',
};

/** One page that needs no other file and runs no script: each difference side by side, worst page first. */
export function renderReport(result: VerifyResult): string {
  const pages = result.pages.filter((page) => page.misses.length > 0).sort((a, b) => lostOn(b) - lostOn(a));
  const contents = pages.map(
    (page, index) =>
      `<li><a href="#page-${index}">${escaped(page.page)}</a> <span class="dim">${tally(page)}</span></li>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Migration report: ${verdictOf(result)}</title>
<style>${styles}</style>
<main>
<h1>Migration report</h1>
<p class="${result.ok ? 'good' : 'bad'}"><strong>${verdictOf(result)}</strong></p>
<dl class="scores">${renderScores(result)}</dl>
${pages.length > 1 ? `<nav aria-label="Pages"><h2>Pages, worst first</h2><ol>${contents.join('\n')}</ol></nav>` : ''}
${pages.map(renderPage).join('\n')}
</main>
</html>
`;
}

/** How many things a page has lost: all of them, if it is gone. */
function lostOn(page: PageResult): number {
  return measures.reduce((sum, measure) => sum + scoreOf([page], measure).lost, 0);
}

function tally(page: PageResult): string {
  const losses = lossesOf(page).length;
  const accepted = page.misses.length - losses;
  return [losses && countOf(losses, 'loss', 'losses'), accepted && `${accepted} accepted`]
    .filter(Boolean)
    .join(', ');
}

function renderScores({ scores }: VerifyResult): string {
  const cards = measures.map((measure) => {
    const { kept, total, accepted, lost } = scores[measure];
    return `<div><dt>${measure}</dt><dd class="percent ${lost ? 'bad' : 'good'}">${percentOf(scores[measure])}</dd>
<dd class="dim">${kept} of ${total}${accepted ? `, ${accepted} accepted` : ''}</dd></div>`;
  });
  return cards.join('\n');
}

function renderPage(page: PageResult, index: number): string {
  const misses = [...lossesOf(page), ...page.misses.filter((miss) => miss.accepted)];
  return `<h2 id="page-${index}">${escaped(page.page)} <small>${tally(page)}</small></h2>
<table><thead><tr><th scope="col">Sphinx</th><th scope="col">New site</th></tr></thead>
${groupByHeadline(misses).map(renderGroup).join('\n')}</table>`;
}

/** Neighbours with the same headline, such as the rows of a lost table, share it. */
function groupByHeadline(misses: Miss[]): [Miss, ...Miss[]][] {
  const groups: [Miss, ...Miss[]][] = [];
  for (const miss of misses) {
    const last = groups.at(-1);
    if (last && headlineOf(last[0]) === headlineOf(miss)) last.push(miss);
    else groups.push([miss]);
  }
  return groups;
}

function headlineOf({ problem, section, accepted }: Miss): string {
  const notes = [
    section && `Under “${section}”.`,
    accepted && `Accepted${accepted.reason ? `: ${accepted.reason}` : '.'}`,
  ];
  return `${escaped(problem)} <span class="dim">${escaped(notes.filter(Boolean).join(' '))}</span>`;
}

function renderGroup(misses: [Miss, ...Miss[]]): string {
  const [first] = misses;
  const rows = misses.map((miss) => {
    const [before, after] = markChanges(miss);
    return `<tr><td>${before}${embed(miss.pictures?.old)}</td><td>${after}${embed(miss.pictures?.new)}</td></tr>`;
  });
  return `<tbody class="${first.measure}${first.accepted ? ' accepted' : ''}">
<tr><th colspan="2" scope="rowgroup">${headlineOf(first)}</th></tr>
${rows.join('\n')}</tbody>`;
}

function markChanges({ old, new: found }: Miss): [string, string] {
  if (found === undefined) return [`<del>${escaped(old)}</del>`, '<span class="dim">Nothing</span>'];
  const changes = diffWordsWithSpace(old, found, { maxEditLength: 1000 });
  if (!changes) return [`<del>${escaped(old)}</del>`, `<ins>${escaped(found)}</ins>`];
  let [before, after] = ['', ''];
  for (const { added, removed, value } of changes) {
    if (!added) before += removed ? `<del>${escaped(value)}</del>` : escaped(value);
    if (!removed) after += added ? `<ins>${escaped(value)}</ins>` : escaped(value);
  }
  return [before, after];
}

function embed(source: string | undefined): string {
  if (!source) return '';
  if (source.startsWith('data:')) return `<img alt="" src="${escaped(source)}">`;
  const type = pictureTypes[path.extname(source).toLowerCase()];
  if (!type || statSync(source).size > maxPictureBytes) return '';
  return `<img alt="" src="data:image/${type};base64,${readFileSync(source, 'base64')}">`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
