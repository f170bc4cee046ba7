import type { PhrasingContent, RootContent } from 'mdast';
import { element, inlineComment, inlineElement } from '../../mdx/build.ts';
import { childrenOf, htmlToJsx } from '../../mdx/index.ts';
import { todoPrefix } from '../../neutral/build.ts';
import { classNames } from '../../neutral/classes.ts';
import type { Icon } from '../../neutral/nodes.ts';
import type { Codemod, LowerContext } from './codemod.ts';

/** The nearest of the theme's colours. */
function colourOf(name = ''): string {
  return /^(?:primary|success|info|warning|danger)$/.test(name) ? name : 'secondary';
}

/** An inline SVG takes the colour of its text, and needs no font or component. */
function icon(node: Icon, context: LowerContext): RootContent[] {
  const { family, name, size = '1em' } = node;
  const shape = context.drawing?.findIcon(node);
  if (!shape) {
    if (context.drawing)
      context.report('unknown-icon', `The ${family} icons have none named "${name}".`, node);
    return [inlineComment(`${todoPrefix} Add the ${family} icon "${name}".`)];
  }
  const props = { className: 'icon', viewBox: `0 0 ${shape.width} ${shape.height}`, height: size };
  const [drawn] = htmlToJsx([{ type: 'html', value: `<svg>${shape.body}</svg>` }], true);
  const parts = (drawn ? childrenOf(drawn) : []) as PhrasingContent[];
  return [inlineElement('svg', { ...props, role: 'img', 'aria-label': name }, parts)];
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
    icon,
    summary: ({ children }) => element('summary', {}, children),
  },
};
