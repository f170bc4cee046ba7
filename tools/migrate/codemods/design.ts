import type { PhrasingContent, RootContent } from 'mdast';
import { element, inlineComment, inlineElement, link, paragraph, text } from '../../mdx/build.ts';
import { plainText, toInlines } from '../../mdx/index.ts';
import { splitTitle } from '../../sphinx/outline.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective, defineRole, ignoredOptions } from '../declarations.ts';
import { classNames } from '../expand/classes.ts';
import type { Expansion } from '../expand/expansion.ts';
import { card, linkTo } from './design-card.ts';
import { picture } from './images.ts';

/** sphinx-design's colours, and the nearest of Infima's. */
const colours = new Map([
  ...['primary', 'secondary', 'success', 'info', 'warning', 'danger'].map((name) => [name, name] as const),
  ...['light', 'muted', 'dark', 'white', 'black'].map((name) => [name, 'secondary'] as const),
]);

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
    const title = context.parseInline(argument || 'Details');
    const details = element('details', { open: options.open || options.show }, [
      element('summary', {}, title),
      ...body,
    ]);
    return { ...details, data: { caption: plainText(title) } };
  },
});

const grid = defineDirective({
  names: ['grid', 'card-carousel'],
  description: 'A grid that wraps on small screens.',
  argument: 'optional',
  options: ignoredOptions('gutter margin padding outline reverse class-container class-row'),
  run({ argument, body }): RootContent {
    const columns = Number(argument.split(/\s+/).at(-1)) || undefined;
    return element('div', { className: 'card-grid', style: columns && { '--columns': columns } }, body);
  },
});

const button = defineDirective({
  names: ['button-link', 'button-ref'],
  description: 'A link that looks like a button.',
  argument: 'required',
  options: {
    color: [...colours.keys()],
    outline: 'flag',
    expand: 'flag',
    tooltip: 'text',
    class: 'text',
    'ref-type': ['any', 'ref', 'doc', 'myst'],
    ...ignoredOptions('align click-parent shadow'),
  },
  run({ name, argument, options, body }, context: Expansion): RootContent {
    const colour = colours.get(options.color ?? '') ?? 'secondary';
    const className = classNames(
      `button button--${colour}`,
      options.outline && 'button--outline',
      options.expand && 'button--block',
      options.class,
    );
    const type = name === 'button-link' ? 'url' : (options['ref-type'] ?? 'any');
    // The words are the target's title, which is not known yet.
    if (body.length === 0 && type !== 'url')
      return paragraph([inlineElement('span', { className }, [linkTo(argument, type, [], context)])]);
    const face = inlineElement(
      'span',
      { className, title: options.tooltip },
      body.length > 0 ? toInlines(body) : [text(argument)],
    );
    return paragraph([linkTo(argument, type, [face], context)]);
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
    const className = `badge badge--${colours.get(colour) ?? 'secondary'}`;
    if (type === 'ref' && !title)
      return inlineElement('span', { className, title: tooltip }, [linkTo(target, 'any', [], context)]);
    const face = inlineElement('span', { className, title: tooltip }, [
      text(type ? (title ?? target) : whole),
    ]);
    return type ? linkTo(target, type === 'link' ? 'url' : 'any', [face], context) : face;
  },
});

export const design: Codemod = {
  name: 'design',
  description: "The parts of sphinx-design become HTML with the classes of Docusaurus's theme.",
  directives: [
    dropdown,
    card,
    grid,
    defineDirective({
      names: ['grid-item'],
      description: 'One cell of a grid.',
      options: ignoredOptions('columns margin padding child-direction child-align outline'),
      run: ({ body }) => element('div', {}, body),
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
          ? [picture(options.avatar, options['avatar-alt'], { style: { height: '2em' } }), text(' ')]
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
      description: 'The site has no icon font, so an icon becomes a comment.',
      run: ({ name, text: icon }) => inlineComment(`${name}: ${icon}`),
    }),
  ],
};
