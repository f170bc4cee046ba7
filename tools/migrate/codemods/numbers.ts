import { text } from '../../mdx/build.ts';
import { walk } from '../../mdx/index.ts';
import type { Section } from '../../sphinx/outline.ts';
import type { Codemod } from '../codemod.ts';

export function numberedTitle(title: string, section: Section | undefined): string {
  return section?.number ? `${section.number.join('.')}. ${title}` : title;
}

/** KaTeX allows one tag, and would number the lines of an environment with no star from 1. */
function withTag(tex: string, number: string): string {
  if (/\\tag\b/.test(tex)) return tex;
  const starred = tex.replace(/(\\(?:begin|end)\{(?:align|alignat|gather|equation))\}/g, '$1*}');
  return `${starred} \\tag{${number}}`;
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
      if (node.type === 'math') node.value = withTag(node.value, numbered.number);
    });
  },
};
