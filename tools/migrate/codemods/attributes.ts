import { element, inlineElement } from '../../mdx/build.ts';
import type { Codemod } from './codemod.ts';

export const attributes: Codemod = {
  name: 'attributes',
  description: '`{#id .class key=value}` becomes a label, a class, or the option that it names.',
  lower: {
    span: ({ classes, children }) => inlineElement('span', { className: classes }, children),
    letteredList: ({ start, style, children }) =>
      element(
        'ol',
        { start: start === 1 ? undefined : start, style: { listStyleType: style } },
        children.map((item) => element('li', {}, item.children)),
      ),
  },
};
