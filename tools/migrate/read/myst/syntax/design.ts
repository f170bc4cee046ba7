import type { PhrasingContent, RootContent } from 'mdast';
import { link, paragraph, text } from '../../../../mdx/build.ts';
import { toInlines } from '../../../../mdx/index.ts';
import { picture } from '../../../../neutral/build.ts';
import { classNames } from '../../../../neutral/classes.ts';
import { splitTitle } from '../../../../sphinx/outline.ts';
import { defineDirective, defineRole, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { card, linkTo } from './design-card.ts';

const colours = 'primary secondary success info warning danger light muted dark white black'.split(' ');

const dropdown = defineDirective({
  names: ['dropdown', 'toggle'],
  description: '`<details>`.',
  argument: 'optional',
  options: {
    open: 'flag',
    show: 'flag',
    ...ignoredOptions('color icon animate chevron margin class-container class-title class-body'),
  },
  run({ argument, options, body }, context: Expansion): RootContent {
    const summary: RootContent = { type: 'summary', children: context.parseInline(argument || 'Details') };
    return { type: 'details', isOpen: options.open || options.show, children: [summary, ...body] };
  },
});

const grid = defineDirective({
  names: ['grid', 'card-carousel'],
  description: 'A grid that wraps on small screens.',
  argument: 'optional',
  options: ignoredOptions('gutter margin padding outline reverse class-container class-row'),
  run({ argument, body }): RootContent {
    const columns = Number(argument.split(/\s+/).at(-1)) || undefined;
    return { type: 'grid', columns, children: body };
  },
});

const button = defineDirective({
  names: ['button-link', 'button-ref'],
  description: 'A link that looks like a button.',
  argument: 'required',
  options: {
    color: colours,
    outline: 'flag',
    expand: 'flag',
    tooltip: 'text',
    class: 'text',
    'ref-type': ['any', 'ref', 'doc', 'myst'],
    ...ignoredOptions('align click-parent shadow'),
  },
  run({ name, argument, options, body }, context: Expansion): RootContent {
    const look = {
      type: 'button' as const,
      color: options.color,
      isOutline: options.outline,
      isWide: options.expand,
      classes: classNames(options.class),
    };
    const type = name === 'button-link' ? 'url' : (options['ref-type'] ?? 'any');
    // The words are the target's title, which is not known yet.
    if (body.length === 0 && type !== 'url')
      return paragraph([{ ...look, children: [linkTo(argument, type, [], context)] }]);
    const children = body.length > 0 ? toInlines(body) : [text(argument)];
    return paragraph([linkTo(argument, type, [{ ...look, tooltip: options.tooltip, children }], context)]);
  },
});

const badge = defineRole({
  names: ['bdg'],
  description: 'A badge. So are `bdg-primary` and the other colours, and `bdg-link-…` and `bdg-ref-…`.',
  matches: (name) => name.startsWith('bdg-'),
  run({ name, text: written }, context: Expansion): PhrasingContent {
    const [whole = '', tooltip] = written.split(/\s+;\s+/);
    const { title, target } = splitTitle(whole.trim());
    const [, type, colour = ''] = /^bdg(?:-(link|ref))?(?:-(\w+))?/.exec(name) ?? [];
    const look = { type: 'badge' as const, color: colour, tooltip };
    if (type === 'ref' && !title) return { ...look, children: [linkTo(target, 'any', [], context)] };
    const face = { ...look, children: [text(type ? (title ?? target) : whole)] };
    return type ? linkTo(target, type === 'link' ? 'url' : 'any', [face], context) : face;
  },
});

export const design: Syntax = {
  codemod: 'design',
  directives: [
    dropdown,
    card,
    grid,
    defineDirective({
      names: ['grid-item'],
      description: 'One cell of a grid.',
      options: ignoredOptions('columns margin padding child-direction child-align outline'),
      run: ({ body }) => ({ type: 'div', children: body }),
    }),
    button,
    defineDirective({
      names: ['article-info'],
      description: 'A line with the author, the date and the reading time.',
      body: 'none',
      options: {
        author: 'text',
        date: 'text',
        'read-time': 'text',
        avatar: 'text',
        'avatar-alt': 'text',
        'avatar-link': 'text',
        ...ignoredOptions('avatar-outline class-container class-avatar'),
      },
      run({ options }, context) {
        const face = options.avatar
          ? [picture(options.avatar, options['avatar-alt'], { height: '2em' }), text(' ')]
          : [];
        const facts = context.parseInline(
          [options.author, options.date, options['read-time']].filter(Boolean).join(' · '),
        );
        return paragraph([
          ...(options['avatar-link'] && face.length > 0 ? [link(options['avatar-link'], face)] : face),
          ...facts,
        ]);
      },
    }),
  ],
  roles: [
    badge,
    defineRole({
      names: [
        'octicon',
        'fa',
        'fas',
        'fab',
        'far',
        'fa-solid',
        'fa-brands',
        'fa-regular',
        'material-regular',
        'material-outlined',
        'material-round',
        'material-sharp',
        'material-twotone',
      ],
      description: 'The icon, as an inline SVG.',
      run({ name: family, text: written }) {
        // After the name come a height, for all but Font Awesome, and classes.
        const [name = '', size = ''] = written.split(';').map((part) => part.trim());
        return { type: 'icon', family, name, size: /^[\d.]+(?:px|r?em)$/.test(size) ? size : undefined };
      },
    }),
  ],
};
