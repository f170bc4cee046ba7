import { text } from '../../mdx/build.ts';
import { walk } from '../../mdx/index.ts';
import type { Section } from '../../sphinx/outline.ts';
import type { Codemod } from '../codemod.ts';

export function numberedTitle(title: string, section: Section | undefined): string {
  return section?.number ? `${section.number.join('.')}. ${title}` : title;
}

export const numbers: Codemod = {
  name: 'numbers',
  description:
    'Docusaurus counts nothing, so the numbers of sections, captions and equations are written out.',
  isRequired: true,
  rewrite({ tree, settings, isMdx }) {
    walk(tree, (node) => {
      const { numbered, section } = node.data ?? {};
      if (node.type === 'heading' && section?.number && !isMdx)
        node.children = [text(numberedTitle('', section)), ...node.children];
      if (!numbered?.number) return;
      if (node.type === 'text')
        node.value = `${String(settings.numfigFormats[numbered.counter]).replace('%s', numbered.number)} `;
      // These environments number their own lines, and KaTeX allows one tag.
      if (node.type === 'math' && !/\\tag\b|\\begin\{(?:align|alignat|gather|equation)\*?\}/.test(node.value))
        node.value += ` \\tag{${numbered.number}}`;
    });
  },
};
