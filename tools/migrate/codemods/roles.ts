import { inlineElement } from '../../mdx/build.ts';
import type { Codemod } from './codemod.ts';

export const roles: Codemod = {
  name: 'roles',
  description: 'Roles that format text become Markdown or HTML.',
  lower: {
    abbreviation: ({ title, children }) => inlineElement('abbr', { title }, children),
    codeSample: ({ children }) =>
      inlineElement(
        'code',
        {},
        children.map((child) =>
          child.type === 'emphasis' ? inlineElement('em', {}, child.children) : child,
        ),
      ),
    guiLabel: ({ children }) => inlineElement('span', { className: 'gui-label' }, children),
    keyboard: ({ children }) => inlineElement('kbd', {}, children),
    subscript: ({ children }) => inlineElement('sub', {}, children),
    superscript: ({ children }) => inlineElement('sup', {}, children),
  },
};
