import type { Heading, RootContent } from 'mdast';
import { heading, text } from '../../mdx/build.ts';
import { readRstOutline } from '../../sphinx/rst-outline.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective } from '../declarations.ts';
import type { Expansion } from '../expand/expansion.ts';
import { shownAsSource } from '../expand/unconverted.ts';

/** The source, with the labels and toctrees that other pages rely on. A whole page also keeps its title. */
export function showRestructuredText(source: string, context: Expansion, isPage = false): RootContent[] {
  const { page, scope } = context;
  const subject = isPage ? '.rst page' : 'eval-rst';
  page.report('restructuredtext', `This ${isPage ? 'page' : 'block'} is reStructuredText.`, scope.place, {
    subject,
  });
  const parts = readRstOutline(source);
  const title = isPage ? parts.find((part) => part.kind === 'title') : undefined;
  const before = parts.flatMap((part): RootContent[] => {
    if (part.kind === 'toctree') return [];
    if (part.kind === 'label') return [context.target('label', part.label)];
    if (part !== title) {
      const labels = part.labels.map((label) => context.target('label', label, { title: part.title }));
      return [...labels, context.target('section', part.title, { title: part.title })];
    }
    const depth: Heading['depth'] = 1;
    return [
      ...part.labels.map((label) => context.target('label', label)),
      heading(depth, [text(part.title)]),
    ];
  });
  const toctrees = parts.flatMap((part): RootContent[] => {
    if (part.kind !== 'toctree') return [];
    const entries = part.entries.map((entry) => ({ ...entry, place: scope.place }));
    return [{ type: 'pendingToctree', toctree: { ...part, entries } }];
  });
  return [...before, ...shownAsSource(source, 'Convert this reStructuredText.', 'rst'), ...toctrees];
}

export const unknown: Codemod = {
  name: 'unknown',
  description:
    'An unknown directive is shown as source under a TODO marker, and an unknown role keeps its text.',
  directives: [
    defineDirective({
      names: ['eval-rst'],
      description: 'Shown as source, under a TODO marker. Its labels and toctrees still work.',
      body: 'text',
      run: ({ text: source }, context) => showRestructuredText(source, context),
    }),
  ],
};
