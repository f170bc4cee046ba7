import type { PhrasingContent, RootContent } from 'mdast';
import { element } from '../../mdx/build.ts';
import type { Codemod } from './codemod.ts';

const line = (className: string, words: PhrasingContent[]): RootContent => element('p', { className }, words);

export const layout: Codemod = {
  name: 'layout',
  description: 'Topics, sidebars, rubrics, quotations and containers become plain HTML elements.',
  lower: {
    aside: ({ kind, children }) =>
      element(
        'aside',
        { className: kind },
        children.map((child) =>
          child.type === 'admonitionTitle' ? line('aside-title', child.children) : child,
        ),
      ),
    attribution: ({ children }) => line('attribution', children),
    centered: ({ children }) => element('div', { className: 'text--center text--bold' }, children),
    columns: ({ count, children }) => element('div', { style: { columnCount: count } }, children),
    div: ({ children }) => element('div', {}, children),
    quotation: ({ children }) => element('blockquote', {}, children),
    rubric: ({ children }) => line('rubric', children),
  },
};
