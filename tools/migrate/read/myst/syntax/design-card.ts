import type { PhrasingContent, RootContent } from 'mdast';
import { link, paragraph, strong, text } from '../../../../mdx/build.ts';
import { walk } from '../../../../mdx/index.ts';
import { picture } from '../../../../neutral/build.ts';
import { classNames } from '../../../../neutral/classes.ts';
import type { CardPart } from '../../../../neutral/nodes.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';

/** A link to a URL, a label or a page, as `link-type` and `ref-type` choose. */
export function linkTo(
  target: string,
  type: string,
  words: PhrasingContent[],
  context: Expansion,
): PhrasingContent {
  if (type === 'url' || type === 'myst') return link(target, words);
  return context.reference(type === 'ref' ? 'label' : type, target, words);
}

function holdsLink(words: PhrasingContent[]): boolean {
  let found = false;
  walk(paragraph(words), ({ type }) => {
    found ||= /^(?:link|linkReference|crossReference)$/.test(type);
  });
  return found;
}

/** `^^^` ends a card's header, and `+++` starts its footer. Those inside a fence are not its own. */
function splitCard(source: string): Record<'header' | 'body' | 'footer', string> {
  const lines = source.split('\n');
  let fence: string | undefined;
  const outside = lines.map((line) => {
    const run = /^\s*(`{3,}|~{3,}|:{3,})/.exec(line)?.[1];
    if (run && !fence) fence = run;
    else if (fence && run?.startsWith(fence) && line.trim() === run) fence = undefined;
    return fence ? '' : line;
  });
  const top = outside.findIndex((line) => /^\^{3,}\s*$/.test(line));
  const bottom = outside.findLastIndex((line, at) => at > top && /^\+{3,}\s*$/.test(line));
  const end = bottom < 0 ? lines.length : bottom;
  // Blank lines in place of the other parts keep each line's number.
  const part = (from: number, to: number): string => '\n'.repeat(from) + lines.slice(from, to).join('\n');
  return { header: part(0, Math.max(0, top)), body: part(top + 1, end), footer: part(end + 1, lines.length) };
}

export const card = defineDirective({
  names: ['card', 'grid-item-card'],
  description: 'A card, with its header, footer, images and link.',
  argument: 'optional',
  body: 'text',
  options: {
    link: 'text',
    'link-type': ['url', 'any', 'ref', 'doc'],
    'link-alt': 'text',
    'img-top': 'text',
    'img-bottom': 'text',
    'img-background': 'text',
    'img-alt': 'text',
    'text-align': ['left', 'right', 'center', 'justify'],
    'class-card': 'text',
    ...ignoredOptions(
      'width margin padding columns shadow class-item class-header class-body class-title class-footer class-img-top class-img-bottom',
    ),
  },
  run({ argument, options, text: source }, context: Expansion): RootContent {
    const parts = splitCard(source);
    const [header, body, footer] = [parts.header, parts.body, parts.footer].map((part) =>
      context.parse(part),
    );
    const title = context.parseInline(argument);
    const type = options['link-type'] ?? 'url';
    const [lead] = title.length > 0 ? [] : (header ?? []);
    const linksTitle = options.link && title.length > 0 && !holdsLink(title);
    const linksHeader = options.link && lead?.type === 'paragraph' && !holdsLink(lead.children);
    if (linksHeader) lead.children = [linkTo(options.link ?? '', type, lead.children, context)];
    const words = linksTitle
      ? title
      : options['link-alt'] || type === 'url'
        ? [text(options['link-alt'] ?? options.link ?? '')]
        : [];
    const linked = options.link ? [linkTo(options.link, type, words, context)] : [];
    const heading = title.length > 0 ? [paragraph([strong(linksTitle ? linked : title)])] : [];
    const more = linked.length > 0 && !linksTitle && !linksHeader ? [paragraph(linked)] : [];
    const image = (path: string | undefined): RootContent[] =>
      path ? [paragraph([picture(path, options['img-alt'])])] : [];
    const sections: [CardPart['kind'], RootContent[] | undefined][] = [
      ['image', image(options['img-top'] ?? options['img-background'])],
      ['header', header],
      ['body', [...heading, ...(body ?? []), ...more]],
      ['footer', footer],
      ['image', image(options['img-bottom'])],
    ];
    const children = sections.flatMap(([kind, nodes]): RootContent[] =>
      nodes?.length ? [{ type: 'cardPart', kind, children: nodes }] : [],
    );
    return {
      type: 'card',
      textAlign: options['text-align'],
      classes: classNames(options['class-card']),
      children,
    };
  },
});
