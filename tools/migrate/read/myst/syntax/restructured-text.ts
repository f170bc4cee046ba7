import type { Heading, RootContent } from 'mdast';
import { code, heading, text } from '../../../../mdx/build.ts';
import { todo } from '../../../../neutral/build.ts';
import { type RstPart, readRstOutline } from '../../../../sphinx/rst-outline.ts';
import type { Expansion } from '../expansion.ts';

/**
 * The source, with the labels and toctrees that other pages rely on.
 * A whole page is cut at its titles, so that each old anchor stays beside its words.
 */
export function showRestructuredText(source: string, context: Expansion, isPage = false): RootContent[] {
  const { log, scope } = context;
  const subject = isPage ? '.rst page' : 'eval-rst';
  log.report('restructuredtext', `This ${isPage ? 'page' : 'block'} is reStructuredText.`, scope.place, {
    subject,
  });

  const lines = source.split('\n');
  const parts = readRstOutline(source);
  const titles = isPage ? parts.filter((part) => part.kind === 'title') : [];
  const starts = [0, ...titles.slice(1).map(({ line }) => line), lines.length];
  return starts.slice(1).flatMap((end, at) => {
    const start = starts[at] ?? 0;
    const own = parts.filter(({ line }) => line >= start && line < end);
    return [
      ...own.flatMap((part) => anchorsOf(part, context, isPage)),
      ...(at === 0 ? [todo('Convert this reStructuredText.')] : []),
      code(lines.slice(start, end).join('\n').trimEnd(), 'rst'),
      ...own.flatMap((part): RootContent[] => {
        if (part.kind !== 'toctree') return [];
        const entries = part.entries.map((entry) => ({ ...entry, place: scope.place }));
        return [{ type: 'toctree', toctree: { ...part, entries } }];
      }),
    ];
  });
}

function anchorsOf(part: RstPart, context: Expansion, hasHeadings: boolean): RootContent[] {
  if (part.kind === 'toctree') return [];
  if (part.kind === 'label') return [context.target('label', part.label)];
  if (part.kind === 'object') return [context.target('object', part.name, { id: part.id })];
  const { title, level } = part;
  return [
    ...part.labels.map((label) => context.target('label', label, { title })),
    hasHeadings
      ? heading(Math.min(level, 6) as Heading['depth'], [text(title)])
      : context.target('section', title, { title }),
  ];
}
