import type { Outline, Part, Toctree } from './outline.ts';
import type { ProjectIndex } from './project-index.ts';
import type { Settings } from './settings.ts';

/** Numbers sections, figures, tables, listings and equations in reading order, from the root page. */
export function assignNumbers(index: ProjectIndex, root: Outline | undefined, settings: Settings): void {
  const inOrder = [root ?? [], ...index.pages.values()].flat();
  numberSections(index, inOrder);
  numberItems(index, inOrder, settings);
}

function pagesOf(index: ProjectIndex, toctree: Toctree, seen: Set<Outline>): Outline[] {
  const pages = index
    .destinationsOf(toctree)
    .flatMap((entry) => ('page' in entry && !entry.isSelf && !seen.has(entry.page) ? entry.page : []));
  for (const page of pages) seen.add(page);
  return [...new Set(pages)];
}

function numberSections(index: ProjectIndex, pages: Outline[]): void {
  const seen = new Set<Outline>();

  // `last` is the number of the previous section at this level, and moves on with each one.
  function number(parts: Part[], last: number[], depth: number): void {
    for (const part of parts) {
      if (part.kind === 'toctree')
        for (const page of pagesOf(index, part, seen)) number(page.contents, last, depth);
      if (part.kind !== 'section' || depth < 1) continue;
      last[last.length - 1] = (last.at(-1) ?? 0) + 1;
      part.number = [...last];
      number(part.contents, [...last, 0], depth - 1);
    }
  }

  function findNumbered(parts: Part[]): void {
    for (const part of parts) {
      if (part.kind === 'section') findNumbered(part.contents);
      else if (part.kind === 'toctree' && part.numbered) number([part], [0], part.numbered);
    }
  }

  for (const page of pages) findNumbered(page.contents);
}

function numberItems(index: ProjectIndex, pages: Outline[], settings: Settings): void {
  const seen = new Set<Outline>();
  const counts = new Map<string, number>();

  function number(parts: Part[], page: Outline, section: number[]): void {
    for (const part of parts) {
      if (part.kind === 'section') number(part.contents, page, part.number ?? section);
      else if (part.kind === 'toctree')
        for (const child of pagesOf(index, part, seen)) number(child.contents, child, section);
      else {
        const isPerPage = part.counter === 'equation' && !settings.numberEquationsAcrossPages;
        const prefix = isPerPage ? [] : section.slice(0, settings.numfigDepth);
        const key = `${part.counter} ${isPerPage ? page.name : prefix}`;
        counts.set(key, (counts.get(key) ?? 0) + 1);
        part.number = [...prefix, counts.get(key)].join('.');
      }
    }
  }

  for (const page of pages) {
    if (seen.has(page)) continue;
    seen.add(page);
    number(page.contents, page, []);
  }
}
