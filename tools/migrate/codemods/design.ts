import { element, inlineComment, inlineElement } from '../../mdx/build.ts';
import { classNames } from '../../neutral/classes.ts';
import type { Codemod } from './codemod.ts';

/** The nearest of the theme's colours. */
function colourOf(name = ''): string {
  return /^(?:primary|success|info|warning|danger)$/.test(name) ? name : 'secondary';
}

export const design: Codemod = {
  name: 'design',
  description: "The parts of sphinx-design become HTML with the classes of Docusaurus's theme.",
  lower: {
    badge: ({ color, tooltip, children }) =>
      inlineElement('span', { className: `badge badge--${colourOf(color)}`, title: tooltip }, children),
    button({ color, isOutline, isWide, classes, tooltip, children }) {
      const className = classNames(
        `button button--${colourOf(color)}`,
        isOutline && 'button--outline',
        isWide && 'button--block',
        classes,
      );
      return inlineElement('span', { className, title: tooltip }, children);
    },
    card: ({ textAlign, children }) =>
      element('div', { className: classNames('card', textAlign && `text--${textAlign}`) }, children),
    cardPart: ({ kind, children }) => element('div', { className: `card__${kind}` }, children),
    details: ({ isOpen, children }) => element('details', { open: isOpen }, children),
    grid: ({ columns, children }) =>
      element('div', { className: 'card-grid', style: columns && { '--columns': columns } }, children),
    icon: ({ family, name }) => inlineComment(`${family}: ${name}`),
    summary: ({ children }) => element('summary', {}, children),
  },
};
